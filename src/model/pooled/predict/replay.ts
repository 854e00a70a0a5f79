import { groupBy } from "../../../group-by.js";
import { dot } from "../../../numbers.js";
import type { Prediction } from "../../team-fit.js";
import { rangeOf } from "../../totals.js";
import type { Ensemble } from "../ensemble/ensemble.js";
import type { Model } from "../inference/model.js";
import { TeamRegression } from "../inference/regression.js";
import { variancesOf } from "../inference/series.js";
import { predictive } from "./distribution.js";
import { periodInnovationOf, periodVarianceOf } from "./period-innovation.js";

interface Guess {
  expected: number;
  variance: number;
}

/** A forecast of one row from earlier periods alone, in `outputUnit`. */
export interface Replayed extends Guess {
  person: number;
  period: number;
  output: number;
  /** The person's latest output before this one. */
  previous: number;
  /** The same, knowing what the period brought their colleagues. */
  given: Guess;
}

export type PastForecast = Omit<Replayed, "variance" | "given"> & Prediction;

/**
 * Goes through the rows fitted period by period, and forecasts each but a person's first. Every coefficient comes from
 * earlier periods; the structure, the hyperparameters and each row's weight are those of the whole history.
 */
export function replay(model: Model): Replayed[] {
  const { data, design, theta } = model;
  const isProduct = data.family === "product";
  const rows = [...model.filters.values()].flatMap((filter) =>
    filter.series.rows.periods.map((period, row) => ({ period, filter, row })),
  );
  const regression = new TeamRegression(design.team);
  return [...groupBy(rows, ({ period }) => period)]
    .sort(([one], [other]) => one - other)
    .flatMap(([period, entries]) => {
      const { coefficients, factorOf } = regression.solve(theta);
      for (const { filter, row } of entries) regression.add(filter, row, row + 1);
      return entries
        .filter(({ row }) => row > 0)
        .map(({ filter, row }) => {
          const { person, observed, outputs, sizes } = filter.series.rows;
          const root = factorOf(design.team.map((_, at) => filter.innovations[row * filter.width + at]));
          const doubt = filter.variances[row] - filter.noise[row] + dot(root, root);
          function forecast(linear: number, common: number): Guess {
            const expected = isProduct ? Math.exp(linear) : data.negative ? linear : Math.max(0, linear);
            const size = isProduct ? expected / data.meanOutput : sizes[row];
            const { noise } = variancesOf(model, size, filter.series.guessed[row]);
            return { expected, variance: (noise + doubt + common) * (isProduct ? expected ** 2 : 1) };
          }
          const linear = outputs[row] - filter.errorAt(row, coefficients);
          const shock = periodInnovationOf(model, coefficients, person, period);
          const ahead = forecast(linear - shock, periodVarianceOf(model, coefficients, person, period, 1));
          const seen = { person, period, output: observed[row], previous: observed[row - 1] };
          return { ...seen, ...ahead, given: forecast(linear, 0) };
        });
    });
}

/** The families' replayed forecasts, mixed as a user would have seen them. */
export function pastForecastsOf({ families, models: [{ data }] }: Ensemble): PastForecast[] {
  const unit = data.outputUnit;
  const weights = families.map(({ weight }) => weight);
  return families[0].replayed.map(({ person, period, output, previous }, row) => {
    const average = (figure: (one: Replayed) => number): number =>
      dot(
        weights,
        families.map(({ replayed }) => figure(replayed[row])),
      );
    const centre = average(({ expected }) => expected);
    const deviation = Math.sqrt(average(({ variance, expected }) => variance + (expected - centre) ** 2));
    const range = rangeOf(predictive(data, unit * centre, unit * deviation));
    return { person, period, output: unit * output, previous: unit * previous, ...range };
  });
}
