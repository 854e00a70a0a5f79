import { LRUCache } from "lru-cache";
import type { Piscina } from "piscina";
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

/** A pool of one thread, so that a job can be sent to the thread that holds its fit. It starts on demand. */
export class Lane {
  readonly #script: URL;
  readonly #held = new LRUCache<string, true>({ max: FITS_KEPT, maxSize: ROWS_KEPT + ROWS_FOR_SMALL_FITS });
  #pool: Promise<Piscina<JobRequest, JobResponse>> | undefined;

  constructor(script: URL) {
    this.#script = script;
  }

  holds(digest: string): boolean {
    return this.#held.has(digest);
  }

  start(): Promise<Piscina<JobRequest, JobResponse>> {
    // A host program's own flags, such as --input-type, are not valid for a thread.
    const options = { maxThreads: 1, execArgv: [], resourceLimits: { maxOldGenerationSizeMb: HEAP_MB } };
    this.#pool ??= import("piscina").then(({ Piscina }) =>
      new Piscina({ ...options, minThreads: 1, filename: this.#script.href }).on("error", () => this.stop()),
    );
    return this.#pool;
  }

  async run(request: Omit<JobRequest, "panel" | "kept">, panelOf: () => Panel): Promise<JobResponse> {
    const panel = this.#held.get(request.digest) ? undefined : panelOf();
    if (panel) {
      const rows = sum(panel.people.map(({ periods }) => periods.length));
      this.#held.set(request.digest, true, { size: Math.min(rows + 1, ROWS_KEPT) });
    }
    try {
      return await (await this.start()).run({ ...request, panel, kept: [...this.#held.keys()] });
    } catch (error) {
      await this.stop();
      if ((error as NodeJS.ErrnoException).code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
      return { error: new Error(OUT_OF_MEMORY), code: "too_large" };
    }
  }

  async stop(): Promise<void> {
    const pool = this.#pool;
    this.#pool = undefined;
    this.#held.clear();
    await (await pool)?.destroy();
  }
}
