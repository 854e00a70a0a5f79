import { greatest, sum } from "../../numbers.js";
import type { BudgetAnswer, Plan } from "../advice.js";
import { findConflict } from "../explain/conflict.js";
import type { Conflict, Problem, TimeLeft } from "../problem.js";
import { inPool, periodCount, poolsOf, rangesOf } from "../ranges.js";
import { improve } from "../solve.js";
import { shareOfTime } from "../time.js";
import { exceeds } from "../tolerances.js";
import { feasibleStart } from "./feasible-start.js";

// Whole numbers stay exact in a double well beyond this.
const LARGEST_BUDGET = 1e12;
// Reaches the largest budget in 14 tries.
const GROWTH = 8;
// A divisible budget is rounded up to this many significant digits, and to no finer than `FINEST`.
const DIGITS = 6;
const FINEST = 1e-9;
// Each budget tried gets this share of the time left.
const TIME_FOR_PROBE = 0.2;

interface BudgetProbe {
  budget: number;
  /** Null where the budget is too small for the limits. */
  plan: Plan | null;
}

function funded(problem: Problem, amount: number): Problem {
  if (problem.budget.kind === "overall") return { ...problem, budget: { kind: "overall", amount } };
  return { ...problem, budget: { kind: "each", amounts: Array(periodCount(problem)).fill(amount) } };
}

async function tryBudget(problem: Problem, budget: number, timeLeft: TimeLeft): Promise<BudgetProbe> {
  const probe = funded(problem, budget);
  const start = feasibleStart(probe, rangesOf(probe));
  return { budget, plan: start && (await improve(probe, start, shareOfTime(timeLeft, TIME_FOR_PROBE))) };
}

function reaches(plan: Plan | null, target: number): plan is Plan {
  return plan !== null && !exceeds(target, plan.total);
}

function halfway(low: number, high: number, whole: boolean): number {
  const middle = (low + high) / 2;
  if (whole) return Math.floor(middle);
  return high < FINEST ? high : Number(middle.toPrecision(DIGITS));
}

/** Bisects between the last of the budgets tried to miss the target and the first to reach it. */
async function bisect(
  problem: Problem,
  probes: BudgetProbe[],
  target: number,
  timeLeft: TimeLeft,
): Promise<{ budget: number; plan: Plan } | null> {
  const first = probes.findIndex(({ plan }) => reaches(plan, target));
  let { budget, plan } = probes[first] ?? { budget: 0, plan: null };
  if (!plan) return null;
  let short = probes[first - 1] ?? { budget, plan: null };
  let middle = halfway(short.budget, budget, problem.whole);
  while (middle > short.budget && middle < budget && timeLeft() > 0) {
    const probe = await tryBudget(problem, middle, timeLeft);
    if (reaches(probe.plan, target)) [budget, plan] = [middle, probe.plan];
    else short = probe;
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
  const probes = [await tryBudget(problem, 0, timeLeft)];
  for (let last = probes[0]; !reaches(last.plan, target) && last.budget < largest; probes.push(last)) {
    const budget = timeLeft() > 0 ? Math.max(1, last.budget * GROWTH) : largest;
    last = await tryBudget(problem, Math.min(budget, largest), timeLeft);
  }
  const enough = await bisect(problem, probes, target, timeLeft);
  if (enough) return { reached: true, ...enough };
  const most = greatest(probes.map(({ plan }) => plan?.total ?? -Infinity));
  const best = await bisect(problem, probes, most, timeLeft);
  return best
    ? { reached: false, budget: best.budget, best: best.plan }
    : findConflict(funded(problem, LARGEST_BUDGET));
}
