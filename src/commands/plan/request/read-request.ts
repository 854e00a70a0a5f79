import { AllotError } from "../../../errors.js";
import { readUnit } from "../../../language/exact/clauses.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import type { Match } from "../../../language/exact/slots.js";
import { impliedResource } from "../../../language/resources.js";
import type { PlanRequest } from "../../../team/plan-request.js";
import { type PlanClauses, statesBudget } from "./clauses.js";
import { budgetOf, isExtra, ownerOf, resourceOf, takeBudgets } from "./read-budget.js";
import { isShared, type LimitClause, limitsOf, takeLimits } from "./read-limits.js";
import { lengthOf, readRegularity, readStartMonth, windowOf } from "./read-time.js";
import { todaysRequest, todaysTotal, withClauses } from "./request.js";

const AIM =
  "maximise|maximize|maximising|maximizing|protect|protecting|help|helping|favour|favor|best|raise|goal? the? best?";

const COMMAND_WORDS = ["allocate", "adjust", "accept", "post", "propose", "schedule", "why", "whatif", "everyone"];

function readGoal(sentence: Sentence): PlanRequest["goal"] | undefined {
  const goals = [
    sentence.take(`${AIM} worst|weakest|leanest <span>`, `${AIM} worst-period`) && "worstPeriod",
    sentence.take(`${AIM} worst-off|worst_off|worst_person|weakest|worst-person person?`) && "worstPerson",
    sentence.take(`maximise|maximize|maximising|maximizing|most|goal the? total? <output>`, "goal total") && "total",
  ] as const;
  const [goal, another] = goals.filter((named) => named !== undefined);
  if (another)
    throw new AllotError("ambiguous", "A plan has one goal: total output, the worst period or the worst-off person.");
  return goal;
}

/**
 * Reads every clause of a planning request: one set for each resource, and always at least one. `own` are the
 * command's other clauses, which may name the resource.
 */
export function readPlanClauses(sentence: Sentence, own: Match[] = []): PlanClauses[] {
  // "Spend up to 50k" gives the budget, which is an upper limit anyway.
  if (sentence.opening.some((word) => /allocate|spend|split|share/.test(word)))
    sentence.take("^up_to|at_most|no_more_than");
  const goal = readGoal(sentence);
  const cautious = sentence.take("cautious|cautiously|conservative|conservatively|play_it_safe|safely") && true;
  const stay = sentence.take(
    "each|they|who? <resource>? stay|stays|staying|committed|commitment for|of? <number> <span>?",
  );
  const duration = sentence.take("over|across|for|in|within|during the? next|coming? <number> <span>");
  const limits: LimitClause[] = [...takeLimits(sentence), ...(stay ? [{ kind: "stay" as const, match: stay }] : [])];
  const every = readRegularity(sentence, sentence.vocabulary.overview);
  const inTotal = sentence.take("in_total|in_all|overall|altogether") !== undefined;
  const unit = readUnit(sentence);
  const overview = sentence.vocabulary.overview.within({ units: [unit] });
  sentence.takeAll(
    "among|amongst|between|across|to|for everyone|the_team|the_lab|my_team|our_team|the_group|people|us",
  );
  const month = readStartMonth(sentence, overview);
  const when = sentence.take("for|in|over|during|from|starting|starting_in <range>");
  const { budgets, year } = takeBudgets(sentence, overview, unit);
  const bare = sentence.take("<range>");
  const ranges = [month, when?.ranges[0], year, bare?.ranges[0]].filter((range) => range !== undefined);
  sentence.ignore("best optimal optimally way plan split them");
  const mentions = sentence.takeAll("<resource>");
  sentence.ignore("budget");

  if (ranges.some(({ label }) => label !== ranges[0].label))
    throw new AllotError("ambiguous", `Is the plan for ${ranges[0].label} or ${ranges.at(-1)?.label}?`);
  const { start, length } = ranges.length > 0 ? windowOf(ranges[0], overview) : {};
  const isOpenEnded = month !== undefined || /^(?:from|starting)/.test(when?.words[0] ?? "");
  const stated = duration && lengthOf("The number of periods", duration, overview);
  const horizon = stated ?? (isOpenEnded ? undefined : length) ?? (every === 1 ? undefined : every);
  if (
    (horizon ?? budgets[0]?.length ?? 1) > (length ?? 1) &&
    !isOpenEnded &&
    limits.some(({ match }) => match.end === when?.start || match.end === bare?.start)
  ) {
    throw new AllotError(
      "ambiguous",
      "A limit holds for the whole plan, not for one period of it. Plan that period by itself, or leave the period out.",
    );
  }
  if (every === 1 && inTotal)
    throw new AllotError("ambiguous", "Is the budget for each period, or in total? Say one of the two.");
  if (every !== undefined && every !== 1 && every !== horizon) {
    throw new AllotError(
      "bad_value",
      `This team's history counts in ${overview.span}s. Give the amount for each ${overview.span}, or one total.`,
    );
  }
  const isSpread = ["over", "across"].includes(duration?.words[0] ?? "");

  function clausesOf(amounts: Match[], ownLimits: LimitClause[], named: Match[]): PlanClauses {
    const resource = resourceOf(amounts, [...ownLimits.map(({ match }) => match), ...named], sentence);
    const common = { ...limitsOf(ownLimits, overview), resource: resource?.id, start, horizon, goal, cautious, unit };
    if (amounts.length === 0) return common;
    const more = isExtra(amounts) || undefined;
    const overall = inTotal || (amounts.length === 1 && (isSpread || !duration));
    // "10 students over 3 years" may well mean each year, where that is nearer today's total than a third of it is.
    const today = resource ? todaysTotal(resource, unit, overview) : 0;
    const isTerse = sentence.opening.some((word) => COMMAND_WORDS.includes(word));
    const mayBeEach = isSpread && !inTotal && !isTerse && amounts[0].numbers[0].value / Math.sqrt(horizon ?? 1) < today;
    const kind = every === 1 ? "each" : overall && !mayBeEach ? "overall" : undefined;
    const budget = budgetOf(amounts, { horizon, kind }, sentence);
    return { ...common, budget, more };
  }

  const areNamed = budgets.length === 0 && mentions.length > 1 && limits.every(isShared);
  if (!areNamed && budgets.length <= 1) return [clausesOf(budgets[0] ?? [], limits, [...own, ...mentions])];
  const limitsFor = (at: number): LimitClause[] =>
    limits.filter((limit) => isShared(limit) || ownerOf(limit, budgets, sentence) === at);
  const list = areNamed
    ? mentions.map((mention) => clausesOf([], limits, [mention]))
    : budgets.map((amounts, at) => clausesOf(amounts, limitsFor(at), []));
  const distinct = [...new Map(list.map((clauses) => [clauses.resource, clauses])).values()];
  if (areNamed || distinct.length === list.length) return distinct;
  throw new AllotError(
    "ambiguous",
    "That gives one resource two budgets. For two periods, say: allocate 10 then 8 phd",
  );
}

export function missingBudget(sentence: Sentence, { resource }: PlanClauses): AllotError {
  const stray = sentence.leftOver();
  const { resources } = sentence.vocabulary.overview.team;
  const example = `allocate 10 ${(resources.find(({ id }) => id === resource) ?? resources[0])?.name ?? "phd"}`;
  const problem = stray ? `I can't read “${stray}” as an amount.` : "How much is there to share out?";
  return new AllotError("bad_value", `${problem} For example: ${example}`);
}

/** For a command that takes one resource. */
export function readOnePlan(sentence: Sentence, own: Match[] = []): PlanClauses {
  const [clauses, another] = readPlanClauses(sentence, own);
  if (!another) return clauses;
  throw new AllotError("ambiguous", "This takes one resource at a time. Name only one of them.");
}

/** For a schedule, whose request has to stand by itself. */
export function readPlanRequest(sentence: Sentence): PlanRequest {
  const clauses = readOnePlan(sentence);
  if (!statesBudget(clauses)) throw missingBudget(sentence, clauses);
  const { overview } = sentence.vocabulary;
  const resource = clauses.resource ?? impliedResource(overview, false, sentence.choose).id;
  return withClauses(todaysRequest({ ...clauses, resource }, overview), clauses, overview);
}
