import { AllotError } from "../../errors.js";
import type { HealthCheck } from "../../model/diagnostics/checks.js";
import { observationCount } from "../../model/panel.js";
import type { BudgetAnswer, Outcome, PersonReason, Recommendation } from "../../planning/advice.js";
import { evaluate } from "../../planning/evaluate.js";
import { chanceBetter } from "../../planning/explain/what-if.js";
import { explainPerson } from "../../planning/explain/why.js";
import { brokenLimits } from "../../planning/limits.js";
import type { Amounts, Conflict, LimitName, Problem, TimeLeft } from "../../planning/problem.js";
import { rangesOf } from "../../planning/ranges.js";
import { recommend } from "../../planning/recommend.js";
import { budgetFor } from "../../planning/solvers/budget-for.js";
import { withFloor } from "../../planning/solvers/floor.js";
import type { Draws } from "../../planning/table.js";
import type { Clock } from "../clock.js";
import { SEARCH_SECONDS } from "../limits.js";
import { healthOf } from "./health.js";
import { type Basis, basisOf, type PlanQuery, problemOf, restraintOf, studyFor } from "./plan-query.js";
import type { Study } from "./study.js";

const NOVICES_COMPARED = 50;
/** People times periods. With more, even the first guess at a max-min plan outlasts the time for the search. */
const MOST_MAX_MIN_AMOUNTS = 50_000;

export interface PlanFindings extends Recommendation {
  /** What the figures rest on. */
  basis: Basis;
  delay: number;
  health: HealthCheck[];
  /** The amount below which the history says too little for the plan to cut anyone, or 0. */
  floor: number;
  /** By person: the output expected in the first period with none of the resource. */
  without: number[];
  /** By person: what a first step in the first period would add to the team's output. */
  firstStep: number[];
  /** By person: for a novice whose forecast leans on them, the closest prototypes, as positions in the panel. */
  resembles: number[][];
}

/** With a budget for each period, the worst period is planned much as the total is. */
function refuseIfTooLarge({ people, periods, terms: { goal, budget } }: PlanQuery): void {
  if (goal === "total" || (goal === "worstPeriod" && budget.kind === "each")) return;
  const most = Math.max(1, Math.floor(MOST_MAX_MIN_AMOUNTS / people.length));
  if (periods <= most) return;
  throw new AllotError(
    "too_large",
    `That goal is too hard to plan within ${SEARCH_SECONDS} seconds for so many people over ${periods} periods. Plan ${most} or fewer, one unit at a time, or for total output.`,
  );
}

/** Making the table counts towards the time limit. The fit does not, since every later answer shares it. */
function startSearch(
  study: Study,
  query: PlanQuery,
  clock: Clock,
): { problem: Problem; draws: Draws; timeLeft: TimeLeft; health: HealthCheck[]; delay: number } {
  refuseIfTooLarge(query);
  const health = healthOf(study, query.people);
  const delay = studyFor(study, query).fit.delays[query.resource];
  const timeLeft = clock();
  return { ...problemOf(study, query), timeLeft, health, delay };
}

function resemblances({ fit, panel }: Study, people: number[]): number[][] {
  let compared = 0;
  return people.map((person) => {
    if (observationCount(panel.people[person]) >= panel.settings.novice || ++compared > NOVICES_COMPARED) return [];
    const { basis, prototypes, prototypeShare } = fit.similar(person);
    return basis === "nothing" || prototypeShare === 0 ? [] : prototypes.slice(0, 2).map((closest) => closest.person);
  });
}

function firstSteps(problem: Problem, step: number): number[] {
  // Effects add up over holders, so one pass with a step for everyone gives each person's own.
  const amounts = problem.table.base.map((periods) => periods.map((_, period) => (period === 0 ? step : 0)));
  return evaluate(problem, amounts).gains.map(([first]) => first);
}

export async function plan(study: Study, query: PlanQuery, clock: Clock): Promise<PlanFindings | Conflict> {
  const restraint = restraintOf(study, query);
  const { problem, draws, timeLeft, ...found } = startSearch(study, query, clock);
  const advice = await recommend(problem, { draws, cautious: query.cautious, restraint, timeLeft });
  if ("conflict" in advice) return advice;
  return {
    ...advice,
    ...found,
    basis: basisOf(study, query),
    floor: restraint?.floor ?? 0,
    without: problem.table.base.map(([first]) => first),
    firstStep: firstSteps(problem, advice.step),
    resembles: resemblances(study, query.people),
  };
}

function why(study: Study, asked: { query: PlanQuery; amounts: Amounts; people: number[] }): PersonReason[] {
  const { problem } = problemOf(study, asked.query);
  const outcome = evaluate(problem, asked.amounts);
  const floor = restraintOf(study, asked.query)?.floor ?? 0;
  return asked.people.map((person) => explainPerson(problem, outcome, person, floor));
}

type ScoredSplit = Outcome & {
  broken: LimitName[];
  beatsPlan: number | null;
};

function score(study: Study, asked: { query: PlanQuery; amounts: Amounts; rival: Amounts }): ScoredSplit {
  const { problem, draws } = problemOf(study, asked.query);
  return {
    ...evaluate(problem, asked.amounts),
    broken: brokenLimits(problem, asked.amounts),
    beatsPlan: chanceBetter(problem, draws, asked.amounts, asked.rival),
  };
}

/** Left to itself, the least budget would rest on amounts far below any that were seen. */
async function leastBudget(
  study: Study,
  asked: { query: PlanQuery; target: number; hasMinimum: boolean },
  clock: Clock,
): Promise<(BudgetAnswer & { delay: number; health: HealthCheck[]; floor: number }) | Conflict> {
  const { query, target, hasMinimum } = asked;
  const { problem, draws: _draws, timeLeft, ...found } = startSearch(study, query, clock);
  const floor = hasMinimum ? 0 : (restraintOf(study, query)?.floor ?? 0);
  const floored =
    floor > 0 &&
    (await budgetFor(
      withFloor(
        problem,
        rangesOf(problem).map((row) => row.map(({ high }) => high)),
        floor,
      ),
      target,
      timeLeft,
    ));
  if (floored && !("conflict" in floored)) return { ...floored, ...found, floor };
  // The floor gives way to the limits that were asked for.
  const answer = await budgetFor(problem, target, timeLeft);
  return "conflict" in answer ? answer : { ...answer, ...found, floor: 0 };
}

export const planJobs = { plan, why, score, budget: leastBudget };
