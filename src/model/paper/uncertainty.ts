import { dot } from "../../numbers.js";
import { tQuantile } from "../statistics.js";
import { addScaled, basisOf, zeros } from "./least-squares.js";
import { emphasised, type Piece, ratesAt, type Sample } from "./regression.js";
import { CURVE_RATES, columnOf } from "./terms.js";

/** The upper end of an 80% range. */
const HIGH = 0.9;
const NUDGE = 1e-5;
/** A rate that moves its term by less than this share over its whole range has no measurable slope. */
const INERT = 1e-6;

/**
 * Independent ways in which the parameters may be wrong, each of one standard deviation. An entry runs over the pieces
 * in order: the amplitude, then the position of each rate.
 */
export type Doubts = number[][];

/** Whether a rate's error is counted. The others are taken as known. */
type Counted = (piece: Piece, rate: number) => boolean;

export function rangeFactor(degrees: number): number {
  return tQuantile(HIGH, degrees);
}

/** The allocation table fixes bends and skill curves. Their amplitudes' errors would mostly cancel against theirs. */
export function variesInTable({ term }: Piece, rate: number): boolean {
  return term.curve !== "practice" && rate < CURVE_RATES[term.curve];
}

/** The slopes of `amplitude × values(rates)` by each of the piece's parameters; none by a rate on its bound. */
export function slopesOf(piece: Piece, values: (rates: number[]) => number[]): number[][] {
  const { ranges, positions, rates, amplitude } = piece;
  const centre = values(rates);
  const byRate = positions.map((position, rate) => {
    const slope = zeros(centre.length);
    if (position < NUDGE || position > 1 - NUDGE) return slope;
    for (const nudge of [NUDGE, -NUDGE]) {
      addScaled(slope, amplitude / (2 * nudge), values(ratesAt(ranges, positions.with(rate, position + nudge))));
    }
    return slope;
  });
  return [centre, ...byRate];
}

/** Where a piece's parameters begin in each of the `Doubts`. */
export function offsetOf(pieces: readonly Piece[], index: number): number {
  return pieces.slice(0, index).reduce((offset, { rates }) => offset + 1 + rates.length, 0);
}

/** The usual covariance of a nonlinear regression, noise² × (JᵀJ)⁻¹, in factored form. */
export function doubtsOf(pieces: readonly Piece[], sample: Sample, noise: number, counted: Counted): Doubts {
  const jacobian = pieces.flatMap((piece) => {
    const [column, ...byRate] = slopesOf(piece, (rates) =>
      emphasised(columnOf(piece.term, rates, sample.inputs), sample),
    );
    const least = (INERT * piece.amplitude) ** 2 * dot(column, column);
    const kept = byRate.map((slope, rate) =>
      counted(piece, rate) && dot(slope, slope) > least ? slope : slope.fill(0),
    );
    return [column, ...kept];
  });
  return basisOf(jacobian).recipes.map((recipe) => recipe.map((value) => noise * value));
}

/** How far a quantity moves with each doubt, given its slopes by the parameters from `offset` on. */
export function shiftsOf(doubts: Doubts, slopes: readonly number[], offset: number): number[] {
  return doubts.map((doubt) => slopes.reduce((shift, slope, at) => shift + slope * doubt[offset + at], 0));
}
