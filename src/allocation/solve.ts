import type { Outcome, Plan } from "./advice.js";
import { findConflict } from "./conflict.js";
import { evaluate } from "./evaluate.js";
import { leastPlan } from "./least-plan.js";
import type { Amounts, Conflict, Problem, TimeLeft } from "./problem.js";
import { searchPrograms } from "./program/search.js";
import { affordableRanges, periodCount, rangesOf } from "./ranges.js";
import { shareOut } from "./separable/share-out.js";
import { approach, spreadOverIdle, withFewChanges } from "./starts.js";
import { teamCurves } from "./team-curves.js";
import { shareOfTime } from "./time.js";
import { brokenLimits } from "./what-if.js";

const TIME_FOR_START = 0.25;

function hasLearners({ table }: Problem): boolean {
  return table.learning.some(Boolean);
}

/** Whether the plan with the most output in all, found pool by pool, is also the best for the goal. */
function goalFollowsTotal(problem: Problem): boolean {
  const { goal, table, budget } = problem;
  if (goal === "total") return true;
  if (goal === "worstPerson") return table.base.length === 1;
  const periodsApart = budget.kind === "each" && table.effects.every(({ period, arrives }) => period === arrives);
  return periodsApart || periodCount(problem) === 1;
}

function better(best: Outcome, other: Outcome): Outcome {
  return other.score > best.score || (other.score === best.score && other.total > best.total) ? other : best;
}

/** The best plan for a problem that `known` shows to have one. It scores no less than `known`. */
export async function improve(problem: Problem, known: Amounts, timeLeft: TimeLeft): Promise<Plan> {
  const ranges = affordableRanges(problem);
  const curves = teamCurves(problem.table);
  const { maxChanges, stay } = problem.limits;
  const direct = goalFollowsTotal(problem) && !hasLearners(problem);
  const tied = maxChanges !== null || (stay > 1 && periodCount(problem) > 1);
  const keepsLimits = (amounts: Amounts): boolean => brokenLimits(problem, amounts).length === 0;

  const { amounts, gap } = shareOut(
    problem,
    curves,
    ranges,
    shareOfTime(timeLeft, direct && !tied ? 1 : TIME_FOR_START),
  );
  const untied = evaluate(problem, amounts);
  if (direct && gap === 0 && (!tied || keepsLimits(amounts))) return { ...untied, proven: true, bound: untied.score };
  if (direct && !tied) return { ...better(untied, evaluate(problem, known)), proven: false, bound: untied.score + gap };

  const floor = leastPlan(problem, rangesOf(problem)) ?? known;
  const wish = maxChanges === null ? amounts : withFewChanges(problem, curves, ranges, floor, amounts);
  const starts = [amounts, wish, approach(problem, floor, wish)].filter(keepsLimits);
  const best = [...starts, known].map((start) => evaluate(problem, start)).reduce(better);
  const totalBound = hasLearners(problem) ? Infinity : untied.total + gap;
  const plan = await searchPrograms(problem, ranges, { best, totalBound }, timeLeft);
  return { ...plan, amounts: spreadOverIdle(problem, plan.amounts) };
}

/** The best plan, or the best found when time runs out, or the limits that rule out every plan. */
export async function solve(problem: Problem, timeLeft: TimeLeft): Promise<Plan | Conflict> {
  const floor = leastPlan(problem, rangesOf(problem));
  return floor ? improve(problem, floor, timeLeft) : findConflict(problem);
}
