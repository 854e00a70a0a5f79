/** Amounts this close, relative to their size, are the same amount: 0.1 + 0.2 fits a budget of 0.3. */
const ROUNDING = 1e-13;

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let index = 0; index < values.length; index++) total += values[index];
  return total;
}

export function least(values: readonly number[]): number {
  return values.reduce((found, value) => Math.min(found, value), Infinity);
}

export function greatest(values: readonly number[]): number {
  return values.reduce((found, value) => Math.max(found, value), -Infinity);
}

export function clamp(value: number, low: number, high: number): number {
  return Math.max(low, Math.min(high, value));
}

export function exceeds(amount: number, limit: number): boolean {
  return amount - limit > ROUNDING * Math.abs(limit);
}

export function indexes(length: number): number[] {
  return Array.from({ length }, (_, index) => index);
}
