import { greatest, sum } from "../numbers.js";
import type { Plan, Recommendation } from "./advice.js";
import { DrawnGains } from "./drawn-gains.js";
import { certaintyOf } from "./explain/certainty.js";
import { simpleSchemes } from "./explain/schemes.js";
import { unspentOf } from "./explain/unspent.js";
import { hasCommitments } from "./limits.js";
import type { Budget, Conflict, Problem, TimeLeft } from "./problem.js";
import { improve, solve } from "./solve.js";
import { cautiousPlan } from "./solvers/cautious/cautious.js";
import { stepOf } from "./step.js";
import type { Draws } from "./table.js";
import { shareOfTime } from "./time.js";
import { beats } from "./tolerances.js";

// Shares of the time left. The plan gets most, since the side questions start from it.
const TIME_FOR_PLAN = 0.7;
const TIME_FOR_ONE_MORE = 0.25;

function lead(ahead: Plan, behind: Plan): number {
  return beats(ahead.gain, behind.gain) ? ahead.gain - behind.gain : 0;
}

async function oneMoreStep(
  problem: Problem,
  plan: Plan,
  step: number,
  timeLeft: TimeLeft,
): Promise<Recommendation["oneMore"]> {
  const budget: Budget =
    problem.budget.kind === "each"
      ? { kind: "each", amounts: problem.budget.amounts.map((amount) => amount + step) }
      : { kind: "overall", amount: problem.budget.amount + step };
  const richer = await improve({ ...problem, budget }, plan.amounts, timeLeft);
  const gain = lead(richer, plan);
  const extras = richer.amounts.map((row, person) => sum(row) - sum(plan.amounts[person]));
  return { gain, person: gain > 0 ? extras.indexOf(greatest(extras)) : null };
}

/** Null where there is nothing but the budget and the common cap. */
function withoutLimits(problem: Problem): Problem | null {
  const { cap, minimum, personal, maxChanges, committed } = problem.limits;
  if (minimum === 0 && personal.length === 0 && maxChanges === null && !hasCommitments(problem)) return null;
  // A personal cap above the common one is a freedom, which stays.
  const raised = personal.filter(({ kind, amount }) => kind === "cap" && amount > cap);
  const none = committed.map((row) => row.map(() => 0));
  return { ...problem, limits: { cap, minimum: 0, personal: raised, maxChanges: null, stay: 1, committed: none } };
}

async function costsOf(
  problem: Problem,
  plain: Plan,
  plan: Plan,
  timeLeft: TimeLeft,
): Promise<{ goal: number; limits: number | null }> {
  const forTotal: Problem = { ...problem, goal: "total" };
  const most = problem.goal === "total" ? plain : await improve(forTotal, plain.amounts, shareOfTime(timeLeft, 0.5));
  const free = withoutLimits(forTotal);
  return { goal: lead(most, plan), limits: free && lead(await improve(free, most.amounts, timeLeft), most) };
}

/** The plan with all that a manager needs to judge it. Its side questions share the time that the plan leaves. */
export async function recommend(
  problem: Problem,
  options: { draws: Draws; cautious: boolean; timeLeft: TimeLeft },
): Promise<Recommendation | Conflict> {
  const { draws, cautious, timeLeft } = options;
  const planTime = shareOfTime(timeLeft, TIME_FOR_PLAN);
  const plain = await solve(problem, shareOfTime(planTime, cautious ? 0.5 : 1));
  if ("conflict" in plain) return plain;
  const drawn = new DrawnGains(problem.table, draws);
  const plan = cautious ? cautiousPlan(problem, drawn, plain, planTime) : plain;
  const step = stepOf(problem);
  const schemes = simpleSchemes(problem);
  const certainty = certaintyOf(problem, drawn, plan, schemes.uniform.amounts, step);
  const oneMore = await oneMoreStep(problem, plain, step, shareOfTime(timeLeft, TIME_FOR_ONE_MORE));
  const costs = await costsOf(problem, plain, plan, timeLeft);
  return {
    plan,
    schemes,
    ...unspentOf(problem, plan.amounts),
    step,
    oneMore,
    limitsCost: costs.limits,
    goalCost: cautious || problem.goal !== "total" ? costs.goal : null,
    certainty,
  };
}
