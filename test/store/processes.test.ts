import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { seededRandom } from "../../src/random.js";
import { openStore } from "../../src/store/open.js";
import type { State } from "../../src/store/state.js";
import { by, record, recordMany } from "./edits.js";
import { everythingOnDisk, storePath } from "./folder.js";

const folder = mkdtempSync(join(tmpdir(), "allot-writer-"));
const writer = join(folder, "writer.mjs");
const hasSignals = process.platform !== "win32";

// One small file starts several times faster than the sources would, which counts over many starts.
beforeAll(async () => {
  const entryPoints = [fileURLToPath(new URL("writer.ts", import.meta.url))];
  await build({ entryPoints, outfile: writer, bundle: true, minify: true, platform: "node", format: "esm" });
});
afterAll(() => rmSync(folder, { recursive: true }));

function start(...words: string[]) {
  const child = spawn(process.execPath, [writer, ...words], { stdio: ["pipe", "pipe", "inherit"] });
  onTestFinished(() => void child.kill("SIGKILL"));
  let output = "";
  child.stdout.on("data", (text) => {
    output += text;
  });
  const lines = once(child, "close").then(() => output.split("\n").slice(0, -1));
  return { child, lines, spoke: Promise.race([once(child.stdout, "data"), lines]) };
}

function periodsOf({ team }: State, name: string): string[] {
  const id = team.people.find((person) => person.name === name)?.id;
  return team.rows.filter(({ person }) => person === id).map(({ period }) => period);
}

/** Kills writers until `count` of them have died holding the lock. */
async function survivesKills(count: number, seed: number) {
  const path = storePath();
  const store = await openStore(path);
  const random = seededRandom(seed);
  const acknowledged = new Map<string, string[]>();
  let midWrite = 0;
  while (midWrite < count) {
    const name = `Writer ${acknowledged.size}`;
    const { child, lines, spoke } = start(path, "in turn", name, "1500");
    await spoke;
    await sleep(1 + 12 * random.uniform());
    child.kill("SIGKILL");
    acknowledged.set(name, await lines);
    if (existsSync(`${path}.lock`) && readdirSync(`${path}.lock`).length > 0) midWrite++;
    expect(acknowledged.get(name)).not.toEqual([]);
    expect(acknowledged.size).toBeLessThan(4 * count);
    await store.read();
  }
  await record(store, "Last", 2000);
  const state = await (await openStore(path)).read();
  for (const [name, periods] of acknowledged) expect(periodsOf(state, name).slice(0, periods.length)).toEqual(periods);
  expect(readdirSync(join(path, "..")).sort()).toEqual(["allot.json", "allot.json.backups"]);
}

test("kills in mid-write lose no acknowledged change and need no clean-up", () =>
  survivesKills(process.env.CI ? 100 : 8, 1));

test("200 concurrent records from three processes all land", async () => {
  const path = storePath();
  const store = await openStore(path);
  const others = ["Bob", "Chen"].map((name) => start(path, "at once", name, "70"));
  await Promise.all(others.map(({ spoke }) => spoke));
  await Promise.all(Array.from({ length: 60 }, (_, at) => record(store, "Alice", 1000 + at)));
  await Promise.all(others.map(({ lines }) => lines));
  const state = await store.read();
  expect(["Alice", "Bob", "Chen"].map((name) => periodsOf(state, name).length)).toEqual([60, 70, 70]);
  expect(state.audit).toHaveLength(200);
});

test.runIf(hasSignals)("a write that the system cuts short leaves memory and file as they were", async () => {
  const path = storePath();
  const store = await openStore(path);
  await recordMany(store, "Alice", 5);
  const script = 'ulimit -f 32 && exec "$@"';
  const { stdout } = spawnSync("sh", ["-c", script, "sh", process.execPath, writer, path, "too much", "Bob", "1500"]);
  expect(stdout.toString()).toBe("store_unwritable\nmemory unchanged\n");
  expect((await store.read()).team.people.map(({ name }) => name)).toEqual(["Alice", "Small"]);
  expect(everythingOnDisk(path)).not.toContain("Bob");
});

test.runIf(hasSignals)("a writer that stalls and loses its lock is refused, and overwrites nothing", async () => {
  const path = storePath();
  const { child, lines, spoke } = start(path, "stall", "Bob", "0");
  await spoke;
  const [claim] = readdirSync(`${path}.lock`);
  utimesSync(join(`${path}.lock`, claim), 1, 1);
  const store = await openStore(path);
  await record(store, "Alice", 2000);
  child.stdin.end();
  expect(await lines).toEqual(["holding", "store_busy"]);
  expect((await store.read()).team.people.map(({ name }) => name)).toEqual(["Alice"]);
});

test("forgetting also clears the draft that a killed process left behind", async () => {
  const path = storePath();
  const store = await openStore(path);
  await record(store, "Quill", 2000);
  const claim = join(`${path}.lock`, "1_elsewhere_1_x");
  mkdirSync(claim, { recursive: true });
  writeFileSync(join(claim, "draft"), '{"name":"Quill"');
  utimesSync(claim, 1, 1);
  await store.forget(1, by);
  expect(everythingOnDisk(path)).not.toContain("Quill");
});
