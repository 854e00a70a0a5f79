import { sum } from "../../../numbers.js";
import { type Activity, demand, steepest } from "./activity.js";

// Just above a double's precision, so that a billion units are split to the unit.
const PRICE_PRECISION = 1e-14;
// Below this share of the steepest slope, a price counts as zero.
const LOWEST_PRICE = 1e-40;
// The price first falls by this factor, which is squared each time.
const FIRST_FALL = 4;
// After a secant step that fails to halve the excess demand.
const BISECTIONS = 3;

/** The budget's Lagrange multiplier, by bisection. Demand is `fewest` at that price and `most` just below it. */
export function clearingPrice(
  activities: readonly Activity[],
  budget: number,
  whole: boolean,
): { price: number; fewest: number[]; most: number[] } {
  const most = activities.map(({ high }) => high);
  const fewest = activities.map(({ low }) => low);
  let [cheap, dear] = [0, 2 * steepest(activities) || 1];
  // An activity that demands the same at both ends is settled, so each probe costs less than the one before.
  let open = activities.map((_, index) => index);
  let settled = 0;
  let last = { price: 0, excess: 0 };
  let before = last;

  function probe(price: number): void {
    const wanted = open.map((index) => demand(activities[index], price, whole, fewest[index], most[index]));
    const excess = settled + sum(wanted) - budget;
    const clears = !whole && Math.abs(excess) <= PRICE_PRECISION * budget;
    [before, last] = [last, { price, excess }];
    if (clears || excess >= 0 || price === 0) {
      cheap = price;
      for (let at = 0; at < open.length; at++) most[open[at]] = wanted[at];
    }
    if (clears || excess <= 0) {
      dear = price;
      for (let at = 0; at < open.length; at++) fewest[open[at]] = wanted[at];
    }
    for (const index of open) if (most[index] === fewest[index]) settled += most[index];
    open = open.filter((index) => most[index] !== fewest[index]);
  }

  const lowest = LOWEST_PRICE * dear;
  for (let fall = FIRST_FALL; cheap === 0 && dear >= lowest; fall *= fall) {
    probe(dear / fall);
    if (cheap === 0 && fall === FIRST_FALL ** 2) probe(0);
  }
  const isOpen = (): boolean => cheap > 0 && dear - cheap > PRICE_PRECISION * dear;
  while (isOpen()) {
    // Whole units meet the budget exactly after log2(budget) bisections. Secant steps spare a large budget most of them.
    const secant = last.price - (last.excess * (last.price - before.price)) / (last.excess - before.excess);
    if (whole && secant > cheap && secant < dear) {
      probe(secant);
      if (Math.abs(last.excess) < Math.abs(before.excess) / 2) continue;
    }
    for (let count = 0; count < BISECTIONS && isOpen(); count++) probe(Math.sqrt(cheap) * Math.sqrt(dear));
  }
  return { price: dear, fewest, most };
}
