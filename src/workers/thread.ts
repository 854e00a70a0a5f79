import { Worker } from "node:worker_threads";
import { LRUCache } from "lru-cache";
import type { Panel } from "../model/panel.js";
import { sum } from "../numbers.js";
import type { JobRequest, JobResponse } from "./analyst.js";

/** Enough for the team, a few units, an imagined team and the demo lab. */
const FITS_KEPT = 8;
/** A fit's memory grows with its rows, so a large one is kept beside small ones only. */
const ROWS_KEPT = 100_000;
const ROWS_FOR_SMALL_FITS = 10_000;
/** A job that needs more is stopped before it takes the server down. V8 also keeps less garbage under a limit. */
const HEAP_MB = 1024;
const OUT_OF_MEMORY = "That needs more memory than one request may use. Ask about fewer people or fewer periods.";

/** One worker thread, which does one job at a time. It starts on demand, and again if it is lost. */
export class Thread {
  readonly #script: URL;
  readonly #held = new LRUCache<string, true>({ max: FITS_KEPT, maxSize: ROWS_KEPT + ROWS_FOR_SMALL_FITS });
  #worker: Worker | undefined;
  #answer: ((response: JobResponse) => void) | undefined;

  constructor(script: URL) {
    this.#script = script;
  }

  holds(digest: string): boolean {
    return this.#held.has(digest);
  }

  start(): Worker {
    if (this.#worker) return this.#worker;
    // A host program's own flags, such as --input-type, are not valid for a thread.
    const worker = new Worker(this.#script, { execArgv: [], resourceLimits: { maxOldGenerationSizeMb: HEAP_MB } });
    worker.on("message", (response: JobResponse) => {
      worker.unref();
      this.#answer?.(response);
    });
    worker.on("error", (error: Error) => this.#lose(worker, error));
    worker.on("exit", () => this.#lose(worker, new Error("The analysis thread stopped.")));
    worker.unref();
    this.#worker = worker;
    return worker;
  }

  async run(request: Omit<JobRequest, "panel" | "kept">, panelOf: () => Panel): Promise<JobResponse> {
    const worker = this.start();
    const panel = this.#held.get(request.digest) ? undefined : panelOf();
    if (panel) {
      const rows = sum(panel.people.map(({ periods }) => periods.length));
      this.#held.set(request.digest, true, { size: Math.min(rows + 1, ROWS_KEPT) });
    }
    try {
      worker.postMessage({ ...request, panel, kept: [...this.#held.keys()] } satisfies JobRequest);
    } catch (error) {
      this.#held.delete(request.digest);
      throw error;
    }
    worker.ref();
    return new Promise((answer) => {
      this.#answer = answer;
    });
  }

  async stop(): Promise<void> {
    const worker = this.#worker;
    if (worker) this.#lose(worker, new Error("The analysis thread stopped."));
    await worker?.terminate();
  }

  #lose(worker: Worker, error: Error): void {
    if (this.#worker !== worker) return;
    this.#worker = undefined;
    this.#held.clear();
    const ranOut = "code" in error && error.code === "ERR_WORKER_OUT_OF_MEMORY";
    this.#answer?.(ranOut ? { error: new Error(OUT_OF_MEMORY), code: "too_large" } : { error });
  }
}
