import { clamp } from "../../numbers.js";
import { type Curve, concaveParts, peak, rise } from "../curve.js";
import type { Range } from "../ranges.js";

// From here on a curve bends so little within one unit that the nearest whole amount is the best.
const ROUNDS_EVENLY = 1e6;

/** One person in one period, as a bidder for a budget. */
export interface Claim extends Range {
  curve: Curve;
  /** Where the curve is concave; null if it is throughout. */
  hills: Range[] | null;
}

export function claimOf(curve: Curve, range: Range): Claim {
  const { low, high } = range;
  if (low === high || curve.logs.every(({ scale }) => scale >= 0)) return { curve, low, high, hills: null };
  const hills = concaveParts(curve, range);
  const concave = hills.length === 1 && hills[0].low === low && hills[0].high === high;
  return { curve, low, high, hills: concave ? null : hills };
}

export function isConcaveBetween({ hills }: Claim, low: number, high: number): boolean {
  return !hills || hills.some((hill) => hill.low <= low && high <= hill.high);
}

/** What the amount adds beyond `from`, less its cost. */
export function surplus(claim: Claim, amount: number, price: number, from = claim.low): number {
  return rise(claim.curve, from, amount) - price * (amount - from);
}

function hilltop(claim: Claim, low: number, high: number, price: number, whole: boolean): number {
  const top = peak(claim.curve, low, high, price);
  if (!whole || Number.isInteger(top)) return top;
  if (top > ROUNDS_EVENLY) return Math.round(top);
  const below = Math.floor(top);
  return rise(claim.curve, below, below + 1) >= price ? below + 1 : below;
}

/** The amount from `low` to `high` with the most surplus at this price; the highest, if several tie. */
export function demand(claim: Claim, price: number, whole: boolean, low = claim.low, high = claim.high): number {
  const { hills } = claim;
  if (!hills || isConcaveBetween(claim, low, high)) return hilltop(claim, low, high, price, whole);
  let best = high;
  let most = surplus(claim, high, price, low);
  for (let index = hills.length - 1; index >= 0; index--) {
    const hill = hills[index];
    if (hill.high <= low || hill.low >= high) continue;
    const amount = hilltop(claim, clamp(hill.low, low, high), clamp(hill.high, low, high), price, whole);
    const value = amount === best ? most : surplus(claim, amount, price, low);
    if (value <= most) continue;
    best = amount;
    most = value;
  }
  return most >= 0 ? best : low;
}

export function worth(claims: readonly Claim[], amounts: readonly number[]): number {
  return claims.reduce((total, { curve }, index) => total + rise(curve, 0, amounts[index]), 0);
}

/** No claim gains more than this from a unit. */
export function steepest(claims: readonly Claim[]): number {
  let found = 0;
  for (const { curve } of claims) {
    let slope = curve.slope;
    for (const { scale, bend } of curve.logs) slope += Math.max(0, scale * bend);
    found = Math.max(found, slope);
  }
  return found;
}
