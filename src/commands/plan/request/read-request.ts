import { z } from "zod";
import { AllotError } from "../../../errors.js";
import { HORIZON_LIMIT, type PlanRequest, planRequestSchema } from "../../../history/plan-request.js";
import type { Resource } from "../../../history/team.js";
import { readUnit } from "../../../language/clauses.js";
import { checked } from "../../../language/numbers.js";
import { periodsIn, type Span } from "../../../language/periods.js";
import { impliedResource, mayBeMoney, unknownResource } from "../../../language/resources.js";
import type { Sentence } from "../../../language/sentence.js";
import type { Match } from "../../../language/slots.js";
import { listed } from "../../../reply/figures.js";
import { readLimits } from "./read-limits.js";

/** A request, or the part of one that was said. The rest comes from the plan under discussion. */
export const planClausesSchema = planRequestSchema
  .partial()
  .extend({ horizon: z.number().int().min(1).max(HORIZON_LIMIT).optional() });
export type PlanClauses = z.infer<typeof planClausesSchema>;

const EXAMPLE = "allocate 10 phd";
const AIM =
  "maximise|maximize|maximising|maximizing|protect|protecting|help|helping|favour|favor|best|raise|goal? the? best?";
const REGULARLY: Record<string, Span> = {
  yearly: "year",
  annually: "year",
  quarterly: "quarter",
  monthly: "month",
  weekly: "week",
  daily: "day",
};

function readGoal(sentence: Sentence): PlanRequest["goal"] | undefined {
  const goals = [
    sentence.take(`${AIM} worst|weakest|leanest <span>`, `${AIM} worst-period`) && "worstPeriod",
    sentence.take(`${AIM} worst-off|worst_off|worst_person|weakest|worst-person person?`) && "worstPerson",
    sentence.take(`maximise|maximize|maximising|maximizing|most|goal the? total? <output>`, "goal total") && "total",
  ] as const;
  const [goal, another] = goals.filter((named) => named !== undefined);
  if (another)
    throw new AllotError(
      "ambiguous",
      "A plan has one goal: the most output, the best worst period, or the best worst-off person. Which one?",
    );
  return goal;
}

function length(what: string, match: Match | undefined, sentence: Sentence): number | undefined {
  if (!match) return undefined;
  const periods = periodsIn(match.numbers[0].value, match.spans[0] ?? "period", sentence.vocabulary.overview.grain);
  return checked(periods, {
    what,
    example: "allocate 40 phd over 5 years",
    least: 1,
    most: HORIZON_LIMIT,
    whole: true,
  });
}

function readStart(sentence: Sentence): Match | undefined {
  const period = sentence.take("for|in|from|starting|starting_in <period>", "next <span>");
  const { next, grain } = sentence.vocabulary.overview;
  const [named] = period?.periods ?? [];
  if (!period || next === undefined || named === next || (!named && periodsIn(1, period.spans[0], grain) === 1))
    return period;
  throw new AllotError(
    "bad_value",
    `A plan starts with the next ${grain}, ${next}. To reach further, add for example: a ${grain} for 3 ${grain}s`,
  );
}

function readRegularity(sentence: Sentence): boolean {
  const match = sentence.take("a|per|each|every|/ <span>", Object.keys(REGULARLY).join("|"));
  const span = match?.spans[0] ?? REGULARLY[match?.words[0] ?? ""];
  const { grain } = sentence.vocabulary.overview;
  if (!match || span === "period" || grain === undefined || span === grain) return match !== undefined;
  throw new AllotError(
    "bad_value",
    `This team's history counts in ${grain}s. Give the amount for each ${grain}, or one total, as in: 40 over 2 ${span}s`,
  );
}

function readAmounts(sentence: Sentence): Match[] {
  const first = sentence.take("<number> of|in? <resource>?");
  const matches = first ? [first] : [];
  for (let last = first; last; ) {
    const joiner = last.resources.length > 0 ? "then|,_then|and_then" : "then|,_then|and_then|,|and";
    last = sentence.takeNext(last, `${joiner} <number> <resource>?`);
    if (last) matches.push(last);
  }
  return matches;
}

function budgetOf(
  amounts: number[],
  horizon: number | undefined,
  way: "each" | "overall" | undefined,
): PlanRequest["budget"] {
  if (amounts.length > 1) {
    checked(amounts.length, { what: "The number of periods", example: "allocate 10 then 8 phd", most: HORIZON_LIMIT });
    if (way !== "overall" && (horizon ?? amounts.length) === amounts.length) return { kind: "each", amounts };
    throw new AllotError(
      "ambiguous",
      `That is ${amounts.length} budgets. Give one for each period, as in: allocate 10 then 8 then 6 phd`,
    );
  }
  if (horizon === undefined || horizon === 1) return { kind: "each", amounts };
  if (way === "each") return { kind: "each", amounts: Array(horizon).fill(amounts[0]) };
  if (way === "overall") return { kind: "overall", amount: amounts[0], periods: horizon };
  throw new AllotError(
    "ambiguous",
    `Is that ${amounts[0]} in each period, or ${amounts[0]} in all? Add “each period” or “in total”.`,
  );
}

function soleResource(matches: Match[]): Resource | undefined {
  const named = [...new Set(matches.flatMap(({ resources }) => resources))];
  if (named.length <= 1) return named[0];
  throw new AllotError(
    "ambiguous",
    `A plan shares out one resource at a time. Which one: ${listed(
      named.map(({ name }) => name),
      "or",
    )}?`,
  );
}

function readResource(sentence: Sentence, amounts: Match[], others: Match[]): Resource | undefined {
  const { overview } = sentence.vocabulary;
  const named = soleResource([...amounts, ...others, ...sentence.takeAll("<resource>")]);
  const last = amounts.at(-1);
  if (named && [...amounts, ...others].some(({ numbers }) => numbers[0]?.money) && !mayBeMoney(named, overview)) {
    throw new AllotError("ambiguous", `That mixes money with ${named.name}. A plan and its limits count one resource.`);
  }
  if (named || !last) return named;
  const following = sentence.strayWordAt(last.end);
  if (following) throw unknownResource(following, overview.team.resources);
  return impliedResource(
    overview,
    amounts.some(({ numbers }) => numbers[0].money),
  );
}

/** Reads every clause of a planning request. `own` are the command's other clauses, which may name the resource. */
export function readPlanClauses(sentence: Sentence, own: Match[] = []): PlanClauses {
  // "Spend up to 50k" gives the budget, which is an upper limit anyway.
  if (sentence.opening.some((word) => /allocate|spend|split|share/.test(word)))
    sentence.take("^up_to|at_most|no_more_than");
  const goal = readGoal(sentence);
  const cautious = sentence.take("cautious|cautiously|conservative|conservatively|play_it_safe|safely") && true;
  const stay = length(
    "A stay",
    sentence.take("each|they|who? <resource>? stay|stays|staying|committed|commitment for|of? <number> <span>?"),
    sentence,
  );
  const span = sentence.take("over|across|for|in|within|during the? next|coming? <number> <span>");
  const horizon = length("The number of periods", span, sentence);
  const { unchanged, matches, personal, ...limits } = readLimits(sentence);
  const regular = readRegularity(sentence);
  const total = sentence.take("in_total|in_all|overall|altogether") !== undefined;
  const unit = readUnit(sentence);
  sentence.takeAll(
    "among|amongst|between|across|to|for everyone|the_team|the_lab|my_team|our_team|the_group|people|us",
  );
  const start = readStart(sentence);
  const amounts = readAmounts(sentence);
  const lasting = (horizon ?? amounts.length) > 1;
  if (
    lasting &&
    start &&
    !/^(?:from|starting)/.test(start.words[0]) &&
    matches.some(({ end }) => end === start.start)
  ) {
    throw new AllotError(
      "ambiguous",
      "A limit holds for the whole plan, not for one period of it. Plan that period by itself, or leave the period out.",
    );
  }
  sentence.ignore("best optimal optimally way plan split them");
  const resource = readResource(sentence, amounts, [...matches, ...own]);
  sentence.ignore("budget");

  if (regular && total)
    throw new AllotError("ambiguous", "Is the budget for each period, or in total? Say one of the two.");
  const overall = total || ["over", "across"].includes(span?.words[0] ?? "") ? "overall" : undefined;
  const values = amounts.map(({ numbers }) => checked(numbers[0].value, { what: "A budget", example: EXAMPLE }));
  const way = regular ? "each" : values.length > 1 && !total ? undefined : overall;
  const { overview } = sentence.vocabulary;
  const pins = unchanged.map((person) => ({
    person: person.id,
    kind: "pin" as const,
    amount: overview.latestAmount(person, resource ?? impliedResource(overview, false)),
  }));
  return {
    ...limits,
    resource: resource?.id,
    budget: values.length > 0 ? budgetOf(values, horizon, way) : undefined,
    horizon,
    goal,
    cautious,
    stay,
    unit,
    personal: [...personal, ...pins],
  };
}

/** The whole request, if a budget was given. */
function asRequest({ resource, budget, horizon: _, ...ask }: PlanClauses): PlanRequest | undefined {
  if (!resource || !budget) return undefined;
  return {
    ...ask,
    resource,
    budget,
    goal: ask.goal ?? "total",
    cautious: ask.cautious ?? false,
    personal: ask.personal ?? [],
  };
}

function missingBudget(sentence: Sentence, { resource }: PlanClauses): AllotError {
  const stray = sentence.leftOver();
  const { resources } = sentence.vocabulary.overview.team;
  const example = `allocate 10 ${(resources.find(({ id }) => id === resource) ?? resources[0])?.name ?? "phd"}`;
  const problem = stray ? `I can't read “${stray}” as an amount.` : "How much is there to share out?";
  return new AllotError("bad_value", `${problem} For example: ${example}`);
}

export function readPlanRequest(sentence: Sentence): PlanRequest {
  const ask = readPlanClauses(sentence);
  const request = asRequest(ask);
  if (request) return request;
  throw missingBudget(sentence, ask);
}

/** For a command that acts on the last plan unless another is spelled out in full. */
export function readOptionalRequest(sentence: Sentence): PlanRequest | undefined {
  sentence.ignore("allocate last recommendation");
  const ask = readPlanClauses(sentence);
  const request = asRequest(ask);
  if (request || saysNothing(ask)) return request;
  throw missingBudget(sentence, ask);
}

export function saysNothing({ personal = [], ...others }: PlanClauses): boolean {
  return personal.length === 0 && Object.values(others).every((value) => value === undefined);
}
