import { periodOfDate } from "../../history/period.js";
import { memoise } from "../../memoise.js";
import { answer } from "../answers.js";
import { isNameless, mentionsTotal } from "../cells/text-cells.js";
import { holdsNames } from "../columns/contents.js";
import { readDetails } from "../columns/details.js";
import {
  assignEventRoles,
  dayColumns,
  type EventRoles,
  eventIdOf,
  findEventDate,
  findOwner,
} from "../columns/event-columns.js";
import { filterLines } from "../columns/filter.js";
import { missingKey, offerKey } from "../columns/key-columns.js";
import { isTitled } from "../columns/list-words.js";
import { badFigure, readFigures } from "../columns/number-column.js";
import { warnOfNamesakes } from "../columns/people.js";
import { type FirstRows, readPeriods, withoutTime } from "../columns/period-column.js";
import { meaningOf } from "../columns/words.js";
import { forEachPolitely } from "../limits.js";
import { choosePeople, countNames } from "../names/choose-people.js";
import {
  badFile,
  type Cell,
  cellAt,
  type DataTable,
  type Grid,
  type ImportContext,
  type Line,
  type LongTable,
  listOf,
  nameOf,
  quote,
  rowList,
} from "../table.js";
import type { Collection } from "./collection.js";
import { addAmount } from "./event-log.js";
import { daysOf } from "./timeline.js";

const UNASSIGNED =
  /^[([]?(un-?assigned|not assigned|no (owner|assignee|agent|user|one)|nobody|blank|nicht zugewiesen|non (attribué|assigné)|sin asignar|não atribuído)[)\]]?$/i;

export function passOver(count: number, why: string, { reading }: ImportContext): void {
  if (count > 0) reading.add(`Passed over ${count.toLocaleString("en")} ${count === 1 ? "row" : "rows"} ${why}.`);
}

/** The period of each line that has one and is not in the future. `dateOf` gives a line's date as it is written. */
export function readDates(lines: Line[], dateOf: (line: Line) => Cell, context: ImportContext): Map<Line, string> {
  const cells: FirstRows = new Map();
  const written = lines.map((line) => withoutTime(dateOf(line)));
  for (const [at, text] of written.entries())
    if (!cells.has(text) && /\d/.test(text)) cells.set(text, lines[at].number);
  const periods = readPeriods(cells, undefined, context, (row) => `${answer("skip", row)} to leave out the row`);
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
  passOver(lines.length - dates.size - future, "without a date, as still open", context);
  passOver(future, "dated in the future", context);
  return dates;
}

/** Drops each line whose key has come before. A line with an empty key is never a repeat. */
export function withoutRepeats(lines: Line[], keyOf: (line: Line) => string, { warnings }: ImportContext): Line[] {
  const seen = new Set<string>();
  const repeats: number[] = [];
  const kept = lines.filter((line) => {
    const key = keyOf(line);
    if (key !== "" && seen.has(key)) return repeats.push(line.number) === 0;
    return seen.add(key);
  });
  if (repeats.length > 0) warnings.add(`Left out ${rowList(repeats)}: the same entry stands higher up.`);
  return kept;
}

export interface EventLines {
  lines: Line[];
  dates: Map<Line, string>;
  roles: EventRoles;
  separator?: string;
  /** Everyone whom the event counts for. */
  namesOn(line: Line): Cell[];
}

export async function logEvents(
  { lines, dates, roles, separator, namesOn }: EventLines,
  into: Collection,
  context: ImportContext,
): Promise<void> {
  const { events, people } = into;
  const columns = [roles.output ?? [], roles.resources.map(({ column }) => column)].flat();
  const read = await readFigures(lines, columns, separator, context);
  const outputs = roles.output && read.get(roles.output);
  const resources = roles.resources.map(({ column, name }) => {
    const { figures = [], currency } = read.get(column) ?? {};
    return { column, figures, name: into.addResource(name, { currency }) };
  });
  for (const { name } of resources) events.resources.add(name);
  events.hasOutput ||= roles.counts || outputs !== undefined;
  into.outputName ??= roles.outputName;
  into.currency ??= outputs?.currency;
  for (const [line, period] of dates) if (!events.periods.has(period)) events.periods.set(period, line.number);
  const details = await readDetails({ lines, roles, separator, grain: into.grain }, people, context);
  await forEachPolitely(lines, (line, at) => {
    const period = dates.get(line) ?? "";
    for (const name of namesOn(line)) {
      const person = people.personFor(name, undefined, line.number);
      details.note(person, line, period);
      const totals = events.at(person, period);
      totals.count++;
      totals.output += outputs ? (outputs.figures[at] ?? 0) : 1;
      for (const { column, name: resource, figures } of resources) {
        const amount = figures[at];
        if (amount !== null && amount < 0)
          throw badFigure(line, column, "but an amount of a resource cannot be below zero");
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

function keyColumns(table: DataTable, grid: Grid, context: ImportContext): LongTable {
  const date = findEventDate(table, context, grid.sheet);
  if (!date) throw missingKey(table, "period");
  const owner = findOwner(date.table, context);
  if (!owner || owner.column === date.column) throw missingKey(table, "person");
  context.reading.add(`Each row is one event, for the person in ${owner.source} at the time in ${date.source}.`);
  const sprints = table.columns.filter(({ title }) => meaningOf(title) === "sprint").slice(0, 1);
  offerKey(
    "person",
    owner,
    table.columns.filter((column) => holdsNames(table, column)),
    context,
  );
  offerKey(
    "period",
    date,
    [...dayColumns(table), ...sprints.map((column) => ({ ...column, position: undefined }))],
    context,
  );
  return { ...owner.table, person: owner.column, period: date.column };
}

/** Reads tickets, deals, orders, calls or time entries. */
export async function collectEvents(
  whole: DataTable,
  grid: Grid,
  into: Collection,
  context: ImportContext,
): Promise<void> {
  const table = keyColumns(whole, grid, context);
  const roles = assignEventRoles(table, context);
  const isShared = /(assignees|owners|members)$/i.test(table.person.title);
  const namesIn = memoise((cell: Cell): Cell[] => {
    if (isNameless(cell) || UNASSIGNED.test(String(cell)) || mentionsTotal(cell)) return [];
    return isShared
      ? String(cell)
          .replace(/^\[|\]$/g, "")
          .split(/\s*[,;]\s*/)
          .filter(Boolean)
      : [cell];
  });
  const id = eventIdOf(table);
  const keyOf = (line: Line): string => (cellAt(line, id) === "" ? "" : line.cells.join("\t"));
  const dates = readDates(withoutRepeats(table.lines, keyOf, context), (line) => cellAt(line, table.period), context);
  if (dates.size === 0)
    throw badFile(`No row has a date under ${nameOf(table.period)}. Name another column with \`period=\`.`);
  const hasEnded = isTitled(table.period.title, "finished") && dates.size < table.lines.length;
  const finished = filterLines({ ...table, lines: [...dates.keys()] }, context, { hasEnded });
  const assigned = finished.filter((line) => namesIn(cellAt(line, table.person)).length > 0);
  passOver(finished.length - assigned.length, "assigned to nobody", context);
  if (assigned.length === 0)
    throw badFile(`No finished row names anybody under ${nameOf(table.person)}. Name another column with \`person=\`.`);
  warnOfNamesakes(table, assigned, context);

  let namesOn = (line: Line): Cell[] => namesIn(cellAt(line, table.person));
  if (context.answers.people) {
    const written = namesOn;
    const kept = choosePeople(countNames(assigned.map((line) => written(line).map(String))), "all", context);
    namesOn = (line) => written(line).flatMap((name) => kept.get(String(name)) ?? []);
  }
  const lines = assigned.filter((line) => namesOn(line).length > 0);
  await logEvents({ lines, dates, roles, separator: grid.separator, namesOn }, into, context);

  // A lost deal shows that its owner was on the team.
  const counted = new Set(lines.flatMap(namesOn));
  const idle = new Set<Cell>();
  for (const [line, period] of dates) {
    for (const name of namesOn(line)) {
      if (counted.has(name)) into.events.at(into.people.personFor(name, undefined, line.number), period);
      else idle.add(name);
    }
  }
  if (idle.size > 0 && !context.answers.where)
    context.reading.add(`No row counts for ${listOf([...idle].map(quote))}.`);
}
