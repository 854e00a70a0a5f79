import { least, sum } from "../numbers.js";
import type { Plan } from "./advice.js";
import { findConflict } from "./conflict.js";
import type { Curve } from "./curve.js";
import { evaluate } from "./evaluate.js";
import { mostGainedByIdling, openLearners } from "./learners.js";
import { leastPlan } from "./least-plan.js";
import { keepsLimits } from "./limits.js";
import type { Amounts, Conflict, Problem, TimeLeft } from "./problem.js";
import { searchPrograms } from "./program/search.js";
import { affordableRanges, periodCount, type Ranges, rangesOf } from "./ranges.js";
import { fewChanges } from "./separable/few-changes.js";
import { shareOut } from "./separable/share-out.js";
import { levelPeople, levelPeriods } from "./separable/worst-part.js";
import { settle } from "./spread.js";
import { approach, better, spreadOverIdle } from "./starts.js";
import { teamCurves } from "./team-curves.js";
import { shareOfTime } from "./time.js";

const TIME_FOR_START = 0.25;
const TIME_FOR_LEVELS = 0.5;

interface Task {
  problem: Problem;
  ranges: Ranges;
  curves: Curve[][];
  /** A plan within the limits. */
  known: Amounts;
}

function hasMemory({ table }: Problem): boolean {
  return table.effects.some(({ period, arrives }) => period !== arrives);
}

/** Whether the plan with the most output, found budget by budget, is also the best for the goal. */
function goalFollowsTotal(problem: Problem): boolean {
  const { goal, table, budget } = problem;
  if (goal === "total") return true;
  if (goal === "worstPerson") return table.base.length === 1;
  return (budget.kind === "each" && !hasMemory(problem)) || periodCount(problem) === 1;
}

/** Whether each person's output hangs on their own amount in a single period, and on nothing else. */
function peopleStandAlone(problem: Problem): boolean {
  const { effects, unitEffects } = problem.table;
  return (
    periodCount(problem) === 1 &&
    unitEffects.length === 0 &&
    effects.every(({ holder, receiver }) => holder === receiver)
  );
}

// Whole units are what make the worst period hard for HiGHS; with divisible ones it is the quicker way.
function periodsCanBeLevelled(problem: Problem, ranges: Ranges): boolean {
  const { goal, budget, whole } = problem;
  return (
    goal === "worstPeriod" &&
    budget.kind === "overall" &&
    whole &&
    !hasMemory(problem) &&
    openLearners(problem, ranges).length === 0
  );
}

/** The answer where only budgets tie people together, or where the limits that do more turn out not to bind. */
function solveByPrice({ problem, ranges, curves, known }: Task, timeLeft: TimeLeft): Plan | null {
  const forTotal = goalFollowsTotal(problem);
  if (!(forTotal || peopleStandAlone(problem)) || openLearners(problem, ranges).length > 0) return null;
  const { maxChanges, stay } = problem.limits;
  const tied = maxChanges !== null || (stay > 1 && periodCount(problem) > 1);
  const within = forTotal ? ranges : levelPeople(problem, ranges);
  const { amounts, gap } = shareOut(problem, curves, within, shareOfTime(timeLeft, tied ? TIME_FOR_START : 1));
  const outcome = evaluate(problem, settle(problem, amounts));
  if (tied && (gap > 0 || !keepsLimits(problem, outcome.amounts))) return null;
  if (gap === 0 || !forTotal) return { ...outcome, proven: true, bound: outcome.score };
  return { ...better(outcome, evaluate(problem, known)), proven: false, bound: outcome.score + gap };
}

/** Looser problems, solved by price, give a plan and a bound to start from, and to fall back on when time is up. */
async function solveByProgram({ problem, ranges, curves, known }: Task, timeLeft: TimeLeft): Promise<Plan> {
  const quickly = (within: Ranges): ReturnType<typeof shareOut> => shareOut(problem, curves, within, () => 0);
  const free = quickly(ranges);
  const changes = problem.limits.maxChanges === null ? null : fewChanges(problem, curves, ranges);
  const gainBound = Math.min(free.worth + free.gap, changes?.gainBound ?? Infinity);
  const totalBound = sum(problem.table.base.map(sum)) + gainBound + mostGainedByIdling(problem, ranges);
  const narrower = [
    ...(changes?.choices ?? []),
    ...(problem.goal === "worstPerson" ? [levelPeople(problem, ranges)] : []),
  ];
  const levelled = periodsCanBeLevelled(problem, ranges)
    ? [levelPeriods(problem, curves, ranges, shareOfTime(timeLeft, TIME_FOR_LEVELS))]
    : [];
  const starts = [free, ...narrower.map(quickly), ...levelled].map(({ amounts }) => approach(problem, amounts, known));
  const best = [...starts, known].map((amounts) => evaluate(problem, amounts)).reduce(better);
  const scoreBound = least(levelled.map(({ ceiling }) => ceiling));
  const found = await searchPrograms(problem, ranges, { best, scoreBound, totalBound }, timeLeft);
  const outcome = evaluate(problem, settle(problem, spreadOverIdle(problem, found.amounts)));
  return {
    ...outcome,
    proven: found.proven,
    bound: found.proven ? outcome.score : Math.max(found.bound, outcome.score),
  };
}

/** The best plan for a problem that `known` shows to have one. It scores no less than `known`. */
export async function improve(problem: Problem, known: Amounts, timeLeft: TimeLeft): Promise<Plan> {
  const task = { problem, ranges: affordableRanges(problem), curves: teamCurves(problem.table), known };
  return solveByPrice(task, timeLeft) ?? solveByProgram(task, timeLeft);
}

/** The best plan, or the best found when time runs out, or the limits that rule out every plan. */
export async function solve(problem: Problem, timeLeft: TimeLeft): Promise<Plan | Conflict> {
  const floor = leastPlan(problem, rangesOf(problem));
  return floor ? improve(problem, floor, timeLeft) : findConflict(problem);
}
