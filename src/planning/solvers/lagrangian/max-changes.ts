import { indexes, sum } from "../../../numbers.js";
import { type Curve, rise } from "../../curve.js";
import { canStayAsToday } from "../../limits.js";
import type { Problem } from "../../problem.js";
import { poolsOf, type Ranges, spendable } from "../../ranges.js";
import { type Activity, activityOf, demand, steepest } from "./activity.js";

// Enough for a start and a bound; HiGHS does the rest.
const HALVINGS = 30;

interface ChangeSet {
  changers: Set<number>;
  /** How far the amounts wanted go over all budgets together. */
  excess: number;
  gainBound: number;
}

function netOf(activities: Activity[], amounts: number[], price: number): number {
  return sum(activities.map(({ curve }, period) => rise(curve, 0, amounts[period]) - price * amounts[period]));
}

/**
 * Lagrangian relaxation under a limit on changes: at a price for the resource, those who profit most by changing are the ones who do. That
 * gives a bound on the gain and, on each side of the price that clears the budget, ranges with everyone else held.
 */
export function relaxMaxChanges(
  problem: Problem,
  curves: Curve[][],
  ranges: Ranges,
): { choices: Ranges[]; gainBound: number } {
  const { current, whole, limits } = problem;
  const activities = curves.map((row, person) => row.map((curve, period) => activityOf(curve, ranges[person][period])));
  const budget = sum(poolsOf(problem).map((pool) => spendable(problem, pool)));
  const today = activities.map((row, person) => row.map(() => current[person]));
  const canStay = ranges.map((row, person) => canStayAsToday(problem, person, row));

  function chooseAt(price: number): ChangeSet {
    const wanted = activities.map((row) => row.map((activity) => demand(activity, price, whole)));
    const profits = activities.map((row, person) =>
      canStay[person] ? netOf(row, wanted[person], price) - netOf(row, today[person], price) : Number.MAX_VALUE,
    );
    const ranked = indexes(activities.length).sort((a, b) => profits[b] - profits[a]);
    const changers = new Set(ranked.slice(0, limits.maxChanges ?? Infinity));
    const amounts = wanted.map((row, person) => (changers.has(person) ? row : today[person]));
    const excess = sum(amounts.map(sum)) - budget;
    return {
      changers,
      excess,
      gainBound: sum(activities.map((row, person) => netOf(row, amounts[person], 0))) - price * excess,
    };
  }

  let [cheap, dear] = [0, 2 * steepest(activities.flat())];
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
