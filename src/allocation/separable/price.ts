import { clamp, sum } from "../numbers.js";
import { spreadEvenly } from "../spread.js";
import { type Claim, demand, worth } from "./claim.js";

const PRICE_PRECISION = 1e-14;
// Below this share of the steepest slope, a price counts as zero.
const LOWEST_PRICE = 1e-40;
const GUESS_MARGIN = 1.01;

export interface Priced {
  amounts: number[];
  value: number;
  /** No split of the budget is worth more. */
  bound: number;
  price: number;
  /** The claim left part of the way up a convex stretch, which is why `value` is short of `bound`. */
  torn: number | null;
}

/** Demand is `most` at the price `cheap`, over the budget, and `fewest` at `dear`, within it. */
interface Bracket {
  cheap: number;
  dear: number;
  most: number[];
  fewest: number[];
}

function steepest(claims: readonly Claim[]): number {
  let found = 0;
  for (const { curve } of claims) {
    let slope = curve.slope;
    for (const { scale, bend } of curve.logs) slope += Math.max(0, scale * bend);
    found = Math.max(found, slope);
  }
  return found;
}

function bracketPrice(claims: readonly Claim[], budget: number, whole: boolean, guess: number): Bracket {
  const ceiling = 2 * steepest(claims) || 1;
  const most = claims.map(({ high }) => high);
  const fewest = claims.map(({ low }) => low);
  const bracket = { cheap: 0, dear: ceiling, most, fewest };
  // A claim that wants the same at both ends is settled, so each probe costs less than the one before.
  let open = claims.map((_, index) => index);
  let settled = 0;

  function probe(price: number): void {
    const wanted = open.map((index) => clamp(demand(claims[index], price, whole), fewest[index], most[index]));
    const excess = settled + sum(wanted) - budget;
    if (excess >= 0 || price === 0) {
      bracket.cheap = price;
      for (let at = 0; at < open.length; at++) most[open[at]] = wanted[at];
    }
    if (excess <= 0) {
      bracket.dear = price;
      for (let at = 0; at < open.length; at++) fewest[open[at]] = wanted[at];
    }
    for (const index of open) if (most[index] === fewest[index]) settled += most[index];
    open = open.filter((index) => most[index] !== fewest[index]);
  }

  for (const price of [guess * GUESS_MARGIN, guess / GUESS_MARGIN]) {
    if (price > bracket.cheap && price < bracket.dear) probe(price);
  }
  if (bracket.cheap === 0) probe(0);
  for (let fall = 4; bracket.cheap === 0 && bracket.dear > LOWEST_PRICE * ceiling; fall *= fall) {
    probe(bracket.dear / fall);
  }
  while (bracket.cheap > 0 && bracket.dear - bracket.cheap > PRICE_PRECISION * bracket.dear) {
    probe(Math.sqrt(bracket.cheap) * Math.sqrt(bracket.dear));
  }
  return bracket;
}

/**
 * Finds the price at which the claims together want the budget, and gives each what it wants. That is the best split
 * unless a claim is torn. The work does not grow with the budget. `guess` is a price thought to be near.
 */
export function splitByPrice(claims: readonly Claim[], budget: number, whole: boolean, guess = 0): Priced {
  const { dear: price, most, fewest } = bracketPrice(claims, budget, whole, guess);
  const amounts = [...fewest];
  let left = Math.max(0, budget - sum(fewest));
  const bound = worth(claims, fewest) + price * left;
  const even: number[] = [];
  let torn: number | null = null;
  for (let index = 0; index < claims.length; index++) {
    const jump = most[index] - fewest[index];
    if (jump === 0) continue;
    if (!claims[index].hills) even.push(index);
    else if (jump > left) torn ??= index;
    else {
      amounts[index] = most[index];
      left -= jump;
    }
  }
  const ranges = even.map((index) => ({ low: fewest[index], high: most[index] }));
  const shares = spreadEvenly(ranges, left + sum(ranges.map(({ low }) => low)), whole);
  for (const [at, index] of even.entries()) amounts[index] = shares[at];
  left -= sum(ranges.map(({ low, high }) => high - low));
  if (left <= 0) torn = null;
  if (torn !== null) amounts[torn] += left;
  const value = worth(claims, amounts);
  return { amounts, value, bound: torn === null ? value : Math.max(value, bound), price, torn };
}
