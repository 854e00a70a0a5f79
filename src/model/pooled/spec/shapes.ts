import { greatest, indexes, least } from "../../../numbers.js";
import { shape as basis } from "../../../planning/table.js";
import type { ResourceFacts } from "../data/standardised-panel.js";

type ShapeFamily = "linear" | "diminishing" | "peak" | "slow start";

/** A response curve that is 0 at no amount and 1 at the resource's `unit`. */
export interface Shape {
  family: ShapeFamily;
  /** The curve is the sum of `weight × ln(1 + bend × amount)`, or of `weight × amount` where the bend is 0. */
  terms: { bend: number; weight: number }[];
  /** Its extremes between no amount and the largest seen. */
  lowest: number;
  highest: number;
}

/** Times the resource's `unit`. All shapes share these, so that their average is still a sum of four terms. */
export const BENDS = { slight: 0.5, medium: 2, sharp: 8 };
const GRID_POINTS = 40;

export function responseAt({ terms }: Pick<Shape, "terms">, amount: number): number {
  let total = 0;
  for (const { bend, weight } of terms) total += weight * basis(amount, bend);
  return total;
}

function shapeOf(
  family: ShapeFamily,
  { unit, largest }: ResourceFacts,
  parts: [bend: number, weight: number][],
): Shape {
  const raw = parts.map(([bend, weight]) => ({ bend: bend / unit, weight: bend === 0 ? weight / unit : weight }));
  const height = responseAt({ terms: raw }, unit);
  const terms = raw.map(({ bend, weight }) => ({ bend, weight: weight / height }));
  const values = indexes(GRID_POINTS + 1).map((step) => responseAt({ terms }, (largest * step) / GRID_POINTS));
  return { family, terms, lowest: least(values), highest: greatest(values) };
}

export function linearShape(facts: ResourceFacts): Shape {
  return shapeOf("linear", facts, [[0, 1]]);
}

export function logShape(facts: ResourceFacts, bend: number): Shape {
  return shapeOf("diminishing", facts, [[bend, 1]]);
}

/** ln((1 + a × amount) / (1 + b × amount)) levels off, as a Hill curve does. */
export function saturatingShape(facts: ResourceFacts): Shape {
  return shapeOf("diminishing", facts, [
    [BENDS.sharp, 1],
    [BENDS.medium, -1],
  ]);
}

/** Nearly a parabola, highest at `top` times the resource's `unit`. */
export function peakShape(facts: ResourceFacts, top: number): Shape {
  return shapeOf("peak", facts, [
    [BENDS.slight, 1],
    [0, -BENDS.slight / (1 + BENDS.slight * top)],
  ]);
}

/** S-shaped: flat at no amount, and steepest at the resource's `unit`. */
export function slowStartShape(facts: ResourceFacts): Shape {
  return shapeOf("slow start", facts, [
    [BENDS.slight, BENDS.medium / BENDS.slight],
    [BENDS.medium, -1],
  ]);
}
