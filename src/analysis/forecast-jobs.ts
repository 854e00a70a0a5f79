import { backtest } from "../model/diagnostics/backtest.js";
import type { Backtest, HealthCheck } from "../model/diagnostics/checks.js";
import type { Forecast, Holding, PersonModel, Similarity } from "../model/team-fit.js";
import type { Study } from "./study.js";

type ForecastQuery = {
  people: number[];
  holdings: Holding[];
  /** Without one, the first period in which the amounts show. */
  period: number | undefined;
  /** The resource whose amount is varied, and the amounts to try. */
  varied: { resource: number; amounts: number[] } | undefined;
  /** How many periods before the forecast one to trace for a chart. */
  traced: number;
};

export interface Outlook extends Forecast {
  byAmount: number[];
  /** Ends with the period forecast. */
  trace: (Forecast & { period: number })[];
}

function forecast(
  { fit, panel }: Study,
  { people, holdings, varied, traced, period: asked }: ForecastQuery,
): { period: number; delays: number[]; outlooks: Outlook[] } {
  const shown = [...holdings.map(({ resource }) => resource), ...(varied ? [varied.resource] : [])];
  const from = people.reduce((latest, person) => Math.max(latest, panel.people[person].start), panel.next);
  const period = asked ?? from + Math.max(0, ...shown.map((resource) => fit.delays[resource]));
  const others = holdings.filter(({ resource }) => resource !== varied?.resource);

  const outlooks = people.map((person): Outlook => {
    const first = Math.max(period - traced, panel.people[person].periods[0] ?? panel.people[person].start);
    const periods = Array.from({ length: traced > 0 ? period - first + 1 : 0 }, (_, step) => first + step);
    return {
      ...fit.forecast(person, period, holdings),
      byAmount:
        varied?.amounts.map(
          (amount) => fit.forecast(person, period, [...others, { resource: varied.resource, amount }]).expected,
        ) ?? [],
      trace: periods.map((at) => ({ period: at, ...fit.forecast(person, at, holdings) })),
    };
  });
  return { period, delays: fit.delays, outlooks };
}

export const forecastJobs = {
  forecast,
  similar: ({ fit }: Study, person: number): Similarity => fit.similar(person),
  describe: ({ fit }: Study, people: number[]): { delays: number[]; models: PersonModel[] } => ({
    delays: fit.delays,
    models: people.map((person) => fit.describe(person)),
  }),
  health: (study: Study, _query: null): HealthCheck[] => study.health,
  backtest: (study: Study, _query: null): Backtest => study.answers.get("backtest", () => backtest(study.panel)),
};
