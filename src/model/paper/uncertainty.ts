import { dot } from "../../numbers.js";
import { addScaled, basisOf, zeros } from "../least-squares.js";
import { tQuantile } from "../statistics.js";
import { ratesAt, type Sample, type Summand, weighted } from "./regression.js";
import { CURVE_RATES, columnOf } from "./terms.js";

/** The upper end of an 80% range. */
const HIGH = 0.9;
/** The central-difference step, in a rate's position. */
const CENTRAL_STEP = 1e-5;
/** A rate that moves its term by less than this share over its whole range has no measurable slope. */
const INERT = 1e-6;

/**
 * The columns of L, where LLᵀ is the covariance of the parameters. A column runs over the fitted terms
 * in order: the amplitude, then the position of each rate.
 */
export type ParameterFactor = number[][];

/** Whether a rate's error is counted. The others are taken as known. */
type Counted = (summand: Summand, rate: number) => boolean;

export function rangeFactor(degrees: number): number {
  return tQuantile(HIGH, degrees);
}

/** The allocation table fixes bends and skill curves. Their amplitudes' errors would mostly cancel against theirs. */
export function variesInTable({ term }: Summand, rate: number): boolean {
  return term.curve !== "practice" && rate < CURVE_RATES[term.curve];
}

/** The slopes of `amplitude × values(rates)` by each of the term's parameters; none by a rate on its bound. */
export function slopesOf(summand: Summand, values: (rates: number[]) => number[]): number[][] {
  const { ranges, positions, rates, amplitude } = summand;
  const centre = values(rates);
  const byRate = positions.map((position, rate) => {
    const slope = zeros(centre.length);
    if (position < CENTRAL_STEP || position > 1 - CENTRAL_STEP) return slope;
    for (const nudge of [CENTRAL_STEP, -CENTRAL_STEP]) {
      addScaled(slope, amplitude / (2 * nudge), values(ratesAt(ranges, positions.with(rate, position + nudge))));
    }
    return slope;
  });
  return [centre, ...byRate];
}

/** Where a term's parameters begin in each column of a `ParameterFactor`. */
export function offsetOf(summands: readonly Summand[], index: number): number {
  return summands.slice(0, index).reduce((offset, { rates }) => offset + 1 + rates.length, 0);
}

/** The usual covariance of a nonlinear regression, noise² × (JᵀJ)⁻¹, in factored form. */
export function covarianceFactorOf(
  summands: readonly Summand[],
  sample: Sample,
  noise: number,
  counted: Counted,
): ParameterFactor {
  const jacobian = summands.flatMap((summand) => {
    const [column, ...byRate] = slopesOf(summand, (rates) =>
      weighted(columnOf(summand.term, rates, sample.inputs), sample),
    );
    const least = (INERT * summand.amplitude) ** 2 * dot(column, column);
    const kept = byRate.map((slope, rate) =>
      counted(summand, rate) && dot(slope, slope) > least ? slope : slope.fill(0),
    );
    return [column, ...kept];
  });
  return basisOf(jacobian).inverseR.map((combination) => combination.map((value) => noise * value));
}

/** The delta method: a quantity's loading on each column of the factor, given its slopes by the parameters from `offset` on. */
export function loadingsOf(factor: ParameterFactor, slopes: readonly number[], offset: number): number[] {
  return factor.map((column) => slopes.reduce((loading, slope, at) => loading + slope * column[offset + at], 0));
}
