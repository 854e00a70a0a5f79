import fc from "fast-check";
import { beforeEach, describe, expect, test } from "vitest";
import { memoryStore } from "../../src/store/memory-store.js";
import { emptyState, type State } from "../../src/store/state.js";
import { EXPIRY_MS } from "../../src/store/store.js";
import { by, edit, record, withRow } from "./edits.js";
import { PLACES } from "./places.js";
import { SERVER } from "./postgres-server.js";

if (!SERVER) process.stderr.write("Skipped: the tests on PostgreSQL. To run them too: .ci/postgres npm test\n");

const STORES = [
  { name: "memory", skip: false, create: async (now?) => memoryStore(emptyState(), now) },
  ...PLACES.map((place) => ({ ...place, create: async (now?) => (await place.create()).open(now) })),
];

describe.for(STORES)("a store in $name", ({ create, skip }) => {
  beforeEach((context) => context.skip(skip));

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
    expect(await store.undo(by)).toMatchObject({ action: "recorded a row for 2020" });
    const state = await store.read();
    expect(state).toMatchObject({ pressed: ["x"], runs: [{ schedule: 1 }], team: { people: [], lastPersonId: 1 } });
    expect(state.audit).toHaveLength(3);
    await expect(store.undo(by)).rejects.toMatchObject({ code: "not_found" });
  });

  test("a refused undo changes nothing, and undo goes 20 steps deep", async () => {
    const store = await create();
    for (let at = 0; at < 22; at++) await record(store, "Alice", 2000 + at);
    const refuse = () => {
      throw new Error("no");
    };
    await expect(store.undo(by, refuse)).rejects.toThrow("no");
    for (let at = 0; at < 20; at++) await store.undo(by);
    await expect(store.undo(by)).rejects.toThrow("nothing to undo");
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
    await store.undo(by);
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
    expect(await store.undo(by)).toMatchObject({ action: "recorded a row for 2021" });
    expect(await store.undo(by)).toMatchObject({ action: "recorded a row for 2020" });
    expect((await store.read()).team.people).toEqual([]);
    await expect(store.forget(2, by)).rejects.toMatchObject({ code: "unknown_person" });
  });

  test("undo and restore carry a field that the store knows nothing about", async () => {
    const store = await create();
    const choose = (header) =>
      edit(store, "chose", (state) => ({ ...state, importChoices: [{ header, answers: {} }] }));
    const chosen = async () => (await store.read()).importChoices.map(({ header }) => header);
    await choose("first");
    await choose("second");
    await store.restore(2, by);
    expect(await chosen()).toEqual(["first"]);
    for (const expected of [["second"], ["first"], []]) {
      await store.undo(by);
      expect(await chosen()).toEqual(expected);
    }
  });

  test("backups rotate: the last five changes, and the last change of seven earlier days", async () => {
    let time = Date.UTC(2026, 0, 1);
    const store = await create(() => new Date(time));
    for (let at = 0; at < 30; at++, time += 8 * 3_600_000) await record(store, "Alice", 1000 + at);
    expect((await store.backups()).map(({ rows }) => rows)).toEqual([30, 29, 28, 27, 26, 24, 21, 18, 15, 12, 9, 6]);
  });

  test.each<[string, (store) => Promise<unknown>]>([
    ["change", (store) => record(store, "Chen", 2020)],
    ["note", (store) => store.note((state) => ({ ...state, runs: [...state.runs, { schedule: 1 }] }))],
    ["undo", (store) => store.undo(by)],
    ["restore", (store) => store.restore(2, by)],
    ["forget", (store) => store.forget(1, by)],
  ])("an event's %s is made once, whatever is undone or restored since", async (_name, act) => {
    const store = await create();
    for (const name of ["Alice", "Bob", "Dan"]) await record(store, name, 2020);
    await act(store.once({ event: "e1" }));
    await store.undo(by);
    await store.restore(4, by);
    const state = await store.read();
    await expect(act(store.once({ event: "e1" }))).rejects.toMatchObject({ code: "out_of_date" });
    expect(await store.read()).toBe(state);
  });

  test("an event may write several times, is not spent by a refused change, and expires", async () => {
    let time = Date.UTC(2026, 0, 1);
    const store = await create(() => new Date(time));
    await expect(record(store.once({ event: "e1" }), "", 2020)).rejects.toMatchObject({ code: "bad_value" });
    const request = store.once({ event: "e1" });
    await record(request, "Alice", 2020);
    await record(request, "Alice", 2021);
    expect((await store.read()).events).toHaveLength(1);
    time += 49 * 3_600_000;
    await record(store, "Alice", 2022);
    expect((await store.read()).events).toEqual([]);
  });

  test("values and marks expire, and forget clears the values", async () => {
    let time = Date.UTC(2026, 0, 1);
    const store = await create(() => new Date(time));
    const { expiring } = store;
    const bytes = Buffer.from([0, 255, 10]);
    await Promise.all(["kept", "deleted"].map((key) => expiring.set(key, bytes)));
    await expiring.delete("deleted");
    expect((await Promise.all([1, 2, 3].map(() => expiring.mark("seen")))).sort()).toEqual([false, false, true]);
    time += EXPIRY_MS - 1000;
    await expiring.sweep();
    expect([await expiring.get("kept"), await expiring.get("deleted")]).toEqual([bytes, undefined]);
    time += 1000;
    expect([await expiring.get("kept"), await expiring.mark("seen")]).toEqual([undefined, true]);
    await expiring.set("kept", bytes);
    await record(store, "Alice", 2020);
    await store.forget(1, by);
    expect([await expiring.get("kept"), await expiring.mark("seen")]).toEqual([undefined, false]);
  });
});

describe.for(PLACES)("replicas on $name", ({ create, skip }) => {
  beforeEach((context) => context.skip(skip));

  test("read gives the same object until another has written, and undo works from either", async () => {
    const place = await create();
    const [store, other] = [await place.open(), await place.open()];
    await record(store, "Alice", 2020, 1);
    const first = await store.read();
    expect(await store.read()).toBe(first);
    await record(other, "Alice", 2020, 2);
    expect((await store.read()).team.rows[0].output).toBe(2);
    await store.undo(by);
    expect((await other.read()).team).toEqual(first.team);
  });

  test("records sent at once, each to two replicas, all land once, and close waits for them", async () => {
    const place = await create();
    const stores = [await place.open(), await place.open()];
    for (let at = 0; at < 40; at++) {
      for (const store of stores) record(store.once({ event: `e${at}` }), "Alice", 1000 + at).catch(() => {});
    }
    await Promise.all(stores.map((store) => store.close()));
    const { team, audit } = await (await place.open()).read();
    expect([team.rows.length, audit.length]).toEqual([40, 40]);
  });

  test("an expiring value reaches another replica and no backup, and a sweep deletes it", async () => {
    const place = await create();
    await (await place.open()).expiring.set("upload", Buffer.from("unconfirmed"));
    const other = await place.open();
    await record(other, "Alice", 2020);
    expect(String(await other.expiring.get("upload"))).toBe("unconfirmed");
    await (await place.open(() => new Date(Date.now() + EXPIRY_MS + 1000))).expiring.sweep();
    expect(await place.dump()).not.toContain("unconfirmed");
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
      await store.undo(by);
      const state = await store.read();
      expect(summary(state)).toBe(earlier);
      expect(state.team.people.some(({ id }) => id === 1)).toBe(!forgets);
    }
    await expect(store.undo(by)).rejects.toThrow("nothing to undo");
  });
  await fc.assert(property, { seed: 6, numRuns: 100 });
});
