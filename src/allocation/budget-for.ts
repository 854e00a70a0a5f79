import { greatest, sum } from "../numbers.js";
import type { BudgetAnswer, Plan } from "./advice.js";
import { findConflict } from "./conflict.js";
import { leastPlan } from "./least-plan.js";
import type { Conflict, Problem, TimeLeft } from "./problem.js";
import { inPool, periodCount, poolsOf, rangesOf } from "./ranges.js";
import { improve } from "./solve.js";
import { shareOfTime } from "./time.js";

const LARGEST_BUDGET = 1e12;
const GROWTH = 8;
// A divisible budget is rounded up to this many significant digits, and to no finer than `FINEST`.
const DIGITS = 6;
const FINEST = 1e-9;
const TIME_FOR_TRIAL = 0.2;
const ROUNDING = 1e-12;

interface Trial {
  budget: number;
  /** Null where the budget is too small for the limits. */
  plan: Plan | null;
}

function funded(problem: Problem, amount: number): Problem {
  if (problem.budget.kind === "overall") return { ...problem, budget: { kind: "overall", amount } };
  return { ...problem, budget: { kind: "each", amounts: Array(periodCount(problem)).fill(amount) } };
}

async function tryBudget(problem: Problem, budget: number, timeLeft: TimeLeft): Promise<Trial> {
  const trial = funded(problem, budget);
  const floor = leastPlan(trial, rangesOf(trial));
  return { budget, plan: floor && (await improve(trial, floor, shareOfTime(timeLeft, TIME_FOR_TRIAL))) };
}

function reaches(plan: Plan | null, target: number): plan is Plan {
  return plan !== null && plan.total >= target - ROUNDING * Math.abs(target);
}

function halfway(low: number, high: number, whole: boolean): number {
  const middle = (low + high) / 2;
  if (whole) return Math.floor(middle);
  return high < FINEST ? high : Number(middle.toPrecision(DIGITS));
}

/** Narrows the gap between the last of the trials to miss the target and the first to reach it. */
async function narrow(
  problem: Problem,
  trials: Trial[],
  target: number,
  timeLeft: TimeLeft,
): Promise<{ budget: number; plan: Plan } | null> {
  const first = trials.findIndex(({ plan }) => reaches(plan, target));
  let { budget, plan } = trials[first] ?? { budget: 0, plan: null };
  if (!plan) return null;
  let short = trials[first - 1] ?? { budget, plan: null };
  let middle = halfway(short.budget, budget, problem.whole);
  while (middle > short.budget && middle < budget && timeLeft() > 0) {
    const trial = await tryBudget(problem, middle, timeLeft);
    if (reaches(trial.plan, target)) [budget, plan] = [middle, trial.plan];
    else short = trial;
    middle = halfway(short.budget, budget, problem.whole);
  }
  const finished = middle <= short.budget || middle >= budget;
  const shortForSure = !short.plan || short.plan.proven || (problem.goal === "total" && short.plan.bound < target);
  return { budget, plan: { ...plan, proven: plan.proven && finished && shortForSure } };
}

/**
 * The least budget, equal in each period or one for all, whose best plan's total reaches the target. The plan is
 * `proven` only if the budget is also proven to be the least.
 */
export async function budgetFor(
  problem: Problem,
  target: number,
  timeLeft: TimeLeft,
): Promise<BudgetAnswer | Conflict> {
  const ranges = rangesOf(problem);
  const usable = greatest(poolsOf(problem).map((pool) => sum(inPool(ranges, pool).map(({ high }) => high))));
  const largest = Math.min(usable, LARGEST_BUDGET);
  const trials = [await tryBudget(problem, 0, timeLeft)];
  for (let last = trials[0]; !reaches(last.plan, target) && last.budget < largest; trials.push(last)) {
    const budget = timeLeft() > 0 ? Math.max(1, last.budget * GROWTH) : largest;
    last = await tryBudget(problem, Math.min(budget, largest), timeLeft);
  }
  const enough = await narrow(problem, trials, target, timeLeft);
  if (enough) return { reached: true, ...enough };
  const most = greatest(trials.map(({ plan }) => plan?.total ?? -Infinity));
  const best = await narrow(problem, trials, most, timeLeft);
  return best
    ? { reached: false, budget: best.budget, best: best.plan }
    : findConflict(funded(problem, LARGEST_BUDGET));
}
