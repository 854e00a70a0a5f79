import { clamp, greatest, sum } from "../numbers.js";
import { withinGroups } from "./groups.js";
import type { Amounts, Problem } from "./problem.js";
import { fromPools, inPool, type Range, type Ranges, rangesOf, spendable } from "./ranges.js";
import { AMOUNT_DIGITS } from "./tolerances.js";

// Taking off an excess leaves rounding error of its own, so it may take a few tries.
const MOST_TRIMS = 8;

/** Water-filling: the level at which amounts, each clamped to its range, add up to the budget. */
function evenLevel(ranges: readonly Range[], budget: number): number {
  const lows = Float64Array.from(ranges, ({ low }) => low).sort();
  const highs = Float64Array.from(ranges, ({ high }) => high).sort();
  let held = sum(lows);
  let [started, stopped] = [0, 0];
  while (stopped < highs.length) {
    const starts = started < lows.length && lows[started] <= highs[stopped];
    const next = starts ? lows[started] : highs[stopped];
    const rising = started - stopped;
    if (rising > 0 && held + rising * next >= budget) return (budget - held) / rising;
    held += starts ? -lows[started++] : highs[stopped++];
  }
  return Infinity;
}

/** Amounts as equal as the ranges allow. Whole units that do not divide go to the earliest. */
export function spreadEvenly(ranges: readonly Range[], budget: number, whole: boolean): number[] {
  const level = evenLevel(ranges, budget);
  if (!whole) return ranges.map(({ low, high }) => clamp(level, low, high));
  const floor = Math.floor(level);
  const amounts = ranges.map(({ low, high }) => clamp(floor, low, high));
  let left = budget - sum(amounts);
  return amounts.map((amount, index) =>
    amount === floor && amount < ranges[index].high && left-- >= 1 ? amount + 1 : amount,
  );
}

function splitEvenly(problem: Problem, ranges: Ranges, whole: boolean): Amounts {
  const narrowed = withinGroups(problem, ranges, ({ within }, total) => spreadEvenly(within, total, whole));
  return fromPools(problem, (pool) => spreadEvenly(inPool(narrowed, pool), spendable(problem, pool), whole));
}

/** Equal shares of each budget, as far as each person's range allows. Whole units are not rounded. */
export function evenShares(problem: Problem, ranges = rangesOf(problem)): Amounts {
  return splitEvenly(problem, ranges, false);
}

/** `evenShares` as they could be given. */
export function evenSplit(problem: Problem, ranges = rangesOf(problem)): Amounts {
  return splitEvenly(problem, ranges, problem.whole);
}

/**
 * Clears rounding error from divisible amounts: one within `noise` (a share of its size) of an end of its range goes
 * there, and any excess over the budget comes off an amount that no limit holds.
 */
export function snapToRanges(
  amounts: readonly number[],
  ranges: readonly Range[],
  budget: number,
  noise = 10 ** -AMOUNT_DIGITS,
): number[] {
  const snapped = amounts.map((amount, index) => {
    const { low, high } = ranges[index];
    const near = noise * Math.min(high, budget);
    if (amount <= low + near) return low;
    return amount >= high - near ? high : clamp(Number(amount.toPrecision(AMOUNT_DIGITS)), low, high);
  });
  for (let trims = 0; trims < MOST_TRIMS; trims++) {
    const excess = sum(snapped) - budget;
    if (excess <= 0) break;
    const slack = snapped.map((amount, index) => (amount < ranges[index].high ? amount - ranges[index].low : 0));
    const loosest = slack.indexOf(greatest(slack));
    if (slack[loosest] === 0) break;
    snapped[loosest] = Math.max(ranges[loosest].low, snapped[loosest] - excess);
  }
  return snapped;
}

/** Clears rounding error from a divisible plan. An amount that is exactly today's, or exactly enough to learn, is left as it is. */
export function roundOff(problem: Problem, amounts: Amounts): Amounts {
  if (problem.whole) return amounts;
  const { limits, current, table } = problem;
  const ranges = rangesOf(problem).map((row, person) =>
    row.map((range, period) => {
      const amount = amounts[person][period];
      const unchanged = limits.maxChanges !== null && amount === current[person];
      return unchanged || amount === table.learning[person]?.threshold ? { low: amount, high: amount } : range;
    }),
  );
  return fromPools(problem, (pool) => snapToRanges(inPool(amounts, pool), inPool(ranges, pool), pool.budget));
}
