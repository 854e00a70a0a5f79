import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { memoryStore } from "../../src/store/memory-store.js";
import { openStore } from "../../src/store/open.js";
import { emptyState, type State } from "../../src/store/state.js";
import { by, edit, record, withRow } from "./edits.js";
import { storePath } from "./folder.js";

const allow = () => {};

describe.each([
  ["in memory", async () => memoryStore(emptyState())],
  ["on disk", () => openStore(storePath())],
])("a store %s", (_, create) => {
  test("renews the edition only with the team, and audits changes but not notes", async () => {
    const store = await create();
    await record(store, "Alice", 2020);
    const { edition } = await store.read();
    await edit(store, "added a manager", (state) => ({ ...state, managers: [{ who: "U1" }] }));
    await store.note((state) => ({ ...state, pressed: ["x"] }));
    const state = await store.read();
    expect([edition === "empty", state.edition === edition]).toEqual([false, true]);
    expect(state.audit.map(({ action }) => action)).toEqual(["recorded a row for 2020", "added a manager"]);
  });

  test.each<[string, (state: State) => State]>([
    ["NaN", (state) => withRow(state, "Alice", 2021, Number.NaN)],
    ["a year out of range", (state) => withRow(state, "Alice", 99, 1)],
    ["an empty name", (state) => withRow(state, "", 2021, 1)],
    ["a row of nobody", (state) => ({ ...state, team: { ...state.team, people: [] } })],
  ])("refuses %s, which would not load again", async (_name, update) => {
    const store = await create();
    await record(store, "Alice", 2020);
    const before = await store.read();
    await expect(edit(store, "broke it", update)).rejects.toMatchObject({ code: "bad_value" });
    expect(await store.read()).toBe(before);
  });

  test("undo passes over bookkeeping, and never gives an id out twice", async () => {
    const store = await create();
    await record(store, "Alice", 2020);
    await store.note((state) => ({ ...state, pressed: ["x"], runs: [{ schedule: 1 }] }));
    await edit(store, "posted a plan", (state) => state);
    expect(await store.undo(by, allow)).toMatchObject({ action: "recorded a row for 2020" });
    const state = await store.read();
    expect(state).toMatchObject({ pressed: ["x"], runs: [{ schedule: 1 }], team: { people: [], lastPersonId: 1 } });
    expect(state.audit).toHaveLength(3);
    await expect(store.undo(by, allow)).rejects.toMatchObject({ code: "not_found" });
  });

  test("a refused undo changes nothing, and undo goes 20 steps deep", async () => {
    const store = await create();
    for (let at = 0; at < 22; at++) await record(store, "Alice", 2000 + at);
    const refuse = () => {
      throw new Error("no");
    };
    await expect(store.undo(by, refuse)).rejects.toThrow("no");
    for (let at = 0; at < 20; at++) await store.undo(by, allow);
    await expect(store.undo(by, allow)).rejects.toThrow("nothing to undo");
    expect((await store.read()).team.rows).toHaveLength(2);
  });

  test("a restore keeps the bookkeeping and can itself be undone", async () => {
    const store = await create();
    await record(store, "Alice", 2020);
    await record(store, "Bob", 2020);
    await store.note((state) => ({ ...state, pressed: ["x"] }));
    const { team } = await store.read();
    await expect(store.restore(9, by)).rejects.toMatchObject({ code: "not_found" });
    await store.restore(2, by);
    expect(await store.read()).toMatchObject({
      pressed: ["x"],
      team: { people: [{ name: "Alice" }], lastPersonId: 2 },
    });
    await store.undo(by, allow);
    expect((await store.read()).team).toEqual(team);
  });

  test("neither undo nor restore brings back someone who was forgotten", async () => {
    const store = await create();
    await record(store, "Alice", 2020);
    await record(store, "Dan", 2020);
    await record(store, "Alice", 2021);
    await store.forget(2, by);
    await store.restore(2, by);
    expect(JSON.stringify(await store.read())).not.toContain("Dan");
    expect(await store.undo(by, allow)).toMatchObject({ action: "recorded a row for 2021" });
    expect(await store.undo(by, allow)).toMatchObject({ action: "recorded a row for 2020" });
    expect((await store.read()).team.people).toEqual([]);
    await expect(store.forget(2, by)).rejects.toMatchObject({ code: "unknown_person" });
  });
});

test("the audit log keeps its latest 5,000 entries", async () => {
  const entry = { at: "2026-01-01T00:00:00.000Z", by, action: "old", people: [] };
  const store = memoryStore({ ...emptyState(), audit: Array.from({ length: 5000 }, () => entry) });
  await record(store, "Alice", 2020);
  const { audit } = await store.read();
  expect([audit.length, audit.at(-1)?.action]).toEqual([5000, "recorded a row for 2020"]);
});

test("undo retraces any run of changes, with or without a person forgotten at the end", async () => {
  const step = fc.record({
    name: fc.constantFrom("Alice", "Bob", "Dan"),
    period: fc.integer({ min: 2020, max: 2023 }),
    output: fc.integer({ min: 0, max: 3 }),
    removes: fc.boolean(),
  });
  const property = fc.asyncProperty(fc.array(step, { maxLength: 15 }), fc.boolean(), async (steps, forgets) => {
    const store = memoryStore(withRow(emptyState(), "Dan", 2019, 1));
    const summary = ({ team }: State) => {
      const isKept = (id: number) => !forgets || id !== 1;
      const rows = team.rows.filter(({ person }) => isKept(person)).map((row) => JSON.stringify(row));
      return JSON.stringify([team.people.filter(({ id }) => isKept(id)), rows.sort()]);
    };
    const trail = [summary(await store.read())];
    for (const { name, period, output, removes } of steps) {
      await edit(store, "changed", (state) => {
        const rows = state.team.rows.filter((row) => row.period !== String(period));
        return removes ? { ...state, team: { ...state.team, rows } } : withRow(state, name, period, output);
      });
      const now = summary(await store.read());
      if (now !== trail.at(-1)) trail.push(now);
    }
    if (forgets) await store.forget(1, by);
    for (const earlier of trail.toReversed().slice(1)) {
      await store.undo(by, allow);
      const state = await store.read();
      expect(summary(state)).toBe(earlier);
      expect(state.team.people.some(({ id }) => id === 1)).toBe(!forgets);
    }
    await expect(store.undo(by, allow)).rejects.toThrow("nothing to undo");
  });
  await fc.assert(property, { seed: 6, numRuns: 100 });
});
