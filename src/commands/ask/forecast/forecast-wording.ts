import { button } from "../../../bot/buttons.js";
import type { Context } from "../../../bot/context.js";
import { sum } from "../../../numbers.js";
import {
  amountOf,
  counted,
  during,
  listed,
  outputOf,
  outputRange,
  recordedOutput,
  resourceName,
} from "../../../reply/figures.js";
import type { Button } from "../../../reply/reply.js";
import { comparePeriods } from "../../../team/period.js";
import type { Resource } from "../../../team/team.js";
import { plannedAmounts } from "../../plan/current/queries.js";
import { effectWarning, extrapolationWarning } from "../effect-warnings.js";
import { recentWarnings } from "../recent.js";
import type { Forecasted } from "./make-forecast.js";

/** With more resources than this, a sentence does not list the amounts. */
export const RESOURCES_NAMED = 2;

export function isPast({ found, progress }: Forecasted, context: Context): boolean {
  if (progress?.some(({ open }) => open.some(({ share }) => share < 1))) return false;
  return found.periods[found.periods.length - 1] < context.index(context.next);
}

function heldWords(forecasted: Forecasted, context: Context): string {
  const { person, holdings, periods } = forecasted;
  const { team, overview } = context;
  if (holdings.length === 0) {
    if (team.resources.length === 0 || isPast(forecasted, context)) return "";
    const isHire = person && overview.rowsOf(person).length === 0;
    if (isHire) return "";
    if (!person || team.resources.length > RESOURCES_NAMED) return ", with today's amounts";
    return ` with ${listed(team.resources.map((resource) => amountOf(overview.latestAmount(person, resource), resource)))}, as today`;
  }
  const held = listed(holdings.map(({ resource, amount }) => amountOf(amount, team.resources[resource])));
  return ` with ${held}${person ? "" : " each"}${periods.length > 1 ? ` every ${overview.span}` : ""}`;
}

/** A forecast holds today's amounts, which a plan or a graduation may be about to change. */
export function plannedWords({ people, holdings, periods }: Forecasted, context: Context): string | false {
  const { team, overview, next } = context;
  const differs = (resource: Resource): boolean => {
    const planned = plannedAmounts(context, resource.id, periods[0]);
    return people.some((one) => planned.has(one.id) && planned.get(one.id) !== overview.latestAmount(one, resource));
  };
  const isAhead = holdings.length === 0 && comparePeriods(periods[0], next) >= 0;
  return (
    isAhead &&
    team.resources.some(differs) &&
    `This holds today's amounts, though a plan or a place that ends changes the amounts in ${periods[0]}.`
  );
}

/** "about 3.4 papers in 2027 with 2 students" */
export function answerWords(forecasted: Forecasted, context: Context): string {
  const { found, periods, args } = forecasted;
  const one = `${context.overview.span.endsWith("day") ? "on" : "in"} ${periods[0]}`;
  const when = periods.length === 1 ? one : args.during ? `in ${args.during.label}` : during(periods);
  return `about ${outputOf(found.together.expected, context.team)} ${when}${heldWords(forecasted, context)}`;
}

export function subjectWords({ person, args }: Forecasted): string {
  return person?.name ?? args.unit ?? "The team";
}

export function rangeWords({ found, progress }: Forecasted, { team }: Context): string | false {
  const { low, high } = found.together;
  if (progress?.every(({ open }) => open.length === 0)) return false;
  const sofar = progress && recordedOutput(sum(progress.map(({ recorded }) => recorded)), team);
  return `Likely ${outputRange(low, high, team)} (8 chances in 10).${sofar ? ` That includes ${sofar} recorded so far.` : ""}`;
}

/** Says so where the effect of the amounts asked about was not measured on this team. */
function groundsWords({ found, varied, holdings, args }: Forecasted): string | false {
  if (!varied || found.basis === "measured" || (holdings.length === 0 && !args.byAmount)) return false;
  const name = resourceName(varied);
  return found.basis === "assumed"
    ? `This rests on an assumption that output depends on ${name}: the history is too thin to measure it.`
    : `I cannot tell from the history what a change in ${name} would do.`;
}

/** The first period in which a new amount of the varied resource counts. */
export function arrivalOf({ varied, found }: Forecasted, context: Context): number {
  return context.index(context.next) + (varied ? found.delays[context.team.resources.indexOf(varied)] : 0);
}

export function delayWords(forecasted: Forecasted, context: Context): string | false {
  const arrival = arrivalOf(forecasted, context);
  const delay = arrival - context.index(context.next);
  if (!forecasted.varied || delay === 0 || isPast(forecasted, context)) return false;
  return `A change in ${resourceName(forecasted.varied)} takes ${counted(delay, context.overview.span)} to show, so it first counts in ${context.period(arrival)}.`;
}

/** The gravest first. A reply leads with that one, and keeps the rest for its small print. */
export async function forecastWarnings(
  forecasted: Forecasted,
  statesEffect: boolean,
  context: Context,
): Promise<string[]> {
  const { people, holdings, varied, periods, args } = forecasted;
  const asksOfEffect = varied && (holdings.length > 0 || statesEffect);
  const past = periods.length > 1 ? "the sum of its rows" : "what the model makes of it, not a forecast";
  const asked = args.during;
  const isSkipped = asked && asked.first === asked.last && asked.first !== periods[0];
  const warnings = [
    isSkipped && `The team has no ${context.overview.span} at ${asked.label}, so this is for the next one.`,
    isPast(forecasted, context) && `${asked?.label} is in the history already, so this is ${past}.`,
    groundsWords(forecasted),
    ...holdings.map(({ resource, amount }) => extrapolationWarning(amount, context.team.resources[resource], context)),
    asksOfEffect && (await effectWarning(varied, context)),
    ...recentWarnings(people, context, forecasted.progress !== undefined),
  ];
  return warnings.flatMap((words) => words || []);
}

/** Opens another view of the same forecast. */
export function viewButton(label: string, view: "why" | "plain" | "byAmount", { args }: Forecasted): Button[] {
  const command = view === "why" ? "why forecast" : "forecast";
  return button(label, { command, args: { ...args, byAmount: view === "byAmount", inFull: false } });
}
