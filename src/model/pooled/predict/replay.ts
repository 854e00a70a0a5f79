import { groupBy } from "../../../group-by.js";
import { dot } from "../../../numbers.js";
import { evenSample } from "../data/standardised-panel.js";
import type { Model } from "../inference/model.js";
import { TeamRegression } from "../inference/regression.js";
import { amountsAtWork, attainableLow, type Calibration, PersonalWidth } from "./interval-calibration.js";
import { periodInnovationOf, periodVarianceOf } from "./period-innovation.js";

const PEOPLE_REPLAYED = 100;

/** A forecast of one row from earlier periods alone, in the standardised unit of output. */
interface Replayed {
  period: number;
  output: number;
  previous: number;
  expected: number;
  spread: number;
  /** See `Observations.sizes`. */
  size: number;
  amounts: number[];
}

/**
 * Goes through the history period by period and forecasts each row but a person's first. Every coefficient comes from
 * earlier periods; the structure, the hyperparameters and each person's usual amount are those of the whole history.
 */
export function replay(model: Model): Replayed[] {
  const { data, design, theta } = model;
  const sampled = evenSample([...model.filters.values()], PEOPLE_REPLAYED).flatMap((filter) => {
    const { rows } = filter.series;
    const amounts = amountsAtWork(model, data.recorded, rows.person, rows.periods);
    const width = new PersonalWidth();
    return rows.periods.map((period, row) => ({ period, filter, width, row, amounts: amounts[row] }));
  });
  const regression = new TeamRegression(design.team);
  return [...groupBy(sampled, ({ period }) => period)]
    .sort(([one], [other]) => one - other)
    .flatMap(([period, entries]) => {
      const { coefficients, factorOf } = regression.solve(theta);
      for (const { filter, row } of entries) regression.add(filter, row, row + 1);
      return entries
        .filter(({ row }) => row > 0)
        .map(({ filter, width, row, amounts }) => {
          const { person, outputs, sizes } = filter.series.rows;
          const root = factorOf(design.team.map((_, at) => filter.innovations[row * filter.width + at]));
          const expected =
            outputs[row] - filter.errorAt(row, coefficients) - periodInnovationOf(model, coefficients, person, period);
          const deviation = Math.sqrt(
            filter.variances[row] + dot(root, root) + periodVarianceOf(model, coefficients, person, 1),
          );
          const spread = deviation * width.factor;
          width.add((outputs[row] - expected) / deviation);
          return {
            period,
            output: outputs[row],
            previous: outputs[row - 1],
            expected,
            spread,
            size: sizes[row],
            amounts,
          };
        });
    });
}

export interface PastForecast {
  period: number;
  output: number;
  /** The person's latest output before this one. */
  previous: number;
  expected: number;
  low: number;
  high: number;
}

/** The replayed forecasts as a user would have seen them. */
export function pastForecastsOf(
  { data }: Model,
  replayed: readonly Replayed[],
  calibration: Calibration,
): PastForecast[] {
  const shown = (value: number): number => data.outputUnit * (data.negative ? value : Math.max(0, value));
  return replayed.map(({ period, output, previous, expected, spread, amounts }) => ({
    period,
    output: data.outputUnit * output,
    previous: data.outputUnit * previous,
    expected: shown(expected),
    low: data.outputUnit * attainableLow(data, expected - calibration(amounts).below * spread),
    high: shown(expected + calibration(amounts).above * spread),
  }));
}
