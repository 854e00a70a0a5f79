import { least, sum } from "../numbers.js";
import type { Plan } from "./advice.js";
import type { Curve } from "./curve.js";
import { evaluate } from "./evaluate.js";
import { findConflict } from "./explain/conflict.js";
import { groupsOf } from "./groups.js";
import { keepsLimits } from "./limits.js";
import type { Amounts, Conflict, Problem, TimeLeft } from "./problem.js";
import { affordableRanges, periodCount, type Ranges, rangesOf } from "./ranges.js";
import { feasibleStart, mayMissStart } from "./solvers/feasible-start.js";
import { better, repair, spreadOverIdle } from "./solvers/heuristics.js";
import { activityOf } from "./solvers/lagrangian/activity.js";
import { relaxMaxChanges } from "./solvers/lagrangian/max-changes.js";
import { groupedRanges, solveSeparable } from "./solvers/lagrangian/separable.js";
import { levelPeople, levelPeriods } from "./solvers/lagrangian/worst-part.js";
import { mostGainedByIdling, openLearners } from "./solvers/learners.js";
import { anyPlan, solveMilp } from "./solvers/milp/search.js";
import { roundOff } from "./spread.js";
import { teamCurves } from "./team-curves.js";
import { shareOfTime } from "./time.js";

// Shares of the time left, for searches that may only supply a start.
const TIME_FOR_START = 0.25;
const TIME_FOR_LEVELS = 0.5;

interface SolverInput {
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
export function goalFollowsTotal(problem: Problem): boolean {
  const { goal, table, budget } = problem;
  if (goal === "total") return true;
  if (goal === "worstPerson") return table.base.length === 1;
  return (budget.kind === "each" && !hasMemory(problem)) || periodCount(problem) === 1;
}

/** Whether each person's output depends on their own amount in a single period, and on nothing else. */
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
function solveByRelaxation({ problem, ranges, curves, known }: SolverInput, timeLeft: TimeLeft): Plan | null {
  const forTotal = goalFollowsTotal(problem);
  if (!(forTotal || peopleStandAlone(problem)) || openLearners(problem, ranges).length > 0) return null;
  const { maxChanges, stay } = problem.limits;
  const tied = maxChanges !== null || (stay > 1 && periodCount(problem) > 1) || groupsOf(problem).length > 0;
  const isConcave = (member: number): boolean =>
    curves[member].every((curve, period) => !activityOf(curve, ranges[member][period]).concaveOn);
  const nests = groupsOf(problem).every(({ members }) => members.every(isConcave));
  const open = forTotal && nests ? groupedRanges(problem, curves, ranges, timeLeft) : ranges;
  const within = forTotal ? open : levelPeople(problem, ranges);
  const { amounts, gap } = solveSeparable(problem, curves, within, shareOfTime(timeLeft, tied ? TIME_FOR_START : 1));
  const outcome = evaluate(problem, roundOff(problem, amounts));
  if (tied && (gap > 0 || !keepsLimits(problem, outcome.amounts))) return null;
  if (gap === 0 || !forTotal) return { ...outcome, proven: true, bound: outcome.score };
  return { ...better(outcome, evaluate(problem, known)), proven: false, bound: outcome.score + gap };
}

/** Relaxations give an incumbent and a bound to start from, and to fall back on when time is up. */
async function solveFromStarts({ problem, ranges, curves, known }: SolverInput, timeLeft: TimeLeft): Promise<Plan> {
  const quickly = (within: Ranges): ReturnType<typeof solveSeparable> =>
    solveSeparable(problem, curves, within, () => 0);
  const free = quickly(ranges);
  const changes = problem.limits.maxChanges === null ? null : relaxMaxChanges(problem, curves, ranges);
  const gainBound = Math.min(free.value + free.gap, changes?.gainBound ?? Infinity);
  const totalBound = sum(problem.table.base.map(sum)) + gainBound + mostGainedByIdling(problem, ranges);
  const narrower = [
    ...(changes?.choices ?? []),
    ...(groupsOf(problem).length > 0 ? [groupedRanges(problem, curves, ranges, () => 0)] : []),
    ...(problem.goal === "worstPerson" ? [levelPeople(problem, ranges)] : []),
  ];
  const levelled = periodsCanBeLevelled(problem, ranges)
    ? [levelPeriods(problem, curves, ranges, shareOfTime(timeLeft, TIME_FOR_LEVELS))]
    : [];
  const starts = [free, ...narrower.map(quickly), ...levelled].map(({ amounts }) => repair(problem, amounts, known));
  const best = [...starts, known].map((amounts) => evaluate(problem, amounts)).reduce(better);
  const scoreBound = least(levelled.map(({ ceiling }) => ceiling));
  const found = await solveMilp(problem, ranges, { best, scoreBound, totalBound }, timeLeft);
  const outcome = evaluate(problem, roundOff(problem, spreadOverIdle(problem, found.amounts)));
  return {
    ...outcome,
    proven: found.proven,
    bound: found.proven ? outcome.score : Math.max(found.bound, outcome.score),
  };
}

/** The best plan for a problem that `known` shows to have one. It scores no less than `known`. */
export async function improve(problem: Problem, known: Amounts, timeLeft: TimeLeft): Promise<Plan> {
  const input = { problem, ranges: affordableRanges(problem), curves: teamCurves(problem.table), known };
  return solveByRelaxation(input, timeLeft) ?? solveFromStarts(input, timeLeft);
}

/** The best plan, or the best found when time runs out, or the limits that rule out every plan. */
export async function solve(problem: Problem, timeLeft: TimeLeft): Promise<Plan | Conflict> {
  const start =
    feasibleStart(problem, rangesOf(problem)) ?? (mayMissStart(problem) ? await anyPlan(problem, timeLeft) : null);
  return start ? improve(problem, start, timeLeft) : findConflict(problem);
}
