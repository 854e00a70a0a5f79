import { indexes, sum } from "../../numbers.js";
import type { Recommendation, Scheme } from "../advice.js";
import { type Curve, rise } from "../curve.js";
import { evaluate } from "../evaluate.js";
import { withinGroups } from "../groups.js";
import { keepsLimits } from "../limits.js";
import type { Amounts, Problem } from "../problem.js";
import { fromPools, inPool, type Range, rangesOf, spendable } from "../ranges.js";
import { evenShares, evenSplit } from "../spread.js";
import { ownCurves } from "../team-curves.js";
import { exceeds } from "../tolerances.js";

/** The paper's rule: the cap to whoever would produce most with it, and the remainder to whoever would with that. */
function byPerformance(ranges: Range[], base: number[], curves: Curve[], budget: number): number[] {
  const amounts = ranges.map(({ low }) => low);
  let left = budget - sum(amounts);
  let waiting = indexes(ranges.length).filter((index) => ranges[index].high > ranges[index].low);
  while (waiting.length > 0 && exceeds(budget, budget - left)) {
    const offers = waiting
      .map((index) => {
        const amount = Math.min(ranges[index].high, ranges[index].low + left);
        return { index, amount, output: base[index] + rise(curves[index], 0, amount) };
      })
      .sort((a, b) => b.output - a.output || a.index - b.index);
    let served = 0;
    for (const { index, amount } of offers) {
      if (served > 0 && amount - amounts[index] > left) break;
      left -= amount - amounts[index];
      amounts[index] = amount;
      served++;
    }
    waiting = offers.slice(served).map(({ index }) => index);
  }
  return amounts;
}

/** The schemes that need no search. With `byLot`, an even split of whole units is valued as the mean over all lots. */
export function simpleSchemes(problem: Problem, byLot: boolean): Omit<Recommendation["schemes"], "optimal"> {
  const { table, current } = problem;
  const curves = ownCurves(table);
  const ranges = withinGroups(problem, rangesOf(problem), ({ members, period, within }, total) => {
    const base = members.map((member) => table.base[member][period]);
    return byPerformance(
      within,
      base,
      members.map((member) => curves[member][period]),
      total,
    );
  });
  const scheme = (amounts: Amounts, valued = evaluate(problem, amounts)): Scheme => ({
    ...valued,
    amounts,
    withinLimits: keepsLimits(problem, amounts),
  });
  const performance = fromPools(problem, (pool) =>
    byPerformance(inPool(ranges, pool), inPool(table.base, pool), inPool(curves, pool), spendable(problem, pool)),
  );
  const shared = byLot ? problem : { ...problem, whole: false };
  const [even, overLots] = [evenSplit(shared), evaluate(shared, evenShares(shared))];
  return {
    performance: scheme(performance),
    // Under another goal the mean over lots would score as if the worst-off had a fraction of a unit.
    uniform: scheme(even, problem.goal === "total" ? overLots : { ...overLots, score: evaluate(shared, even).score }),
    current: scheme(table.base.map((row, person) => row.map(() => current[person]))),
  };
}
