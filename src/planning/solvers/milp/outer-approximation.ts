import { greatest, indexes } from "../../../numbers.js";
import { type Curve, curvatureAt, inflections, rise, slopeAt } from "../../curve.js";
import type { Range } from "../../ranges.js";
import { MILP_RESOLUTION } from "../../tolerances.js";
import { type LinearProgram, type LinearTerm, ONE } from "./highs.js";
import type { Mode } from "./modes.js";

// A range of so few whole units gets a knot at each, which makes the first program exact.
const EVERY_UNIT_UP_TO = 16;
// Any other starts with this many, spaced by equal ratios, and gains more where solutions fall.
const FIRST_KNOTS = 6;

/** The amounts at which the program's straight lines meet the true curves of one person in one period. */
export class Knots {
  readonly amounts: number[] = [];
  /** Whether the lines are already true at every amount that a plan can hold. */
  readonly exact: boolean;
  private readonly whole: boolean;
  private readonly range: Range;

  constructor(modes: Mode[], range: Range, whole: boolean) {
    this.whole = whole;
    this.range = range;
    const { low, high } = range;
    const bends = modes.flatMap(({ curves }) =>
      [...curves.values()].flatMap(({ logs }) => logs.map(({ bend }) => bend)),
    );
    const straight = bends.length === 0 || low === high;
    this.exact = straight || (whole && high - low <= EVERY_UNIT_UP_TO);
    if (straight) return;
    if (this.exact) {
      this.amounts = indexes(high - low + 1).map((extra) => low + extra);
      return;
    }
    const offset = 1 / greatest(bends);
    this.amounts = [low, high];
    for (let knot = 1; knot < FIRST_KNOTS; knot++) {
      this.add((low + offset) * ((high + offset) / (low + offset)) ** (knot / FIRST_KNOTS) - offset);
    }
  }

  /** Adds knots at and around an amount where the lines are not yet true, and says whether it did. */
  refine(amount: number): boolean {
    if (this.exact) return false;
    const below = this.amounts.findLast((knot) => knot < amount) ?? amount;
    const above = this.amounts.find((knot) => knot > amount) ?? amount;
    if (!this.add(amount)) return false;
    this.add(amount - (amount - below) / 4);
    this.add(amount + (above - amount) / 4);
    return true;
  }

  private add(amount: number): boolean {
    const knot = this.whole ? Math.round(amount) : amount;
    const closest = MILP_RESOLUTION * (this.range.high - this.range.low);
    if (this.amounts.some((known) => Math.abs(known - knot) <= closest)) return false;
    this.amounts.push(knot);
    this.amounts.sort((a, b) => a - b);
    return true;
  }
}

/** Stretches on which each curve is either concave or convex. Only where one is convex does a knot start a new one. */
function segmentsOf(mode: Mode, knots: number[], { whole, parts }: OuterApproximation): Range[] {
  const units = mode.high - mode.low;
  // The solver proves a worst part several times sooner when each unit is a choice of its own.
  if (whole && parts.length > 1 && knots.length > 0 && units <= EVERY_UNIT_UP_TO) {
    return indexes(units).map((unit) => ({ low: mode.low + unit, high: mode.low + unit + 1 }));
  }
  const curves = [...mode.curves.values()];
  const turns = curves.flatMap((curve) => inflections(curve, mode));
  const cuts = [
    ...(whole ? turns.flatMap((turn) => [Math.floor(turn), Math.ceil(turn)]) : turns),
    ...knots.filter(
      (knot) => knot > mode.low && knot < mode.high && curves.some((curve) => curvatureAt(curve, knot) > 0),
    ),
  ];
  const ends = [...new Set([mode.low, ...cuts, mode.high])].sort((a, b) => a - b);
  return ends.slice(1).map((high, index) => ({ low: ends[index], high }));
}

/** Lines that lie on or above a concave curve, as their height at the segment's start and their rise along it. */
function linesAbove(curve: Curve, { low, high }: Range, knots: number[], whole: boolean): [number, number][] {
  const touches = [low, ...knots.filter((knot) => knot > low && knot < high), high];
  // Whole amounts allow the tighter line through two neighbours.
  const starts = whole ? new Set(touches.flatMap((at) => [Math.max(low, at - 1), Math.min(high - 1, at)])) : touches;
  return [...starts].map((at) => {
    const slope = whole ? rise(curve, at, at + 1) : slopeAt(curve, at);
    return [rise(curve, low, at) - slope * (at - low), slope * (high - low)];
  });
}

export interface OuterApproximation {
  program: LinearProgram;
  /** By part of the goal: the terms that add up to it, in multiples of `outputUnit`. */
  parts: LinearTerm[][];
  outputUnit: number;
  whole: boolean;
}

/** Adds an outer approximation of a mode's curves to the parts, and returns its amount. All are 0 unless `gate` is 1. */
export function approximateMode(
  approximation: OuterApproximation,
  mode: Mode,
  gate: number,
  knots: number[],
): LinearTerm[] {
  const { program, parts, outputUnit, whole } = approximation;
  const amount: LinearTerm[] = [[gate, mode.low]];
  for (const [part, curve] of mode.curves) parts[part].push([gate, rise(curve, 0, mode.low) / outputUnit]);
  let previous: number | null = null;
  for (const segment of segmentsOf(mode, knots, approximation)) {
    const { low, high } = segment;
    const single = whole && high - low === 1;
    const filled = program.column(0, 1, single);
    let open = previous ?? gate;
    if (previous !== null && !single && program.integers[previous] === 0) {
      open = program.column(0, 1, true);
      program.atMost(0, [open, 1], [previous, -1]);
    }
    if (open !== ONE) program.atMost(0, [filled, 1], [open, -1]);
    amount.push([filled, high - low]);
    for (const [part, curve] of mode.curves) {
      if (single || curvatureAt(curve, (low + high) / 2) >= 0) {
        parts[part].push([filled, rise(curve, low, high) / outputUnit]);
        continue;
      }
      const added = program.column(-Infinity, Infinity);
      for (const [height, ascent] of linesAbove(curve, segment, knots, whole)) {
        program.atMost(0, [added, 1], [open, -height / outputUnit], [filled, -ascent / outputUnit]);
      }
      parts[part].push([added, 1]);
    }
    previous = filled;
  }
  return amount;
}
