import { dot } from "../../numbers.js";
import { addScaled, basisOf, coefficientsOf, residualOf, zeros } from "../least-squares.js";
import type { Inputs } from "./inputs.js";
import { type RateRange, rateAt } from "./rates.js";
import { columnOf, type Term } from "./terms.js";

/** Errors below this share of the outputs' squares are rounding, and so count as equal. */
const EXACT = 1e-18;
/** A fall in the error below this share of it is rounding. */
export const LEAST_IMPROVEMENT = 1e-12;

/** The points to fit. Each is multiplied by the root of its weight; `target` already is. */
export interface Sample {
  inputs: Inputs;
  target: number[];
  rootWeights: number[] | null;
}

/** A term with its rates chosen. */
export interface PaperRegressor {
  term: Term;
  ranges: RateRange[];
  positions: number[];
  rates: number[];
}

export interface Summand extends PaperRegressor {
  amplitude: number;
}

export interface Regression {
  summands: Summand[];
  error: number;
}

export function ratesAt(ranges: readonly RateRange[], positions: readonly number[]): number[] {
  return ranges.map((range, at) => rateAt(range, positions[at]));
}

export function movedTo(
  { term, ranges }: Pick<PaperRegressor, "term" | "ranges">,
  positions: number[],
): PaperRegressor {
  return { term, ranges, positions, rates: ratesAt(ranges, positions) };
}

export function weighted(column: number[], { rootWeights }: Pick<Sample, "rootWeights">): number[] {
  return rootWeights ? column.map((value, at) => value * rootWeights[at]) : column;
}

export function columnsOf(regressors: readonly PaperRegressor[], sample: Sample): number[][] {
  return regressors.map(({ term, rates }) => weighted(columnOf(term, rates, sample.inputs), sample));
}

export function roundingError({ target }: Sample): number {
  return EXACT * dot(target, target);
}

/** Variable projection: amplitudes are linear once the rates are fixed. */
export function regress(regressors: readonly PaperRegressor[], sample: Sample): Regression {
  const basis = basisOf(columnsOf(regressors, sample));
  const amplitudes = coefficientsOf(basis, sample.target);
  const residual = residualOf(basis, sample.target);
  const summands = regressors.map(({ term, ranges, positions, rates }, at) => {
    return { term, ranges, positions, rates, amplitude: amplitudes[at] };
  });
  return { summands, error: dot(residual, residual) };
}

export function outputsOf(summands: readonly Summand[], inputs: Inputs): number[] {
  const outputs = zeros(inputs.tenures.length);
  for (const { term, rates, amplitude } of summands) addScaled(outputs, amplitude, columnOf(term, rates, inputs));
  return outputs;
}
