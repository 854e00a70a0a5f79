import { type Curve, concaveIntervalsOf, peak, rise } from "../../curve.js";
import type { Range } from "../../ranges.js";

// From here on a curve bends so little within one unit that the nearest whole amount is the best.
const ROUNDS_EVENLY = 1e6;

/** One person's amount in one period: a variable of the separable resource allocation problem. */
export interface Activity extends Range {
  curve: Curve;
  /** The intervals on which the curve is concave; null if it is throughout. */
  concaveOn: Range[] | null;
}

export function activityOf(curve: Curve, range: Range): Activity {
  const { low, high } = range;
  if (low === high || curve.logs.every(({ scale }) => scale >= 0)) return { curve, low, high, concaveOn: null };
  const concaveOn = concaveIntervalsOf(curve, range);
  const concave = concaveOn.length === 1 && concaveOn[0].low === low && concaveOn[0].high === high;
  return { curve, low, high, concaveOn: concave ? null : concaveOn };
}

/** What the amount adds beyond `from`, less its cost. */
function surplus(activity: Activity, amount: number, price: number, from: number): number {
  return rise(activity.curve, from, amount) - price * (amount - from);
}

function concaveDemand(activity: Activity, low: number, high: number, price: number, whole: boolean): number {
  const top = peak(activity.curve, low, high, price);
  if (!whole || Number.isInteger(top)) return top;
  if (top > ROUNDS_EVENLY) return Math.round(top);
  const below = Math.floor(top);
  return rise(activity.curve, below, below + 1) >= price ? below + 1 : below;
}

/** The amount from `low` to `high` with the most surplus at this price; the highest, if several tie. */
export function demand(
  activity: Activity,
  price: number,
  whole: boolean,
  low = activity.low,
  high = activity.high,
): number {
  const { concaveOn } = activity;
  if (!concaveOn || concaveOn.some((part) => part.low <= low && high <= part.high))
    return concaveDemand(activity, low, high, price, whole);
  let best = high;
  let most = surplus(activity, high, price, low);
  for (let index = concaveOn.length - 1; index >= 0; index--) {
    const interval = concaveOn[index];
    if (interval.high <= low || interval.low >= high) continue;
    const amount = concaveDemand(activity, Math.max(interval.low, low), Math.min(interval.high, high), price, whole);
    const value = amount === best ? most : surplus(activity, amount, price, low);
    if (value <= most) continue;
    best = amount;
    most = value;
  }
  return most >= 0 ? best : low;
}

export function totalGain(activities: readonly Activity[], amounts: readonly number[]): number {
  return activities.reduce((total, { curve }, index) => total + rise(curve, 0, amounts[index]), 0);
}

/** No activity gains more than this from a unit. */
export function steepest(activities: readonly Activity[]): number {
  let found = 0;
  for (const { curve } of activities) {
    let slope = curve.slope;
    for (const { scale, bend } of curve.logs) slope += Math.max(0, scale * bend);
    found = Math.max(found, slope);
  }
  return found;
}
