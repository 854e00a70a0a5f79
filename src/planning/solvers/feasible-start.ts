import { clamp, indexes, sum } from "../../numbers.js";
import { type GroupShare, groupsOf, keepsGroup, withinGroups } from "../groups.js";
import { canStayAsToday, keepsCommitments } from "../limits.js";
import type { Amounts, GroupLimit, Problem } from "../problem.js";
import { type BudgetPool, inPool, lowsOf, poolsOf, type Ranges } from "../ranges.js";
import { spreadEvenly } from "../spread.js";
import { exceeds } from "../tolerances.js";

/** Cutting someone who could stay as today to their minimum, and what that saves in each pool. */
interface Cut {
  person: number;
  saves: number[];
}

interface StatusQuo {
  /** Everyone as today, but for those who cannot be, who have their least. */
  amounts: Amounts;
  cuts: Cut[];
  changesLeft: number;
}

/** Moves as few people as possible from today's amounts: first those who must move anyway, then those who can move most. */
function withFewestChanges({ current }: Problem): GroupShare {
  return ({ members, within }, total) => {
    const amounts = within.map(({ low, high }, at) => clamp(current[members[at]], low, high));
    const end = total > sum(amounts) ? "high" : "low";
    const room = (at: number): number =>
      amounts[at] === current[members[at]]
        ? Math.min(total, Math.abs(within[at][end] - amounts[at]))
        : Number.MAX_VALUE;
    let left = total - sum(amounts);
    for (const at of indexes(members.length).sort((a, b) => room(b) - room(a))) {
      const moved = clamp(amounts[at] + left, within[at].low, within[at].high);
      left -= moved - amounts[at];
      amounts[at] = moved;
    }
    return amounts;
  };
}

function startingRanges(problem: Problem, ranges: Ranges): Ranges {
  const evenly: GroupShare = ({ within }, total) => spreadEvenly(within, total, problem.whole);
  return withinGroups(problem, ranges, problem.limits.maxChanges === null ? evenly : withFewestChanges(problem));
}

function statusQuo(problem: Problem, ranges: Ranges, pools: BudgetPool[]): StatusQuo {
  const amounts = lowsOf(ranges);
  const cuts: Cut[] = [];
  const { maxChanges } = problem.limits;
  if (maxChanges === null) return { amounts, cuts, changesLeft: 0 };
  for (const [person, today] of problem.current.entries()) {
    if (!canStayAsToday(problem, person, ranges[person])) continue;
    const lows = amounts[person];
    cuts.push({ person, saves: pools.map(({ periods }) => sum(periods.map((period) => today - lows[period]))) });
    amounts[person] = lows.map(() => today);
  }
  cuts.sort((a, b) => sum(b.saves) - sum(a.saves));
  return { amounts, cuts, changesLeft: maxChanges - (amounts.length - cuts.length) };
}

/** The largest cuts, over all pools or in one, until every budget is met. With one pool, no other choice does better. */
function chooseCuts({ amounts, cuts, changesLeft }: StatusQuo, pools: BudgetPool[]): Cut[] | null {
  const orders = [cuts, ...pools.map((_, pool) => cuts.toSorted((a, b) => b.saves[pool] - a.saves[pool]))];
  for (const order of orders) {
    let spent = pools.map((pool) => sum(inPool(amounts, pool)));
    for (let count = 0; count <= Math.min(changesLeft, order.length); count++) {
      if (pools.every(({ budget }, pool) => !exceeds(spent[pool], budget))) return order.slice(0, count);
      spent = spent.map((amount, pool) => amount - (order[count]?.saves[pool] ?? 0));
    }
  }
  return null;
}

/** Whether `feasibleStart` may miss a plan: where limits tie both people and periods together, it is a knapsack problem. */
export function mayMissStart(problem: Problem): boolean {
  const { maxChanges, stay } = problem.limits;
  if (groupsOf(problem).length > 0) return maxChanges !== null || stay > 1;
  return maxChanges !== null && poolsOf(problem).length > 1;
}

/** A plan within every limit that hands out little, or null if none is found. */
export function feasibleStart(problem: Problem, allowed: Ranges): Amounts | null {
  if (allowed.some((row) => row.some(({ low, high }) => low > high))) return null;
  const ranges = startingRanges(problem, allowed);
  const pools = poolsOf(problem);
  const start = statusQuo(problem, ranges, pools);
  const chosen = chooseCuts(start, pools);
  if (!chosen) return null;
  for (const { person } of chosen) start.amounts[person] = ranges[person].map(({ low }) => low);
  const { amounts } = start;
  const holds = (group: GroupLimit): boolean =>
    keepsGroup(group, amounts) && group.members.every((member) => keepsCommitments(problem, member, amounts[member]));
  return groupsOf(problem).every(holds) ? amounts : null;
}

/** The least that the other limits let a plan draw from the pool. */
export function leastSpend(problem: Problem, ranges: Ranges, pool: BudgetPool): number {
  const { amounts, cuts, changesLeft } = statusQuo(problem, startingRanges(problem, ranges), [pool]);
  return sum(inPool(amounts, pool)) - sum(cuts.slice(0, Math.max(0, changesLeft)).map(({ saves }) => saves[0]));
}
