/** Amounts this close, relative to their size, are the same amount: 0.1 + 0.2 fits a budget of 0.3. */
const ROUNDING = 1e-13;

export function exceeds(amount: number, limit: number): boolean {
  return amount - limit > ROUNDING * Math.abs(limit);
}
