import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { open } from "node:fs/promises";
import { dirname, join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { z } from "zod";
import { openStore } from "../../src/store/open.js";
import { emptyState, stateSchema } from "../../src/store/state.js";
import { by, edit, record, recordMany } from "./edits.js";
import { everythingOnDisk, FIXTURE, filesBeside, fixturePath, storePath } from "./folder.js";

const fixture = JSON.parse(readFileSync(FIXTURE, "utf8"));

afterEach(() => vi.restoreAllMocks());

async function spyOnSync() {
  const file = await open(FIXTURE);
  await file.close();
  return vi.spyOn(Object.getPrototypeOf(file), "sync");
}

test("nothing is on disk until the first change", async () => {
  const path = storePath();
  const store = await openStore(path);
  expect(await store.read()).toEqual(emptyState());
  await store.note((state) => state);
  expect(await store.backups()).toEqual([]);
  expect(readdirSync(dirname(path))).toEqual([]);
});

test("a missing folder is made, and an empty file is an empty store", async () => {
  const [nested, touched] = [join(dirname(storePath()), "a", "b", "allot.json"), storePath()];
  writeFileSync(touched, "");
  for (const path of [nested, touched]) {
    await record(await openStore(path), "Alice", 2020);
    expect((await (await openStore(path)).read()).team.rows).toHaveLength(1);
  }
});

test("read gives the same object until another writer has been there", async () => {
  const path = storePath();
  const [store, other] = [await openStore(path), await openStore(path)];
  await record(store, "Alice", 2020, 1);
  const first = await store.read();
  expect(await store.read()).toBe(first);
  await record(other, "Alice", 2020, 2);
  expect((await store.read()).team.rows[0].output).toBe(2);
});

test("200 records sent at once all land, and close waits for them", async () => {
  const path = storePath();
  const store = await openStore(path);
  for (let at = 0; at < 200; at++) void record(store, "Alice", 1000 + at);
  await store.close();
  expect((await (await openStore(path)).read()).team.rows).toHaveLength(200);
});

describe.skipIf(process.platform === "win32")("on a POSIX file system", () => {
  test("only the owner can read the store and its backups", async () => {
    const path = storePath();
    await record(await openStore(path), "Alice", 2020);
    expect(filesBeside(path).map((file) => statSync(file).mode & 0o777)).toEqual([0o600, 0o600]);
    expect(statSync(`${path}.backups`).mode & 0o777).toBe(0o700);
  });

  test.each([
    ["exists", fixturePath],
    ["is yet to be made", storePath],
  ])("a link to a store that %s stays a link", async (_, makePath) => {
    const [path, link] = [makePath(), storePath()];
    symlinkSync(path, link);
    await record(await openStore(link), "Zoe", 2020);
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
    expect(readFileSync(path, "utf8")).toContain("Zoe");
  });

  test("the file is synced before it takes the store's place, and the folder after", async () => {
    const path = storePath();
    const seen: string[] = [];
    (await spyOnSync()).mockImplementation(async function (this: Awaited<ReturnType<typeof open>>) {
      seen.push(`${(await this.stat()).isDirectory() ? "folder" : "file"}, ${existsSync(path) ? "placed" : "draft"}`);
    });
    await (await openStore(path)).note((state) => ({ ...state, pressed: ["x"] }));
    expect(seen).toEqual(["file, draft", "folder, placed"]);
  });
});

test("a full disk changes nothing, and the store works again once there is room", async () => {
  const path = fixturePath();
  const store = await openStore(path);
  const before = await store.read();
  (await spyOnSync()).mockRejectedValueOnce(Object.assign(new Error(), { code: "ENOSPC", syscall: "fsync" }));
  await expect(record(store, "Zoe", 2020)).rejects.toThrow("the disk is full");
  expect(await store.read()).toBe(before);
  expect(everythingOnDisk(path)).toBe(readFileSync(FIXTURE, "utf8"));
  await record(store, "Zoe", 2020);
  expect(readFileSync(path, "utf8")).toContain("Zoe");
});

test("a change that is safe on disk is acknowledged even if its backup fails", async () => {
  const path = storePath();
  writeFileSync(`${path}.backups`, "in the way");
  await record(await openStore(path), "Alice", 2020);
  expect(readFileSync(path, "utf8")).toContain("Alice");
});

test("a folder given as the store is named as the cause", async () => {
  const path = storePath();
  mkdirSync(path);
  await expect((await openStore(path)).read()).rejects.toThrow("it is a folder");
});

describe("format 1", () => {
  function fieldsOf(value: unknown): string[] {
    if (typeof value !== "object" || value === null) return [];
    return Object.entries(value).flatMap(([key, part]) => [key, ...fieldsOf(part)]);
  }

  test("the fixture opens whole, and is written back whole", async () => {
    const path = fixturePath();
    const store = await openStore(path);
    expect(await store.read()).toEqual(fixture.state);
    await store.note((state) => ({ ...state }));
    expect(JSON.parse(readFileSync(path, "utf8"))).toMatchObject({
      version: 1,
      state: fixture.state,
      undo: fixture.undo,
    });
  });

  test("the fixture fills every field of the schema", () => {
    const wanted = new Set<string>();
    JSON.stringify(z.toJSONSchema(stateSchema), (key, value) => {
      if (key === "properties") for (const field of Object.keys(value)) wanted.add(field);
      return value;
    });
    const filled = new Set(fieldsOf(fixture.state));
    expect(wanted.size).toBeGreaterThan(60);
    expect([...wanted].filter((field) => !filled.has(field))).toEqual([]);
  });

  test("its undo step still applies", async () => {
    const store = await openStore(fixturePath());
    await store.undo(by, () => {});
    const { team, managers, plans, schedules } = await store.read();
    expect(team.people.map(({ name }) => name)).toEqual(["Alice", "Daniel Quill"]);
    expect(team.rows.map(({ output }) => output)).toEqual([3, 77.77, 77.76]);
    expect(team.resources).toEqual([{ id: "r1", name: "phd", aliases: [] }]);
    expect([team.spillovers, managers, plans, schedules].map((list) => list.length)).toEqual([1, 1, 0, 1]);
  });
});

test("a store from a newer version is refused and never written", async () => {
  const path = storePath();
  const store = await openStore(path);
  await record(store, "Alice", 2020);
  writeFileSync(path, '{"version":2,"future":true}');
  const before = everythingOnDisk(path);
  const attempts = [store.read(), record(store, "Bob", 2020), store.restore(1, by), store.forget(1, by)];
  for (const result of await Promise.allSettled(attempts))
    expect(result).toMatchObject({ reason: { code: "store_too_new" } });
  expect(everythingOnDisk(path)).toBe(before);
});

describe("a damaged store", () => {
  const damages: [string, (text: string) => string][] = [
    ["cut short", (text) => text.slice(0, text.length / 2)],
    ["emptied", () => ""],
    ["another program's", () => '{"name":"x"}'],
    ["a figure turned to text", (text) => text.replace('"output":5', '"output":"5"')],
    ["a row of nobody", (text) => text.replace('"person":2', '"person":9')],
    ["periods of two lengths", (text) => text.replace('"period":"2021"', '"period":"2021-01"')],
  ];

  test.each(damages)("%s: is never overwritten, and restore 1 brings back the last change", async (_, damage) => {
    const path = storePath();
    const first = await openStore(path);
    await record(first, "Alice", 2020);
    await record(first, "Bob", 2021, 5);
    const { team } = await first.read();
    const broken = damage(readFileSync(path, "utf8"));
    writeFileSync(path, broken);
    const store = await openStore(path);
    await expect(store.read()).rejects.toThrow(/allot --data "?.*allot.json"? restore 1/);
    await expect(record(store, "Chen", 2020)).rejects.toMatchObject({ code: "store_damaged" });
    expect(readFileSync(path, "utf8")).toBe(broken);
    expect((await store.backups()).map(({ rows }) => rows)).toEqual([2, 1]);
    await store.restore(1, by);
    expect((await (await openStore(path)).read()).team).toEqual(team);
    const aside = filesBeside(path).filter((file) => file.includes("damaged"));
    expect(aside.map((file) => readFileSync(file, "utf8"))).toEqual([broken]);
  });

  test("keeps the bookkeeping that is still readable, and passes over a damaged backup", async () => {
    const path = storePath();
    const store = await openStore(path);
    await record(store, "Alice", 2020);
    await record(store, "Bob", 2020, 5);
    await store.note((state) => ({ ...state, pressed: ["late"], runs: [{ schedule: 1 }] }));
    writeFileSync(path, readFileSync(path, "utf8").replace('"output":5', '"output":"5"'));
    writeFileSync(filesBeside(path).filter((file) => file.includes("000002"))[0], "{");
    await store.restore(1, by);
    const state = await store.read();
    expect(state).toMatchObject({ pressed: ["late"], runs: [{ schedule: 1 }], team: { lastPersonId: 2 } });
    expect([state.team.rows.length, state.audit.length]).toEqual([1, 3]);
  });
});

test("undo works from another process, and a step for one row is small in a large store", async () => {
  const path = storePath();
  const store = await openStore(path);
  await recordMany(store, "Alice", 1000);
  const size = statSync(path).size;
  await record(store, "Alice", 1500, 9);
  expect(statSync(path).size - size).toBeLessThan(500);
  await (await openStore(path)).undo(by, () => {});
  expect((await store.read()).team.rows[500]).toMatchObject({ period: "1500", output: 1 });
});

test("backups rotate: the last five changes, and the last change of seven earlier days", async () => {
  const path = storePath();
  let time = Date.UTC(2026, 0, 1);
  const store = await openStore(path, () => new Date(time));
  for (let at = 0; at < 30; at++, time += 8 * 3_600_000) await record(store, "Alice", 1000 + at);
  expect((await store.backups()).map(({ rows }) => rows)).toEqual([30, 29, 28, 27, 26, 24, 21, 18, 15, 12, 9, 6]);
  expect(readdirSync(`${path}.backups`)).toHaveLength(12);
});

describe("forget", () => {
  test("leaves no trace in the store, its undo steps, its backups or a damaged copy", async () => {
    const path = fixturePath();
    const store = await openStore(path);
    await record(store, "Alice", 2023);
    writeFileSync(join(`${path}.backups`, "damaged-1.json"), "Dan Quill");
    writeFileSync(join(`${path}.backups`, "000000-2026-01-01.json"), "Dan Quill");
    await edit(store, "set", (state) => ({ ...state, managers: [...state.managers, { who: "UQUILL" }] }));
    await store.forget(7, { platform: "slack", id: "UQUILL" });
    expect(everythingOnDisk(path)).not.toMatch(/quill|topology|77\.7|"(person|from|to|id)":7\b|"7[ "]|[[,]7[\],]/i);
    const state = await store.read();
    expect(state.team.people.map(({ name }) => name)).toEqual(["Alice", "Eva"]);
    expect(state.team.spillovers).toEqual([{ from: 1, to: 8 }, { unit: "Theory" }]);
    expect(state.managers).toEqual([{ who: "UALICE" }]);
    expect([state.plans[0].lines.length, state.addresses.length, state.schedules.length]).toEqual([1, 1, 2]);
    expect(state.edition).not.toBe("edition-1");
  });

  test("reaches an earlier entry for the same person, from an import that was undone", async () => {
    const path = storePath();
    const store = await openStore(path);
    await record(store, "QUILL", 2020);
    await store.undo(by, () => {});
    await record(store, "Quill", 2020);
    await store.forget(2, by);
    expect(everythingOnDisk(path)).not.toMatch(/quill/i);
  });
});

test.each<[string, (path: string) => void]>([
  ["deleted", (path) => rmSync(path)],
  ["emptied", (path) => writeFileSync(path, "")],
  ["overwritten", (path) => writeFileSync(path, "{")],
])("restoring a store that was %s keeps the audit log and the record of posts", async (_, lose) => {
  const path = storePath();
  const store = await openStore(path);
  const bookkeeping = { runs: [{ schedule: 1 }], pressed: ["x"], addresses: [{ key: "k", value: "v" }] };
  await record(store, "Alice", 2020);
  await store.note((state) => ({ ...state, ...bookkeeping }));
  await record(store, "Bob", 2020);
  lose(path);
  await store.restore(2, by);
  const state = await store.read();
  expect(state).toMatchObject({ ...bookkeeping, team: { people: [{ name: "Alice" }], lastPersonId: 2 } });
  expect(state.audit).toHaveLength(3);
});
