import type { Curve } from "../curve.js";
import type { Amounts, Problem, TimeLeft } from "../problem.js";
import { fromPools, inPool, type Ranges, spendable } from "../ranges.js";
import { closesGap, splitByBranching } from "./branch.js";
import { type Claim, claimOf, worth } from "./claim.js";
import { splitByTable } from "./knapsack.js";
import { splitByPrice } from "./price.js";

export function splitPool(
  claims: Claim[],
  budget: number,
  whole: boolean,
  timeLeft: TimeLeft,
): { amounts: number[]; value: number; gap: number } {
  const root = splitByPrice(claims, budget, whole);
  if (closesGap(root.value, root.bound)) return { amounts: root.amounts, value: root.value, gap: 0 };
  const exact = whole && timeLeft() > 0 ? splitByTable(claims, budget, root) : null;
  const found = exact
    ? { amounts: exact, bound: worth(claims, exact) }
    : splitByBranching(claims, budget, whole, root, timeLeft);
  // Sharing the rest again among the concave claims breaks their ties as in any other plan.
  const held = claims.map((claim, at) =>
    claim.hills ? { ...claim, low: found.amounts[at], high: found.amounts[at] } : claim,
  );
  const { amounts, value } = splitByPrice(held, budget, whole, root.price);
  return { amounts, value, gap: closesGap(value, found.bound) ? 0 : found.bound - value };
}

/**
 * The amounts within `ranges` and the budget whose curves add up to most, with nothing else to tie people or periods
 * together. `gap` is how much more a better plan might add: 0 when there is none.
 */
export function shareOut(
  problem: Problem,
  curves: Curve[][],
  ranges: Ranges,
  timeLeft: TimeLeft,
): { amounts: Amounts; worth: number; gap: number } {
  const grid = curves.map((row, person) => row.map((curve, period) => claimOf(curve, ranges[person][period])));
  const sums = { worth: 0, gap: 0 };
  const amounts = fromPools(problem, (pool) => {
    const claims = inPool(grid, pool);
    const split = splitPool(claims, spendable(problem, pool), problem.whole, timeLeft);
    sums.worth += split.value;
    sums.gap += split.gap;
    return split.amounts;
  });
  return { amounts, ...sums };
}
