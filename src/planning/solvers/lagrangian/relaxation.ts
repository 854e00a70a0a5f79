import { sum } from "../../../numbers.js";
import { spreadEvenly } from "../../spread.js";
import { type Activity, totalGain } from "./activity.js";
import { clearingPrice } from "./clearing-price.js";

export interface Relaxation {
  amounts: number[];
  value: number;
  /** No split of the budget is worth more. */
  bound: number;
  /** The branching variable: the activity left inside a convex interval, which is why `value` is short of `bound`. */
  branchOn: number | null;
}

/**
 * Lagrangian relaxation: finds the price at which total demand meets the budget, and gives each activity its demand.
 * That is optimal unless there is a branching variable. The work does not grow with the budget.
 */
export function relax(activities: readonly Activity[], budget: number, whole: boolean): Relaxation {
  const { price, most, fewest } = clearingPrice(activities, budget, whole);
  const amounts = [...fewest];
  let left = Math.max(0, budget - sum(fewest));
  const bound = totalGain(activities, fewest) + price * left;
  const even: number[] = [];
  let branchOn: number | null = null;
  for (let index = 0; index < activities.length; index++) {
    const jump = most[index] - fewest[index];
    if (jump === 0) continue;
    if (!activities[index].concaveOn) even.push(index);
    else if (jump > left) branchOn ??= index;
    else {
      amounts[index] = most[index];
      left -= jump;
    }
  }
  const ranges = even.map((index) => ({ low: fewest[index], high: most[index] }));
  const shares = spreadEvenly(ranges, left + sum(ranges.map(({ low }) => low)), whole);
  for (const [at, index] of even.entries()) amounts[index] = shares[at];
  left -= sum(ranges.map(({ low, high }) => high - low));
  if (left <= 0) branchOn = null;
  if (branchOn !== null) amounts[branchOn] += left;
  const value = totalGain(activities, amounts);
  return { amounts, value, bound: branchOn === null ? value : Math.max(value, bound), branchOn };
}
