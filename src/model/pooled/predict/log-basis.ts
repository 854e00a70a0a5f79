import { indexes } from "../../../numbers.js";
import { shape } from "../../../planning/table.js";
import { basisOf, coefficientsOf } from "../../least-squares.js";

/** In a resource's unit: the slightest bend, the ratio of each to the next, and bounds on the sharpest. */
const BENDS = { slightest: 1 / 8, ratio: 4, sharpest: [128, 8192] };
const GRID_POINTS = 28;
/** The grid reaches this factor beyond the amounts seen on each side, where misses count for less. */
const BEYOND = { factor: 8, weight: 0.1 };

/** Least squares on the only curves that a plan's table can hold: a line, and ln(1 + bend × amount). */
export interface LogBasis {
  /** 0 stands for the line. */
  bends: number[];
  grid: number[];
  /** The scale of each bend, for a curve that is 0 at no amount and has these values on the grid. */
  fit(values: readonly number[]): number[];
}

/** For amounts of about `unit` that were seen from `smallest`, which is above none, to `largest`. */
export function logBasis(unit: number, smallest: number, largest: number): LogBasis {
  const [least, most] = BENDS.sharpest;
  const sharpest = Math.min(most, Math.max(least, (BENDS.ratio * unit) / smallest));
  const bends = [0];
  for (let bend = BENDS.slightest; bend <= sharpest; bend *= BENDS.ratio) bends.push(bend / unit);
  const [from, to] = [Math.max(smallest / BEYOND.factor, unit / sharpest), Math.max(unit, largest) * BEYOND.factor];
  const grid = indexes(GRID_POINTS).map((step) => from * (to / from) ** (step / (GRID_POINTS - 1)));
  // Misses count against the size that a curve has there.
  const weights = grid.map((at) => (at < smallest || at > largest ? BEYOND.weight : 1) * Math.sqrt(unit / at));
  const weighted = (values: readonly number[]): number[] => values.map((value, point) => value * weights[point]);
  const basis = basisOf(bends.map((bend) => weighted(grid.map((amount) => shape(amount, bend)))));
  return { bends, grid, fit: (values) => coefficientsOf(basis, weighted(values)) };
}
