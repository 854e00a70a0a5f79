import { memoise } from "../../memoise.js";
import { nameKey } from "../../team/names.js";
import { NUMBER_LIMIT } from "../../team/values.js";
import { rounded } from "../cells/numbers.js";
import { isHeld } from "../columns/held.js";
import { isSameOutput } from "../columns/roles.js";
import { checkLimit, ROW_LIMIT } from "../limits.js";
import type { ParsedPerson, ParsedRow, RowFigures } from "../parsed-history.js";
import { badFile, type ImportContext, listOf, quote } from "../table.js";
import type { Collection } from "./collection.js";
import { daysCovered, dayText, type Edge, edgesOf, workingDays } from "./coverage.js";
import { addAmount, type EventLog, noTotals, type Totals } from "./event-log.js";
import { eventTimeline } from "./event-periods.js";
import { absentMembers, isLongSilence, membersOf, type Span, spanOf, timeOnTeam } from "./presence.js";
import { daysOf, type Timeline } from "./timeline.js";

type Dated = [day: number, totals: Totals];

/** The periods of a list of events, by their numbers on the timeline. */
interface EventFrame {
  timeline: Timeline;
  file: Span;
  edges: Map<number, Edge>;
  /** Those in which no event means zero: not a day off, nor in a long gap in the file. */
  covered: number[];
}

function frameOf(log: EventLog, into: Collection, context: ImportContext): EventFrame {
  const { timeline, standsFor } = eventTimeline(log, into.grain, context);
  const counts = new Map<number, number>();
  const indexOf = memoise((period: string) => timeline.indexOf(daysOf(period).first));
  for (const periods of log.byPerson.values())
    for (const [period, { count }] of periods)
      if (count > 0) counts.set(indexOf(period), (counts.get(indexOf(period)) ?? 0) + count);
  const file = spanOf(counts.keys());
  const events = [...counts.values()].reduce((sum, count) => sum + count);
  const inFile = [...log.periods.keys()].filter(
    (period) => indexOf(period) >= file.first && indexOf(period) <= file.last,
  );
  const days = inFile.map((period) => daysOf(period).first);
  const isWorked = standsFor === "day" ? workingDays(days) : () => true;
  const isWhole = timeline.length === standsFor || timeline.length === "day";
  const edges = isWhole ? new Map<number, Edge>() : edgesOf(daysCovered(days, standsFor), events, timeline, isWorked);

  const busy = [...new Set(inFile.map(indexOf))].sort((one, other) => one - other);
  const covered = busy.flatMap((index, at) => {
    const gap = Array.from({ length: (busy[at + 1] ?? index + 1) - index - 1 }, (_, step) => index + 1 + step);
    const open = timeline.length === "day" ? gap.filter(isWorked) : gap;
    if (!isLongSilence(open.length, events / busy.length)) return [index, ...open];
    context.warnings.add(
      `The file has nothing between ${timeline.period(index)} and ${timeline.period(busy[at + 1])}. That time counts as unknown, not as zero.`,
    );
    return [index];
  });
  return { timeline, file, edges, covered };
}

function figuresOf(dated: Dated[], { hasOutput, resources }: EventLog, held: Set<string>): RowFigures {
  const all = noTotals();
  for (const [, { output, amounts }] of dated) {
    all.output += output;
    for (const [name, { sum, count }] of amounts) addAmount(all, name, sum, count);
  }
  const amounts = [...resources].flatMap((name): [string, number][] => {
    const { sum = 0, count = 0 } = all.amounts.get(name) ?? {};
    // Nothing is spent without an event, but what is held then is unknown.
    if (count === 0 && (held.has(name) || dated.length > 0)) return [];
    return [[name, rounded(held.has(name) ? sum / count : sum)]];
  });
  if ([all.output, ...amounts.map(([, amount]) => amount)].some((figure) => Math.abs(figure) > NUMBER_LIMIT))
    throw badFile("The figures of one period add up to too much. Name another column with `output=`.");
  return { output: hasOutput ? rounded(all.output) : null, amounts };
}

function negativeAmount({ amounts }: RowFigures): [resource: string, amount: number] | undefined {
  return amounts.find(([, amount]) => amount < 0);
}

/** Turns the events into a row for each person and period, with zeros where someone was there and had none. */
export function tallyEvents(into: Collection, context: ImportContext): void {
  const { events: log, people } = into;
  const { team, reading, warnings } = context;
  const { timeline, file, edges, covered } = frameOf(log, into, context);
  into.grain = timeline.grain;
  const held = new Set([...log.resources].filter((name) => isHeld(name, context)));
  const covers = { output: log.hasOutput, resources: [...log.resources] };
  const hasIds = log.hasOutput && log.resources.size === 0 && log.digests.size > 0;
  into.list = {
    digests: log.digests,
    ...spanOf([...log.periods.keys()].map((period) => daysOf(period).first)),
    overlap: context.answers.overlap,
  };
  const spell = memoise(timeline.period);
  let [rows, zeros] = [0, 0];

  function add(person: ParsedPerson, index: number, dated: Dated[]): void {
    const row: ParsedRow = { name: person.name, period: spell(index), covers, ...figuresOf(dated, log, held) };
    // An entry below zero corrects an earlier one, so only the period's sum has to be an amount.
    const [resource, sum] = negativeAmount(row) ?? [];
    if (resource)
      throw badFile(
        `The ${resource} of ${quote(person.name)} in ${row.period} add up to ${sum}, but an amount cannot be below zero. ` +
          "Correct those rows, or choose a longer period with `every=`.",
      );
    const edge = edges.get(index);
    if (edge) row.partial = edge.isCutOff([edge]);
    if (edge && held.size === 0) {
      const days = dated
        .toSorted(([one], [other]) => one - other)
        .map((one) => ({ day: dayText(one[0]), ...figuresOf([one], log, held) }));
      if (days.some(negativeAmount)) row.isLowerBound = true;
      else row.coverage = { ...edge, days };
    }
    if (hasIds && dated.every(([, { count, known }]) => known.length === count))
      row.events = dated.flatMap(([day, { known }]) => known.map(({ digest, output }) => ({ digest, day, output })));
    if (log.incomplete.has(person)) row.isLowerBound = true;
    if (dated.length === 0) zeros++;
    checkLimit(++rows, ROW_LIMIT, "rows once each person has one for every period");
    into.rows.add(person, row, { number: 0 });
  }

  const members = membersOf(team, timeline);
  const dayOf = memoise((period: string) => daysOf(period).first);
  const indexOf = memoise(timeline.indexOf);
  const silent: string[] = [];
  for (const [person, periods] of log.byPerson) {
    const own = new Map<number, Dated[]>();
    let events = 0;
    for (const [period, totals] of periods) {
      const index = indexOf(dayOf(period));
      if (!own.has(index)) own.set(index, []);
      if (totals.count > 0) own.get(index)?.push([dayOf(period), totals]);
      events += totals.count;
    }
    const member = members.get(nameKey(person.name));
    const { first, last } = timeOnTeam(spanOf(own.keys()), events, file, member);
    if (last < file.last && member?.left === undefined) silent.push(`${quote(person.name)} after ${spell(last)}`);
    for (const index of covered) if (index >= first && index <= last) add(person, index, own.get(index) ?? []);
  }

  const present = new Set([...log.byPerson.keys()].map(({ name }) => members.get(nameKey(name))));
  const { absent, areCovered } = absentMembers(members, present, file);
  const isChosen = context.answers.where !== undefined || !/^(team|all)$/i.test(context.answers.people ?? "all");
  const getZeros =
    areCovered &&
    !isChosen &&
    log.incomplete.size === 0 &&
    log.hasOutput &&
    isSameOutput(team, into.outputName ?? "output");
  for (const { person, rows: stored, start, left = file.last } of getZeros ? absent : []) {
    const first = start ?? spanOf(stored.keys()).first;
    for (const index of covered.filter((other) => other >= first && other <= left)) {
      const { output = null, byDay } = stored.get(index) ?? {};
      const isEarlier = byDay?.days.every(({ day }) => day < (edges.get(index)?.from ?? ""));
      if (output === null || isEarlier) add(people.personFor(person.name, undefined, 0), index, []);
    }
  }

  reading.add(
    `Periods are ${timeline.length}s, ${file.first === file.last ? "here only" : `from ${spell(file.first)} to`} ${spell(file.last)}.`,
  );
  if (zeros > 0)
    reading.add(`A ${timeline.length} with nothing for someone on the team counts as zero: ${zeros} of ${rows} rows.`);
  if (silent.length > 0)
    warnings.add(`There is nothing for ${listOf(silent)}. I take it that they left, and fill in no zeros.`);
  if (absent.length > 0 && !isChosen)
    warnings.add(
      `The file has nothing for ${listOf(absent.map(({ person }) => quote(person.name)))}.${getZeros ? " Where their output was unknown, it is now zero." : ""}`,
    );
}
