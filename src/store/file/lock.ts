import { createHash, randomUUID } from "node:crypto";
import { readlinkSync } from "node:fs";
import { rm, rmdir, stat, utimes } from "node:fs/promises";
import { hostname } from "node:os";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { AllotError } from "../../errors.js";
import { LOCK_WAIT_MS } from "../medium.js";
import { ignore, type Lock, makeFolder, namesIn, systemCode } from "./disk.js";

// A writer claims the lock with a folder of its own inside STORE.lock, and holds it once that is the only one there.
// It drafts every file in that folder. So clearing a dead process's claim also removes its half-written files, and a
// process wrongly taken for dead has no draft left to rename: that fences it off, which lock libraries do not do.

const HEARTBEAT_MS = 1000;
/** Longer than a large history stalls the event loop, and so the heartbeat. */
const SILENCE_LIMIT_MS = 8000;
const RETRY_MS = 10;

const ownClaims = new Set<string>();

/** Process ids can be compared only on one machine, and within one container. */
function pidNamespace(): string {
  let container = "";
  try {
    container = readlinkSync("/proc/self/ns/pid");
  } catch {
    // Only Linux has these.
  }
  return createHash("sha256").update(`${hostname()} ${container}`).digest("hex").slice(0, 12);
}

const PID_NAMESPACE = pidNamespace();

function hasEnded(claim: string): boolean {
  const [, space, pid] = claim.split("_");
  if (space !== PID_NAMESPACE) return false;
  if (Number(pid) === process.pid) return !ownClaims.has(claim);
  try {
    process.kill(Number(pid), 0);
    return false;
  } catch (error) {
    return systemCode(error) === "ESRCH";
  }
}

async function isSilent(claim: string): Promise<boolean> {
  const found = await stat(claim).catch(ignore("ENOENT"));
  return found !== undefined && Math.abs(Date.now() - found.mtimeMs) > SILENCE_LIMIT_MS;
}

function clear(claim: string): Promise<void> {
  return rm(claim, { recursive: true, force: true, maxRetries: 3 });
}

function busy(store: string): AllotError {
  const message = `Another Allot process is using the store ${store}, so nothing was changed. Try again in a moment.`;
  return new AllotError("store_busy", message);
}

async function acquire(lock: string, own: string, store: string): Promise<void> {
  const deadline = performance.now() + LOCK_WAIT_MS;
  await makeFolder(dirname(lock), store);
  while (performance.now() < deadline) {
    // Another process may remove the empty lock folder at this very moment; the next round makes it again.
    await makeFolder(lock, store)
      .then(() => makeFolder(join(lock, own), store))
      .catch(ignore("ENOENT"));
    const claims = await namesIn(lock);
    if (claims.length === 1 && claims[0] === own) return;
    const others = claims.filter((claim) => claim !== own);
    for (const claim of others) {
      if (hasEnded(claim) || (await isSilent(join(lock, claim)))) await clear(join(lock, claim));
    }
    // Names sort by arrival. Only the earliest keeps its claim while it waits, so it goes next.
    if (others.some((claim) => claim < own)) await clear(join(lock, own));
    await sleep(RETRY_MS * Math.random());
  }
  throw busy(store);
}

/** Runs `work` while no other process writes to the store. */
export async function withLock<Result>(store: string, work: (lock: Lock) => Promise<Result>): Promise<Result> {
  const lock = `${store}.lock`;
  const own = [Date.now(), PID_NAMESPACE, process.pid, randomUUID()].join("_");
  const claim = join(lock, own);
  const heartbeat = setInterval(() => utimes(claim, new Date(), new Date()).catch(() => {}), HEARTBEAT_MS).unref();
  ownClaims.add(own);
  try {
    await acquire(lock, own, store);
    return await work({ store, drafts: claim }).catch(async (error) => {
      const wasLost = systemCode(error) === "ENOENT" && !(await namesIn(lock)).includes(own);
      throw wasLost ? busy(store) : error;
    });
  } finally {
    clearInterval(heartbeat);
    ownClaims.delete(own);
    // What cannot be removed now is removed by the next writer, and must not turn a saved change into an error.
    await clear(claim)
      .then(() => rmdir(lock))
      .catch(() => {});
  }
}
