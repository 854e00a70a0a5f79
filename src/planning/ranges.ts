import { indexes, sum } from "../numbers.js";
import type { Amounts, LimitName, PersonalLimit, Problem } from "./problem.js";

export interface Range {
  low: number;
  high: number;
}

/** By person, then period. */
export type Ranges = Range[][];

/** The periods that draw on one budget. */
export interface BudgetPool {
  name: LimitName;
  periods: number[];
  budget: number;
}

export function periodCount(problem: Problem): number {
  return problem.table.base[0]?.length ?? 0;
}

export function poolsOf(problem: Problem): BudgetPool[] {
  const { budget } = problem;
  const periods = indexes(periodCount(problem));
  if (budget.kind === "overall") return [{ name: { kind: "budget", period: null }, periods, budget: budget.amount }];
  return periods.map((period) => ({
    name: { kind: "budget", period },
    periods: [period],
    budget: budget.amounts[period],
  }));
}

export function spendable(problem: Problem, pool: BudgetPool): number {
  return problem.whole ? Math.floor(pool.budget) : pool.budget;
}

/** The entries of a grid that draw on the pool, by person, then period. */
export function inPool<Entry>(grid: Entry[][], pool: BudgetPool): Entry[] {
  const entries: Entry[] = [];
  for (const row of grid) for (const period of pool.periods) entries.push(row[period]);
  return entries;
}

/** The reverse of `inPool`, for all pools at once. */
export function fromPools(problem: Problem, share: (pool: BudgetPool) => ArrayLike<number>): Amounts {
  const amounts = problem.table.base.map((row) => row.map(() => 0));
  for (const pool of poolsOf(problem)) {
    const shares = share(pool);
    let index = 0;
    for (const row of amounts) for (const period of pool.periods) row[period] = shares[index++];
  }
  return amounts;
}

export function lowsOf(ranges: Ranges): Amounts {
  return ranges.map((row) => row.map(({ low }) => low));
}

export function personalLimits(problem: Problem): PersonalLimit[][] {
  const byPerson = problem.table.base.map((): PersonalLimit[] => []);
  for (const limit of problem.limits.personal) byPerson[limit.person].push(limit);
  return byPerson;
}

export function rangeOfLimit({ kind, amount }: PersonalLimit): Range {
  if (kind === "exclude") return { low: 0, high: 0 };
  return { low: kind === "cap" ? 0 : amount, high: kind === "minimum" ? Infinity : amount };
}

/** What the common minimum and cap ask of someone with these limits of their own. */
export function commonRange(problem: Problem, own: PersonalLimit[]): Range {
  return {
    low: own.some(({ kind }) => kind === "exclude") ? 0 : problem.limits.minimum,
    high: own.some(({ kind }) => kind === "cap") ? Infinity : problem.limits.cap,
  };
}

/** What each person may hold, budget aside. `lifted` limits do not bind, but still replace the common ones. */
export function rangesOf(problem: Problem, lifted?: ReadonlySet<PersonalLimit>): Ranges {
  return personalLimits(problem).map((own, person) => {
    let { low, high } = commonRange(problem, own);
    for (const range of own.filter((limit) => !lifted?.has(limit)).map(rangeOfLimit)) {
      low = Math.max(low, range.low);
      high = Math.min(high, range.high);
    }
    return problem.table.base[person].map((_, period) => {
      const floor = Math.max(low, problem.limits.committed[person][period]);
      return problem.whole ? { low: Math.ceil(floor), high: Math.floor(high) } : { low: floor, high };
    });
  });
}

/** Ranges cut to what the budget leaves once everyone has their least, so that each is finite. */
export function affordableRanges(problem: Problem): Ranges {
  const ranges = rangesOf(problem);
  for (const pool of poolsOf(problem)) {
    const members = inPool(ranges, pool);
    const spare = Math.max(0, spendable(problem, pool) - sum(members.map(({ low }) => low)));
    for (const range of members) range.high = Math.min(range.high, range.low + spare);
  }
  return ranges;
}
