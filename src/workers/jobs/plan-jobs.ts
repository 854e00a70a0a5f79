import { AllotError } from "../../errors.js";
import type { HealthCheck } from "../../model/diagnostics/checks.js";
import { floorOf, variationOf } from "../../model/diagnostics/variation.js";
import { observationCount } from "../../model/panel.js";
import { indexes, least, mean, sum } from "../../numbers.js";
import type { BudgetAnswer, Outcome, PersonReason, Recommendation } from "../../planning/advice.js";
import { evaluate } from "../../planning/evaluate.js";
import { chanceBetter } from "../../planning/explain/what-if.js";
import { explainPerson } from "../../planning/explain/why.js";
import { onTopOf, overWholeStay } from "../../planning/horizon.js";
import { brokenLimits } from "../../planning/limits.js";
import type { Amounts, Baseline, Conflict, LimitName, Problem, TimeLeft } from "../../planning/problem.js";
import { rangesOf } from "../../planning/ranges.js";
import { recommend } from "../../planning/recommend.js";
import { budgetFor } from "../../planning/solvers/budget-for.js";
import type { Draws } from "../../planning/table.js";
import type { Clock } from "../clock.js";
import { SEARCH_SECONDS } from "../limits.js";
import { healthOf } from "./health.js";
import type { Study } from "./study.js";

const MOST_DRAWS = 400;
const FEWEST_DRAWS = 40;
// Keeps the draws for a very large team to a few tens of megabytes.
const DRAWN_NUMBERS = 1_000_000;
const NOVICES_COMPARED = 50;
/** People times periods. With more, even the first guess at a max-min plan outlasts the time for the search. */
const MOST_MAX_MIN_AMOUNTS = 50_000;

/** `people` and `resource` are positions in the panel; `terms` speaks of positions in `people`. */
export interface PlanQuery {
  resource: number;
  people: number[];
  periods: number;
  /** Periods from the next one to the plan's first, in which everyone keeps today's amount. */
  wait?: number;
  /**
   * New places that stay so many periods, on top of those still running (by person, then period from the next one).
   * `periods` is then 1: `terms` and the findings speak of the new places alone, and of output over their whole stay.
   */
  intake?: { stay: number; continuing: Amounts };
  cautious: boolean;
  terms: Omit<Problem, "table">;
}

export interface PlanFindings extends Recommendation {
  /** What the figures rest on. With "unknown", the history cannot tell what the resource adds. */
  basis: "history" | "assumption" | "unknown";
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

function problemOf(study: Study, query: PlanQuery): { problem: Problem; draws: Draws } {
  const { resource, people, periods, terms, wait = 0, intake } = query;
  const horizon = wait + (intake?.stay ?? periods);
  const waiting = terms.current.map((today) => indexes(horizon).map((period) => (period < wait ? today : 0)));
  const held = intake?.continuing ?? (wait > 0 ? waiting : undefined);
  const { table, draws } = study.table([resource, people, horizon, wait, held, intake?.stay], () => {
    const { table, draw } = study.fit.responses(resource, people, horizon);
    const size = table.effects.length + table.unitEffects.length;
    const draws = draw(Math.max(FEWEST_DRAWS, Math.min(MOST_DRAWS, Math.floor(DRAWN_NUMBERS / size))));
    const further = held ? onTopOf({ table, draws }, held, wait) : { table, draws };
    return intake ? overWholeStay(further) : further;
  });
  return { problem: { ...terms, table }, draws };
}

/** Making the table counts towards the time limit. The fit does not, since every later answer shares it. */
function startSearch(
  study: Study,
  query: PlanQuery,
  clock: Clock,
): { problem: Problem; draws: Draws; timeLeft: TimeLeft; health: HealthCheck[] } {
  refuseIfTooLarge(query);
  const health = healthOf(study, query.people);
  const timeLeft = clock();
  return { ...problemOf(study, query), timeLeft, health };
}

function baselineOf({ panel }: Study, { resource, people, terms }: PlanQuery): Baseline | undefined {
  if (panel.settings.method === "paper") return undefined;
  if (variationOf(panel, resource).informative) return { kind: "even", floor: floorOf(panel, resource) };
  // A new hire holds nothing yet, and is taken to be like the others.
  const isNew = people.map((person) => panel.people[person].periods.length === 0);
  const usual = mean(terms.current.filter((_, at) => !isNew[at]));
  return { kind: "today", amounts: terms.current.map((amount, at) => (isNew[at] ? usual : amount)) };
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

async function plan(study: Study, query: PlanQuery, clock: Clock): Promise<PlanFindings | Conflict> {
  const { problem, draws, timeLeft, health } = startSearch(study, query, clock);
  const baseline = baselineOf(study, query);
  const advice = await recommend(problem, { draws, cautious: query.cautious, baseline, timeLeft });
  if ("conflict" in advice) return advice;
  return {
    ...advice,
    basis: baseline?.kind === "today" ? "unknown" : "history",
    delay: study.fit.delays[query.resource],
    health,
    floor: baseline?.kind === "even" ? baseline.floor : 0,
    without: problem.table.base.map(([first]) => first),
    firstStep: firstSteps(problem, advice.step),
    resembles: resemblances(study, query.people),
  };
}

function why(study: Study, asked: { query: PlanQuery; amounts: Amounts; people: number[] }): PersonReason[] {
  const { problem } = problemOf(study, asked.query);
  const outcome = evaluate(problem, asked.amounts);
  const baseline = baselineOf(study, asked.query);
  const floor = baseline?.kind === "even" ? baseline.floor : 0;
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

/** Everyone gets at least `floor`, or as much as their own limits allow. */
function withFloor(problem: Problem, floor: number): Problem {
  const minimums = rangesOf(problem).map((row, person) => ({
    person,
    kind: "minimum" as const,
    amount: Math.min(floor, least(row.map(({ high }) => high))),
  }));
  return { ...problem, limits: { ...problem.limits, personal: [...problem.limits.personal, ...minimums] } };
}

/** Left to itself, the least budget would rest on amounts far below any that were seen. */
async function leastBudget(
  study: Study,
  asked: { query: PlanQuery; target: number; hasMinimum: boolean },
  clock: Clock,
): Promise<(BudgetAnswer & { delay: number; health: HealthCheck[]; floor: number }) | Conflict> {
  const { query, target, hasMinimum } = asked;
  const { problem, timeLeft, health } = startSearch(study, query, clock);
  const found = { delay: study.fit.delays[query.resource], health };
  const floor = hasMinimum || study.panel.settings.method === "paper" ? 0 : floorOf(study.panel, query.resource);
  const floored = floor > 0 && (await budgetFor(withFloor(problem, floor), target, timeLeft));
  if (floored && !("conflict" in floored)) return { ...floored, ...found, floor };
  // The floor gives way to the limits that were asked for.
  const answer = await budgetFor(problem, target, timeLeft);
  return "conflict" in answer ? answer : { ...answer, ...found, floor: 0 };
}

export interface JointPlan {
  plans: (PlanFindings & { query: PlanQuery })[];
  /** Over giving nobody any of the resources. */
  gain: number;
  total: number;
  /** Over today's split of all of them, with its 80% range. */
  leadOverCurrent: { expected: number; low: number; high: number };
}

async function planTogether(
  study: Study,
  queries: PlanQuery[],
  clock: Clock,
): Promise<JointPlan | (Conflict & { at: number })> {
  const plans: JointPlan["plans"] = [];
  for (const [at, query] of queries.entries()) {
    const found = await plan(study, query, clock);
    if ("conflict" in found) return { ...found, at };
    plans.push({ ...found, query });
  }
  const total =
    plans[0].schemes.current.total + sum(plans.map(({ plan, schemes }) => plan.total - schemes.current.total));
  const [low, high] = (["low", "high"] as const).map((end) =>
    sum(plans.map(({ certainty }) => certainty.leadOverCurrent[end])),
  );
  const leadOverCurrent = { expected: total - plans[0].schemes.current.total, low, high };
  return { plans, gain: sum(plans.map(({ plan }) => plan.gain)), total, leadOverCurrent };
}

export const planJobs = { plan, planTogether, why, score, budget: leastBudget };
