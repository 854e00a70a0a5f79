import { tQuantile } from "../../statistics.js";
import type { Distribution } from "../../team-fit.js";
import type { StandardisedPanel } from "../data/standardised-panel.js";

/** The prior of the variances counts as this many degrees of freedom. */
const PRIOR_DEGREES = 3;
const MOST_DEGREES = 100;
/** A gamma's mean is taken as at least this share of its deviation. Below that, it would pile up at zero. */
const LEAST_MEAN = 0.5;

/**
 * The predictive distribution of an output or a sum of them, from its mean and standard deviation: Student's t where
 * output can be negative, and else a gamma, by Wilson and Hilferty's cube of that t. `periods` is the number summed.
 */
export function predictive(data: StandardisedPanel, expected: number, deviation: number, periods = 1): Distribution {
  const { negative, counts, rowCount, panel } = data;
  const centre = Math.max(expected, LEAST_MEAN * deviation);
  const spread = deviation / centre / 3 || 0;
  function quantile(probability: number): number {
    const t = tQuantile(probability, Math.min(MOST_DEGREES, PRIOR_DEGREES + rowCount / 2));
    const value = negative ? expected + t * deviation : centre * Math.max(0, 1 - spread ** 2 + t * spread) ** 3;
    return Math.min(counts ? Math.round(value) : value, periods * (panel.ceiling ?? Infinity) || 0);
  }
  return { expected, quantile };
}
