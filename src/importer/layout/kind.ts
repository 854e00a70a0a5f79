import { AllotError } from "../../errors.js";
import { nameKey } from "../../history/names.js";
import { memoise } from "../../memoise.js";
import type { Answers } from "../answers.js";
import { isNumber, isUnknown } from "../cells/numbers.js";
import { distinctShare, holds, holdsDurations, holdsNames, isDay } from "../columns/contents.js";
import { dayColumns, eventIdOf, findOwner, isTimesheet } from "../columns/event-columns.js";
import { hasOutcomes } from "../columns/filter.js";
import { findPeriod } from "../columns/find-period.js";
import type { KeyColumn } from "../columns/key-columns.js";
import { columnsTitled, isTitled } from "../columns/list-words.js";
import { anyPeriod, withoutTime } from "../columns/period-column.js";
import { isAboutTime, isResourceTitle, isTeamOutput, meaningOf } from "../columns/words.js";
import { splitNames } from "../names/name-lists.js";
import { cellAt, type DataTable, type ImportContext, type Line, lookUp, type TableColumn } from "../table.js";
import { splitTitle } from "./header.js";

export type FileKind = NonNullable<Answers["kind"]>;

const LINES_JUDGED = 2000;
/** With fewer repeats of a person and period than this share, they are more likely slips in a finished table. */
const REPEAT_SHARE = 0.25;
/** A finished table has a row for most of its dates, even for part-timers. */
const FULL_SHARE = 0.75;
const SPARSE_SHARE = 1 / 3;
const LINES_TO_BE_SPARSE = 12;

/** What a finder gives where it has no question to ask. */
function unasked(find: () => KeyColumn | undefined): KeyColumn | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof AllotError) return undefined;
    throw error;
  }
}

function hasOutputColumn(table: DataTable, { team }: ImportContext): boolean {
  const isOutput = ({ title }: TableColumn): boolean =>
    (meaningOf(title) === "output" && !/citations/i.test(title)) || isTeamOutput(team, title);
  return table.columns.some((column) => isOutput(column) && !holdsNames(table, column));
}

function isPaperList(table: DataTable, context: ImportContext): boolean {
  const authors = columnsTitled(table, "fullAuthors", "authors");
  if (authors.length === 0 || hasOutputColumn(table, context)) return false;
  const hasLists = table.lines.some(
    (line) => splitNames(String(cellAt(line, authors[0])).replaceAll(";", "|"), false).length > 1,
  );
  const isAboutPapers = columnsTitled(table, "paperTitle", "journal").some((column) => !holds(table, column, isNumber));
  const hasYear = columnsTitled(table, "published").length > 0;
  return (
    context.answers.people !== undefined ||
    hasLists ||
    (isAboutPapers && (hasYear || columnsTitled(table, "journal").length > 0))
  );
}

function isRoster(table: DataTable, context: ImportContext): boolean {
  const ends = columnsTitled(table, "entered", "ended");
  const isOfWork = (column: TableColumn): boolean =>
    !ends.includes(column) && (isAboutTime(column.title) || isTitled(column.title, "owner", "eventId", "duration"));
  return (
    columnsTitled(table, "supervisor").length > 0 &&
    columnsTitled(table, "entered").length > 0 &&
    !table.columns.some(isOfWork) &&
    !hasOutputColumn(table, context) &&
    context.answers.period === undefined
  );
}

/** The shares of lines that repeat a person and period with other contents, and that do so about something else. */
function repeats(table: DataTable, person: TableColumn, period: TableColumn): { all: number; unlike: number } {
  const id = eventIdOf(table);
  const isTelling = (column: TableColumn): boolean =>
    column === id || (!meaningOf(column.title) && (holdsNames(table, column) || holdsDurations(table, column)));
  const others = table.columns.filter((column) => column !== person);
  const telling = [...others.filter(isTelling), period];
  const first = new Map<string, Line>();
  const found = { all: 0, unlike: 0 };
  for (const line of table.lines) {
    if (isUnknown(cellAt(line, person)) || isUnknown(cellAt(line, period))) continue;
    const key = `${nameKey(String(cellAt(line, person)))}\t${withoutTime(cellAt(line, period))}`;
    const earlier = first.get(key) ?? line;
    first.set(key, earlier);
    const differs = (column: TableColumn): boolean =>
      cellAt(line, column) !== cellAt(earlier, column) &&
      ![line, earlier].some((one) => isUnknown(cellAt(one, column)));
    if (others.some(differs)) found.all += 1 / table.lines.length;
    if (telling.some(differs)) found.unlike += 1 / table.lines.length;
  }
  return found;
}

/** Of the file's dates between each person's first and last line, the share on which they have one. */
function filledShare({ lines }: DataTable, person: TableColumn, period: TableColumn): number {
  const periodOf = memoise(anyPeriod);
  const dateOf = (line: Line): string => periodOf(withoutTime(cellAt(line, period))) ?? "";
  const dates = [...new Set(lines.map(dateOf))].sort();
  const ranks = new Map(dates.map((date, at) => [date, at]));
  const own = new Map<unknown, Set<number>>();
  for (const line of lines)
    own.set(
      cellAt(line, person),
      (own.get(cellAt(line, person)) ?? new Set<number>()).add(ranks.get(dateOf(line)) ?? 0),
    );
  const sum = (size: (held: Set<number>) => number): number =>
    [...own.values()].reduce((total, held) => total + size(held), 0);
  return sum((held) => held.size) / sum((held) => Math.max(...held) - Math.min(...held) + 1);
}

function isEventList(whole: DataTable, context: ImportContext): boolean {
  const [id] = columnsTitled(whole, "eventId");
  const [day] = dayColumns(whole);
  const isClosed = day !== undefined && isTitled(day.title, "finished");
  if (id && (day || hasOutcomes(whole)) && (distinctShare(whole, id) > 0.5 || /(id|key)$/i.test(id.title))) return true;
  if (day && columnsTitled(whole, "owner").length > 0 && isClosed) return true;
  if (context.answers.duplicates) return false;

  const titled = unasked(() => findPeriod(whole, context));
  const period = titled ?? (day && { table: whole, column: day });
  const person = period && unasked(() => findOwner(period.table, context));
  if (!person || person.column === period.column) return false;
  const { table, column } = person;
  const repeated = repeats(table, column, period.column);
  const isAmount = (other: TableColumn): boolean =>
    other !== period.column &&
    (["output", "resource"].includes(meaningOf(other.title) ?? "") ||
      isResourceTitle(context.team, other.title) ||
      (other !== eventIdOf(table) && holds(table, other, isNumber)) ||
      (isTitled(other.title, "duration") && holdsDurations(table, other)));
  if (!holds(table, period.column, isDay)) return repeated.unlike >= REPEAT_SHARE;
  if (!table.columns.some(isAmount) || isClosed) return true;
  const subjects = columnsTitled(table, "subject").length + Number(hasOutcomes(table)) + Number(isTimesheet(table));
  const share = filledShare(table, column, period.column);
  const isSparse = table.lines.length >= LINES_TO_BE_SPARSE && share < (repeated.all > 0 ? FULL_SHARE : SPARSE_SHARE);
  const repeatsOften = repeated.all >= REPEAT_SHARE && repeated.all * table.lines.length > 1.5;
  return repeated.unlike > 0 || repeatsOften || isSparse || subjects > (share < FULL_SHARE ? 0 : 1);
}

/** Tells a finished table, with a row for each person and period, from the lists that one can be made of. */
export function kindOf(whole: DataTable, given: ImportContext): FileKind {
  const { answers } = given;
  if (answers.kind) return answers.kind;
  if (answers.as) return "roster";
  const context = { ...given, reading: new Set<string>(), warnings: new Set<string>(), menus: new Map() };
  const table = { ...whole, lines: whole.lines.slice(0, LINES_JUDGED) };
  const isCount = nameKey(answers.output ?? "") === "count" && !lookUp(table.columns, "count");
  const isOwnFormat = ["person", "period"].every((title) =>
    table.columns.some((column) => nameKey(column.title) === title),
  );
  const isWide =
    table.columns.some(({ title }) => meaningOf(title) === "measure") ||
    table.columns.filter(({ title }) => splitTitle(title)).length * 3 >= table.columns.length;
  if (!isOwnFormat && !isWide && isPaperList(table, context)) return "papers";
  if (isCount) return "events";
  if (isOwnFormat || isWide) return "table";
  if (isRoster(table, context)) return "roster";
  return isEventList(table, context) ? "events" : "table";
}
