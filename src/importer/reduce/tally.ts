import { groupBy } from "../../group-by.js";
import { memoise } from "../../memoise.js";
import { nameKey } from "../../team/names.js";
import { type Grain, PERIODS_A_YEAR } from "../../team/period.js";

import { checkLimit, ROW_LIMIT } from "../limits.js";
import { isSameOutput } from "../mapping/titles.js";
import type { Edge, Part, ReadPerson, ReadRow } from "../merge/reading.js";
import { badFile, listOf, quote } from "../table.js";
import type { Collection } from "./collection.js";
import type { Span } from "./presence.js";
import {
  absentMembers,
  daysCovered,
  edgesOf,
  isCutOff,
  isLongSilence,
  membersOf,
  spanOf,
  timeOnTeam,
  workingDays,
} from "./presence.js";
import { isHeld, total, totalsOf } from "./roll-up.js";
import type { Timeline } from "./timeline.js";
import { daysOf, grainOfDates, offerLengths, timelineOf, wantedTimeline, writtenGrain } from "./timeline.js";

/** Fewer periods than this show no trend. */
const ENOUGH_PERIODS = 6;
const FEWEST_WEEKS = 3;

/** Events by person and by the period that the file gives, which is most often a day. */
export interface EventLog {
  byPerson: Map<ReadPerson, Map<string, Part[]>>;
  /** Every period with a row, counted or not, and the first such row. They show what the file covers. */
  periods: Map<string, number>;
  covers: ReadRow["covers"];
}

/** The periods of a list of events, by their numbers on the timeline. */
interface EventFrame {
  timeline: Timeline;
  file: Span;
  edges: Map<string, Edge>;
  /** Those in which no event means zero: not a day off, nor in a long gap in the file. */
  covered: number[];
}

/** Months, which most teams plan by. Shorter where the file is brief, longer where a month has under one event a head. */
function sensibleGrain({ byPerson }: EventLog, written: Grain, days: number[]): Grain {
  const periodsIn = (grain: Grain, { first, last } = spanOf(days)): number =>
    timelineOf(grain).indexOf(last) - timelineOf(grain).indexOf(first) + 1;
  const people = [...byPerson.values()].map((periods) => ({
    span: spanOf([...periods.keys()].map((period) => daysOf(period).first)),
    events: [...periods.values()].reduce((sum, { length }) => sum + length, 0),
  }));
  const isDense = (grain: Grain): boolean =>
    people.reduce((sum, { span, events }) => sum + events - periodsIn(grain, span), 0) >= 0;
  if (written !== "day") return written;
  if (periodsIn("week") < FEWEST_WEEKS) return "day";
  if (periodsIn("month") < ENOUGH_PERIODS) return isDense("week") || periodsIn("month") === 1 ? "week" : "month";
  if (isDense("month") || periodsIn("quarter") < ENOUGH_PERIODS) return "month";
  return isDense("quarter") || periodsIn("year") < ENOUGH_PERIODS ? "quarter" : "year";
}

/** The periods to count events in, and what the file's dates stand for: all month ends stand for months. */
function eventTimeline(log: EventLog, { grain: known, context }: Collection): { timeline: Timeline; standsFor: Grain } {
  const written = writtenGrain(log.periods);
  const days = [...log.periods.keys()].map((period) => daysOf(period).first).sort((one, other) => one - other);
  const standsFor = written === "day" ? grainOfDates(days) : written;
  const timeline = wantedTimeline(days[0], context) ?? timelineOf(known ?? sensibleGrain(log, standsFor, days));
  const isTooLong = PERIODS_A_YEAR[written] < PERIODS_A_YEAR[timeline.grain];
  if (written === "sprint" || timeline.grain === "sprint" ? written !== timeline.grain : isTooLong) {
    const [[period, row]] = log.periods;
    const cause = `Row ${row} is for a ${written} (${period}), but the history is kept by ${timeline.length}.`;
    throw badFile(`${cause} Name a column that gives the ${timeline.length} with \`period=\`.`);
  }
  offerLengths(timeline.length, written, context);
  return { timeline, standsFor };
}

function frameOf(log: EventLog, into: Collection): EventFrame {
  const { timeline, standsFor } = eventTimeline(log, into);
  const counts = new Map<number, number>();
  const indexOf = memoise((period: string) => timeline.indexOf(daysOf(period).first));
  for (const periods of log.byPerson.values())
    for (const [period, { length: count }] of periods)
      if (count > 0) counts.set(indexOf(period), (counts.get(indexOf(period)) ?? 0) + count);
  const file = spanOf(counts.keys());
  const events = [...counts.values()].reduce((sum, count) => sum + count);
  const inFile = [...log.periods.keys()].filter((one) => indexOf(one) >= file.first && indexOf(one) <= file.last);
  const days = inFile.map((period) => daysOf(period).first);
  const isWorked = standsFor === "day" ? workingDays(days) : () => true;
  const isWhole = timeline.length === standsFor || timeline.length === "day";
  const edges = isWhole ? new Map<string, Edge>() : edgesOf(daysCovered(days, standsFor), events, timeline, isWorked);

  const busy = [...new Set(inFile.map(indexOf))].sort((one, other) => one - other);
  const covered = busy.flatMap((index, at) => {
    const gap = Array.from({ length: (busy[at + 1] ?? index + 1) - index - 1 }, (_, step) => index + 1 + step);
    const open = timeline.length === "day" ? gap.filter(isWorked) : gap;
    if (!isLongSilence(open.length, events / busy.length)) return [index, ...open];
    const [from, to] = [index, busy[at + 1]].map(timeline.period);
    into.context.warnings.add(
      `The file has nothing between ${from} and ${to}. That time counts as unknown, not as zero.`,
    );
    return [index];
  });
  return { timeline, file, edges, covered };
}

/**
 * Turns the events into a row for each person and period, with zeros where someone was there and had none. Gives the
 * days that the file covers.
 */
export function tallyEvents(log: EventLog, isOwnList: boolean, into: Collection): Span {
  const { people, context } = into;
  const { team, reading, warnings } = context;
  const { timeline, file, edges, covered } = frameOf(log, into);
  into.grain = timeline.grain;
  const { covers } = log;
  const held = covers.resources.filter((name) => isHeld(name, context));
  Object.assign(into.facts, { averaged: held, edges });
  const spell = memoise(timeline.period);
  let [rows, zeros] = [0, 0];

  function add(person: ReadPerson, index: number, parts: Part[]): void {
    const period = spell(index);
    const output = covers.output ? (total(parts.map((part) => part.output ?? 0)) ?? 0) : null;
    const figures = { output, amounts: totalsOf(parts, covers.resources, held) };
    const row = { name: person.name, period, covers, parts, partial: isCutOff(edges.get(period)), ...figures };
    // An entry below zero corrects an earlier one, so only the period's sum has to be an amount.
    const [resource, sum] = row.amounts.find(([, amount]) => amount < 0) ?? [];
    if (resource)
      throw badFile(
        `The ${resource} of ${quote(person.name)} in ${period} add up to ${sum}, but an amount cannot be below zero. ` +
          "Correct those rows, or choose a longer period with `every=`.",
      );
    if (parts.length === 0) zeros++;
    checkLimit(++rows, ROW_LIMIT, "rows once each person has one for every period");
    into.rows.add(person, row);
  }

  const members = membersOf(team, timeline);
  const dayOf = memoise((period: string) => daysOf(period).first);
  const indexOf = memoise(timeline.indexOf);
  const silent: string[] = [];
  for (const [person, periods] of log.byPerson) {
    const byIndex = groupBy([...periods], ([period]) => indexOf(dayOf(period)));
    const own = new Map([...byIndex].map(([index, all]) => [index, all.flatMap(([, parts]) => parts)]));
    const events = [...own.values()].reduce((sum, { length }) => sum + length, 0);
    const member = members.get(nameKey(person.name));
    const { first, last } = timeOnTeam(spanOf(own.keys()), events, file, member);
    if (last < file.last && member?.left === undefined) silent.push(`${quote(person.name)} after ${spell(last)}`);
    for (const index of covered) if (index >= first && index <= last) add(person, index, own.get(index) ?? []);
  }

  const present = new Set([...log.byPerson.keys()].map(({ name }) => members.get(nameKey(name))));
  const { absent, areCovered } = absentMembers(members, present, file);
  const isChosen = context.answers.where !== undefined || !/^(team|all)$/i.test(context.answers.people ?? "all");
  const getZeros =
    areCovered && !isChosen && !isOwnList && covers.output && isSameOutput(team, into.facts.outputName ?? "output");
  for (const { person, rows: stored, start, left = file.last } of getZeros ? absent : []) {
    const first = start ?? spanOf(stored.keys()).first;
    for (const index of covered.filter((other) => other >= first && other <= left)) {
      const { output = null, partial } = stored.get(index) ?? {};
      if (output === null || partial) add(people.personFor(person.name, undefined, 0), index, []);
    }
  }

  const from = file.first === file.last ? "here only" : `from ${spell(file.first)} to`;
  reading.add(`Periods are ${timeline.length}s, ${from} ${spell(file.last)}.`);
  if (zeros > 0)
    reading.add(`A ${timeline.length} with nothing for someone on the team counts as zero: ${zeros} of ${rows} rows.`);
  if (silent.length > 0)
    warnings.add(`There is nothing for ${listOf(silent)}. I take it that they left, and fill in no zeros.`);
  const missed = listOf(absent.map(({ person }) => quote(person.name)));
  const outcome = getZeros ? " Where their output was unknown, it is now zero." : "";
  if (missed && !isChosen) warnings.add(`The file has nothing for ${missed}.${outcome}`);
  if (held.length > 0) reading.add(`What is held is averaged in each ${timeline.length}: ${listOf(held)}.`);
  return spanOf([...log.periods.keys()].map(dayOf));
}
