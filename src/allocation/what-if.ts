import { DrawnGains, shareAhead } from "./drawn-gains.js";
import { differsFromToday, keepsCommitments } from "./ledger.js";
import { exceeds, sum } from "./numbers.js";
import type { Amounts, LimitName, Problem } from "./problem.js";
import { commonRange, inPool, personalLimits, poolsOf, rangeOfLimit } from "./ranges.js";
import type { Draws } from "./table.js";

// Shares this close count as the same split.
const SAME = 1e-9;

export function brokenLimits(problem: Problem, amounts: Amounts): LimitName[] {
  const common = personalLimits(problem).map((own) => commonRange(problem, own));
  const changed = amounts.filter((row, person) => differsFromToday(problem, person, row)).length;
  const breaks = {
    cap: amounts.some((row, person) => row.some((amount) => exceeds(amount, common[person].high))),
    minimum: amounts.some((row, person) => row.some((amount) => exceeds(common[person].low, amount))),
    maxChanges: changed > (problem.limits.maxChanges ?? Infinity),
    commitments: hasCommitments(problem) && amounts.some((row, person) => !keepsCommitments(problem, person, row)),
    whole: problem.whole && amounts.some((row) => !row.every(Number.isInteger)),
  };
  const overspent = poolsOf(problem).filter((pool) => exceeds(sum(inPool(amounts, pool)), pool.budget));
  const personal = problem.limits.personal.filter((limit) => {
    const { low, high } = rangeOfLimit(limit);
    return amounts[limit.person].some((amount) => exceeds(low, amount) || exceeds(amount, high));
  });
  return [
    ...overspent.map(({ name }) => name),
    ...(Object.keys(breaks) as (keyof typeof breaks)[]).filter((kind) => breaks[kind]).map((kind) => ({ kind })),
    ...personal.map((limit): LimitName => ({ kind: "personal", limit })),
  ];
}

export function keepsLimits(problem: Problem, amounts: Amounts): boolean {
  return brokenLimits(problem, amounts).length === 0;
}

export function hasCommitments({ limits }: Problem): boolean {
  return limits.committed.some((row) => (limits.stay > 1 && row.length > 1) || row.some((amount) => amount > 0));
}

export function sameAmounts(amounts: Amounts, others: Amounts): boolean {
  return amounts.every((row, person) =>
    row.every((amount, period) => Math.abs(amount - others[person][period]) <= SAME * amount),
  );
}

/** The chance that `amounts` gives more in total than `rivalAmounts`; null if they are the same or nothing is drawn. */
export function chanceBetter(problem: Problem, draws: Draws, amounts: Amounts, rivalAmounts: Amounts): number | null {
  if (draws.length === 0 || sameAmounts(amounts, rivalAmounts)) return null;
  const drawn = new DrawnGains(problem.table, draws);
  return shareAhead(drawn.ofPlan(amounts), drawn.ofPlan(rivalAmounts));
}
