import { sum } from "../../numbers.js";
import type { Recommendation } from "../advice.js";
import type { Amounts, Problem } from "../problem.js";
import { inPool, personalLimits } from "../ranges.js";
import { AMOUNT_DIGITS, MILP_RESOLUTION } from "../tolerances.js";
import { WorkingPlan } from "../working-plan.js";

export function unspentOf(problem: Problem, amounts: Amounts): Pick<Recommendation, "unspent" | "unspentBecause"> {
  const working = new WorkingPlan(problem, amounts);
  const leftovers = working.pools
    .map((pool) => ({ ...pool, left: pool.budget - sum(inPool(amounts, pool)) }))
    .filter(({ left, budget }) => left > (problem.whole ? 0 : MILP_RESOLUTION * budget));
  if (leftovers.length === 0) return { unspent: 0, unspentBecause: null };
  const unspent = Number(sum(leftovers.map(({ left }) => left)).toPrecision(AMOUNT_DIGITS));
  const periods = leftovers.filter(({ left }) => !problem.whole || left >= 1).flatMap((pool) => pool.periods);
  if (periods.length === 0) return { unspent, unspentBecause: "fraction" };

  const openings = periods.flatMap((period) =>
    amounts
      .map((row, person) => ({ person, period, headroom: working.ranges[person][period].high - row[period] }))
      .filter(({ headroom }) => headroom > 0),
  );
  if (openings.length === 0) {
    // Where everyone who may have any is at their cap, the cap is what a manager would raise.
    const fixed = personalLimits(problem).map((own) => own.find(({ kind }) => kind === "pin" || kind === "exclude"));
    const barred = fixed.every(Boolean) || fixed.some((limit) => limit?.kind === "pin");
    return { unspent, unspentBecause: barred ? "limits" : "caps" };
  }
  // Where the limits would let someone have more, the plan held back only because it would do harm.
  const couldSpend = openings.some(({ person, period, headroom }) => {
    const room = working.room(period);
    const step = problem.whole ? 1 : Math.min(headroom, room) / 2;
    return room > MILP_RESOLUTION * amounts[person][period] && working.allows([working.shift(person, period, step)]);
  });
  return { unspent, unspentBecause: couldSpend ? "harm" : "limits" };
}
