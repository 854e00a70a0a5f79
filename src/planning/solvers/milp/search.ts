import { AllotError } from "../../../errors.js";
import { least, sum } from "../../../numbers.js";
import type { Outcome, Plan } from "../../advice.js";
import { evaluate, goalParts } from "../../evaluate.js";
import { keepsLimits } from "../../limits.js";
import type { Amounts, Problem, TimeLeft } from "../../problem.js";
import { affordableRanges, periodCount, type Ranges } from "../../ranges.js";
import { steadySkill } from "../../team-curves.js";
import { shareOfTime } from "../../time.js";
import { beats, LARGE_PLAN, MILP_FEASIBILITY, MILP_GAP } from "../../tolerances.js";
import { better, repair, topUp } from "../heuristics.js";
import { mostGainedByIdling } from "../learners.js";
import { type Formulation, formulate, readAmounts } from "./formulate.js";
import { type LinearTerm, maximise } from "./highs.js";
import { type ScaledProblem, scaleProblem } from "./scaled-problem.js";

// A backstop: each round quarters the spacing of the knots near the solution.
const MOST_ROUNDS = 60;
// While the lines are rough, a round need only close this share of the gap.
const ROUND_GAP = 0.02;
// The solver looks at its clock too seldom on a program with more entries than this.
const MOST_ENTRIES = 600_000;
// With more people times periods, setting out a max-min program takes seconds and hundreds of megabytes.
const MOST_MAX_MIN_VARIABLES = 20_000;
// The rest of the time goes to breaking ties by total output.
const TIME_FOR_GOAL = 0.75;

interface Objective {
  /** Adds the columns and rows that it needs to the program, and returns its costs. */
  addTo(formulation: Formulation): LinearTerm[];
  /** What an objective of 0 stands for. */
  origin: number;
  value(outcome: Outcome): number;
}

interface Incumbent {
  best: Outcome;
  bound: number;
}

function totalObjective({ baseParts }: ScaledProblem): Objective {
  return { addTo: ({ parts }) => parts.flat(), origin: sum(baseParts), value: ({ total }) => total };
}

function maxMinObjective({ baseParts, outputUnit }: ScaledProblem): Objective {
  const origin = least(baseParts);
  function addTo({ program, parts }: Formulation): LinearTerm[] {
    const worst = program.column(-Infinity, Infinity);
    for (const [part, terms] of parts.entries()) {
      program.between((origin - baseParts[part]) / outputUnit, Infinity, [...terms, [worst, -1]]);
    }
    return [[worst, 1]];
  }
  return { addTo, origin, value: ({ score }) => score };
}

function tieBreakObjective(scaled: ScaledProblem, reached: number, slack: number): Objective {
  const { baseParts, outputUnit } = scaled;
  function addTo({ program, parts }: Formulation): LinearTerm[] {
    // Without the slack, HiGHS can rule out the very plan that reached this score.
    for (const [part, terms] of parts.entries())
      program.between((reached - baseParts[part]) / outputUnit - MILP_FEASIBILITY, Infinity, terms);
    return parts.flat();
  }
  return { addTo, origin: sum(baseParts), value: ({ score, total }) => (score >= reached - slack ? total : -Infinity) };
}

/** Its choices are people times periods times the amounts that each may hold. */
export function isLarge(problem: Problem): boolean {
  const each = Math.min(problem.whole ? problem.limits.cap : Infinity, LARGE_PLAN.mostEach);
  return problem.goal === "total" && problem.table.base.length * periodCount(problem) * each > LARGE_PLAN.choices;
}

function tolerance(scaled: ScaledProblem, objective: Objective, best: Outcome): number {
  const gap = isLarge(scaled.problem) ? LARGE_PLAN.gap : MILP_GAP;
  return gap * Math.max(scaled.outputUnit, Math.abs(objective.value(best) - objective.origin));
}

/** Outer approximation: solves piecewise-linear programs, adding knots at each solution, until plan and bound meet. */
async function outerApproximation(
  scaled: ScaledProblem,
  objective: Objective,
  start: Incumbent,
  timeLeft: TimeLeft,
  linear = false,
): Promise<Incumbent> {
  const { problem, variables, outputUnit } = scaled;
  const exact = variables.every((row) => row.every(({ knots }) => knots.exact));
  const size = sum(variables.flat().map(({ modes, knots }) => modes.length * (1 + knots.amounts.length)));
  let { best, bound } = start;
  for (let round = 0; round < MOST_ROUNDS && size <= MOST_ENTRIES && timeLeft() > 0; round++) {
    const enough = tolerance(scaled, objective, best);
    const open = bound - objective.value(best);
    if (open <= enough) break;
    const formulation = formulate(scaled);
    const costs = objective.addTo(formulation);
    if (formulation.program.weights.length > MOST_ENTRIES) break;
    if (linear) formulation.program.integers.fill(0);
    const gap = Math.max(enough / 4, exact ? 0 : ROUND_GAP * Math.min(open, outputUnit));
    const answer = await maximise(formulation.program, costs, { gap: gap / outputUnit, timeLeft });
    const ceiling = objective.origin + answer.bound * outputUnit;
    // A bound below a plan in hand is a numerical failure, not a proof.
    if (ceiling >= objective.value(best) - enough) bound = Math.min(bound, ceiling);
    if (!answer.values) break;
    const amounts = readAmounts(scaled, formulation, answer.values);
    const outcome = evaluate(problem, repair(problem, amounts, best.amounts));
    if (objective.value(outcome) > objective.value(best)) best = outcome;
    const refined = variables.flatMap((row, person) =>
      row.filter(({ knots }, period) => knots.refine(amounts[person][period])),
    );
    if (refined.length === 0 && (gap <= enough / 4 || bound - objective.value(best) >= open)) break;
  }
  return { best, bound };
}

/**
 * For total output: a plan rounded from the linear relaxation, in which learners are taken to hold throughout, and the
 * relaxation's bound. It takes a tenth of the integer program's time, and for a large plan mostly settles the matter.
 */
async function roundedRelaxation(
  problem: Problem,
  ranges: Ranges,
  start: Outcome,
  timeLeft: TimeLeft,
): Promise<Incumbent> {
  const skill = steadySkill(problem.table);
  const effects = problem.table.effects.map((effect) => ({ ...effect, scale: skill(effect) * effect.scale }));
  const steady = { ...problem, table: { ...problem.table, effects, learning: ranges.map(() => null) } };
  const scaled = scaleProblem(steady, ranges);
  const first = { best: evaluate(steady, start.amounts), bound: scaled.ceiling };
  const { best, bound } = await outerApproximation(scaled, totalObjective(scaled), first, timeLeft, true);
  return { best: better(start, evaluate(problem, best.amounts)), bound: bound + mostGainedByIdling(problem, ranges) };
}

/** Some plan within the limits, however poor, or null if there is none. */
export async function anyPlan(problem: Problem, timeLeft: TimeLeft): Promise<Amounts | null> {
  const ranges = affordableRanges(problem);
  if (ranges.flat().some(({ low, high }) => low > high)) return null;
  const scaled = scaleProblem(problem, ranges);
  const formulation = formulate(scaled);
  const { values } = await maximise(formulation.program, [], { gap: 1, timeLeft });
  if (!values && timeLeft() <= 0) {
    throw new AllotError(
      "too_large",
      "It is too hard to tell whether all these limits can be met. Allow more changes, or plan fewer periods.",
    );
  }
  const amounts = values && readAmounts(scaled, formulation, values);
  return amounts && keepsLimits(problem, amounts) ? amounts : null;
}

/** Improves on a plan within the limits. The bounds known so far may be Infinity. */
export async function solveMilp(
  problem: Problem,
  ranges: Ranges,
  start: { best: Outcome; scoreBound: number; totalBound: number },
  timeLeft: TimeLeft,
): Promise<Plan> {
  if (problem.goal !== "total" && ranges.length * ranges[0].length > MOST_MAX_MIN_VARIABLES) {
    const bound = Math.min(start.scoreBound, start.totalBound / goalParts(problem.goal, problem.table.base).length);
    return { ...start.best, proven: !beats(bound, start.best.score), bound };
  }
  const scaled = scaleProblem(problem, ranges);
  const partCount = scaled.baseParts.length;
  const objective = partCount === 1 ? totalObjective(scaled) : maxMinObjective(scaled);
  let first = { best: start.best, bound: Math.min(scaled.ceiling, start.scoreBound, start.totalBound / partCount) };
  if (isLarge(problem) && first.bound - first.best.score > tolerance(scaled, objective, first.best)) {
    const rounded = await roundedRelaxation(problem, ranges, first.best, timeLeft);
    first = { best: rounded.best, bound: Math.min(first.bound, rounded.bound) };
  }
  let { best, bound } = await outerApproximation(
    scaled,
    objective,
    first,
    shareOfTime(timeLeft, partCount === 1 ? 1 : TIME_FOR_GOAL),
  );
  const enough = tolerance(scaled, objective, best);
  const proven = bound - best.score <= enough;
  if (partCount > 1) {
    const tieBreak = tieBreakObjective(scaled, best.score, enough);
    const incumbent = { best: topUp(problem, ranges, best), bound: start.totalBound };
    ({ best } = await outerApproximation(scaled, tieBreak, incumbent, timeLeft));
  }
  return { ...best, proven, bound: proven ? best.score : Math.max(bound, best.score) };
}
