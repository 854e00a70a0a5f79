import { AllotError } from "../errors.js";
import { sum } from "../numbers.js";
import { canStayAsToday } from "./limits.js";
import type { Amounts, Problem } from "./problem.js";
import { inPool, lowsOf, type Pool, poolsOf, type Ranges } from "./ranges.js";
import { exceeds } from "./rounding.js";

const MOST_SAVERS_WEIGHED = 2_000_000;

/** Someone who could stay as today, and what cutting them to their least would save in each pool. */
interface Saver {
  person: number;
  saves: number[];
}

interface Standstill {
  /** Everyone as today, but for those who cannot be, who have their least. */
  amounts: Amounts;
  savers: Saver[];
  changesLeft: number;
}

function standstill(problem: Problem, ranges: Ranges, pools: Pool[]): Standstill {
  const amounts = lowsOf(ranges);
  const savers: Saver[] = [];
  const { maxChanges } = problem.limits;
  if (maxChanges === null) return { amounts, savers, changesLeft: 0 };
  for (const [person, today] of problem.current.entries()) {
    if (!canStayAsToday(problem, person, ranges[person])) continue;
    const lows = amounts[person];
    savers.push({ person, saves: pools.map(({ periods }) => sum(periods.map((period) => today - lows[period]))) });
    amounts[person] = lows.map(() => today);
  }
  savers.sort((a, b) => sum(b.saves) - sum(a.saves));
  return { amounts, savers, changesLeft: maxChanges - (amounts.length - savers.length) };
}

function mostSaved(savers: Saver[], count: number, pool: number): number {
  const saves = Float64Array.from(savers, (saver) => saver.saves[pool]).sort();
  return sum(saves.reverse().subarray(0, Math.max(0, count)));
}

// The largest savers, over all or in the tightest period, nearly always do. Only where a budget falls while commitments
// run out can periods call for different people, and choosing among those is as hard as a knapsack.
function chooseSavers({ amounts, savers, changesLeft }: Standstill, pools: Pool[]): Saver[] | null {
  let weighed = 0;

  function fits(spent: number[]): boolean {
    return pools.every(({ budget }, pool) => !exceeds(spent[pool], budget));
  }

  function after(spent: number[], saver: Saver): number[] {
    return spent.map((amount, pool) => amount - saver.saves[pool]);
  }

  function firstFew(candidates: Saver[], count: number, spent: number[]): Saver[] | null {
    let left = spent;
    if (fits(left)) return [];
    for (const [index, saver] of candidates.slice(0, count).entries()) {
      left = after(left, saver);
      if (fits(left)) return candidates.slice(0, index + 1);
    }
    return null;
  }

  function search(candidates: Saver[], count: number, spent: number[]): Saver[] | null {
    const first = firstFew(candidates, count, spent);
    if (first) return first;
    for (const [index, saver] of candidates.entries()) {
      const rest = candidates.slice(index);
      if (!fits(spent.map((amount, pool) => amount - mostSaved(rest, count, pool)))) break;
      weighed += rest.length;
      if (weighed > MOST_SAVERS_WEIGHED) {
        throw new AllotError(
          "too_large",
          "It is too hard to tell whether so few changes can meet this budget and the commitments. Allow more changes, or plan fewer periods.",
        );
      }
      const others = search(rest.slice(1), count - 1, after(spent, saver));
      if (others) return [saver, ...others];
    }
    return null;
  }

  const spent = pools.map((pool) => sum(inPool(amounts, pool)));
  let chosen = firstFew(savers, changesLeft, spent);
  for (const pool of pools.keys()) {
    chosen ??= firstFew(
      savers.toSorted((a, b) => b.saves[pool] - a.saves[pool]),
      changesLeft,
      spent,
    );
  }
  return chosen ?? search(savers, changesLeft, spent);
}

/** A plan within every limit that hands out little, or null if no plan keeps to them all. */
export function leastPlan(problem: Problem, ranges: Ranges): Amounts | null {
  if (ranges.some((row) => row.some(({ low, high }) => low > high))) return null;
  const pools = poolsOf(problem);
  const start = standstill(problem, ranges, pools);
  const chosen = start.changesLeft < 0 ? null : chooseSavers(start, pools);
  if (!chosen) return null;
  for (const { person } of chosen) start.amounts[person] = ranges[person].map(({ low }) => low);
  return start.amounts;
}

/** The least that the other limits let a plan draw from the pool. */
export function leastSpend(problem: Problem, ranges: Ranges, pool: Pool): number {
  const { amounts, savers, changesLeft } = standstill(problem, ranges, [pool]);
  return sum(inPool(amounts, pool)) - mostSaved(savers, changesLeft, 0);
}
