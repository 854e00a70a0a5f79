import { dot } from "../../numbers.js";
import type { Inputs } from "./inputs.js";
import { addScaled, basisOf, residualOf, solve, zeros } from "./least-squares.js";
import { type RateRange, rateAt } from "./rates.js";
import { columnOf, type Term } from "./terms.js";

/** Errors below this share of the outputs' squares are rounding, and so count as equal. */
const EXACT = 1e-18;

/** The points to fit. Each is multiplied by its `emphasis`, the root of its weight; `target` already is. */
export interface Sample {
  inputs: Inputs;
  target: number[];
  emphasis: number[] | null;
}

/** A term with its rates chosen. */
export interface Shaped {
  term: Term;
  ranges: RateRange[];
  positions: number[];
  rates: number[];
}

export interface Piece extends Shaped {
  amplitude: number;
}

export interface Regression {
  pieces: Piece[];
  error: number;
}

export function ratesAt(ranges: readonly RateRange[], positions: readonly number[]): number[] {
  return ranges.map((range, at) => rateAt(range, positions[at]));
}

export function movedTo({ term, ranges }: Pick<Shaped, "term" | "ranges">, positions: number[]): Shaped {
  return { term, ranges, positions, rates: ratesAt(ranges, positions) };
}

export function emphasised(column: number[], { emphasis }: Pick<Sample, "emphasis">): number[] {
  return emphasis ? column.map((value, at) => value * emphasis[at]) : column;
}

export function columnsOf(shapes: readonly Shaped[], sample: Sample): number[][] {
  return shapes.map(({ term, rates }) => emphasised(columnOf(term, rates, sample.inputs), sample));
}

export function roundingError({ target }: Sample): number {
  return EXACT * dot(target, target);
}

/** Amplitudes are linear once the rates are fixed. */
export function regress(shapes: readonly Shaped[], sample: Sample): Regression {
  const basis = basisOf(columnsOf(shapes, sample));
  const amplitudes = solve(basis, sample.target);
  const residual = residualOf(basis, sample.target);
  const pieces = shapes.map(({ term, ranges, positions, rates }, at) => {
    return { term, ranges, positions, rates, amplitude: amplitudes[at] };
  });
  return { pieces, error: dot(residual, residual) };
}

export function outputsOf(pieces: readonly Piece[], inputs: Inputs): number[] {
  const outputs = zeros(inputs.tenures.length);
  for (const { term, rates, amplitude } of pieces) addScaled(outputs, amplitude, columnOf(term, rates, inputs));
  return outputs;
}
