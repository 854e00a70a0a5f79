import { greatest, indexes, least, sum } from "../../../numbers.js";
import { addCurve, type Curve, flatCurve, rise } from "../../curve.js";
import type { Amounts, Problem, TimeLeft } from "../../problem.js";
import { periodCount, poolsOf, type Ranges, spendable } from "../../ranges.js";
import { ownCurves } from "../../team-curves.js";
import { activityOf, demand } from "./activity.js";
import { type MaxMinItem, maxMinLevel } from "./max-min.js";
import { solvePool } from "./separable.js";

/**
 * Raises each range's low end to the steady amount that lifts everyone's output to the highest level the budget
 * allows, counting only what people gain from their own amounts. For one period without spillovers, that is exact.
 */
export function levelPeople(problem: Problem, ranges: Ranges): Ranges {
  const { whole, table } = problem;
  const items = ownCurves(table).map((row, person): MaxMinItem => {
    const curve = flatCurve();
    for (const own of row) addCurve(curve, own, 1);
    const low = greatest(ranges[person].map((range) => range.low));
    const high = least(ranges[person].map((range) => range.high));
    const { concaveOn } = activityOf(curve, { low, high });
    const base = sum(table.base[person]);
    return {
      low,
      high,
      outputWithin: (most) => base + rise(curve, 0, demand({ curve, low, high: most, concaveOn }, 0, whole)),
    };
  });
  const budget = least(poolsOf(problem).map((pool) => spendable(problem, pool) / pool.periods.length));
  if (sum(items.map(({ low }) => low)) > budget || items.some(({ low, high }) => low > high)) return ranges;
  const { amounts } = maxMinLevel(items, budget, whole, () => Infinity);
  return ranges.map((row, person) => row.map(({ high }) => ({ low: amounts[person], high })));
}

/**
 * Splits one budget between periods that do not affect each other, so that the worst does best. Ties are left open.
 * No plan's worst period is above `ceiling`.
 */
export function levelPeriods(
  problem: Problem,
  curves: Curve[][],
  ranges: Ranges,
  timeLeft: TimeLeft,
): { amounts: Amounts; ceiling: number } {
  const { whole, table } = problem;
  const budget = spendable(problem, poolsOf(problem)[0]);
  const activities = indexes(periodCount(problem)).map((period) =>
    curves.map((row, person) => activityOf(row[period], ranges[person][period])),
  );
  const items = activities.map((own, period): MaxMinItem => {
    const base = sum(table.base.map((row) => row[period]));
    const known = new Map<number, { value: number; gap: number }>();
    function outputWithin(most: number): number {
      const { value, gap } = known.get(most) ?? solvePool(own, most, whole, timeLeft);
      known.set(most, { value, gap });
      return base + value + gap;
    }
    const low = sum(own.map((activity) => activity.low));
    return { low, high: Math.max(low, Math.min(budget, sum(own.map((activity) => activity.high)))), outputWithin };
  });
  const { amounts: budgets, ceiling } = maxMinLevel(items, budget, whole, timeLeft);
  const shares = activities.map((own, period) => solvePool(own, budgets[period], whole, timeLeft).amounts);
  return { amounts: ranges.map((_, person) => shares.map((share) => share[person])), ceiling };
}
