import { basisOf, errorWithColumn } from "../least-squares.js";
import { pairedStarts } from "./paired-starts.js";
import { rangesOf } from "./rates.js";
import { refine } from "./refine.js";
import {
  columnsOf,
  LEAST_IMPROVEMENT,
  movedTo,
  type PaperRegressor,
  type Regression,
  ratesAt,
  regress,
  roundingError,
  type Sample,
  weighted,
} from "./regression.js";
import { CURVE_RATES, columnOf, sameEffect, type Term } from "./terms.js";

interface Effort {
  /** How many of the grid's local minima start a compass search. */
  minima: number;
  /** The smallest step in a rate's position. */
  step: number;
}

const ROUGH: Effort = { minima: 1, step: 0.02 };
const THOROUGH: Effort = { minima: 3, step: 1e-3 };
/** A lone rate is cheap to search to the digits that `model` reports. */
const LAST_STEP = 1e-7;
/** Backstops: a search normally converges sooner. */
const MAX_SWEEPS = 4;
const MAX_DESCENT_STEPS = 60;
const REFINING_STEPS = 60;
/** Starts for each pair of curves, and the steps that each gets before the best is chosen. */
const PAIRED_STARTS = 6;
const SCREENING_STEPS = 8;
const MAX_PAIRED_CURVES = 3;
/** A share of the error too small to search on for. */
const SWEEP_CONVERGED = 1e-4;

/** The least-squares fit of these terms: grids over each term's rates and over pairs of terms, then Levenberg–Marquardt. */
export function fitTerms(terms: readonly Term[], sample: Sample): Regression {
  const regressors = terms.map((term) => startingRegressor(term, sample));
  return optimiseRates(regress(regressors, sample), sample);
}

export function optimiseRates(start: Regression, sample: Sample): Regression {
  const curved = [...start.summands.keys()].filter((at) => start.summands[at].rates.length > 0);
  let best = sweep(start, sample);
  if (curved.length < 2) return best;
  for (const [at, other] of curved.slice(0, MAX_PAIRED_CURVES).entries()) {
    for (const one of curved.slice(0, at)) {
      best = pairedStarts(best.summands, one, other, sample, PAIRED_STARTS)
        .map((regressors) => refine(regress(regressors, sample), sample, SCREENING_STEPS))
        .reduce(
          (least, candidate) => (candidate.error < least.error * (1 - SWEEP_CONVERGED) ? candidate : least),
          best,
        );
    }
  }
  for (let sweeps = 0; sweeps < MAX_SWEEPS; sweeps++) {
    const before = best.error;
    best = sweep(best, sample);
    if (best.error >= before * (1 - SWEEP_CONVERGED)) break;
  }
  return best;
}

function sweep(start: Regression, sample: Sample): Regression {
  let regressors: PaperRegressor[] = start.summands;
  for (const at of regressors.keys()) regressors = searchRates(regressors, at, sample, THOROUGH);
  return refine(regress(regressors, sample), sample, REFINING_STEPS);
}

/** A quick fit with `term` added or put in the place of its other form: good enough to compare candidates. */
export function tryTerm({ summands }: Regression, term: Term, sample: Sample): Regression {
  const found = summands.findIndex((summand) => sameEffect(summand.term, term));
  const at = found < 0 ? summands.length : found;
  let regressors = (summands as PaperRegressor[]).toSpliced(at, 1, startingRegressor(term, sample));
  regressors = searchRates(regressors, at, sample, ROUGH);
  for (const other of regressors.keys()) if (other !== at) regressors = searchRates(regressors, other, sample, ROUGH);
  return regress(regressors, sample);
}

function startingRegressor(term: Term, sample: Sample): PaperRegressor {
  const ranges = rangesOf(term, sample.inputs);
  const positions = ranges.map(() => (term.curve === "simple" ? 0 : 0.5));
  return movedTo({ term, ranges }, positions);
}

interface SearchPoint {
  positions: number[];
  error: number;
}

/** Searches one term's rates over their whole ranges, with the other rates held and every amplitude free. */
function searchRates(regressors: PaperRegressor[], at: number, sample: Sample, effort: Effort): PaperRegressor[] {
  const { term, ranges, positions } = regressors[at];
  if (ranges.length === 0) return regressors;
  const errorWith = errorWithColumn(basisOf(columnsOf(regressors.toSpliced(at, 1), sample)), sample.target);
  const visit = (candidate: number[]): SearchPoint => ({
    positions: candidate,
    error: errorWith(weighted(columnOf(term, ratesAt(ranges, candidate), sample.inputs), sample)),
  });
  const along = (from: number[], rate: number): number[][] =>
    Array.from({ length: ranges[rate].points }, (_, point) => from.with(rate, point / (ranges[rate].points - 1)));

  let best = visit(positions);
  const margin = LEAST_IMPROVEMENT * best.error + roundingError(sample);
  const better = (one: SearchPoint, other: SearchPoint): SearchPoint =>
    other.error < one.error - margin ? other : one;
  if (term.log)
    best = along(positions, ranges.length - 1)
      .map(visit)
      .reduce(better, best);

  let grid = [best.positions];
  for (let rate = 0; rate < CURVE_RATES[term.curve]; rate++) grid = grid.flatMap((from) => along(from, rate));
  const steps = ranges.map(({ points }) => 0.5 / (points - 1));
  const lastStep = effort === THOROUGH && ranges.length === 1 ? LAST_STEP : effort.step;
  const ends = localMinima(grid.map(visit), effort.minima).map((start) =>
    compassSearch(start, steps, lastStep, visit, better),
  );
  return regressors.with(at, movedTo(regressors[at], ends.reduce(better, best).positions));
}

function localMinima(grid: SearchPoint[], count: number): SearchPoint[] {
  const errorAt = (at: number): number => grid[at]?.error ?? Infinity;
  return grid
    .filter(({ error }, at) => error < errorAt(at - 1) && error <= errorAt(at + 1))
    .sort((one, other) => one.error - other.error)
    .slice(0, count);
}

// A compass search: unlike Levenberg–Marquardt, it can come to rest on a bound, and leave one.
function compassSearch(
  start: SearchPoint,
  steps: number[],
  lastStep: number,
  visit: (positions: number[]) => SearchPoint,
  better: (one: SearchPoint, other: SearchPoint) => SearchPoint,
): SearchPoint {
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
