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
import promises, { open } from "node:fs/promises";
import { syncBuiltinESMExports } from "node:module";
import { dirname, join } from "node:path";
import { afterEach, describe, expect, test, vi } from "vitest";
import { openStore } from "../../src/store/open.js";
import { emptyState } from "../../src/store/state.js";
import { by, record, recordMany } from "./edits.js";
import { everythingOnDisk, FIXTURE, filesBeside, fixturePath, storePath } from "./folder.js";

afterEach(() => {
  vi.restoreAllMocks();
  syncBuiltinESMExports();
});

/** Reaches the modules that another test file has loaded already, which `vi.mock` does not. */
function spyOnDisk(name: "mkdir" | "statfs") {
  const spy = vi.spyOn(promises, name);
  syncBuiltinESMExports();
  return spy;
}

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

test.each<[string, (path: string) => void]>([
  ["deleted", (path) => rmSync(path)],
  ["emptied", (path) => writeFileSync(path, "")],
  ["overwritten", (path) => writeFileSync(path, "{")],
])("restoring a store that was %s keeps the bookkeeping, and makes no post due again", async (_, lose) => {
  const path = storePath();
  const store = await openStore(path);
  const bookkeeping = { pressed: ["x"], addresses: [{ key: "k", value: "v" }] };
  const timing = { cron: "0 9 * * *", zone: "UTC", words: "daily" };
  const schedules = [
    { id: 1, owner: by, timing, task: { kind: "reminder" }, paused: false, since: "2020-01-01T00:00:00Z" },
  ];
  await record(store, "Alice", 2020);
  await store.note((state) => ({ ...state, ...bookkeeping, schedules }));
  await record(store, "Bob", 2020);
  const lostAt = new Date().toISOString();
  lose(path);
  await store.restore(2, by);
  const state = await store.read();
  expect(state).toMatchObject({ ...bookkeeping, team: { people: [{ name: "Alice" }], lastPersonId: 2 } });
  expect([state.audit.length, state.runs[0].coveredUntil >= lostAt]).toEqual([3, true]);
});

describe("a disk that cannot take a change", () => {
  const systemError = (code: string) => Object.assign(new Error(), { code, syscall: "any" });

  test("is named at once if it is read-only, and not as another process", async () => {
    const store = await openStore(fixturePath());
    // As the system does, for a folder that exists and for one that does not.
    spyOnDisk("mkdir").mockImplementation(async (path) => {
      throw systemError(existsSync(path) ? "EEXIST" : "EROFS");
    });
    await expect(record(store, "Zoe", 2020)).rejects.toThrow("the disk is read-only");
  });

  test.each<[string, () => unknown]>([
    ["the disk is read-only", async () => (await spyOnSync()).mockRejectedValueOnce(systemError("EROFS"))],
    ["quota", async () => (await spyOnSync()).mockRejectedValueOnce(systemError("EDQUOT"))],
    [
      "the disk is full",
      () => spyOnDisk("statfs").mockResolvedValueOnce({ blocks: 9, bavail: 1, bfree: 1, bsize: 4096 }),
    ],
  ])("fails the check for as long as it lasts, and leaves no file: %s", async (cause, spoil) => {
    const path = fixturePath();
    const store = await openStore(path);
    await spoil();
    await expect(store.check()).rejects.toThrow(cause);
    await store.check();
    expect(filesBeside(path)).toEqual([path]);
  });
});

test("a step for one row is small in a large store, and an expiring value does not touch the store", async () => {
  const path = storePath();
  const store = await openStore(path);
  await recordMany(store, "Alice", 1000);
  const size = statSync(path).size;
  await record(store, "Alice", 1500, 9);
  const text = readFileSync(path, "utf8");
  expect(text.length - size).toBeLessThan(500);
  await store.expiring.set("key", Buffer.from("value"));
  expect(readFileSync(path, "utf8")).toBe(text);
});

test("forget deletes the copies that it cannot rewrite", async () => {
  const path = fixturePath();
  const store = await openStore(path);
  await record(store, "Alice", 2023);
  for (const name of ["damaged-1.json", "000000-2026-01-01.json"])
    writeFileSync(join(`${path}.backups`, name), "Quill");
  await store.forget(7, by);
  expect(everythingOnDisk(path)).not.toMatch(/quill/i);
});
