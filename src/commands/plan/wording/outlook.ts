import type { Team } from "../../../history/team.js";
import { sum } from "../../../numbers.js";
import {
  amountOf,
  counted,
  outputFigure,
  outputOf,
  outputRange,
  resourceName,
  spanOf,
} from "../../../reply/figures.js";
import type { Planned } from "../make-plan.js";
import { isFarFrom } from "../request/request.js";
import { planAmount, rounded } from "./moves.js";

export const NOT_PROOF = "Past patterns are not proof of cause; you decide.";

/** A lead below this share of the total is not worth a figure. */
const TOO_SMALL = 5e-4;

export const GOAL_MEASURES = {
  total: "in all",
  worstPeriod: "in the worst period",
  worstPerson: "for the worst-off person",
};

function isLevel(value: number, rivalValue: number): boolean {
  return Math.abs(value - rivalValue) <= TOO_SMALL * Math.abs(value);
}

export function leadWords(value: number, rivalValue: number, rival: string, team: Team): string {
  const lead = value - rivalValue;
  if (isLevel(value, rivalValue)) return `about the same as ${rival}`;
  return `${outputFigure(Math.abs(lead), team)} ${lead > 0 ? "more" : "less"} than ${rival}`;
}

function leadOver(scheme: "current" | "uniform", plans: Planned[]): number {
  return sum(plans.map(({ plan, schemes }) => plan.total - schemes[scheme].total));
}

/** Each plan's total holds the other resources as today, so their leads over today add up. */
export function jointTotal(plans: Planned[]): number {
  return plans[0].plan.total + leadOver("current", plans.slice(1));
}

function whenWords(plans: Planned[]): string {
  const [{ delay, arrivals, periods, context }] = plans;
  if (plans.some((planned) => planned.delay !== delay)) return ", once each effect has arrived";
  if (delay > 0) return ` in ${spanOf(arrivals)}, as the effect takes ${counted(delay, context.overview.span)}`;
  return periods.length > 1 ? " in all" : "";
}

function againstToday(plans: Planned[], total: number): string | false {
  const [{ certainty, context }] = plans;
  const lead = leadOver("current", plans);
  const { low, high } = certainty.leadOverCurrent;
  if (lead === 0) return false;
  const words = leadWords(total, total - lead, "today's split", context.team);
  if (plans.length > 1 || isLevel(total, total - lead)) return words;
  return `${words} (likely ${lead > 0 ? outputRange(low, high, context.team) : outputRange(-high, -low, context.team)})`;
}

/** What the plans should give, against today's split and an even one. */
export function totalWords(plans: Planned[]): string {
  const { team } = plans[0].context;
  const total = jointTotal(plans);
  const today = againstToday(plans, total);
  const rival = `an even ${today ? "one" : "split"}${plans.every(({ schemes }) => schemes.uniform.withinLimits) ? "" : ", which breaks your limits"}`;
  const isEven = plans.every(
    ({ certainty, plan, schemes }) => certainty.beatsUniform === null && isLevel(plan.total, schemes.uniform.total),
  );
  const leads = [today, !isEven && leadWords(total, total - leadOver("uniform", plans), rival, team)].filter(Boolean);
  return `That should give about ${outputOf(total, team)}${whenWords(plans)}${leads.length > 0 ? ": " : ""}${leads.join(", and ")}.`;
}

/** For another goal than the total: how the plan does on that goal. */
export function goalWords({ request, plan, schemes, context: { team } }: Planned): string | false {
  if (request.goal === "total") return false;
  const [today, even] = [schemes.current, schemes.uniform].map(({ score }) => outputFigure(score, team));
  return `Expect about ${outputOf(plan.score, team)} ${GOAL_MEASURES[request.goal]}, against ${today} with today's split and ${even} with an even one.`;
}

/** What the history could not say, and what the plan did about it. */
export function basisWords({ certainty, nearest, resource, people }: Planned): string | false {
  const name = resourceName(resource);
  if (nearest === "today") return `The history says little about other amounts of ${name}, so this stays near today's.`;
  if (!certainty.helps) return `The history shows no clear gain from ${name}.`;
  const isEven = !certainty.tellsApart && people.length > 1;
  return isEven && `The history cannot tell who gains more from ${name}, so this is as even as it can be.`;
}

export function unspentWords({ unspent, unspentBecause, resource }: Planned): string | false {
  const because = {
    caps: "everyone who could take more is at the cap",
    harm: "by the history, more would lower output",
    limits: "the limits leave no room for more",
    fraction: `${resourceName(resource)} come in whole numbers`,
  };
  return (
    unspentBecause !== null && `Unspent: ${amountOf(rounded(unspent), resource)}, because ${because[unspentBecause]}.`
  );
}

export function promisedWords(planned: Planned): string | false {
  const promised = sum(planned.query.terms.limits.committed.map(([first]) => first));
  return (
    promised > 0 && `It keeps the ${amountOf(promised, planned.resource)} already promised for ${planned.periods[0]}.`
  );
}

/** A budget far from today's total may have been meant as extra, or for each period. */
export function farWords(planned: Planned): string | false {
  const { budget, periods, today, resource, context } = planned;
  const each = budget / periods.length;
  if (today === 0 || !isFarFrom(each, today)) return false;
  const amount = amountOf(rounded(each), resource);
  return `That is ${periods.length > 1 ? `${amount} a ${context.overview.span}` : `${amount} in all`}, far ${each < today ? "below" : "above"} today's ${planAmount(today, planned)}.`;
}
