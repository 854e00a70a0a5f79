import { groupBy } from "../group-by.js";
import { memoise } from "../memoise.js";
import { sum } from "../numbers.js";
import type { Panel, Period } from "./panel.js";
import type { Distribution, Forecast, Holding, Outcome, Prediction, TeamFit } from "./team-fit.js";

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
  // One question needs the same terms for a person, a period and their sum.
  const known = new WeakMap<readonly Holding[], (person: number) => (period: Period) => Term>();
  function termFor(outcome: Outcome): Term & Outcome {
    const { holdings } = outcome;
    const terms =
      known.get(holdings) ?? memoise((person: number) => memoise((period: Period) => termOf(person, period, holdings)));
    known.set(holdings, terms);
    return { ...outcome, ...terms(outcome.person)(outcome.period) };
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
