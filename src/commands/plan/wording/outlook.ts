import { asTyped } from "../../../language/text/tokens.js";
import type { HealthCheck } from "../../../model/diagnostics/checks.js";
import { greatest, least, sum } from "../../../numbers.js";
import {
  amountFigure,
  amountOf,
  counted,
  during,
  listed,
  outputFigure,
  outputOf,
  outputRange,
  resourceName,
} from "../../../reply/figures.js";
import type { Team } from "../../../team/team.js";
import type { Planned } from "../make-plan.js";
import { isFarFrom } from "../request/request.js";
import type { PreparedPlan } from "../set-up.js";
import { areSame, changesTotal, isCautious, movers, namesChange, planAmount, rounded } from "./moves.js";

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
  if (delay > 0) return ` ${during(arrivals)}, as the effect takes ${counted(delay, context.overview.span)}`;
  return periods.length > 1 ? " in all" : "";
}

/** The 80% range of the lead over today's split. The doubts about several resources are taken as independent. */
function leadRange(plans: Planned[]): { low: number; high: number } {
  if (plans.length === 1) return plans[0].certainty.leadOverCurrent;
  const spread = (end: "low" | "high"): number =>
    Math.hypot(...plans.map((planned) => planned.certainty.leadOverCurrent[end] - leadOver("current", [planned])));
  const lead = leadOver("current", plans);
  return { low: lead - spread("low"), high: lead + spread("high") };
}

/** Part of a lead may come from having more to share out, and the reader has to know that. */
function todayWords(plans: Planned[]): string {
  if (!plans.some(changesTotal) || namesChange(plans) || plans.every(({ today }) => today === 0))
    return "today's split";
  const [{ periods, context }] = plans;
  const totals = plans.map((planned) =>
    plans.length > 1 ? amountOf(rounded(planned.today), planned.resource) : planAmount(planned.today, planned),
  );
  return `today's split of ${listed(totals)}${periods.length > 1 ? ` a ${context.overview.span}` : ""}`;
}

function againstToday(plans: Planned[], total: number): string | false {
  const { team } = plans[0].context;
  const lead = leadOver("current", plans);
  if (lead === 0) return false;
  const words = leadWords(total, total - lead, todayWords(plans), team);
  if (isLevel(total, total - lead)) return words;
  const { low, high } = leadRange(plans);
  const [less, more] = outputRange(-low, high, team).split(" to ");
  // An end that rounds to nothing leaves the range on one side.
  if (low < 0 && high > 0 && /[1-9]/.test(less) && /[1-9]/.test(more))
    return `${words} (likely ${less} less to ${more} more)`;
  const [from, to] = lead > 0 ? [low, high] : [-high, -low];
  return `${words} (likely ${outputRange(Math.max(0, from), to, team)})`;
}

/**
 * An even split is no rival to a plan that is one. Nor is it where the history says nothing of other amounts, or where
 * it gives the same: "as good as an even split" would then stand above a plan that is not even.
 */
export function isRivalledByEven(plans: Planned[]): boolean {
  const total = jointTotal(plans);
  return (
    plans.some(({ certainty }) => certainty.beatsUniform !== null) &&
    plans.every(({ nearest }) => nearest !== "today") &&
    !isLevel(total, total - leadOver("uniform", plans))
  );
}

function againstEven(plans: Planned[], total: number, rival: string): string {
  const lead = leadOver("uniform", plans);
  const isUnfair = lead < 0 && plans.some(({ schemes }) => !schemes.uniform.withinLimits);
  return leadWords(total, total - lead, isUnfair ? `${rival}, which breaks your limits` : rival, plans[0].context.team);
}

/** What the plans should give, against today's split and an even one. */
export function totalWords(plans: Planned[]): string {
  const total = jointTotal(plans);
  const today = againstToday(plans, total);
  const even = isRivalledByEven(plans) && againstEven(plans, total, today ? "an even one" : "an even split");
  const leads = [today, even].filter(Boolean);
  return `That should give about ${outputOf(total, plans[0].context.team)}${whenWords(plans)}${leads.length > 0 ? ": " : ""}${leads.join(", and ")}.`;
}

/** For another goal than the total: how the plan does on that goal. */
export function goalWords(planned: Planned): string | false {
  const { request, plan, schemes, certainty } = planned;
  const { team } = planned.context;
  if (request.goal === "total") {
    const floor = `It guards the low end: 9 times in 10 it should add at least ${outputOf(certainty.gainLow, team)} over giving none.`;
    return isCautious(planned) && floor;
  }
  const [today, even] = [schemes.current, schemes.uniform].map(({ score }) => outputFigure(score, team));
  return `Expect about ${outputOf(plan.score, team)} ${GOAL_MEASURES[request.goal]}, against ${today} with today's split and ${even} with an even one.`;
}

/** How even an even plan is, judged by the amounts that the reader sees. */
function evenness(plans: Planned[]): string {
  const shares = plans.flatMap(({ plan, periods }) =>
    periods.map((_, period) => plan.amounts.map((row) => row[period])),
  );
  if (shares.every(areSame)) return "even";
  const isWithinOne = (amounts: number[]): boolean => areSame(amounts) || greatest(amounts) - least(amounts) === 1;
  if (shares.every(isWithinOne) && plans.some(({ query }) => query.terms.whole))
    return "as even as whole numbers allow";
  return `as even as ${plans.every(({ request }) => request.more) ? "today's amounts" : "the limits"} allow`;
}

const BASES = ["unvaried", "noGain", "alike"] as const;
type Basis = (typeof BASES)[number];

function basisOf(planned: Planned): Basis | undefined {
  const { certainty, nearest, people, request } = planned;
  if (planned.budget === 0) return undefined;
  if (nearest === "today") return "unvaried";
  if (!certainty.helps) return "noGain";
  const isForTotal = request.goal === "total" && !isCautious(planned);
  return !certainty.tellsApart && people.length > 1 && isForTotal ? "alike" : undefined;
}

function isUnvaried({ query }: Planned): (check: HealthCheck) => boolean {
  return (check) => check.check === "variation" && check.resource === query.resource && check.verdict === "fail";
}

/** What the history could not say, and what the plans did about it. `isWarned` says that their checks stand above. */
export function basisWords(plans: Planned[], isWarned = false): string {
  function sentence(basis: Basis): string[] {
    const meant = plans.filter((planned) => basisOf(planned) === basis);
    if (meant.length === 0) return [];
    const names = listed(
      meant.map(({ resource }) => resourceName(resource)),
      "or",
    );
    const split = meant.length > 1 ? "each split" : plans.length > 1 ? "that split" : "the split";
    const areEven = meant.every(({ certainty }) => certainty.beatsUniform === null);
    const so = areEven ? `, so ${split} is ${evenness(meant)}` : "";
    const sentences = {
      unvaried:
        isWarned && plans.length === 1 && plans[0].health.some(isUnvaried(plans[0]))
          ? movers(plans[0]).length > 0 && "It stays as near today's split as it can."
          : `The history says little about other amounts of ${names}, so this follows today's split.`,
      noGain: `The history shows no clear gain from ${names}${so}.`,
      alike: `Nobody clearly makes better use of ${names}${so}.`,
    };
    return [sentences[basis] || []].flat();
  }
  return BASES.flatMap(sentence).join(" ");
}

export function unspentWords({ unspent, unspentBecause, resource }: Planned): string | false {
  const because = {
    caps: "everyone who could take more is at the cap",
    harm: "by the history, more would lower output",
    limits: "the limits leave no room for more",
  };
  return (
    unspentBecause !== null &&
    unspentBecause !== "fraction" &&
    `Unspent: ${amountOf(rounded(unspent), resource)}, because ${because[unspentBecause]}.`
  );
}

/** A budget in fractions is a slip, or shows that the resource was wrongly taken to be whole. */
export function fractionWords({ unspent, unspentBecause, budget, resource }: Planned): string | false {
  return (
    unspentBecause === "fraction" &&
    `I count ${resourceName(resource)} in whole numbers, so this shares out ${amountFigure(budget - unspent, resource)} of the ${amountFigure(budget, resource)}. To allow fractions, type: resource ${asTyped(resource.name)} divisible`
  );
}

export function floorWords(floor: number, setup: PreparedPlan): string {
  return `Nobody is cut below ${planAmount(floor, setup)}, as the history says too little about less.`;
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
  const isFewMore = planned.query.terms.whole && each > today && each - today <= FEW_UNITS;
  if (today === 0 || isFewMore || !isFarFrom(each, today)) return false;
  const isRound = rounded(each) === each;
  const amount = isRound ? amountOf(each, resource) : `about ${amountOf(Number(each.toPrecision(2)), resource)}`;
  return `This plan has ${periods.length > 1 ? `${amount} a ${context.overview.span}` : `${amount} in all`}, far ${each < today ? "below" : "above"} today's ${planAmount(today, planned)}.`;
}
