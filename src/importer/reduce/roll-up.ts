import { groupBy } from "../../group-by.js";
import { memoise } from "../../memoise.js";
import { nameKey } from "../../team/names.js";
import { countPeriod, type Grain, PERIODS_A_YEAR } from "../../team/period.js";
import { plainWords } from "../../team/protected.js";
import { NUMBER_LIMIT } from "../../team/values.js";
import { answer } from "../answers.js";
import { rounded } from "../cells/numbers.js";
import type { ImportContext } from "../context.js";
import { HELD, SPENT } from "../mapping/roles/words.js";
import { anywhere, resourceTitled } from "../mapping/titles.js";
import type { Part, ReadRow } from "../merge/reading.js";
import { badFile } from "../table.js";
import { type Collection, joinCovers } from "./collection.js";
import { daysCovered, edgesOf, isCutOff, workingDays } from "./presence.js";
import { daysOf, grainOfDates, type Timeline, timelineOf, wantedTimeline } from "./timeline.js";

const IS_SPENT = anywhere(
  `${SPENT} days weeks months time duration spent costs? money grant calls visits ads? samples travel marketing`,
);
const IS_HELD = anywhere(`${HELD} staff people employees reps rooms space accounts territories`);

/** Whether a resource is held, like students, or spent, like money. Undefined if neither the user nor its name says. */
export function isHeld(name: string, { team, answers }: ImportContext): boolean | undefined {
  const isAmong = (names: string[] = []): boolean => names.some((other) => nameKey(other) === nameKey(name));
  if (isAmong(answers.held) || isAmong(answers.spent)) return isAmong(answers.held);
  const { spent, stay, currency, label = "" } = resourceTitled(team, name) ?? {};
  if (spent !== undefined) return !spent;
  const words = plainWords(`${name} ${label}`);
  if (currency || IS_SPENT.test(words)) return false;
  return stay !== undefined || IS_HELD.test(words) || undefined;
}

function amountsOf(parts: Pick<Part, "amounts">[], name: string): number[] {
  return parts.flatMap(({ amounts }) => amounts.flatMap(([other, amount]) => (other === name ? amount : [])));
}

/** Null if there are no figures. */
export function total(figures: number[], isAveraged = false): number | null {
  if (figures.length < 2) return figures[0] ?? null;
  const sum = figures.reduce((one, other) => one + other);
  if (Math.abs(sum) > NUMBER_LIMIT) throw badFile("The figures of one period add up to too much. Check their size.");
  return rounded(isAveraged ? sum / figures.length : sum);
}

/** Without any part, nothing was spent, but what was held is unknown. */
export function totalsOf(parts: Pick<Part, "amounts">[], names: string[], held: string[]): ReadRow["amounts"] {
  return names.flatMap((name): ReadRow["amounts"] => {
    const amount = parts.length === 0 && !held.includes(name) ? 0 : total(amountsOf(parts, name), held.includes(name));
    return amount === null ? [] : [[name, amount]];
  });
}

/** What is held seldom changes from one row to the next, and comes in small numbers. */
const LOOKS_HELD = { unchanged: 2 / 3, most: 50 };

function looksHeld(groups: ReadRow[][], name: string): boolean {
  const runs = groups.map((group) => amountsOf(group, name));
  const steps = runs.flatMap((run) => run.slice(1).map((amount, at) => amount === run[at]));
  const isSmall = runs.every((run) => run.every((amount) => amount <= LOOKS_HELD.most));
  return isSmall && steps.filter(Boolean).length >= LOOKS_HELD.unchanged * steps.length;
}

/** The resources that are averaged, with a word on each. */
function heldResources(groups: ReadRow[][], { resources, context }: Collection, { length }: Timeline): string[] {
  return [...resources].flatMap(([name, facts]) => {
    const known = facts.currency ? false : isHeld(name, context);
    const isAveraged = known ?? looksHeld(groups, name);
    const how = isAveraged
      ? `averaged over each ${length}, as something held`
      : `added up over each ${length}, as something spent`;
    const otherwise = `If it is not, add ${answer(isAveraged ? "spent" : "held", name)}.`;
    context[known === undefined ? "warnings" : "reading"].add(`The resource ${name} is ${how}. ${otherwise}`);
    // An average of whole students is no sign that they can be split.
    if (isAveraged && amountsOf(groups.flat(), name).every(Number.isInteger)) facts.whole = true;
    return isAveraged ? name : [];
  });
}

/** Puts a finished table into longer periods. Output and what is spent add up; what is held is averaged. */
export function rollUp(rows: ReadRow[], into: Collection, grain: Grain): ReadRow[] {
  const { context } = into;
  const dayOf = memoise((period: string) => daysOf(period).first);
  const days = [...new Set(rows.map(({ period }) => dayOf(period)))].sort((one, other) => one - other);
  const timeline = wantedTimeline(days[0], context) ?? timelineOf(grain);
  const periodOf = memoise((period: string) => timeline.period(timeline.indexOf(dayOf(period))));
  const groups = [...groupBy(rows, ({ period, name }) => `${periodOf(period)} ${name}`).values()];
  const spelled = countPeriod(rows[0].period).grain;
  const standsFor = spelled === "day" ? grainOfDates(days) : spelled;
  // Semesters do not fill a year, so their dates say nothing of a cut.
  const isShorter =
    context.answers.every !== undefined &&
    (PERIODS_A_YEAR[standsFor] > PERIODS_A_YEAR[timeline.grain] || timeline.length === "fortnight");
  const held = isShorter || groups.length < rows.length ? heldResources(groups, into, timeline) : [];
  const isWorked = standsFor === "day" ? workingDays(days) : () => true;
  const edges = isShorter
    ? edgesOf(daysCovered(days, standsFor), Number.POSITIVE_INFINITY, timeline, isWorked)
    : undefined;
  Object.assign(into.facts, { averaged: held, edges });
  const daysFor = memoise((period: string) => daysCovered([dayOf(period)], standsFor));
  return groups.map((group) => {
    const period = periodOf(group[0].period);
    const parts = group.map(({ output, amounts, period: own }) => ({ output, amounts, ...daysFor(own) }));
    const amounts = totalsOf(group, [...into.resources.keys()], held);
    return {
      name: group[0].name,
      period,
      output: total(group.flatMap(({ output }) => output ?? [])),
      amounts,
      covers: joinCovers(...new Set(group.map(({ covers }) => covers))),
      target: total(group.flatMap(({ target }) => target ?? [])) ?? undefined,
      partial: isCutOff(edges?.get(period)),
      ...(isShorter && { parts }),
    };
  });
}
