import { greatest } from "../../numbers.js";
import type { Budget, Conflict, LimitName, Problem } from "../problem.js";
import { poolsOf, type Ranges, rangesOf } from "../ranges.js";
import { feasibleStart, leastSpend } from "../solvers/feasible-start.js";

// Fewer digits could round a budget to less than is needed.
const NEEDED_DIGITS = 14;

function keepOnly(problem: Problem, names: LimitName[]): { problem: Problem; ranges: Ranges } {
  const { limits, budget } = problem;
  const kinds = new Set(names.map(({ kind }) => kind));
  const periods = new Set(names.flatMap((name) => (name.kind === "budget" ? [name.period] : [])));
  const lifted = new Set(limits.personal);
  for (const name of names) if (name.kind === "personal") lifted.delete(name.limit);
  const keptBudget: Budget =
    budget.kind === "each"
      ? { kind: "each", amounts: budget.amounts.map((amount, period) => (periods.has(period) ? amount : Infinity)) }
      : { kind: "overall", amount: kinds.has("budget") ? budget.amount : Infinity };
  const kept: Problem = {
    ...problem,
    whole: problem.whole && kinds.has("whole"),
    budget: keptBudget,
    limits: {
      ...limits,
      cap: kinds.has("cap") ? limits.cap : Infinity,
      minimum: kinds.has("minimum") ? limits.minimum : 0,
      groups: names.flatMap((name) => (name.kind === "group" ? (limits.groups?.[name.group] ?? []) : [])),
      maxChanges: kinds.has("maxChanges") ? limits.maxChanges : null,
      committed: kinds.has("commitments") ? limits.committed : limits.committed.map((row) => row.map(() => 0)),
    },
  };
  return { problem: kept, ranges: rangesOf(kept, lifted) };
}

function clash(problem: Problem, names: LimitName[]): boolean {
  const kept = keepOnly(problem, names);
  return feasibleStart(kept.problem, kept.ranges) === null;
}

/** An irreducible infeasible subset, by a deletion filter: drops limits, in halving batches, while the rest clash. */
export function findConflict(problem: Problem): Conflict {
  // A clash that no budget would mend is named ahead of one that more would.
  let names: LimitName[] = [
    ...problem.limits.personal.map((limit): LimitName => ({ kind: "personal", limit })),
    ...(problem.limits.groups ?? []).map((_, group): LimitName => ({ kind: "group", group })),
    ...(["minimum", "cap", "commitments", "maxChanges", "whole"] as const).map((kind) => ({ kind })),
    ...poolsOf(problem).map(({ name }) => name),
  ];
  const unfunded = names.filter(({ kind }) => kind !== "budget");
  if (clash(problem, unfunded)) names = unfunded;
  for (let batch = names.length; batch > 1; ) {
    batch = Math.ceil(batch / 2);
    for (let end = names.length; end > 0; end -= batch) {
      const rest = [...names.slice(0, Math.max(0, end - batch)), ...names.slice(end)];
      if (clash(problem, rest)) names = rest;
    }
  }
  // What is needed counts every other limit, named or not: a budget that only met the named ones would fail again.
  const ranges = rangesOf(problem);
  const short = poolsOf(keepOnly(problem, names).problem).filter(({ budget }) => budget < Infinity);
  const needs = short.map((pool) => leastSpend(problem, ranges, pool));
  return { conflict: names, needed: needs.length > 0 ? Number(greatest(needs).toPrecision(NEEDED_DIGITS)) : null };
}
