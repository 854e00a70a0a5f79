import { greatest, least, sum } from "../../../numbers.js";
import { flatCurve, rise } from "../../curve.js";
import { goalParts } from "../../evaluate.js";
import type { Problem } from "../../problem.js";
import type { Range, Ranges } from "../../ranges.js";
import { activityOf, demand } from "../lagrangian/activity.js";
import { type Mode, modesOf, partOf } from "./modes.js";
import { Knots } from "./outer-approximation.js";

// Past this, the solver cannot tell neighbouring whole amounts apart, so they are planned as divisible and rounded.
const LARGEST_INTEGER = 1e6;

export interface AmountVariable extends Range {
  modes: Mode[];
  knots: Knots;
}

/** What stays the same from one program to the next, and the knots, which grow. */
export interface ScaledProblem {
  problem: Problem;
  /** By person, then period. */
  variables: AmountVariable[][];
  integer: boolean;
  /** The program counts in these, which keeps its numbers near 1. */
  amountUnit: number;
  outputUnit: number;
  /** By part of the goal: its output with nothing handed out. */
  baseParts: number[];
  /** The best score if everyone could have the amount that suits each part best. */
  ceiling: number;
}

function bestParts(problem: Problem, variables: AmountVariable[][], baseParts: number[]): number[] {
  const parts = [...baseParts];
  for (const { modes } of variables.flat()) {
    for (const part of modes[0].curves.keys()) {
      const tops = modes.map((mode) => {
        const curve = mode.curves.get(part) ?? flatCurve();
        return rise(curve, 0, demand(activityOf(curve, mode), 0, problem.whole));
      });
      parts[part] += greatest(tops);
    }
  }
  const held = problem.table.units.map((members) =>
    variables[0].map((_, period) =>
      (["low", "high"] as const).map((end) => sum(members.map((member) => variables[member][period][end]))),
    ),
  );
  for (const { unit, period, receiver, scale } of problem.table.unitEffects) {
    parts[partOf(problem.goal, receiver, period)] += scale * held[unit][period][scale > 0 ? 1 : 0];
  }
  return parts;
}

function largestEffect(problem: Problem, variables: AmountVariable[], mostHeld: number): number {
  let largest = Math.max(0, greatest(problem.table.unitEffects.map(({ scale }) => Math.abs(scale) * mostHeld)));
  for (const { curves, high } of variables.flatMap(({ modes }) => modes)) {
    for (const curve of curves.values())
      largest = Math.max(largest, Math.abs(rise(curve, 0, high)), Math.abs(rise(curve, 0, high / 2)));
  }
  return largest;
}

export function scaleProblem(problem: Problem, ranges: Ranges): ScaledProblem {
  const mostHeld = greatest(ranges.flat().map(({ high }) => high));
  const integer = problem.whole && mostHeld <= LARGEST_INTEGER;
  const variables = modesOf(problem, ranges).map((row, person) =>
    row.map((modes, period) => ({
      ...ranges[person][period],
      modes,
      knots: new Knots(modes, ranges[person][period], integer),
    })),
  );
  const baseParts = goalParts(problem.goal, problem.table.base);
  return {
    problem,
    variables,
    integer,
    amountUnit: integer ? 1 : mostHeld || 1,
    outputUnit: largestEffect(problem, variables.flat(), mostHeld) || 1,
    baseParts,
    ceiling: least(bestParts(problem, variables, baseParts)),
  };
}
