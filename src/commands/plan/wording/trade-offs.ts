import { SEARCH_SECONDS } from "../../../analysis/limits.js";
import { chance, figure, listed, moreOf, outputFigure, outputOf, outputRange } from "../../../reply/figures.js";
import type { Planned } from "../make-plan.js";
import { GOAL_MEASURES, leadWords } from "./outlook.js";

type Sentences = (string | false)[];

export function howSure({ certainty, plan, people, context: { team } }: Planned): Sentences {
  const [call] = certainty.closeCalls;
  return [
    `The plan adds about ${outputOf(plan.gain, team)} over giving none, likely ${outputRange(certainty.gainLow, certainty.gainHigh, team)}.`,
    certainty.beatsUniform !== null &&
      `On the team's total, it beats an even split in ${chance(certainty.beatsUniform)}.`,
    call !== undefined && `It is a close call between ${people[call.from].name} and ${people[call.to].name}.`,
  ];
}

/** The paper's Table 3, as a sentence. */
export function schemeWords({ plan, schemes, nearest, context: { team } }: Planned): Sentences {
  const rivals = (
    [
      [schemes.current, "today's split"],
      [schemes.uniform, "an even split"],
      [schemes.performance, "serving the highest output first"],
    ] as const
  ).map(([{ total, withinLimits }, name]) => {
    const unfair = !withinLimits && total > plan.total;
    return `${name} ${outputFigure(total, team)}${unfair ? " (outside the limits)" : ""}`;
  });
  const isHedged = nearest !== null && schemes.optimal.total > plan.total;
  return [
    `This plan gives about ${outputOf(plan.total, team)}, ${listed(rivals)}.`,
    isHedged &&
      `A bolder split might give ${leadWords(schemes.optimal.total, plan.total, "this", team)}, but the history cannot tell the two apart.`,
  ];
}

export function unprovenWords({ plan, request, context: { team } }: Planned): string | false {
  if (plan.proven) return false;
  const bound = outputOf(plan.bound, team);
  if (request.cautious && request.goal === "total") {
    return `This is the safest plan found, not a proven safest: its low end is ${outputFigure(plan.score, team)}, and no plan's is above ${bound}.`;
  }
  return `This is the best plan found within ${SEARCH_SECONDS} seconds, not a proven best; no plan is expected to give over ${bound} ${GOAL_MEASURES[request.goal]}.`;
}

export function costWords({ limitsCost, goalCost, request, context: { team } }: Planned): Sentences {
  const cost = (what: string, value: number | null): string | false =>
    value !== null && `${what} ${figure(value) === "0" ? "nothing" : `about ${outputOf(value, team)}`}.`;
  return [
    cost(request.more ? "Keeping today's amounts, with any limits, costs" : "The limits cost", limitsCost),
    cost(request.cautious ? "On average, caution costs" : "This goal costs", goalCost),
  ];
}

export function oneMoreWords(planned: Planned): string | false {
  const { oneMore, step, request, people, periods, resource, context } = planned;
  if (planned.unspentBecause !== null || request.cautious) return false;
  const each = request.budget.kind === "each" && periods.length > 1 ? ` a ${context.overview.span}` : "";
  const effect =
    oneMore.person === null
      ? "the plan would gain nothing"
      : `${people[oneMore.person].name} would add about ${outputOf(oneMore.gain, context.team)}`;
  return `With ${moreOf(step, resource)}${each}, ${effect}.`;
}
