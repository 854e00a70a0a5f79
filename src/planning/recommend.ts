import { greatest, sum } from "../numbers.js";
import type { Plan, Recommendation } from "./advice.js";
import { rise } from "./curve.js";
import { DrawnGains, likelyHelps } from "./drawn-gains.js";
import { certaintyOf } from "./explain/certainty.js";
import { simpleSchemes } from "./explain/schemes.js";
import { unspentOf } from "./explain/unspent.js";
import { sameAmounts } from "./explain/what-if.js";
import { hasCommitments } from "./limits.js";
import type { Budget, Conflict, Problem, Restraint, TimeLeft } from "./problem.js";
import { periodCount } from "./ranges.js";
import { improve, solve } from "./solve.js";
import { cautiousPlan } from "./solvers/cautious/cautious.js";
import { aboveFloor } from "./solvers/floor.js";
import { isLarge } from "./solvers/milp/search.js";
import { shrink } from "./solvers/shrinkage.js";
import { evenShares } from "./spread.js";
import { stepOf } from "./step.js";
import type { Draws } from "./table.js";
import { teamCurves } from "./team-curves.js";
import { shareOfTime } from "./time.js";
import { beats } from "./tolerances.js";
import { WorkingPlan } from "./working-plan.js";

// Shares of the time left. The plan gets most, since the side questions start from it.
const TIME_FOR_PLAN = 0.7;
const TIME_FOR_ONE_MORE = 0.25;

interface RecommendOptions {
  draws: Draws;
  cautious: boolean;
  /** Without one, as in the paper, the maximiser is recommended and an even split may give fractions of units. */
  restraint?: Restraint;
  timeLeft: TimeLeft;
}

function lead(ahead: Plan, behind: Plan): number {
  return beats(ahead.gain, behind.gain) ? ahead.gain - behind.gain : 0;
}

/** For a plan that is proven less closely than one step is worth, where a second search would only measure that slack. */
function stepThroughout(richer: Problem, { amounts }: Plan, step: number): Recommendation["oneMore"] {
  const working = new WorkingPlan(richer, amounts);
  const gains = teamCurves(richer.table).map((curves, person) => {
    const row = amounts[person].map((amount) => amount + step);
    if (!working.allows([{ person, row }])) return 0;
    return sum(curves.map((curve, period) => rise(curve, amounts[person][period], row[period])));
  });
  const gain = Math.max(0, greatest(gains));
  return { gain, person: gain > 0 ? gains.indexOf(gain) : null };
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
  const isTied = periodCount(problem) > 1 || problem.limits.maxChanges !== null;
  if (budget.kind === "each" && isTied && isLarge(problem)) return stepThroughout({ ...problem, budget }, plan, step);
  const richer = await improve({ ...problem, budget }, plan.amounts, timeLeft);
  const gain = lead(richer, plan);
  const extras = richer.amounts.map((row, person) => sum(row) - sum(plan.amounts[person]));
  return { gain, person: gain > 0 ? extras.indexOf(greatest(extras)) : null };
}

/** Null where there is nothing but the budget and the common cap. */
function withoutLimits(problem: Problem): Problem | null {
  const { cap, minimum, personal, groups = [], maxChanges, committed } = problem.limits;
  if (minimum === 0 && personal.length + groups.length === 0 && maxChanges === null && !hasCommitments(problem))
    return null;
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

/** The best plan for what was asked, and the one to recommend. */
async function choose(
  asked: Problem,
  drawn: DrawnGains,
  optimal: Plan,
  { cautious, restraint }: RecommendOptions,
  timeLeft: TimeLeft,
): Promise<{ optimal: Plan; plan: Plan; nearest: Recommendation["nearest"] }> {
  const floorTime = shareOfTime(timeLeft, cautious ? 0.5 : 1);
  const { problem, best } = await aboveFloor(asked, optimal, restraint?.floor ?? 0, floorTime);
  const shrunk = restraint && shrink(problem, drawn, best, restraint, timeLeft);
  const plan = { ...best, ...shrunk?.outcome };
  if (restraint?.blind) return { optimal, plan, nearest: "today" };
  // With no sign that the resource helps, the safest plan would be to hand out nothing.
  if (cautious && (!restraint || likelyHelps(drawn.ofPlan(best.amounts)))) {
    const safest = cautiousPlan(problem, drawn, plan, timeLeft);
    return { optimal: safest, plan: safest, nearest: null };
  }
  return { optimal, plan, nearest: shrunk && !sameAmounts(plan.amounts, optimal.amounts) ? shrunk.baseline : null };
}

/** The plan with all that a manager needs to judge it. Its side questions share the time that the plan leaves. */
export async function recommend(problem: Problem, options: RecommendOptions): Promise<Recommendation | Conflict> {
  const { draws, cautious, restraint, timeLeft } = options;
  const planTime = shareOfTime(timeLeft, TIME_FOR_PLAN);
  const searchesAgain = cautious || Boolean(restraint?.floor);
  const best = await solve(problem, shareOfTime(planTime, searchesAgain ? 0.5 : 1));
  if ("conflict" in best) return best;
  const drawn = new DrawnGains(problem, draws);
  const { optimal, plan, nearest } = await choose(problem, drawn, best, options, planTime);
  const step = stepOf(problem);
  const schemes = { ...simpleSchemes(problem, restraint !== undefined), optimal: { ...optimal, withinLimits: true } };
  const rivals = { shares: evenShares(problem), current: schemes.current.amounts };
  const certainty = certaintyOf(problem, drawn, plan, rivals, step);
  const oneMore = await oneMoreStep(problem, best, step, shareOfTime(timeLeft, TIME_FOR_ONE_MORE));
  const costs = await costsOf(problem, best, optimal, timeLeft);
  return {
    plan,
    nearest,
    schemes,
    ...unspentOf(problem, plan.amounts),
    step,
    oneMore,
    limitsCost: costs.limits,
    goalCost: cautious || problem.goal !== "total" ? costs.goal : null,
    certainty,
  };
}
