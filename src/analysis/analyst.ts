import type { ErrorCode } from "../errors.js";
import type { Panel } from "../model/panel.js";
import type { Findings, JobName, Query } from "./jobs.js";

export interface Subject {
  /** Whose history it is. A new edition replaces the fit of the one before. */
  shelf: "team" | "demo";
  edition: string;
  /** Called only when the edition is new. */
  panel(): Panel;
}

/** Does the fitting and solving, and keeps each fit until its data changes. */
export interface Analyst {
  ask<Name extends JobName>(subject: Subject, job: Name, query: Query<Name>): Promise<Findings<Name>>;
  close(): Promise<void>;
}

export interface JobRequest {
  id: number;
  shelf: Subject["shelf"];
  /** Sent only when it is new. */
  panel: Panel | undefined;
  job: JobName;
  query: Query<JobName>;
}

export type JobResponse = { id: number; findings: unknown } | { id: number; error: Error; code?: ErrorCode };
