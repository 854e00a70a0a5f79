import { groupBy } from "../../../group-by.js";
import { clamp, dot, sum } from "../../../numbers.js";
import type { Period } from "../../panel.js";

/** The prior of the autocorrelation of the team's error, and the periods that it counts as. */
const PRIOR = { autocorrelation: 0.4, periods: 8 };
/** In standard deviations. One person's wild row says little of the team's next period. */
const WINSORISED_AT = 4;
/** Over the team's mean output. Someone who produces nothing still shares a little in the team's luck. */
const LEAST_SIZE = 0.1;

/** A forecast of one row from earlier periods alone. */
interface PastRow {
  period: Period;
  output: number;
  expected: number;
  spread: number;
  size: number;
}

/** How much of the team's correction someone gets, by the size of their output. */
export function shareOfCorrection(size: number): number {
  return size + LEAST_SIZE;
}

/**
 * Clements and Hendry's intercept correction. A team that ran over or under its forecasts, as it does when a trend
 * turns, tends to do so again, so its error is forecast as an AR(1) series. Returns the rows as they would have been
 * forecast with the correction known then, and the correction for the periods to come. The rows are in order of time.
 */
export function correctIntercepts<Row extends PastRow>(rows: readonly Row[]): { corrected: Row[]; correction: number } {
  const byPeriod = groupBy(rows, ({ period }) => period);
  const errors: number[] = [];
  let [correction, sharesBefore] = [0, 0];
  const corrected = [...byPeriod.values()].flatMap((period) => {
    const shifted = period.map((row) => ({
      ...row,
      expected: row.expected + correction * shareOfCorrection(row.size),
    }));
    const shares = sum(period.map(({ size }) => shareOfCorrection(size)));
    const missed = period.map(({ output, expected, spread }) =>
      clamp(output - expected, -WINSORISED_AT * spread, WINSORISED_AT * spread),
    );
    // While a period's rows are still coming in, the first few must not speak for everyone.
    const error = sum(missed) / Math.max(shares, sharesBefore);
    errors.push(error);
    [correction, sharesBefore] = [autocorrelationOf(errors) * error, shares];
    return shifted;
  });
  return { corrected, correction };
}

/** The posterior mean of the AR(1) coefficient, kept between 0 and 1. */
function autocorrelationOf(errors: readonly number[]): number {
  const earlier = errors.slice(0, -1);
  const prior = (PRIOR.periods * dot(errors, errors)) / errors.length;
  const estimate = (dot(earlier, errors.slice(1)) + PRIOR.autocorrelation * prior) / (dot(earlier, earlier) + prior);
  return clamp(estimate || 0, 0, 1);
}
