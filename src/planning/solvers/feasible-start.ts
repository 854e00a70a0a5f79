import { AllotError } from "../../errors.js";
import { clamp, indexes, sum } from "../../numbers.js";
import { type GroupShare, groupsOf, keepsGroup, withinGroups } from "../groups.js";
import { canStayAsToday, keepsCommitments } from "../limits.js";
import type { Amounts, GroupLimit, Problem } from "../problem.js";
import { type BudgetPool, inPool, lowsOf, poolsOf, type Ranges } from "../ranges.js";
import { spreadEvenly } from "../spread.js";
import { exceeds } from "../tolerances.js";

// Stops the exact search after about a second.
const MOST_CUTS_WEIGHED = 2_000_000;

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

function mostSaved(cuts: Cut[], count: number, pool: number): number {
  const saves = Float64Array.from(cuts, (cut) => cut.saves[pool]).sort();
  return sum(saves.reverse().subarray(0, Math.max(0, count)));
}

// Greedy choice (the largest cuts, over all or in one pool) nearly always fits. Where a budget falls while commitments
// run out, pools can call for different cuts: a multidimensional knapsack, which is searched depth first.
function chooseCuts({ amounts, cuts, changesLeft }: StatusQuo, pools: BudgetPool[]): Cut[] | null {
  let weighed = 0;

  function fits(spent: number[]): boolean {
    return pools.every(({ budget }, pool) => !exceeds(spent[pool], budget));
  }

  function after(spent: number[], cut: Cut): number[] {
    return spent.map((amount, pool) => amount - cut.saves[pool]);
  }

  function greedy(candidates: Cut[], count: number, spent: number[]): Cut[] | null {
    let left = spent;
    if (fits(left)) return [];
    for (const [index, cut] of candidates.slice(0, count).entries()) {
      left = after(left, cut);
      if (fits(left)) return candidates.slice(0, index + 1);
    }
    return null;
  }

  function search(candidates: Cut[], count: number, spent: number[]): Cut[] | null {
    const first = greedy(candidates, count, spent);
    if (first) return first;
    for (const [index, cut] of candidates.entries()) {
      const rest = candidates.slice(index);
      if (!fits(spent.map((amount, pool) => amount - mostSaved(rest, count, pool)))) break;
      weighed += rest.length;
      if (weighed > MOST_CUTS_WEIGHED) {
        throw new AllotError(
          "too_large",
          "It is too hard to tell whether so few changes can meet this budget and the commitments. Allow more changes, or plan fewer periods.",
        );
      }
      const others = search(rest.slice(1), count - 1, after(spent, cut));
      if (others) return [cut, ...others];
    }
    return null;
  }

  const spent = pools.map((pool) => sum(inPool(amounts, pool)));
  let chosen = greedy(cuts, changesLeft, spent);
  for (const pool of pools.keys()) {
    if (chosen) break;
    const largestFirst = cuts.toSorted((a, b) => b.saves[pool] - a.saves[pool]);
    chosen = greedy(largestFirst, changesLeft, spent);
  }
  return chosen ?? search(cuts, changesLeft, spent);
}

/** A plan within every limit that hands out little, or null if no plan keeps to them all. */
export function feasibleStart(problem: Problem, allowed: Ranges): Amounts | null {
  if (allowed.some((row) => row.some(({ low, high }) => low > high))) return null;
  const ranges = startingRanges(problem, allowed);
  const pools = poolsOf(problem);
  const start = statusQuo(problem, ranges, pools);
  const chosen = start.changesLeft < 0 ? null : chooseCuts(start, pools);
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
  return sum(inPool(amounts, pool)) - mostSaved(cuts, changesLeft, 0);
}
