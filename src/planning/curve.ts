import { clamp } from "../numbers.js";
import type { Range } from "./ranges.js";
import { FLOAT_ERROR } from "./tolerances.js";

// Bisection alone reaches a double's precision sooner.
const MOST_ROOT_STEPS = 100;
// Newton's method doubles the correct digits with each step, so one this small is the last that is needed.
const LAST_STEP = 1e-7;

/** What an amount adds: `slope × amount`, plus `scale × ln(1 + bend × amount)` for each of `logs`. */
export interface Curve {
  slope: number;
  logs: { scale: number; bend: number }[];
}

export function flatCurve(): Curve {
  return { slope: 0, logs: [] };
}

export function addEffect(curve: Curve, scale: number, bend: number): void {
  if (scale === 0) return;
  const same = curve.logs.find((log) => log.bend === bend);
  if (bend === 0) curve.slope += scale;
  else if (same) same.scale += scale;
  // A push would reserve room for 17, which counts in a plan of 100,000 curves.
  else curve.logs = curve.logs.concat({ scale, bend });
}

export function addCurve(curve: Curve, other: Curve, weight: number): void {
  curve.slope += weight * other.slope;
  for (const { scale, bend } of other.logs) addEffect(curve, weight * scale, bend);
}

/** Keeps its precision for a small step at a large amount, which a difference of two values would not. */
export function rise(curve: Curve, from: number, to: number): number {
  if (from === to) return 0;
  let total = curve.slope * (to - from);
  for (const { scale, bend } of curve.logs) total += scale * Math.log1p((bend * (to - from)) / (1 + bend * from));
  return total;
}

export function slopeAt(curve: Curve, amount: number): number {
  let total = curve.slope;
  for (const { scale, bend } of curve.logs) total += (scale * bend) / (1 + bend * amount);
  return total;
}

export function curvatureAt(curve: Curve, amount: number): number {
  let total = 0;
  for (const { scale, bend } of curve.logs) total -= scale * (bend / (1 + bend * amount)) ** 2;
  return total;
}

interface Pole {
  weight: number;
  offset: number;
}

function poleSum(poles: Pole[], power: number, x: number): number {
  let total = 0;
  for (const { weight, offset } of poles) {
    let denominator = x + offset;
    for (let times = 1; times < power; times++) denominator *= x + offset;
    total += weight / denominator;
  }
  return total;
}

function rootBetween(poles: Pole[], power: number, from: number, to: number): number {
  const startsPositive = poleSum(poles, power, from) > 0;
  let left = from;
  let right = to;
  let x = (from + to) / 2;
  for (let steps = 0; steps < MOST_ROOT_STEPS; steps++) {
    const value = poleSum(poles, power, x);
    if (value > 0 === startsPositive) left = x;
    else right = x;
    const newton = x + value / (power * poleSum(poles, power + 1, x));
    if (Math.min(Math.abs(newton - x), right - left) <= FLOAT_ERROR * x) break;
    x = newton > left && newton < right ? newton : (left + right) / 2;
  }
  return x;
}

// Where Σ weight / (x + offset)^power changes sign. Multiplying by the first denominator and differentiating gives
// such a sum with one term fewer, and by Rolle's theorem its roots separate these.
function signChanges(poles: Pole[], power: number, range: Range): number[] {
  if (poles.every(({ weight }) => weight >= 0) || poles.every(({ weight }) => weight <= 0)) return [];
  const [first, ...rest] = poles;
  const derived = rest.map(({ weight, offset }) => ({ weight: weight * (offset - first.offset), offset }));
  const fences = [range.low, ...signChanges(derived, power + 1, range), range.high];
  const roots: number[] = [];
  for (let index = 1; index < fences.length; index++) {
    const [left, right] = [fences[index - 1], fences[index]];
    const [atLeft, atRight] = [poleSum(poles, power, left), poleSum(poles, power, right)];
    if (atLeft > 0 !== atRight > 0) roots.push(rootBetween(poles, power, left, right));
  }
  return roots;
}

/** The amounts within `range`, in order, at which the curve turns between concave and convex. */
export function inflections(curve: Curve, range: Range): number[] {
  if (curve.logs.length < 2) return [];
  const poles = curve.logs.map(({ scale, bend }) => ({ weight: scale, offset: 1 / bend }));
  return signChanges(poles, 2, range);
}

/** The parts of `range` on which the curve is concave or straight. */
export function concaveIntervalsOf(curve: Curve, range: Range): Range[] {
  const parts: Range[] = [];
  let low = range.low;
  for (const high of [...inflections(curve, range), range.high]) {
    if (curvatureAt(curve, (low + high) / 2) <= 0) parts.push({ low, high });
    low = high;
  }
  return parts;
}

/** Where a curve that is concave from `low` to `high` adds most, less `price` a unit. The highest such amount. */
export function peak(curve: Curve, low: number, high: number, price: number): number {
  if (slopeAt(curve, high) >= price) return high;
  let slope = slopeAt(curve, low);
  if (slope <= price) return low;
  let left = low;
  let right = high;
  let amount = low;
  for (let steps = 0; steps < MOST_ROOT_STEPS; steps++) {
    if (slope > price) left = amount;
    else right = amount;
    // Newton's method on the reciprocal of the logs' slope, which is straight for one log and nearly so for several.
    const stretch = (slope - curve.slope) / (price - curve.slope);
    const next = amount - ((slope - price) / curvatureAt(curve, amount)) * stretch;
    if (stretch > 0.5 && Math.abs(next - amount) <= LAST_STEP * amount) return clamp(next, left, right);
    amount = next > left && next < right ? next : (left + right) / 2;
    if (right - left <= FLOAT_ERROR * right) break;
    slope = slopeAt(curve, amount);
  }
  return amount;
}
