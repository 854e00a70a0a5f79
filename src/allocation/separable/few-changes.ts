import { indexes, sum } from "../../numbers.js";
import { type Curve, rise } from "../curve.js";
import { canStayAsToday } from "../limits.js";
import type { Problem } from "../problem.js";
import { poolsOf, type Ranges, spendable } from "../ranges.js";
import { type Claim, claimOf, demand, steepest } from "./claim.js";

const HALVINGS = 30;

interface Choice {
  changers: Set<number>;
  /** How far the amounts wanted go over all budgets together. */
  excess: number;
  gainBound: number;
}

function netOf(claims: Claim[], amounts: number[], price: number): number {
  return sum(claims.map(({ curve }, period) => rise(curve, 0, amounts[period]) - price * amounts[period]));
}

/**
 * Under a limit on changes: at a price for the resource, those who profit most by changing are the ones who do. That
 * gives a bound on the gain and, on each side of the price that clears the budget, ranges with everyone else held.
 */
export function fewChanges(
  problem: Problem,
  curves: Curve[][],
  ranges: Ranges,
): { choices: Ranges[]; gainBound: number } {
  const { current, whole, limits } = problem;
  const claims = curves.map((row, person) => row.map((curve, period) => claimOf(curve, ranges[person][period])));
  const budget = sum(poolsOf(problem).map((pool) => spendable(problem, pool)));
  const today = claims.map((row, person) => row.map(() => current[person]));
  const canStay = ranges.map((row, person) => canStayAsToday(problem, person, row));

  function chooseAt(price: number): Choice {
    const wanted = claims.map((row) => row.map((claim) => demand(claim, price, whole)));
    const profits = claims.map((row, person) =>
      canStay[person] ? netOf(row, wanted[person], price) - netOf(row, today[person], price) : Number.MAX_VALUE,
    );
    const ranked = indexes(claims.length).sort((a, b) => profits[b] - profits[a]);
    const changers = new Set(ranked.slice(0, limits.maxChanges ?? Infinity));
    const amounts = wanted.map((row, person) => (changers.has(person) ? row : today[person]));
    const excess = sum(amounts.map(sum)) - budget;
    return {
      changers,
      excess,
      gainBound: sum(claims.map((row, person) => netOf(row, amounts[person], 0))) - price * excess,
    };
  }

  let [cheap, dear] = [0, 2 * steepest(claims.flat())];
  let over = chooseAt(cheap);
  let under = over.excess > 0 ? chooseAt(dear) : over;
  for (let halvings = 0; halvings < HALVINGS && over.excess > 0 && under.excess < 0; halvings++) {
    const price = (cheap + dear) / 2;
    const choice = chooseAt(price);
    if (choice.excess > 0) [cheap, over] = [price, choice];
    else [dear, under] = [price, choice];
  }
  const choices = [under, over].map(({ changers }) =>
    ranges.map((row, person) =>
      changers.has(person) ? row : today[person].map((held) => ({ low: held, high: held })),
    ),
  );
  return { choices, gainBound: Math.min(over.gainBound, under.gainBound) };
}
