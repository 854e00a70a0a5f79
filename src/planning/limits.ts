import { greatest, sum } from "../numbers.js";
import { groupsOf, keepsGroup } from "./groups.js";
import type { Amounts, LimitName, Problem } from "./problem.js";
import { commonRange, inPool, personalLimits, poolsOf, type Range, rangeOfLimit } from "./ranges.js";
import { exceeds, MILP_ERROR } from "./tolerances.js";

export function differsFromToday(problem: Problem, person: number, row: readonly number[]): boolean {
  return row.some((amount) => amount !== problem.current[person]);
}

export function canStayAsToday({ current, whole }: Problem, person: number, ranges: readonly Range[]): boolean {
  const today = current[person];
  return (!whole || Number.isInteger(today)) && ranges.every(({ low, high }) => today >= low && today <= high);
}

/** Whether the amounts can come about with no unit leaving before its stay is over. */
export function keepsCommitments(problem: Problem, person: number, row: readonly number[]): boolean {
  const { stay, committed } = problem.limits;
  // Divisible intakes are differences of amounts, so they carry the error of the largest.
  const noise = problem.whole ? 0 : MILP_ERROR * greatest(row);
  const intakes: number[] = [];
  let running = 0;
  return row.every((amount, period) => {
    if (period >= stay) running -= intakes[period - stay];
    const promised = committed[person][period];
    const intake = amount - (problem.whole ? Math.ceil(promised) : promised) - running;
    intakes.push(intake);
    running += intake;
    return intake >= -noise;
  });
}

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
    ...groupsOf(problem).flatMap((limit, group): LimitName[] =>
      keepsGroup(limit, amounts) ? [] : [{ kind: "group", group }],
    ),
    ...personal.map((limit): LimitName => ({ kind: "personal", limit })),
  ];
}

export function keepsLimits(problem: Problem, amounts: Amounts): boolean {
  return brokenLimits(problem, amounts).length === 0;
}

export function hasCommitments({ limits }: Problem): boolean {
  return limits.committed.some((row) => (limits.stay > 1 && row.length > 1) || row.some((amount) => amount > 0));
}
