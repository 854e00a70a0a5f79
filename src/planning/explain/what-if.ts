import { DrawnGains, shareAhead } from "../drawn-gains.js";
import type { Amounts, Problem } from "../problem.js";
import type { Draws } from "../table.js";
import { TIE } from "../tolerances.js";

export function sameAmounts(amounts: Amounts, others: Amounts): boolean {
  return amounts.every((row, person) =>
    row.every((amount, period) => Math.abs(amount - others[person][period]) <= TIE * amount),
  );
}

/** The chance that `amounts` gives more in total than `rivalAmounts`; null if they are the same or nothing is drawn. */
export function chanceBetter(problem: Problem, draws: Draws, amounts: Amounts, rivalAmounts: Amounts): number | null {
  if (draws.length === 0 || sameAmounts(amounts, rivalAmounts)) return null;
  const drawn = new DrawnGains(problem, draws);
  return shareAhead(drawn.ofPlan(amounts), drawn.ofPlan(rivalAmounts));
}
