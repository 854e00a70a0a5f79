import { readFileSync } from "node:fs";
import { beforeEach, describe, expect, test } from "vitest";
import { z } from "zod";
import { copyStore } from "../../src/store/copy.js";
import { parseContents } from "../../src/store/format.js";
import { stateSchema } from "../../src/store/state.js";
import { by, record } from "./edits.js";
import { filePlace, PLACES } from "./places.js";

const text = (name: string) => readFileSync(new URL(name, import.meta.url), "utf8");
const [format1, format2] = ["format-1.json", "format-2.json"].map((name) => JSON.parse(text(name)));
/** Simulated data, as Allot 0.1.0 wrote it: the store, then its five backups from the oldest. */
const [released, ...releasedBackups] = text("release-0.1.0.jsonl")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line));

function fieldsOf(value: unknown): string[] {
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, part]) => [key, ...fieldsOf(part)]);
}

test("the newest fixture fills every field of the schema", () => {
  const wanted = new Set<string>();
  JSON.stringify(z.toJSONSchema(stateSchema), (key, value) => {
    if (key === "properties") for (const field of Object.keys(value)) wanted.add(field);
    return value;
  });
  const filled = new Set(fieldsOf(format2.state));
  expect(wanted.size).toBeGreaterThan(60);
  expect([...wanted].filter((field) => !filled.has(field))).toEqual([]);
});

test("a unit's manager can still undo a change that they made under the first format", () => {
  const older = structuredClone(format1);
  const [{ entry }] = older.undo;
  older.state.managers = [{ who: entry.by.id.toLowerCase(), unit: "Theory" }];
  const unitsOf = () => parseContents(older, 1, (cause) => new Error(cause)).undo[0].entry.units;
  expect(unitsOf()).toEqual(["Theory"]);
  older.state.managers.push({ who: entry.by.id });
  expect(unitsOf()).toBeUndefined();
});

describe.for(PLACES)("in $name", ({ create, skip }) => {
  beforeEach((context) => context.skip(skip));

  test.each([format1, format2])(
    "format $version opens whole, is written back whole, and can be undone",
    async (fixture) => {
      const place = await create();
      await place.plant(fixture);
      await (await place.open()).note((state) => ({ ...state }));
      expect(await place.dump()).toContain('{"version":3,');
      const store = await place.open();
      const { events: _expired, ...lasting } = fixture.state;
      expect(await store.read()).toMatchObject(lasting);
      await store.undo(by);
      const { team, managers, plans, schedules } = await store.read();
      expect(team.settings).toMatchObject({ output: "output", novice: 9 });
      expect(team.people.map(({ name }) => name)).toEqual(["Alice", "Daniel Quill"]);
      expect(team.rows.map(({ output }) => output)).toEqual([3, 77.77, 77.76]);
      expect(team.resources).toEqual([{ id: "r1", name: "phd", aliases: [] }]);
      expect([team.spillovers, managers, plans, schedules].map((list) => list.length)).toEqual([1, 1, 0, 1]);
    },
  );

  test("a store of the first release is copied in and out whole, and undo retraces its backups", async () => {
    const [first, place, last] = [await filePlace(), await create(), await filePlace()];
    await first.plant(released, ...releasedBackups);
    const untouched = await first.dump();
    expect(await copyStore(first.data, place.data)).toMatchObject({ people: 3, rows: 8, backups: 5 });
    await copyStore(place.data, last.data);
    expect(await first.dump()).toBe(untouched);
    const original = await first.open();
    const [state, backups] = [await original.read(), await original.backups()];
    expect(state).toMatchObject(released.state);
    for (const store of [await place.open(), await last.open()]) {
      expect([await store.read(), await store.backups()]).toEqual([state, backups]);
      for (const backup of releasedBackups.toReversed()) {
        expect((await store.read()).team).toMatchObject(backup.state.team);
        await store.undo(by);
      }
      expect((await store.read()).plans).toEqual([]);
    }
  });

  test("copy takes nothing from an empty store, and never writes over data", async () => {
    const [source, target] = [await filePlace(), await create()];
    await expect(copyStore(source.data, target.data)).rejects.toMatchObject({ code: "not_found" });
    await record(await source.open(), "Alice", 2020);
    await record(await target.open(), "Bob", 2020);
    const before = await target.dump();
    await expect(copyStore(source.data, target.data)).rejects.toThrow("holds data");
    await expect(copyStore(target.data, target.data)).rejects.toThrow("holds data");
    expect(await target.dump()).toBe(before);
  });

  test("a store from a newer version is refused and never written", async () => {
    const place = await create();
    const store = await place.open();
    await record(store, "Alice", 2020);
    await place.plant({ version: 4, future: true });
    const before = await place.dump();
    const attempts = [store.read(), record(store, "Bob", 2020), store.restore(1, by), store.forget(1, by)];
    for (const result of await Promise.allSettled(attempts))
      expect(result).toMatchObject({ reason: { code: "store_too_new" } });
    expect(await place.dump()).toBe(before);
  });

  test("a damaged store is refused, and restored with the bookkeeping that can still be read", async () => {
    const place = await create();
    const broken = structuredClone(released);
    broken.state.team.rows[0].output = "spoilt";
    broken.state.pressed = ["late"];
    await place.plant(broken, ...releasedBackups);
    const store = await place.open();
    await expect(record(store, "Zoe", 2020)).rejects.toMatchObject({ code: "store_damaged" });
    await store.restore(1, by);
    expect(await (await place.open()).read()).toMatchObject({ team: released.state.team, pressed: ["late"] });
    expect(await place.dump()).toContain("spoilt");
    await store.forget(1, by);
    expect(await place.dump()).not.toMatch(/spoilt|ann@/);
  });
});
