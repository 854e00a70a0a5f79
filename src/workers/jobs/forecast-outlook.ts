import type { Period } from "../../model/panel.js";
import type { Grounds, Holding, Outcome } from "../../model/team-fit.js";
import { clamp, indexes } from "../../numbers.js";
import { basisOf } from "./forecast.js";
import type { Study } from "./study.js";

const PROBABILITIES = indexes(101).map((percent) => clamp(percent / 100, 0.005, 0.995));

interface OutlookQuery {
  /** `share` is the part of the period that is still to come. */
  people: { person: number; holdings: Holding[]; periods: { period: Period; share: number }[] }[];
}

/** The predictive distribution of a sum. */
export interface Outlook {
  expected: number;
  /** At 0.5%, 1%, 2% and so on to 99% and 99.5%. */
  quantiles: number[];
}

export function outlook(study: Study, query: OutlookQuery): { people: Outlook[]; together: Outlook; basis: Grounds } {
  function outlookOf(outcomes: Outcome[]): Outlook {
    const { expected, quantile } = study.fit.outlook(outcomes);
    return { expected, quantiles: PROBABILITIES.map(quantile) };
  }
  const outcomes = query.people.map(({ periods, ...own }) => periods.map((part) => ({ ...own, ...part })));
  const named = query.people.flatMap(({ holdings }) => holdings);
  return { people: outcomes.map(outlookOf), together: outlookOf(outcomes.flat()), basis: basisOf(study, named) };
}
