import { dot } from "../../numbers.js";
import { evenSample } from "../data/standardised-panel.js";
import type { KalmanFilter } from "../inference/kalman-filter.js";
import type { Model } from "../inference/model.js";
import { TeamRegression } from "../inference/regression.js";
import { amountsAtWork, type Calibration } from "./interval-calibration.js";
import { periodInnovationOf, periodVarianceOf } from "./period-innovation.js";

const PEOPLE_REPLAYED = 100;

/** A forecast of one row from earlier periods alone, in the standardised unit of output. */
interface Replayed {
  period: number;
  output: number;
  previous: number;
  expected: number;
  spread: number;
  amounts: number[];
}

/**
 * Goes through the history period by period and forecasts each row but a person's first. Every coefficient comes from
 * earlier periods; the structure, the hyperparameters and each person's usual amount are those of the whole history.
 */
export function replay(model: Model): Replayed[] {
  const { data, design, theta } = model;
  const byPeriod = new Map<number, { filter: KalmanFilter; row: number; amounts: number[] }[]>();
  for (const filter of evenSample([...model.filters.values()], PEOPLE_REPLAYED)) {
    const { rows } = filter.series;
    const amounts = amountsAtWork(model, data.recorded, rows.person, rows.periods);
    rows.periods.forEach((period, row) => {
      const entries = byPeriod.get(period) ?? [];
      entries.push({ filter, row, amounts: amounts[row] });
      byPeriod.set(period, entries);
    });
  }
  const regression = new TeamRegression(design.team);
  return [...byPeriod]
    .sort(([one], [other]) => one - other)
    .flatMap(([period, entries]) => {
      const { coefficients, factorOf } = regression.solve(theta);
      for (const { filter, row } of entries) regression.add(filter, row, row + 1);
      return entries
        .filter(({ row }) => row > 0)
        .map(({ filter, row, amounts }) => {
          const { person, outputs } = filter.series.rows;
          const root = factorOf(design.team.map((_, at) => filter.innovations[row * filter.width + at]));
          const expected =
            outputs[row] - filter.errorAt(row, coefficients) - periodInnovationOf(model, coefficients, person, period);
          const spread = Math.sqrt(
            filter.variances[row] + dot(root, root) + periodVarianceOf(model, coefficients, person, 1),
          );
          return { period, output: outputs[row], previous: outputs[row - 1], expected, spread, amounts };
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
    low: shown(expected - calibration(amounts).below * spread),
    high: shown(expected + calibration(amounts).above * spread),
  }));
}
