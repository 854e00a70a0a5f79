import type { Piscina } from "piscina";
import { AllotError } from "../../errors.js";
import type { FileReader } from "../../importer/import.js";
import type { Outcome } from "./worker.js";

export type { FileReader };

const THREADS = 2;
const WAITING_LIMIT = 20;
/** A thread ends with its reading, so that its memory is free for the fit that follows. */
const IDLE_MS = 1;
/** Nearly all that a reading makes is kept, so a larger nursery saves copying it again and again. */
const YOUNG_MB = 128;
const LIMITS = { heapMb: 1024, seconds: 60 };

function pastLimit(what: string): AllotError {
  return new AllotError(
    "too_large",
    `Reading the file takes more than ${what}, which is the limit. Remove what Allot does not need, or import it in parts.`,
  );
}

/** Reads files on threads that are stopped past the limits. The time runs from the call, so it includes any wait. */
export function threadedReader(script: URL, { heapMb, seconds } = LIMITS): FileReader {
  let started: Promise<Piscina> | undefined;
  async function start(): Promise<Piscina> {
    const { Piscina } = await import("piscina");
    return new Piscina({
      filename: script.href,
      minThreads: 0,
      maxThreads: THREADS,
      idleTimeout: IDLE_MS,
      // A host program's own flags, such as --input-type, are not valid for a thread.
      execArgv: [],
      resourceLimits: { maxOldGenerationSizeMb: heapMb, maxYoungGenerationSizeMb: YOUNG_MB },
    });
  }
  return async (...job) => {
    started ??= start();
    const pool = await started;
    if (pool.queueSize >= WAITING_LIMIT)
      throw new AllotError("too_fast", "Too many files are waiting to be read. Send yours again in a minute.");
    const signal = AbortSignal.timeout(seconds * 1000);
    const outcome: Outcome = await pool.run(job, { signal }).catch((error: NodeJS.ErrnoException) => {
      if (signal.aborted) throw pastLimit(`${seconds} seconds`);
      throw error.code === "ERR_WORKER_OUT_OF_MEMORY" ? pastLimit(`${heapMb} MB of memory`) : error;
    });
    if ("parsed" in outcome) return outcome.parsed;
    throw Object.assign(new AllotError(outcome.code, outcome.message), outcome.fields);
  };
}

export const readOffThread = threadedReader(new URL("./file-worker.js", import.meta.url));
