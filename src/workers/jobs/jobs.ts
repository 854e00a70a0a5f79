import { backtest } from "../../model/diagnostics/backtest.js";
import type { Backtest } from "../../model/diagnostics/checks.js";
import type { Holding } from "../../model/team-fit.js";
import { type Clock, fullClock } from "../clock.js";
import { forecastJobs } from "./forecast-jobs.js";
import { healthOf } from "./health.js";
import { planJobs } from "./plan-jobs.js";
import { planTogether } from "./plan-together.js";
import type { Study } from "./study.js";
import { studyVarying } from "./total-effect.js";

const jobs = {
  ...forecastJobs,
  ...planJobs,
  planTogether,
  fit: (study: Study, _query: null): void => void study.fit,
  health: healthOf,
  backtest: (study: Study, _query: null): Backtest => backtest(study.panel),
};

export type JobName = keyof typeof jobs;
export type Query<Name extends JobName> = Parameters<(typeof jobs)[Name]>[1];
export type Findings<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;

interface ResourceMentions {
  resource?: number;
  varied?: { resource: number };
  holdings?: Holding[];
  people?: (number | { holdings: Holding[] })[];
}

/** Those that a question about forecasts sets or varies. */
function resourcesIn(query: unknown): number[] {
  const { resource, varied, holdings = [], people = [] } = query as ResourceMentions;
  const held = [...holdings, ...people.flatMap((one) => (typeof one === "number" ? [] : one.holdings))];
  return [resource, varied?.resource, ...held.map((holding) => holding.resource)].filter((one) => one !== undefined);
}

export async function runJob<Name extends JobName>(
  study: Study,
  name: Name,
  query: Query<Name>,
  clock = fullClock,
): Promise<Findings<Name>> {
  // The compiler cannot pair a job with its own query through a lookup.
  const job = jobs[name] as (
    study: Study,
    query: Query<Name>,
    clock: Clock,
  ) => Findings<Name> | Promise<Findings<Name>>;
  return await job(
    name in forecastJobs && !Array.isArray(query) ? studyVarying(study, resourcesIn(query)) : study,
    query,
    clock,
  );
}
