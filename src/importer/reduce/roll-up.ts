import { memoise } from "../../memoise.js";
import { countPeriod, type Grain, PERIODS_A_YEAR } from "../../team/period.js";
import { NUMBER_LIMIT } from "../../team/values.js";
import { answer } from "../answers.js";
import { rounded } from "../cells/numbers.js";
import { grainOfDates } from "../columns/grain.js";
import { isHeld } from "../columns/held.js";
import type { ParsedRow } from "../parsed-history.js";
import { badFile, type ImportContext } from "../table.js";
import type { Collection } from "./collection.js";
import { daysCovered, edgesOf, workingDays } from "./coverage.js";
import { spanOf } from "./presence.js";
import { daysOf, type Timeline, timelineOf, wantedTimeline } from "./timeline.js";

/** What is held seldom changes from one row to the next, and comes in small numbers. */
const LOOKS_HELD = { unchanged: 2 / 3, most: 50 };

function amountIn({ amounts }: ParsedRow, name: string): number[] {
  return amounts.flatMap(([other, amount]) => (other === name ? amount : []));
}

function looksHeld(groups: ParsedRow[][], name: string): boolean {
  const runs = groups.map((group) => group.flatMap((row) => amountIn(row, name)));
  const steps = runs.flatMap((run) => run.slice(1).map((amount, at) => amount === run[at]));
  const isSmall = runs.every((run) => run.every((amount) => amount <= LOOKS_HELD.most));
  return isSmall && steps.filter(Boolean).length >= LOOKS_HELD.unchanged * steps.length;
}

function total(figures: number[], isAveraged: boolean): number {
  const sum = figures.reduce((one, other) => one + other);
  if (Math.abs(sum) > NUMBER_LIMIT) throw badFile("The figures of one period add up to too much. Check their size.");
  return figures.length === 1 ? sum : rounded(isAveraged ? sum / figures.length : sum);
}

function cutOffPeriods(rows: ParsedRow[], timeline: Timeline): Set<number> {
  const periods = [...new Set(rows.map(({ period }) => period))];
  const days = periods.map((period) => daysOf(period).first).sort((one, other) => one - other);
  const spelled = countPeriod(periods[0]).grain;
  const grain: Grain = spelled === "day" ? grainOfDates(days) : spelled;
  if (PERIODS_A_YEAR[grain] <= PERIODS_A_YEAR[timeline.grain] && timeline.length !== "fortnight") return new Set();
  const edges = edgesOf(
    daysCovered(days, grain),
    Number.POSITIVE_INFINITY,
    timeline,
    grain === "day" ? workingDays(days) : () => true,
  );
  return new Set([...edges].flatMap(([index, edge]) => (edge.isCutOff([edge]) ? index : [])));
}

/** Puts a finished table into longer periods. Output and what is spent add up; what is held is averaged. */
export function rollUp(rows: ParsedRow[], into: Collection, grain: Grain, context: ImportContext): ParsedRow[] {
  const timeline =
    wantedTimeline(spanOf(rows.map(({ period }) => daysOf(period).first)).first, context) ?? timelineOf(grain);
  const indexOf = memoise((period: string) => timeline.indexOf(daysOf(period).first));
  const byKey = new Map<string, ParsedRow[]>();
  for (const row of rows) {
    const key = `${indexOf(row.period)} ${row.name}`;
    if (!byKey.has(key)) byKey.set(key, []);
    byKey.get(key)?.push(row);
  }
  const groups = [...byKey.values()];
  const isJoining = groups.length < rows.length;
  const held = new Set<string>();
  for (const [name, facts] of isJoining ? into.resources : []) {
    const known = facts.currency ? false : isHeld(name, context);
    if (known ?? looksHeld(groups, name)) held.add(name);
    const how = held.has(name)
      ? `averaged over each ${timeline.length}, as something held`
      : `added up over each ${timeline.length}, as something spent`;
    const otherwise = `If it is not, add ${answer(held.has(name) ? "spent" : "held", name)}.`;
    context[known === undefined ? "warnings" : "reading"].add(`The resource ${name} is ${how}. ${otherwise}`);
    // An average of whole students is no sign that they can be split.
    if (held.has(name) && rows.every((row) => amountIn(row, name).every(Number.isInteger))) facts.whole = true;
  }
  // Semesters do not fill a year, so their dates say nothing of a cut.
  const cutOff = context.answers.every ? cutOffPeriods(rows, timeline) : new Set();
  return groups.map((group) => {
    const outputs = group.flatMap(({ output }) => output ?? []);
    const amounts = [...into.resources.keys()].flatMap((name): [string, number][] => {
      const known = group.flatMap((row) => amountIn(row, name));
      return known.length > 0 ? [[name, total(known, held.has(name))]] : [];
    });
    const resources = [...new Set(group.flatMap(({ covers }) => covers.resources))];
    const index = indexOf(group[0].period);
    return {
      name: group[0].name,
      period: timeline.period(index),
      output: outputs.length > 0 ? total(outputs, false) : null,
      amounts,
      covers: { output: group.some(({ covers }) => covers.output), resources },
      partial: isJoining && cutOff.has(index),
      // A lone row may stand for its whole period, but just as well for one day of it.
      isLowerBound: cutOff.has(index),
    };
  });
}
