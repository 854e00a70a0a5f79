import { greatest, indexes, least } from "../../../numbers.js";
import { shape as basis } from "../../../planning/table.js";
import type { ResourceFacts } from "../data/standardised-panel.js";

type ShapeFamily = "linear" | "diminishing" | "peak" | "slow start";

/**
 * A response curve that is 0 at no amount and 1 at the resource's `unit`. Under the product family it is the logarithm
 * of a response, and has an elasticity of 1 there.
 */
export interface Shape {
  family: ShapeFamily;
  /** The curve is the sum of `weight × ln(1 + bend × amount)`, or of `weight × amount` where the bend is 0. */
  terms: { bend: number; weight: number }[];
  /** Its extremes between no amount and the largest seen. */
  lowest: number;
  highest: number;
  /** Under the product family: the prior mean of the team's coefficient, and whether output falls to zero at none. */
  elasticity?: number;
  vanishes?: boolean;
}

/** The logarithm of (x + near) / (x + far), x being the amount in the resource's `unit`. Without `near`, it vanishes. */
export interface ProductForm {
  near?: number;
  far: number;
  elasticity: number;
}

/** Times the resource's `unit`. All shapes share these, so that their average is still a sum of four terms. */
export const BENDS = { slight: 0.5, medium: 2, sharp: 8 };
const GRID_POINTS = 40;
/** In a resource's `unit`: stands for `near` where a response vanishes. */
const NEARLY_NONE = 0.005;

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

export function productShape({ unit, smallest }: ResourceFacts, form: ProductForm): Shape {
  const { near = Math.min(NEARLY_NONE, smallest / unit / 2), far, elasticity } = form;
  const weight = 1 / (1 / (1 + near) - 1 / (1 + far));
  const terms = [{ bend: 1 / near / unit, weight }];
  if (far < Infinity) terms.push({ bend: 1 / far / unit, weight: -weight });
  return { family: "diminishing", terms, lowest: 0, highest: Infinity, elasticity, vanishes: form.near === undefined };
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
