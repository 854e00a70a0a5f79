import { greatest } from "../numbers.js";
import type { Problem } from "./problem.js";
import { poolsOf } from "./ranges.js";

// A step is at most a tenth of the most that one person is likely to hold, taken as ten even shares.
const STEPS_IN_HOLDING = 10;

/** What "one more unit" means: a power of ten, and at least 1 for a whole resource. */
export function stepOf(problem: Problem): number {
  const budget = greatest(poolsOf(problem).map((pool) => pool.budget / pool.periods.length));
  const holding = Math.min(problem.limits.cap, budget, (STEPS_IN_HOLDING * budget) / problem.table.base.length);
  if (!(holding > 0)) return 1;
  const step = Number(`1e${Math.floor(Math.log10(holding / STEPS_IN_HOLDING))}`);
  return problem.whole ? Math.max(1, step) : step;
}
