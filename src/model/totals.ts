import { groupBy } from "../group-by.js";
import { sum } from "../numbers.js";
import type { Panel, Period } from "./panel.js";
import type { Distribution, Forecast, Holding, Outcome, Prediction, TeamFit } from "./team-fit.js";

/** Twice the largest sum that can be asked for. */
const TERMS_KEPT = 50_000;

/** A forecast's variance, by which other forecasts' errors move with it. */
interface VarianceComponents {
  /** None. */
  noise: number;
  /** The same person's. */
  person: number;
  /** The same period's. */
  period: number;
  /** Everyone's, in every period. */
  team: number;
}

export type Moments = Pick<Forecast, "expected" | "parts"> & { variances: VarianceComponents };

export function rangeOf({ expected, quantile }: Distribution): Prediction {
  return { expected, low: Math.min(expected, quantile(0.1)), high: Math.max(expected, quantile(0.9)) };
}

/** A method's forecasts, one by one and summed. `distributionOf` gives that of a sum, which may have one term. */
export function forecastsFrom<Term extends Moments>(
  panel: Panel,
  termOf: (person: number, period: Period, holdings: readonly Holding[]) => Term,
  distributionOf: (terms: (Term & Outcome)[]) => Distribution,
): Pick<TeamFit, "forecast" | "total" | "outlook"> {
  // A question needs the same terms for a person, a period, their sum and each running total.
  const keys = new WeakMap<readonly Holding[], string>();
  let known = new Map<string, Map<string, Term>>();
  let count = 0;
  function termFor(outcome: Outcome): Term & Outcome {
    const { person, period, holdings } = outcome;
    if (count >= TERMS_KEPT) [known, count] = [new Map(), 0];
    const key = keys.get(holdings) ?? JSON.stringify(holdings);
    keys.set(holdings, key);
    const terms = known.get(key) ?? new Map<string, Term>();
    known.set(key, terms);
    const cell = `${person} ${period}`;
    count += Number(!terms.has(cell));
    const term = terms.get(cell) ?? termOf(person, period, holdings);
    terms.set(cell, term);
    return { ...outcome, ...term };
  }
  const outlook: TeamFit["outlook"] = (outcomes) =>
    distributionOf(
      outcomes.filter(({ person, period }) => period <= (panel.people[person].left ?? Infinity)).map(termFor),
    );
  return {
    outlook,
    forecast(person, period, holdings): Forecast {
      const term = termFor({ person, period, holdings, share: 1 });
      return { ...rangeOf(distributionOf([term])), parts: term.parts };
    },
    total: (people, periods, holdings) =>
      rangeOf(outlook(people.flatMap((person) => periods.map((period) => ({ person, period, holdings, share: 1 }))))),
  };
}

/**
 * A sum's standard deviation, with the errors of each variance component perfectly correlated within its group.
 * `stretch` multiplies a term's own.
 */
export function deviationOf<Term extends Moments & Outcome>(
  terms: readonly Term[],
  stretch: (term: Term) => number = () => 1,
): number {
  const shared = (group: readonly Term[], component: keyof VarianceComponents): number =>
    sum(group.map((term) => term.share * stretch(term) * Math.sqrt(term.variances[component]))) ** 2;
  const within = (key: "person" | "period"): number =>
    sum([...groupBy(terms, (term) => term[key]).values()].map((group) => shared(group, key)));
  const noise = sum(terms.map((term) => term.share * stretch(term) ** 2 * term.variances.noise));
  return Math.sqrt(noise + within("person") + within("period") + shared(terms, "team"));
}
