import { createHash, randomUUID } from "node:crypto";
import { readlinkSync } from "node:fs";
import { rm, rmdir, stat, utimes } from "node:fs/promises";
import { hostname } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { AllotError } from "../../errors.js";
import { ignore, makeFolder, namesIn, systemCode, type Turn } from "./disk.js";

// Each process that wants to write makes a folder of its own, its desk, inside STORE.lock, and has its turn once that
// is the only one there. It drafts every file on its desk. So clearing away the desk of a dead process also removes
// its half-written files, and a process wrongly taken for dead has no draft left to put in place.

const WAIT_LIMIT_MS = 20_000;
const HEARTBEAT_MS = 1000;
const SILENCE_LIMIT_MS = 8000;
const RETRY_MS = 10;

const ownDesks = new Set<string>();

/** Process ids can be compared only on one machine, and within one container. */
function processSpace(): string {
  let container = "";
  try {
    container = readlinkSync("/proc/self/ns/pid");
  } catch {
    // Only Linux has these.
  }
  return createHash("sha256").update(`${hostname()} ${container}`).digest("hex").slice(0, 12);
}

const SPACE = processSpace();

function hasEnded(desk: string): boolean {
  const [, space, pid] = desk.split("_");
  if (space !== SPACE) return false;
  if (Number(pid) === process.pid) return !ownDesks.has(desk);
  try {
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return systemCode(error) === "ESRCH";
  }
}

async function isSilent(desk: string): Promise<boolean> {
  const found = await stat(desk).catch(ignore("ENOENT"));
  return found !== undefined && Math.abs(Date.now() - found.mtimeMs) > SILENCE_LIMIT_MS;
}

function clear(desk: string): Promise<void> {
  return rm(desk, { recursive: true, force: true, maxRetries: 3 });
}

function busy(store: string): AllotError {
  const message = `Another Allot process is using the store ${store}, so nothing was changed. Try again in a moment.`;
  return new AllotError("store_busy", message);
}

async function waitForTurn(lock: string, own: string, store: string): Promise<void> {
  const deadline = performance.now() + WAIT_LIMIT_MS;
  while (performance.now() < deadline) {
    // Another process may remove the empty lock folder at this very moment; the next round makes it again.
    await makeFolder(lock, store)
      .then(() => makeFolder(join(lock, own), store))
      .catch(ignore("ENOENT"));
    const desks = await namesIn(lock);
    if (desks.length === 1 && desks[0] === own) return;
    const others = desks.filter((desk) => desk !== own);
    for (const desk of others) {
      if (hasEnded(desk) || (await isSilent(join(lock, desk)))) await clear(join(lock, desk));
    }
    // Names sort by arrival. Only the earliest keeps its desk while it waits, so it goes next.
    if (others.some((desk) => desk < own)) await clear(join(lock, own));
    await sleep(RETRY_MS * Math.random());
  }
  throw busy(store);
}

/** Runs `work` while no other process writes to the store. */
export async function withLock<Result>(store: string, work: (turn: Turn) => Promise<Result>): Promise<Result> {
  const lock = `${store}.lock`;
  const own = [Date.now(), SPACE, process.pid, randomUUID()].join("_");
  const desk = join(lock, own);
  const heartbeat = setInterval(() => utimes(desk, new Date(), new Date()).catch(() => {}), HEARTBEAT_MS).unref();
  ownDesks.add(own);
  try {
    await waitForTurn(lock, own, store);
    return await work({ store, desk }).catch(async (error) => {
      const turnWasLost = systemCode(error) === "ENOENT" && !(await namesIn(lock)).includes(own);
      throw turnWasLost ? busy(store) : error;
    });
  } finally {
    clearInterval(heartbeat);
    ownDesks.delete(own);
    // What cannot be removed now is removed by the next writer, and must not turn a saved change into an error.
    await clear(desk)
      .then(() => rmdir(lock))
      .catch(() => {});
  }
}
