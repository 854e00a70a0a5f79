import { forecastJobs } from "./forecast-jobs.js";
import { planJobs } from "./plan-jobs.js";
import type { Study } from "./study.js";

const jobs = { ...forecastJobs, ...planJobs };

export type JobName = keyof typeof jobs;
export type Query<Name extends JobName> = Parameters<(typeof jobs)[Name]>[1];
export type Findings<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;

export async function runJob<Name extends JobName>(
  study: Study,
  name: Name,
  query: Query<Name>,
): Promise<Findings<Name>> {
  // The compiler cannot pair a job with its own query through a lookup.
  const job = jobs[name] as (study: Study, query: Query<Name>) => Findings<Name> | Promise<Findings<Name>>;
  return await job(study, query);
}
