import { greatest, sum } from "../../../numbers.js";
import type { Curve } from "../../curve.js";
import { withinGroups } from "../../groups.js";
import type { Amounts, Problem, TimeLeft } from "../../problem.js";
import { fromPools, type Ranges, spendable } from "../../ranges.js";
import { beats } from "../../tolerances.js";
import { type Activity, activityOf } from "./activity.js";
import { branchAndBound } from "./branch-and-bound.js";
import { relax } from "./relaxation.js";

export function solvePool(
  activities: Activity[],
  budget: number,
  whole: boolean,
  timeLeft: TimeLeft,
): { amounts: number[]; value: number; gap: number } {
  const root = relax(activities, budget, whole);
  if (!beats(root.bound, root.value)) return { amounts: root.amounts, value: root.value, gap: 0 };
  const found = branchAndBound(activities, budget, whole, root, timeLeft);
  // Sharing the rest again among the concave activities breaks their ties as in any other plan.
  const held = activities.map((activity, at) =>
    activity.concaveOn ? { ...activity, low: found.amounts[at], high: found.amounts[at] } : activity,
  );
  const { amounts, value } = relax(held, budget, whole);
  return { amounts, value, gap: beats(found.bound, value) ? found.bound - value : 0 };
}

/**
 * The amounts within `ranges` and the budget whose curves add up to most, with nothing else to tie people or periods
 * together. `gap` is how much more a better plan might add: 0 when there is none.
 */
export function solveSeparable(
  problem: Problem,
  curves: Curve[][],
  ranges: Ranges,
  timeLeft: TimeLeft,
): { amounts: Amounts; value: number; gap: number } {
  const sums = { value: 0, gap: 0 };
  const amounts = fromPools(problem, (pool) => {
    const activities = curves.flatMap((row, person) =>
      pool.periods.map((period) => activityOf(row[period], ranges[person][period])),
    );
    const split = solvePool(activities, spendable(problem, pool), problem.whole, timeLeft);
    sums.value += split.value;
    sums.gap += split.gap;
    return split.amounts;
  });
  return { amounts, ...sums };
}

/** No unit takes more than this away. */
function steepestFall({ slope, logs }: Curve): number {
  return Math.max(0, -slope - sum(logs.map(({ scale, bend }) => Math.min(0, scale * bend))));
}

/** Ranges within which every plan keeps the limits on groups. For concave curves they hold the best such plan. */
export function groupedRanges(problem: Problem, curves: Curve[][], ranges: Ranges, timeLeft: TimeLeft): Ranges {
  return withinGroups(problem, ranges, ({ members, period, within }, total, exactly) => {
    const own = members.map((member) => curves[member][period]);
    // The same bonus on every unit has the whole total handed out, and favours nobody.
    const bonus = exactly ? 2 * greatest(own.map(steepestFall)) : 0;
    const activities = own.map((curve, at) => activityOf({ ...curve, slope: curve.slope + bonus }, within[at]));
    return solvePool(activities, total, problem.whole, timeLeft).amounts;
  });
}
