import { sum } from "../../../numbers.js";
import {
  amountOf,
  counted,
  during,
  listed,
  outputFigure,
  outputOf,
  outputRange,
  resourceName,
} from "../../../reply/figures.js";
import { totalBudget } from "../../../team/plan-request.js";
import type { Team } from "../../../team/team.js";
import type { Planned } from "../make-plan.js";
import { isFarFrom } from "../request/request.js";
import type { PreparedPlan } from "../set-up.js";
import { planAmount, rounded } from "./amounts.js";

export const NOT_PROOF = "Past patterns are not proof of cause; you decide.";

/** A lead below this share of the total is not worth a figure. */
const TOO_SMALL = 1e-3;
/** From 3 students to 5 is an ordinary step, whatever the ratio. */
const FEW_UNITS = 2;

export const GOAL_MEASURES = {
  total: "in all",
  worstPeriod: "in the worst period",
  worstPerson: "for the worst-off person",
};

export function isLevel(value: number, rivalValue: number): boolean {
  return Math.abs(value - rivalValue) <= TOO_SMALL * Math.abs(value);
}

export function leadWords(value: number, rivalValue: number, rival: string, team: Team): string {
  const lead = value - rivalValue;
  if (isLevel(value, rivalValue)) return `about the same as ${rival}`;
  return `${outputFigure(Math.abs(lead), team)} ${lead > 0 ? "more" : "less"} than ${rival}`;
}

/** Caution is asked for in vain where the history shows no gain, or no other amounts. */
export function isCautious({ request, nearest, certainty }: Planned): boolean {
  return request.cautious && nearest === null && certainty.helps;
}

/** " over 4 years", where gains are those of a whole stay. */
export function stayWords({ query, context }: Planned): string {
  return query.intake && query.intake.stay > 1 ? ` over ${counted(query.intake.stay, context.overview.span)}` : "";
}

function whenWords(plans: Planned[]): string {
  const [{ delay, arrivals, periods, context }] = plans;
  if (plans.some((planned) => planned.delay !== delay)) return ", once each effect has arrived";
  if (delay > 0) return ` ${during(arrivals)}, as the effect takes ${counted(delay, context.overview.span)}`;
  return periods.length > 1 ? " in all" : "";
}

/** Part of a lead may come from having more to share out, and the reader has to know that. */
function todayWords(plans: Planned[]): string {
  const isOther = ({ plan, today, periods }: Planned): boolean =>
    !isLevel(sum(plan.amounts.flat()), today * periods.length);
  if (!plans.some(isOther)) return "today's split";
  return `today's ${listed(plans.map(({ today, resource }) => amountOf(rounded(today), resource)))}`;
}

function againstToday(plans: Planned[]): string | false {
  const [{ joint, context }] = plans;
  const { expected, low, high } = joint.lead;
  if (isLevel(joint.total, joint.total - expected)) return expected !== 0 && `about the same as ${todayWords(plans)}`;
  const [less, more] = outputRange(-low, high, context.team).split(" to ");
  const [from, to] = expected > 0 ? [low, high] : [-high, -low];
  // An end that rounds to nothing leaves the range on one side.
  const isTwoSided = low < 0 && high > 0 && /[1-9]/.test(less) && /[1-9]/.test(more);
  const likely = isTwoSided ? `${less} less to ${more} more` : outputRange(Math.max(0, from), to, context.team);
  return `${leadWords(joint.total, joint.total - expected, todayWords(plans), context.team)} (likely ${likely})`;
}

/** Nothing where the plan is an even split or gives the same: "as good as an even split" would be no news. */
function againstEven({ plan, schemes: { uniform }, certainty, context, query }: Planned): string | false {
  const [own, even] = query.intake ? [plan.gain, uniform.gain] : [plan.total, uniform.total];
  if (certainty.beatsUniform === null || isLevel(own, even)) return false;
  const rival = own < even && !uniform.withinLimits ? "an even split, which breaks your limits" : "an even split";
  return leadWords(own, even, rival, context.team);
}

function intakeWords(planned: Planned, subject: string): string {
  const { plan, certainty, context } = planned;
  const even = againstEven(planned);
  const likely = outputRange(certainty.gainLow, certainty.gainHigh, context.team);
  return `${subject} should add about ${outputOf(plan.gain, context.team)}${stayWords(planned)} (likely ${likely})${even ? `, ${even}` : ""}.`;
}

/** What the plans should give, against today's split and an even one. */
export function totalWords(plans: Planned[]): string | false {
  const [first] = plans;
  if (plans.some(({ basis }) => basis === "unknown")) return false;
  const intakes = plans.filter(({ query }) => query.intake);
  const subject = ({ resource }: Planned): string => (plans.length > 1 ? `The new ${resourceName(resource)}` : "That");
  if (intakes.length > 0) return intakes.map((planned) => intakeWords(planned, subject(planned))).join(" ");
  const leads = [againstToday(plans), plans.length === 1 && againstEven(first)].filter(Boolean);
  return `That should give about ${outputOf(first.joint.total, first.context.team)}${whenWords(plans)}${leads.length > 0 ? ": " : ""}${leads.join(", and ")}.`;
}

/** For another goal than the total: how the plan does on that goal. */
export function goalWords(planned: Planned): string | false {
  const { request, plan, schemes, certainty, basis } = planned;
  const { team } = planned.context;
  if (basis === "unknown") return false;
  if (request.goal === "total") {
    const floor = `It guards the low end: 9 times in 10 it should add at least ${outputOf(certainty.gainLow, team)} over giving none.`;
    return isCautious(planned) && floor;
  }
  const [today, even] = [schemes.current, schemes.uniform].map(({ score }) => outputFigure(score, team));
  return `Expect about ${outputOf(plan.score, team)} ${GOAL_MEASURES[request.goal]}${stayWords(planned)}, against ${today} without this plan and ${even} with an even split.`;
}

/** What the history could not say about one resource. It names nobody. */
export function doubtWords(planned: Planned): string | false {
  const { basis, certainty, resource, plan } = planned;
  const name = resourceName(resource);
  if (sum(plan.amounts.flat()) === 0) return false;
  if (basis === "unknown") return `I cannot tell from the history what more or less of ${name} would do.`;
  if (basis === "assumption")
    return `This rests on an assumption about the effect of ${name}, which the history does not show, so the figures are rough.`;
  return !certainty.helps && `The history shows no clear gain from ${name}.`;
}

/** An intake is too small to go round, so its places go to particular people however evenly they are spread. */
export function areAlike({ certainty, people, query }: Planned): boolean {
  return !certainty.tellsApart && people.length > 1 && !(query.intake && certainty.helps);
}

/** The simple split that the plan follows, if it follows one. */
export function baselineOf({ certainty, nearest, query }: Planned): "even" | "today" | undefined {
  if (certainty.beatsUniform === null) return "even";
  return nearest === "today" && !query.intake ? "today" : undefined;
}

/** The doubts, and what the plans did about them. */
export function basisWords(plans: Planned[]): string {
  const effects = {
    even: " The split is as even as it can be.",
    today: " The plan stays near today's split.",
    none: "",
  };
  const sentences = plans.map((planned) => {
    const { request, resource, plan } = planned;
    const isAlike = request.goal === "total" && !isCautious(planned) && plan.gain !== 0 && areAlike(planned);
    const doubt = doubtWords(planned) || (isAlike && `Nobody clearly makes better use of ${resourceName(resource)}.`);
    return doubt && `${doubt}${effects[baselineOf(planned) ?? "none"]}`;
  });
  return sentences.filter(Boolean).join(" ");
}

export function unspentWords({ unspent, unspentBecause, resource }: Planned): string | false {
  if (unspentBecause === null || unspentBecause === "fraction") return false;
  const because = {
    caps: "everyone who could take more is at the cap",
    harm: "by the history, more would lower output",
    limits: "the limits leave no room for more",
  };
  return `Unspent: ${amountOf(rounded(unspent), resource)}, because ${because[unspentBecause]}.`;
}

export function floorWords(floor: number, setup: Pick<Planned, "resource">): string {
  return `Nobody is cut below ${planAmount(floor, setup)}, as the history says too little about less.`;
}

/** A budget far from today's total may have been meant as extra, or for each period. */
export function farWords({ request, periods, today, resource, query, context, people }: PreparedPlan): string | false {
  const { overview } = context;
  if (people.some((one) => overview.observations(one) > 0 && !overview.hasAmount(one, resource))) return false;
  const each = totalBudget(request) / periods.length + (request.more ? today : 0);
  const isFewMore = query.terms.whole && each > today && each - today <= FEW_UNITS;
  if (query.intake || today === 0 || isFewMore || !isFarFrom(each, today)) return false;
  const amount =
    rounded(each) === each ? amountOf(each, resource) : `about ${amountOf(Number(each.toPrecision(2)), resource)}`;
  return `This plan has ${amount} ${periods.length > 1 ? `a ${context.overview.span}` : "in all"}, far ${each < today ? "below" : "above"} today's ${planAmount(today, { resource })}.`;
}
