import { createHash } from "node:crypto";
import { deserialize, serialize } from "node:v8";
import { LRUCache } from "lru-cache";
import { AllotError } from "../errors.js";
import type { Panel } from "../model/panel.js";
import type { Analyst, Subject } from "./analyst.js";
import { lengthOf } from "./job-length.js";
import { JobQueue } from "./job-queue.js";
import type { Findings, JobName, Query } from "./jobs/jobs.js";

/** Changes often come in a run, as when a manager records one person after another. */
const QUIET_MS = 500;
const EDITIONS_KEPT = 100;
const ANSWER_BYTES_KEPT = 32 * 2 ** 20;

function digestOf({ people, ...rest }: Panel): string {
  const hash = createHash("sha256").update(JSON.stringify(rest));
  for (const person of people) hash.update(JSON.stringify(person));
  return hash.digest("base64");
}

/** Works in other threads, since a blocked main thread misses Slack's three seconds and drops its socket. */
export class WorkerAnalyst implements Analyst {
  readonly #queue: JobQueue;
  readonly #digests = new LRUCache<string, string>({ max: EDITIONS_KEPT });
  /** Besides saving time, this lets Why and Accept see the very plan that a search cut short had shown. */
  readonly #answers = new LRUCache<string, Buffer>({
    maxSize: ANSWER_BYTES_KEPT,
    sizeCalculation: (bytes, key) => bytes.length + key.length,
  });
  #quiet: NodeJS.Timeout | undefined;
  #isPreparing = false;

  constructor(script: URL = new URL("./worker.js", import.meta.url)) {
    this.#queue = new JobQueue(script);
  }

  /** Loads a thread ahead of the first question. */
  warmUp(): void {
    this.#queue.warmUp();
  }

  async ask<Name extends JobName>(subject: Subject, job: Name, query: Query<Name>): Promise<Findings<Name>> {
    let made: Panel | undefined;
    const panel = (): Panel => {
      made ??= subject.panel();
      return made;
    };
    const { user, edition } = subject;
    const digest = this.#digests.get(edition) ?? digestOf(panel());
    this.#digests.set(edition, digest);

    const length = lengthOf(job, query);
    const key = length === "short" ? undefined : JSON.stringify([digest, job, query]);
    const kept = key && this.#answers.get(key);
    if (kept) return deserialize(kept);
    const response = await this.#queue.run({ user, digest, panel, job, query, length });
    if ("error" in response)
      throw response.code ? new AllotError(response.code, response.error.message) : response.error;
    if (key) this.#answers.set(key, serialize(response.findings));
    return response.findings as Findings<Name>;
  }

  prepare(subject: Subject): void {
    clearTimeout(this.#quiet);
    this.#quiet = setTimeout(async () => {
      if (this.#isPreparing) return this.prepare(subject);
      this.#isPreparing = true;
      // Nobody is waiting. The next question meets the same fault, and reports it.
      await this.ask(subject, "fit", null).catch(() => {});
      this.#isPreparing = false;
    }, QUIET_MS).unref();
  }

  close(): Promise<void> {
    clearTimeout(this.#quiet);
    return this.#queue.close();
  }
}
