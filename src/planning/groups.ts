import { sum } from "../numbers.js";
import type { Amounts, GroupLimit, Problem } from "./problem.js";
import type { Range, Ranges } from "./ranges.js";
import { MILP_RESOLUTION } from "./tolerances.js";

/** Divides `total` among a group's members in one period. It may hand out less only where `exactly` is false. */
export type GroupShare = (
  part: { members: number[]; period: number; within: Range[] },
  total: number,
  exactly: boolean,
) => number[];

export function groupsOf({ limits, whole }: Problem): GroupLimit[] {
  const { groups = [] } = limits;
  return whole
    ? groups.map(({ members, low, high }) => ({ members, low: Math.ceil(low), high: Math.floor(high) }))
    : groups;
}

export function keepsGroup({ members, low, high }: GroupLimit, amounts: Amounts): boolean {
  return amounts[0].every((_, period) => {
    const held = sum(members.map((member) => amounts[member][period]));
    return held >= low * (1 - MILP_RESOLUTION) && held <= high * (1 + MILP_RESOLUTION);
  });
}

/**
 * Turns limits on groups into ranges for their members: each holds from their share of the group's least to their
 * share of its most. Where `share` maximises concave curves, no better plan is lost (the decomposition of nested
 * resource allocation). A group that cannot keep its limit is left as near to it as its members' ranges allow.
 */
export function withinGroups(problem: Problem, ranges: Ranges, share: GroupShare): Ranges {
  const groups = groupsOf(problem);
  if (groups.length === 0) return ranges;
  const narrowed = ranges.map((row) => row.map((range) => ({ ...range })));
  for (const { members, low, high } of groups) {
    for (const period of ranges[0].keys()) {
      const within = members.map((member) => narrowed[member][period]);
      const narrow = (end: keyof Range, total: number): void => {
        for (const [at, amount] of share({ members, period, within }, total, end === "low").entries())
          within[at][end] = amount;
      };
      const total = (end: keyof Range): number => sum(within.map((range) => range[end]));
      if (total("low") < low) narrow("low", Math.min(low, total("high")));
      if (total("high") > high) narrow("high", Math.max(high, total("low")));
    }
  }
  return narrowed;
}
