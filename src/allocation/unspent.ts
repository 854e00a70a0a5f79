import { sum } from "../numbers.js";
import type { Recommendation } from "./advice.js";
import { Ledger } from "./ledger.js";
import type { Amounts, Problem } from "./problem.js";
import { inPool } from "./ranges.js";

// Less than this share of a divisible budget is rounding error.
const NEGLIGIBLE = 1e-7;

export function unspentOf(problem: Problem, amounts: Amounts): Pick<Recommendation, "unspent" | "unspentBecause"> {
  const ledger = new Ledger(problem, amounts);
  const leftovers = ledger.pools
    .map((pool) => ({ ...pool, left: pool.budget - sum(inPool(amounts, pool)) }))
    .filter(({ left, budget }) => left > (problem.whole ? 0 : NEGLIGIBLE * budget));
  if (leftovers.length === 0) return { unspent: 0, unspentBecause: null };
  const unspent = Number(sum(leftovers.map(({ left }) => left)).toPrecision(12));
  const periods = leftovers.filter(({ left }) => !problem.whole || left >= 1).flatMap((pool) => pool.periods);
  if (periods.length === 0) return { unspent, unspentBecause: "fraction" };

  const openings = periods.flatMap((period) =>
    amounts
      .map((row, person) => ({ person, period, headroom: ledger.ranges[person][period].high - row[period] }))
      .filter(({ headroom }) => headroom > 0),
  );
  if (openings.length === 0) {
    const barred = problem.limits.personal.some(({ kind }) => kind === "pin" || kind === "exclude");
    return { unspent, unspentBecause: barred ? "limits" : "caps" };
  }
  // Where the limits would let someone have more, the plan held back only because it would do harm.
  const couldSpend = openings.some(({ person, period, headroom }) => {
    const room = ledger.room(period);
    const step = problem.whole ? 1 : Math.min(headroom, room) / 2;
    return room > NEGLIGIBLE * amounts[person][period] && ledger.allows([ledger.shift(person, period, step)]);
  });
  return { unspent, unspentBecause: couldSpend ? "harm" : "limits" };
}
