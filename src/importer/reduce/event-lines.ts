import { periodOfDate } from "../../team/period.js";
import { answer } from "../answers.js";
import { readDetails } from "../columns/details.js";
import type { EventRoles } from "../columns/event-roles.js";
import { readFigures } from "../columns/number-column.js";
import { type FirstRows, readPeriods, withoutTime } from "../columns/period-column.js";
import { forEachPolitely } from "../limits.js";
import { badFile, type Cell, type ImportContext, type Line, nameOf, rowList } from "../table.js";
import type { Collection } from "./collection.js";
import { addAmount } from "./event-log.js";
import { daysOf } from "./timeline.js";

export function passOver(count: number, why: string, { reading }: ImportContext): void {
  if (count > 0) reading.add(`Passed over rows ${why}: ${count.toLocaleString("en")}.`);
}

/** The period of each line that has one and is not in the future. `dateOf` gives a line's date as it is written. */
export function readDates(lines: Line[], dateOf: (line: Line) => Cell, context: ImportContext): Map<Line, string> {
  const cells: FirstRows = new Map();
  const written = lines.map((line) => withoutTime(dateOf(line)));
  for (const [at, text] of written.entries())
    if (!cells.has(text) && /\d/.test(text)) cells.set(text, lines[at].number);
  const periods = readPeriods(cells, undefined, context);
  // A day's grace, since the file may come from a time zone that is ahead.
  const tomorrow = periodOfDate("day", context.now) + 1;
  const past = new Map([...periods].filter(([, period]) => daysOf(period).first <= tomorrow));
  const dates = new Map<Line, string>();
  let future = 0;
  for (const [at, text] of written.entries()) {
    const period = (past.size > 0 ? past : periods).get(text);
    if (period) dates.set(lines[at], period);
    else if (periods.has(text)) future++;
  }
  passOver(lines.length - dates.size - future, "that are open or have no date", context);
  passOver(future, "dated in the future", context);
  return dates;
}

/** Drops each line whose key has come before. A line with an empty key is never a repeat. */
export function withoutRepeats(lines: Line[], keyOf: (line: Line) => string, { warnings }: ImportContext): Line[] {
  const seen = new Set<string>();
  const repeats: number[] = [];
  const kept = lines.filter((line) => {
    const key = keyOf(line);
    const isRepeat = key !== "" && seen.has(key);
    if (isRepeat) repeats.push(line.number);
    seen.add(key);
    return !isRepeat;
  });
  if (repeats.length > 0) warnings.add(`Left out ${rowList(repeats)}: the same entry stands higher up.`);
  return kept;
}

interface EventLines {
  lines: Line[];
  dates: Map<Line, string>;
  digests: Map<Line, string>;
  roles: EventRoles;
  separator?: string;
  /** Everyone whom the event counts for. */
  namesOn(line: Line): Cell[];
}

export async function logEvents(
  { lines, dates, digests, roles, separator, namesOn }: EventLines,
  into: Collection,
  context: ImportContext,
): Promise<void> {
  const { events, people } = into;
  const columns = [roles.output ?? [], roles.resources.map(({ column }) => column)].flat();
  const read = await readFigures(lines, columns, separator, context);
  const outputs = roles.output && read.get(roles.output);
  const resources = roles.resources.map(({ column, name }) => {
    const { figures = [], currency } = read.get(column) ?? {};
    return { figures, name: into.addResource(name, { currency }) };
  });
  for (const { name } of resources) events.resources.add(name);
  events.hasOutput ||= roles.counts || outputs !== undefined;
  into.outputName ??= roles.outputName;
  into.currency ??= outputs?.currency;
  for (const [line, period] of dates) if (!events.periods.has(period)) events.periods.set(period, line.number);
  const details = await readDetails({ lines, roles, separator, grain: into.grain }, people, context);
  await forEachPolitely(lines, (line, at) => {
    const period = dates.get(line) ?? "";
    const [digest, output] = [digests.get(line), outputs ? (outputs.figures[at] ?? 0) : 1];
    for (const name of namesOn(line)) {
      const person = people.personFor(name, undefined, line.number);
      details.note(person, line, period);
      const totals = events.at(person, period);
      totals.count++;
      totals.output += output;
      if (digest) totals.known.push({ digest, output });
      for (const { name: resource, figures } of resources) {
        const amount = figures[at];
        if (amount !== null) addAmount(totals, resource, amount, 1);
      }
    }
  });
  const blanks = outputs?.figures.filter((figure) => figure === null).length ?? 0;
  if (roles.output && blanks === lines.length)
    throw badFile(
      `${nameOf(roles.output)} is empty in every row that counts. Add ${answer("output", "count")} to count the rows.`,
    );
  if (roles.output && blanks > 0)
    context.warnings.add(
      `${nameOf(roles.output)} is empty in ${blanks} of the ${lines.length} rows that count. Those add nothing.`,
    );
}
