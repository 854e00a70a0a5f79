import { sum } from "../../numbers.js";
import { spreadEvenly } from "../spread.js";
import { Bracket } from "./bracket.js";
import { type Claim, worth } from "./claim.js";

export interface Priced {
  amounts: number[];
  value: number;
  /** No split of the budget is worth more. */
  bound: number;
  price: number;
  /** The claim left part of the way up a convex stretch, which is why `value` is short of `bound`. */
  torn: number | null;
}

/**
 * Finds the price at which the claims together want the budget, and gives each what it wants. That is the best split
 * unless a claim is torn. The work does not grow with the budget. `guess` is a price thought to be near.
 */
export function splitByPrice(claims: readonly Claim[], budget: number, whole: boolean, guess = 0): Priced {
  const bracket = new Bracket(claims, budget, whole);
  bracket.close(guess);
  const { dear: price, most, fewest } = bracket;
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
