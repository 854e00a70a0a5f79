import { indexes, sum } from "../../numbers.js";
import { rise } from "../curve.js";
import { type Claim, demand, surplus } from "./claim.js";
import type { Priced } from "./price.js";

const MOST_AMOUNTS = 64;
const MOST_WORK = 3e7;

// An amount that gives up more surplus than the gap between plan and bound is in no better plan.
function amountsInPlay(claim: Claim, { price, bound, value }: Priced, held: number): number[] {
  const enough = surplus(claim, demand(claim, price, true), price) - (bound - value);
  const amounts: number[] = [];
  for (let amount = claim.low; amount <= claim.high; amount++) {
    if (amount === held || surplus(claim, amount, price) >= enough) amounts.push(amount);
  }
  return amounts;
}

/** The best split of whole units by dynamic programming, or null where the table would be too large. */
export function splitByTable(claims: readonly Claim[], budget: number, priced: Priced): number[] | null {
  if (claims.some(({ low, high }) => high - low > MOST_AMOUNTS)) return null;
  const choices = claims.map((claim, index) => amountsInPlay(claim, priced, priced.amounts[index]));
  const amounts = choices.map(([fewest]) => fewest);
  const open = indexes(claims.length).filter((index) => choices[index].length > 1);
  const spare = Math.min(budget - sum(amounts), sum(choices.map((own) => own[own.length - 1] - own[0])));
  if (spare * sum(open.map((index) => choices[index].length)) > MOST_WORK) return null;

  let best = new Float64Array(spare + 1);
  const taken = open.toReversed().map((index) => {
    const next = best.slice();
    const extras = new Uint8Array(spare + 1);
    for (const amount of choices[index].slice(1)) {
      const extra = amount - amounts[index];
      const adds = rise(claims[index].curve, amounts[index], amount);
      for (let room = extra; room <= spare; room++) {
        if (best[room - extra] + adds < next[room]) continue;
        next[room] = best[room - extra] + adds;
        extras[room] = extra;
      }
    }
    best = next;
    return extras;
  });
  let room = spare;
  for (const [at, extras] of taken.reverse().entries()) {
    amounts[open[at]] += extras[room];
    room -= extras[room];
  }
  return amounts;
}
