import { dot, mean } from "./numbers.js";

/** Subtracts the first value before the mean, so that equal values give exact zeros. */
export function centred(values: readonly number[]): number[] {
  const offsets = values.map((value) => value - values[0]);
  const centre = mean(offsets);
  return offsets.map((offset) => offset - centre);
}

/** The least-squares slope through the origin; 0 if `other` is all zeros. */
export function slopeOn(values: readonly number[], other: readonly number[]): number {
  return dot(values, other) / dot(other, other) || 0;
}

/** What is left of `values` after regressing them on `other`. */
export function residuals(values: readonly number[], other: readonly number[]): number[] {
  const slope = slopeOn(values, other);
  return values.map((value, at) => value - slope * other[at]);
}

/** The correlation of two centred vectors; 0 if either is all zeros. */
export function cosine(one: readonly number[], other: readonly number[]): number {
  return dot(one, other) / Math.sqrt(dot(one, one) * dot(other, other)) || 0;
}

export function sumOfSquares(values: readonly number[]): number {
  return dot(values, values);
}
