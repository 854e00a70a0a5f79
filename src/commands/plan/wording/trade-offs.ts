import type { Scheme } from "../../../planning/advice.js";
import { paragraph } from "../../../reply/blocks.js";
import {
  capitalised,
  chance,
  figure,
  listed,
  moreOf,
  outputFigure,
  outputOf,
  outputRange,
} from "../../../reply/figures.js";
import type { Block } from "../../../reply/reply.js";
import { SEARCH_SECONDS } from "../../../workers/limits.js";
import type { Planned } from "../make-plan.js";
import {
  againstEven,
  basisWords,
  floorWords,
  GOAL_MEASURES,
  isLevel,
  leadWords,
  stayWords,
  totalWords,
} from "./outlook.js";

type Sentences = (string | false)[];

/** Where the history shows no gain, or no other amounts, a figure for the gain would be one of noise. */
function howSure(planned: Planned): Sentences {
  const { certainty, plan, people, periods, basis, request, query } = planned;
  const { team } = planned.context;
  if (!certainty.helps || basis === "unknown") return [];
  const [call] = certainty.closeCalls;
  return [
    `The plan adds about ${outputOf(plan.gain, team)}${periods.length > 1 ? " in all" : ""}${query.intake ? stayWords(planned) : " over giving none"}, likely ${outputRange(certainty.gainLow, certainty.gainHigh, team)}.`,
    certainty.beatsUniform !== null &&
      `${request.goal === "total" ? "This split" : "On the team's total, this split"} beats an even split in ${chance(certainty.beatsUniform)}.`,
    certainty.tellsApart &&
      call !== undefined &&
      `It is a close call between ${people[call.from].name} and ${people[call.to].name}.`,
  ];
}

/** The paper's Table 3 as a sentence, with the plan as the one baseline. */
export function schemeWords(planned: Planned): Sentences {
  const { plan, schemes, basis, query, context } = planned;
  if (basis === "unknown" || query.intake) return [totalWords([planned]), basisWords([planned])];
  const rivals: [Scheme, string][] = [[schemes.current, "today's split"]];
  if (againstEven(planned)) rivals.push([schemes.uniform, "an even split"]);
  rivals.push([schemes.performance, "serving the highest output first"]);
  const gaps = rivals.map(([{ total, withinLimits }, name]) => {
    const unfair = !withinLimits && total > plan.total;
    return leadWords(plan.total, total, `${name}${unfair ? " (outside the limits)" : ""}`, context.team);
  });
  return [`This plan should give about ${outputOf(plan.total, context.team)}: ${listed(gaps)}.`, bolderWords(planned)];
}

function bolderWords({ nearest, basis, schemes, plan, context }: Planned): string | false {
  return (
    nearest !== null &&
    basis === "history" &&
    !isLevel(schemes.optimal.total, plan.total) &&
    `A bolder split might give ${leadWords(schemes.optimal.total, plan.total, "this", context.team)}, but the history is too thin to count on it.`
  );
}

export function unprovenWords({ plan, request, context: { team } }: Planned): string | false {
  if (plan.proven) return false;
  const bound = outputOf(plan.bound, team);
  if (request.cautious && request.goal === "total") {
    return `This is the safest plan found, not a proven safest: its low end is ${outputFigure(plan.score, team)}, and no plan's is above ${bound}.`;
  }
  return `This is the best plan found within ${SEARCH_SECONDS} seconds, not a proven best; no plan is expected to give over ${bound} ${GOAL_MEASURES[request.goal]}.`;
}

function costWords({ limitsCost, goalCost, request, query, context: { team } }: Planned): Sentences {
  // An intake's room under the cap is given to the solver as limits, though nobody asked for any.
  const isPlainIntake =
    query.intake && query.terms.limits.personal.length === query.people.length && !request.unitLimits;
  const cost = (what: string, value: number | null): string | false =>
    value !== null && `${what} ${figure(value) === "0" ? "nothing" : `about ${outputOf(value, team)}`}.`;
  return [
    cost(
      request.more && !query.intake ? "Keeping today's amounts, with any limits, costs" : "The limits cost",
      isPlainIntake ? null : limitsCost,
    ),
    cost(request.cautious ? "On average, caution costs" : "This goal costs", goalCost),
  ];
}

function oneMoreWords(planned: Planned): string | false {
  const { oneMore, step, request, people, resource, context } = planned;
  // The figure is the maximiser's, and would contradict the steps of a plan that was moved away from it.
  if (planned.unspentBecause !== null || planned.nearest !== null || request.cautious || !planned.certainty.helps)
    return false;
  const each = request.budget.kind === "each" && planned.query.periods > 1 ? ` a ${context.overview.span}` : "";
  const effect =
    oneMore.person === null
      ? "the plan would gain nothing"
      : `${people[oneMore.person].name} would add about ${outputOf(oneMore.gain, context.team)}${stayWords(planned)}`;
  return `With ${moreOf(step, resource)}${each}, ${effect}.`;
}

function floorReached(planned: Planned): string | false {
  const { floor, plan, query } = planned;
  const isReached = plan.amounts.some(([amount], person) => amount === floor && query.terms.current[person] > floor);
  return floor > 0 && isReached && plan.amounts.every(([amount]) => amount >= floor) && floorWords(floor, planned);
}

/** How sure the plan is, and what its limits cost. Among several resources, each has its `name` and names nobody. */
export function tradeOffs(planned: Planned, name?: string): Block[] {
  const limits = [floorReached(planned), ...costWords(planned)];
  if (!name) return paragraph(...howSure(planned), bolderWords(planned), oneMoreWords(planned), ...limits);
  const said = [howSure(planned)[1], ...limits].filter(Boolean);
  return said.length > 0 ? paragraph(`${capitalised(name)}:`, ...said) : [];
}
