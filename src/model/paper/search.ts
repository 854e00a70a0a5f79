import { basisOf, errorWithColumn } from "./least-squares.js";
import { pairedStarts } from "./paired-starts.js";
import { polish } from "./polish.js";
import { rangesOf } from "./rates.js";
import {
  columnsOf,
  emphasised,
  movedTo,
  type Regression,
  ratesAt,
  regress,
  roundingError,
  type Sample,
  type Shaped,
} from "./regression.js";
import { CURVE_RATES, columnOf, sameEffect, type Term } from "./terms.js";

interface Effort {
  /** How many of the grid's valleys are followed down. */
  valleys: number;
  /** The smallest step in a rate's position. */
  step: number;
}

const ROUGH: Effort = { valleys: 1, step: 0.02 };
const THOROUGH: Effort = { valleys: 3, step: 1e-3 };
const LAST_STEP = 1e-7;
const MAX_SWEEPS = 4;
const MAX_DESCENT_STEPS = 60;
const POLISH_STEPS = 60;
/** Starts for each pair of curves, and the steps that each gets to show its worth. */
const PAIRED_STARTS = 6;
const AUDITION_STEPS = 8;
const MAX_PAIRED_CURVES = 3;
/** A share of the error too small to search on for. */
const SETTLED = 1e-4;

/** The least-squares fit of these terms: grids over each term's rates and over pairs of terms, then a polish. */
export function fitTerms(terms: readonly Term[], sample: Sample): Regression {
  const shapes = terms.map((term) => startingShape(term, sample));
  return settle(regress(shapes, sample), sample);
}

export function settle(start: Regression, sample: Sample): Regression {
  const curved = [...start.pieces.keys()].filter((at) => start.pieces[at].rates.length > 0);
  let best = sweep(start, sample);
  if (curved.length < 2) return best;
  for (const [at, other] of curved.slice(0, MAX_PAIRED_CURVES).entries()) {
    for (const one of curved.slice(0, at)) {
      best = pairedStarts(best.pieces, one, other, sample, PAIRED_STARTS)
        .map((shapes) => polish(regress(shapes, sample), sample, AUDITION_STEPS))
        .reduce((least, trial) => (trial.error < least.error * (1 - SETTLED) ? trial : least), best);
    }
  }
  for (let sweeps = 0; sweeps < MAX_SWEEPS; sweeps++) {
    const before = best.error;
    best = sweep(best, sample);
    if (best.error >= before * (1 - SETTLED)) break;
  }
  return best;
}

function sweep(start: Regression, sample: Sample): Regression {
  let shapes: Shaped[] = start.pieces;
  for (const at of shapes.keys()) shapes = searchRates(shapes, at, sample, THOROUGH);
  return polish(regress(shapes, sample), sample, POLISH_STEPS);
}

/** A quick fit with `term` added or put in the place of its other form: good enough to compare candidates. */
export function tryTerm({ pieces }: Regression, term: Term, sample: Sample): Regression {
  const found = pieces.findIndex((piece) => sameEffect(piece.term, term));
  const at = found < 0 ? pieces.length : found;
  let shapes = (pieces as Shaped[]).toSpliced(at, 1, startingShape(term, sample));
  shapes = searchRates(shapes, at, sample, ROUGH);
  for (const other of shapes.keys()) if (other !== at) shapes = searchRates(shapes, other, sample, ROUGH);
  return regress(shapes, sample);
}

function startingShape(term: Term, sample: Sample): Shaped {
  const ranges = rangesOf(term, sample.inputs);
  const positions = ranges.map(() => (term.curve === "simple" ? 0 : 0.5));
  return movedTo({ term, ranges }, positions);
}

interface Point {
  positions: number[];
  error: number;
}

/** Searches one term's rates over their whole ranges, with the other rates held and every amplitude free. */
function searchRates(shapes: Shaped[], at: number, sample: Sample, effort: Effort): Shaped[] {
  const { term, ranges, positions } = shapes[at];
  if (ranges.length === 0) return shapes;
  const errorWith = errorWithColumn(basisOf(columnsOf(shapes.toSpliced(at, 1), sample)), sample.target);
  const visit = (trial: number[]): Point => ({
    positions: trial,
    error: errorWith(emphasised(columnOf(term, ratesAt(ranges, trial), sample.inputs), sample)),
  });
  const along = (from: number[], rate: number): number[][] =>
    Array.from({ length: ranges[rate].points }, (_, point) => from.with(rate, point / (ranges[rate].points - 1)));

  let best = visit(positions);
  const margin = 1e-12 * best.error + roundingError(sample);
  const better = (one: Point, other: Point): Point => (other.error < one.error - margin ? other : one);
  if (term.log)
    best = along(positions, ranges.length - 1)
      .map(visit)
      .reduce(better, best);

  let grid = [best.positions];
  for (let rate = 0; rate < CURVE_RATES[term.curve]; rate++) grid = grid.flatMap((from) => along(from, rate));
  const steps = ranges.map(({ points }) => 0.5 / (points - 1));
  const lastStep = effort === THOROUGH && ranges.length === 1 ? LAST_STEP : effort.step;
  const ends = valleysOf(grid.map(visit), effort.valleys).map((start) =>
    descend(start, steps, lastStep, visit, better),
  );
  return shapes.with(at, movedTo(shapes[at], ends.reduce(better, best).positions));
}

function valleysOf(grid: Point[], count: number): Point[] {
  const errorAt = (at: number): number => grid[at]?.error ?? Infinity;
  return grid
    .filter(({ error }, at) => error < errorAt(at - 1) && error <= errorAt(at + 1))
    .sort((one, other) => one.error - other.error)
    .slice(0, count);
}

// A compass search: unlike Levenberg–Marquardt, it can come to rest on a bound, and leave one.
function descend(
  start: Point,
  steps: number[],
  lastStep: number,
  visit: (positions: number[]) => Point,
  better: (one: Point, other: Point) => Point,
): Point {
  let best = start;
  let shrink = 1;
  for (let count = 0; count < MAX_DESCENT_STEPS && shrink * Math.max(...steps) >= lastStep; count++) {
    const before = best;
    for (const [rate, step] of steps.entries()) {
      const from = best.positions;
      for (const move of [-step * shrink, step * shrink]) {
        const position = Math.min(1, Math.max(0, from[rate] + move));
        if (position !== from[rate]) best = better(best, visit(from.with(rate, position)));
      }
    }
    if (best === before) shrink /= 3;
  }
  return best;
}
