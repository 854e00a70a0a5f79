import { AllotError } from "../errors.js";
import type { Panel } from "../model/panel.js";
import type { JobRequest, JobResult } from "./analyst.js";
import type { JobLength } from "./job-length.js";
import { Lane } from "./lane.js";

/** A job that has run this long no longer holds up the others. Starting a second thread takes about as long. */
const PATIENCE_MS = 100;
/** A second thread, with its copies of the fits, is let go after this long without work. */
const SPARE_THREAD_MS = 60_000;
/** With more, a user's last one would wait for minutes. */
const LONG_JOBS_A_USER = 6;

export interface Job extends Pick<JobRequest, "digest" | "job" | "query"> {
  user: string;
  panel(): Panel;
  length: JobLength;
}

interface Queued extends Job {
  /** Start-time fair queuing: each of a user's jobs is one round after their last. */
  round: number;
  settle(response: JobResult): void;
}

interface Running {
  job: Queued;
  since: number;
  brief: boolean;
  /** Whether the thread has yet to fit the job's panel. */
  fits: boolean;
}

/**
 * Runs jobs on two threads, of which at most one is on a long job, so that the other is free for quick answers. A lone
 * user's jobs, one at a time, only ever use one thread.
 */
export class JobQueue {
  readonly #threads: Lane[];
  readonly #running = new Map<Lane, Running>();
  #waiting: Queued[] = [];
  #round = 0;
  #firstUser: string | undefined;
  #isShared = false;
  #timer: NodeJS.Timeout | undefined;

  constructor(script: URL) {
    this.#threads = [new Lane(script), new Lane(script)];
  }

  warmUp(): void {
    this.#threads[0].start();
  }

  run(job: Job): Promise<JobResult> {
    this.#firstUser ??= job.user;
    this.#isShared ||= job.user !== this.#firstUser;
    const own = [...this.#waiting, ...[...this.#running.values()].map((running) => running.job)].filter(
      ({ user }) => user === job.user,
    );
    const long = own.filter(({ length }) => length === "long").length;
    if (job.length !== "short" && long >= LONG_JOBS_A_USER) {
      throw new AllotError(
        "too_fast",
        `I am still working on ${long} long requests of yours. Ask again when they are done.`,
      );
    }
    return new Promise((settle) => {
      this.#waiting.push({ ...job, settle, round: Math.max(this.#round, ...own.map(({ round }) => round + 1)) });
      this.#dispatch();
    });
  }

  async close(): Promise<void> {
    clearTimeout(this.#timer);
    for (const { settle } of this.#waiting.splice(0)) settle({ error: new Error("The analysis thread stopped.") });
    await Promise.all(this.#threads.map((thread) => thread.stop()));
  }

  #dispatch(): void {
    clearTimeout(this.#timer);
    const idle = this.#threads.filter((thread) => !this.#running.has(thread));
    if (idle.length === 0) return;
    const [other]: (Running | undefined)[] = [...this.#running.values()];
    const job = this.#waiting.filter((one) => !other || mayJoin(one, other)).sort((a, b) => a.round - b.round)[0];
    if (!job) {
      if (!other) this.#timer = setTimeout(() => this.#threads[1].stop(), SPARE_THREAD_MS).unref();
      return;
    }
    const thread = this.#threadFor(job, idle);
    const patience = other && !thread.holds(job.digest) ? other.since + PATIENCE_MS - performance.now() : 0;
    if (patience > 0) this.#timer = setTimeout(() => this.#dispatch(), patience);
    else this.#start(thread, job, other !== undefined);
  }

  /** Where users share, a job that may be slow leaves the first thread, whose fits are warm, to the quick answers. */
  #threadFor({ length, digest }: Job, idle: Lane[]): Lane {
    if (this.#isShared && (length === "doubtful" || length === "long")) return idle[idle.length - 1];
    return idle.find((thread) => thread.holds(digest)) ?? idle[0];
  }

  async #start(thread: Lane, queued: Queued, isSecond: boolean): Promise<void> {
    const { digest, job, query, panel, settle, length } = queued;
    const brief = isSecond && (length === "easy" || length === "doubtful") ? length : undefined;
    this.#waiting = this.#waiting.filter((one) => one !== queued);
    this.#round = Math.max(this.#round, queued.round);
    this.#running.set(thread, { job: queued, since: performance.now(), brief: !!brief, fits: !thread.holds(digest) });
    const answer = thread.run({ digest, job, query, brief }, panel).catch((error: Error) => ({ error }));
    this.#dispatch();
    const response = await answer;
    this.#running.delete(thread);
    if ("gaveUp" in response) this.#waiting.push({ ...queued, length: "long" });
    else settle(response);
    this.#dispatch();
  }
}

function mayJoin({ user, length, digest }: Job, { job, brief, fits }: Running): boolean {
  const otherIsShort = brief || job.length === "short";
  // The fit that it needs is under way, and a second would come no sooner.
  if (otherIsShort && fits && digest === job.digest) return false;
  // Whoever has one slow job under way does not get to hold up the other thread with tries of more.
  return otherIsShort || !(length === "long" || (length === "doubtful" && user === job.user));
}
