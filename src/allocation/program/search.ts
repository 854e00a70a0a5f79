import { least, sum } from "../../numbers.js";
import type { Outcome, Plan } from "../advice.js";
import { evaluate } from "../evaluate.js";
import type { Problem, TimeLeft } from "../problem.js";
import type { Ranges } from "../ranges.js";
import { approach, topUp } from "../starts.js";
import { shareOfTime } from "../time.js";
import { type Formulation, formulate, readAmounts } from "./formulate.js";
import { maximise, type Term } from "./highs.js";
import { type Layout, layOut } from "./layout.js";

// A plan is the best when it is within this share of its gain, or of the largest single effect, of the bound.
const TOLERANCE = 1e-6;
const MOST_ROUNDS = 60;
// While the lines are rough, a round need only close this share of the gap.
const ROUND_GAP = 0.02;
// The solver looks at its clock too seldom on a program with more entries than this.
const MOST_ENTRIES = 600_000;
// Without it, the solver can rule out the very plan that set the score to be kept.
const SOLVER_SLACK = 1e-9;
const TIME_FOR_GOAL = 0.75;

interface Aim {
  /** Adds what the aim needs to the program, and returns the objective. */
  pose(formulation: Formulation): Term[];
  /** What an objective of 0 stands for. */
  origin: number;
  value(outcome: Outcome): number;
}

interface Progress {
  best: Outcome;
  bound: number;
}

function totalAim({ baseParts }: Layout): Aim {
  return { pose: ({ parts }) => parts.flat(), origin: sum(baseParts), value: ({ total }) => total };
}

function worstPartAim({ baseParts, outputUnit }: Layout): Aim {
  const origin = least(baseParts);
  function pose({ program, parts }: Formulation): Term[] {
    const worst = program.column(-Infinity, Infinity);
    for (const [part, terms] of parts.entries()) {
      program.between((origin - baseParts[part]) / outputUnit, Infinity, [...terms, [worst, -1]]);
    }
    return [[worst, 1]];
  }
  return { pose, origin, value: ({ score }) => score };
}

function tieBreakAim(layout: Layout, reached: number, slack: number): Aim {
  const { baseParts, outputUnit } = layout;
  function pose({ program, parts }: Formulation): Term[] {
    for (const [part, terms] of parts.entries())
      program.between((reached - baseParts[part]) / outputUnit - SOLVER_SLACK, Infinity, terms);
    return parts.flat();
  }
  return { pose, origin: sum(baseParts), value: ({ score, total }) => (score >= reached - slack ? total : -Infinity) };
}

function tolerance(layout: Layout, aim: Aim, best: Outcome): number {
  return TOLERANCE * Math.max(layout.outputUnit, Math.abs(aim.value(best) - aim.origin));
}

/** Solves programs whose lines lie above the true curves, adding knots at each answer, until plan and bound meet. */
async function pursue(layout: Layout, aim: Aim, start: Progress, timeLeft: TimeLeft): Promise<Progress> {
  const { problem, slots, outputUnit } = layout;
  const exact = slots.every((row) => row.every(({ knots }) => knots.exact));
  const size = sum(slots.flat().map(({ modes, knots }) => modes.length * (1 + knots.amounts.length)));
  let { best, bound } = start;
  for (let round = 0; round < MOST_ROUNDS && size <= MOST_ENTRIES && timeLeft() > 0; round++) {
    const enough = tolerance(layout, aim, best);
    const open = bound - aim.value(best);
    if (open <= enough) break;
    const formulation = formulate(layout);
    const objective = aim.pose(formulation);
    if (formulation.program.weights.length > MOST_ENTRIES) break;
    const gap = Math.max(enough / 4, exact ? 0 : ROUND_GAP * Math.min(open, outputUnit));
    const answer = await maximise(formulation.program, objective, { gap: gap / outputUnit, timeLeft });
    const ceiling = aim.origin + answer.bound * outputUnit;
    // A bound below a plan in hand is a numerical failure, not a proof.
    if (ceiling >= aim.value(best) - enough) bound = Math.min(bound, ceiling);
    if (!answer.values) break;
    const amounts = readAmounts(layout, formulation, answer.values);
    const outcome = evaluate(problem, approach(problem, amounts, best.amounts));
    if (aim.value(outcome) > aim.value(best)) best = outcome;
    const refined = slots.flatMap((row, person) =>
      row.filter(({ knots }, period) => knots.refine(amounts[person][period])),
    );
    if (refined.length === 0 && (gap <= enough / 4 || bound - aim.value(best) >= open)) break;
  }
  return { best, bound };
}

/** Improves on a plan within the limits. The bounds known so far may be Infinity. */
export async function searchPrograms(
  problem: Problem,
  ranges: Ranges,
  start: { best: Outcome; scoreBound: number; totalBound: number },
  timeLeft: TimeLeft,
): Promise<Plan> {
  const layout = layOut(problem, ranges);
  const partCount = layout.baseParts.length;
  const aim = partCount === 1 ? totalAim(layout) : worstPartAim(layout);
  const first = { best: start.best, bound: Math.min(layout.ceiling, start.scoreBound, start.totalBound / partCount) };
  let { best, bound } = await pursue(layout, aim, first, shareOfTime(timeLeft, partCount === 1 ? 1 : TIME_FOR_GOAL));
  const enough = tolerance(layout, aim, best);
  const proven = bound - best.score <= enough;
  if (partCount > 1) {
    const tieBreak = tieBreakAim(layout, best.score, enough);
    ({ best } = await pursue(
      layout,
      tieBreak,
      { best: topUp(problem, ranges, best), bound: start.totalBound },
      timeLeft,
    ));
  }
  return { ...best, proven, bound: proven ? best.score : Math.max(bound, best.score) };
}
