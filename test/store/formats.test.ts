import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { beforeEach, describe, expect, test } from "vitest";
import { z } from "zod";
import { copyStore } from "../../src/store/copy.js";
import { parseContents } from "../../src/store/format.js";
import { stateSchema } from "../../src/store/state.js";
import { rowsOf } from "../importer/reading.js";
import { startBot } from "../support/bot.js";
import { by, edit, record } from "./edits.js";
import { storePath } from "./folder.js";
import { filePlace, PLACES } from "./places.js";

const text = (name: string) => readFileSync(new URL(name, import.meta.url), "utf8");
const FIXTURES = [1, 2, 3].map((format) => JSON.parse(text(`format-${format}.json`)));
const [format1] = FIXTURES;
/** Simulated data, as each release wrote it: the store, then its five backups from the oldest. */
const RELEASES = [1, 2].map((format) => {
  const lines = text(`release-format-${format}.jsonl`).trim().split("\n");
  const [released, ...releasedBackups] = lines.map((line) => JSON.parse(line));
  return { format, released, releasedBackups };
});
const [{ released, releasedBackups }] = RELEASES;

/** Less what format 3 holds in another form, or has no use for. */
const unmoved = (older) =>
  JSON.parse(
    JSON.stringify(older, (key, value) =>
      ["events", "byDay", "erased", "lastPost"].includes(key) ? undefined : value,
    ),
  );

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
  const filled = new Set(fieldsOf(FIXTURES.at(-1).state));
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

  test.each(FIXTURES)("format $version opens whole, is written back whole, and can be undone", async (fixture) => {
    const place = await create();
    await place.plant(fixture);
    await (await place.open()).note((state) => ({ ...state }));
    expect(await place.dump()).toContain('{"version":3,');
    const store = await place.open();
    expect(await store.read()).toMatchObject(unmoved(fixture.state));
    await store.undo(by);
    const { team, managers, plans, schedules } = await store.read();
    expect(team.settings).toMatchObject({ output: "output", novice: 9 });
    expect(team.people.map(({ name }) => name)).toEqual(["Alice", "Daniel Quill"]);
    expect(team.rows.map(({ output }) => output)).toEqual([3, 77.77, 77.76]);
    expect(team.resources).toEqual([{ id: "r1", name: "phd", aliases: [] }]);
    expect([team.spillovers, managers, plans, schedules].map((list) => list.length)).toEqual([1, 1, 0, 1]);
  });

  test.each(RELEASES)(
    "a released store of format $format is copied in and out whole, and undo retraces its backups",
    async ({ released, releasedBackups }) => {
      const [first, place, last] = [await filePlace(), await create(), await filePlace()];
      await first.plant(released, ...releasedBackups);
      const untouched = await first.dump();
      expect(await copyStore(first.data, place.data)).toMatchObject({
        rows: released.state.team.rows.length,
        backups: 5,
      });
      await copyStore(place.data, last.data);
      expect(await first.dump()).toBe(untouched);
      const original = await first.open();
      const [state, backups] = [await original.read(), await original.backups()];
      expect(state).toMatchObject(unmoved(released.state));
      for (const store of [await place.open(), await last.open()]) {
        expect([await store.read(), await store.backups()]).toEqual([state, backups]);
        for (const backup of releasedBackups.toReversed()) {
          expect((await store.read()).team).toMatchObject(unmoved(backup.state.team));
          await store.undo(by);
        }
        expect((await store.read()).plans).toEqual([]);
      }
    },
  );

  test("the sources of a released store go on: they mend their own figures, and spare what managers did", async () => {
    const place = await create();
    await place.plant(RELEASES[1].released);
    const { ok, store } = startBot(undefined, { store: await place.open() });
    const folder = dirname(storePath());
    const dayOf = (day) => new Date(Date.UTC(2024, 0, 1 + day)).toISOString().slice(0, 10);
    const names = ["Ada", "Ben", "Cyrus"];
    // The files as they were then, with one ticket reopened, more of March, and one figure mended.
    const tickets = Array.from(
      { length: 31 },
      (_, at) => `WEB-${at + 1},${names[at % 3]},${at === 12 ? "Open" : "Done"},${dayOf(3 * at)}`,
    );
    const hours = names.flatMap((name, at) => [`${name},2024-01,${at + 1},North`, `${name},2024-02,${at + 7},North`]);
    writeFileSync(join(folder, "tickets"), ["Issue key,Assignee,Status,Resolved", ...tickets].join("\n"));
    writeFileSync(join(folder, "hours"), ["person,period,coaching,unit", ...hours].join("\n"));
    await store.note((state) => ({
      ...state,
      sources: state.sources.map((source) => ({ ...source, location: join(folder, source.name) })),
    }));
    const { data } = await ok("sync");
    const { team } = await store.read();
    expect(rowsOf(team)).toEqual([
      "Ada 2024-01 9 coaching=1",
      "Ada 2024-02 2 coaching=7",
      "Ada 2024-03 4",
      "Ben 2024-01 4 coaching=2",
      "Ben 2024-03 3",
    ]);
    expect(data.sources[0].conflicts.map(({ cause }) => cause).sort()).toEqual(["deleted", "manual"]);
    expect([team.people.map(({ unit }) => unit), team.rows.filter(({ partial }) => partial)]).toEqual([
      ["North", "South"],
      [],
    ]);
  });

  test("every part of the newest format is copied, and undone by its own key", async () => {
    const [source, target] = [await filePlace(), await create()];
    await source.plant(FIXTURES.at(-1));
    await copyStore(source.data, target.data);
    const store = await target.open();
    const whole = await store.read();
    expect(whole).toEqual(FIXTURES.at(-1).state);
    const lists = ["targets", "requests", "selfReporting", "plans", "schedules", "importChoices"];
    for (const name of lists) await edit(store, name, (state) => ({ ...state, [name]: state[name].slice(1) }));
    for (const name of lists.toReversed()) {
      await (await target.open()).undo(by);
      expect((await store.read())[name]).toEqual(whole[name]);
    }
  });

  test("a copy that was killed before its last backup goes on from there", async () => {
    const [source, target] = [await filePlace(), await create()];
    await source.plant(released, ...releasedBackups);
    await target.plant(released, ...releasedBackups.slice(0, 2));
    await copyStore(source.data, target.data);
    expect(await (await target.open()).backups()).toEqual(await (await source.open()).backups());
    await expect(copyStore(source.data, target.data)).rejects.toThrow("holds data");
  });

  test("a store that has gone is refused, by a running server and a new one, until it is restored", async () => {
    const place = await create();
    const running = await place.open();
    await record(running, "Alice", 2020);
    await place.lose();
    const before = await place.dump();
    for (const store of [running, await place.open()]) {
      for (const attempt of [() => store.read(), () => store.check(), () => record(store, "Bob", 2020)])
        await expect(attempt()).rejects.toThrow(/missing.*restore 1/);
    }
    expect(await place.dump()).toBe(before);
    await running.restore(1, by);
    expect((await running.read()).team.rows).toHaveLength(1);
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
