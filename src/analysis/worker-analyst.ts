import { Worker } from "node:worker_threads";
import { AllotError } from "../errors.js";
import type { Analyst, JobRequest, JobResponse, Subject } from "./analyst.js";
import type { Findings, JobName, Query } from "./jobs.js";

interface Waiting {
  resolve(findings: unknown): void;
  reject(error: Error): void;
}

/** Works in another thread, since a blocked main thread misses Slack's three seconds and drops its socket. */
export class WorkerAnalyst implements Analyst {
  #worker: Worker | undefined;
  #lastId = 0;
  readonly #editions = new Map<string, string>();
  readonly #waiting = new Map<number, Waiting>();

  readonly #script: URL;

  constructor(script: URL = new URL("./worker.js", import.meta.url)) {
    this.#script = script;
  }

  /** Loads the thread ahead of the first question. */
  warmUp(): void {
    this.#running();
  }

  async ask<Name extends JobName>(subject: Subject, job: Name, query: Query<Name>): Promise<Findings<Name>> {
    const { shelf, edition } = subject;
    const worker = this.#running();
    const panel = this.#editions.get(shelf) === edition ? undefined : subject.panel();
    const request: JobRequest = { id: ++this.#lastId, shelf, panel, job, query };
    worker.postMessage(request);
    this.#editions.set(shelf, edition);
    worker.ref();
    return (await new Promise((resolve, reject) =>
      this.#waiting.set(request.id, { resolve, reject }),
    )) as Findings<Name>;
  }

  async close(): Promise<void> {
    await this.#worker?.terminate();
  }

  #running(): Worker {
    if (this.#worker) return this.#worker;
    // A host program's own flags, such as --input-type, are not valid for a thread.
    const worker = new Worker(this.#script, { execArgv: [] });
    worker.on("message", (response: JobResponse) => {
      const waiting = this.#waiting.get(response.id);
      this.#waiting.delete(response.id);
      if (this.#waiting.size === 0) worker.unref();
      if ("error" in response)
        waiting?.reject(response.code ? new AllotError(response.code, response.error.message) : response.error);
      else waiting?.resolve(response.findings);
    });
    worker.on("error", (error: Error) => this.#lose(worker, error));
    worker.on("exit", () => this.#lose(worker, new Error("The analysis thread stopped.")));
    worker.unref();
    this.#worker = worker;
    return worker;
  }

  /** The next question starts a new thread. */
  #lose(worker: Worker, error: Error): void {
    if (this.#worker !== worker) return;
    this.#worker = undefined;
    this.#editions.clear();
    for (const { reject } of this.#waiting.values()) reject(error);
    this.#waiting.clear();
  }
}
