import type { ErrorCode } from "../errors.js";
import type { Panel } from "../model/panel.js";
import type { Search } from "./clock.js";
import type { Findings, JobName, Query } from "./jobs/jobs.js";

export interface Subject {
  /** Who asks. Users take turns. */
  user: string;
  /** Differs whenever the panel may. Editions with equal panels share one fit. */
  edition: string;
  /** Called only for a new edition, or for a thread that lacks its fit. */
  panel(): Panel;
}

/** Does the fitting and solving, and keeps the latest few fits. */
export interface Analyst {
  ask<Name extends JobName>(subject: Subject, job: Name, query: Query<Name>): Promise<Findings<Name>>;
  /** Fits in the background, so that the next question finds it ready. A run of calls leads to one fit, of the last. */
  prepare(subject: Subject): void;
  close(): Promise<void>;
}

export interface JobRequest {
  /** A hash of the panel. */
  digest: string;
  /** Sent only if the thread does not hold it. */
  panel: Panel | undefined;
  /** The digests of the panels that the thread goes on holding. */
  kept: string[];
  job: JobName;
  query: Query<JobName>;
  /** Set where a search that turns out to be long is to be given up. */
  brief: Search | undefined;
}

export type JobResult = { findings: unknown } | { error: Error; code?: ErrorCode };
export type JobResponse = JobResult | { gaveUp: true };
