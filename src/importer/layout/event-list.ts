import { AllotError } from "../../errors.js";
import { memoise } from "../../memoise.js";
import { nameKey } from "../../team/names.js";
import { isNumber, isUnknown } from "../cells/numbers.js";
import {
  countDistinct,
  distinctShare,
  hasOutputColumn,
  holds,
  holdsDurations,
  holdsNames,
  holdsTimeSpent,
  isDay,
} from "../columns/contents.js";
import { dayColumns, eventIdOf, findOwner, isTimesheet } from "../columns/event-columns.js";
import { findPeriod } from "../columns/find-period.js";
import { personByTitle } from "../columns/find-person.js";
import type { KeyColumn } from "../columns/key-columns.js";
import { columnsTitled, isTitled } from "../columns/list-words.js";
import { hasOutcomes } from "../columns/outcomes.js";
import { anyPeriod, withoutTime } from "../columns/period-column.js";
import { isResourceTitle, meaningOf } from "../columns/words.js";
import { cellAt, type DataTable, type ImportContext, type Line, type TableColumn } from "../table.js";

/** With fewer repeats of a person and period than this share, they are more likely slips in a finished table. */
const REPEAT_SHARE = 0.25;
/** A finished table has a row for most of its dates, even for part-timers. */
const FULL_SHARE = 0.75;
const SPARSE_SHARE = 1 / 3;
const LINES_TO_BE_SPARSE = 12;
/** Midnight in another time zone is written as up to this many times of day, with and without summer time. */
const CLOCK_CHANGES = 2;

/** What a finder gives where it has no question to ask. */
function unasked(find: () => KeyColumn | undefined): KeyColumn | undefined {
  try {
    return find();
  } catch (error) {
    if (error instanceof AllotError) return undefined;
    throw error;
  }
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

/** Whether a column says something of the person, like a job title, and nothing of the row. */
function isFixedFor(table: DataTable, person: TableColumn, column: TableColumn): boolean {
  return countDistinct(table, person, column) === countDistinct(table, person);
}

/** An owner beside each employee or author is their manager, not who did the work. */
function likelyPerson(table: DataTable, context: ImportContext): KeyColumn | undefined {
  const owner = unasked(() => findOwner(table, context));
  const titled = context.answers.person ? undefined : unasked(() => personByTitle(table));
  const isManaged =
    owner &&
    titled &&
    distinctShare(titled.table, titled.column) < 1 &&
    isFixedFor(titled.table, titled.column, owner.column);
  return isManaged ? titled : owner;
}

/** Rows of dates with figures, which could be either. */
function areDatedEvents(table: DataTable, person: TableColumn, period: TableColumn, context: ImportContext): boolean {
  const repeated = repeats(table, person, period);
  const share = filledShare(table, person, period);
  const isSparse = table.lines.length >= LINES_TO_BE_SPARSE && share < (repeated.all > 0 ? FULL_SHARE : SPARSE_SHARE);
  const repeatsOften = repeated.all >= REPEAT_SHARE && Math.round(repeated.all * table.lines.length) > 1;
  const times = new Set(table.lines.map((line) => /\d:\d\d/.exec(String(cellAt(line, period)))?.[0]));
  if (repeated.unlike > 0 || repeatsOften || isSparse || times.size > CLOCK_CHANGES) return true;
  // In a finished table, colleagues have their rows on the same dates.
  const isScattered =
    countDistinct(table, person) > 1 && countDistinct(table, period) > FULL_SHARE * table.lines.length;
  const hasOutput = hasOutputColumn(table, context);
  const subjects = columnsTitled(table, "subject").filter((column) => !hasOutput || !isFixedFor(table, person, column));
  const hasOwnDates = dayColumns(table).filter((column) => !isFixedFor(table, person, column)).length > 1;
  const hasIds = eventIdOf(table) !== undefined && countDistinct(table, person) < table.lines.length;
  const hasPrices = table.columns.some(({ title }) => meaningOf(title) === "price");
  const signs =
    Number((hasPrices || hasIds) && isScattered) +
    subjects.length +
    Number(hasOutcomes(table)) +
    Number((isTimesheet(table) || hasOwnDates) && !hasOutput);
  return signs > (isScattered || (share < FULL_SHARE && !hasOutput) ? 0 : 1);
}

/** Whether each row is a ticket, a deal or the like, rather than one person's figures for one period. */
export function isEventList(whole: DataTable, context: ImportContext): boolean {
  const [id] = columnsTitled(whole, "eventId");
  const [day] = dayColumns(whole);
  const isClosed = day !== undefined && isTitled(day.title, "finished", "namesEnd");
  if (id && (day || hasOutcomes(whole)) && (distinctShare(whole, id) > 0.5 || /(id|key)$/i.test(id.title))) return true;
  if (isClosed && columnsTitled(whole, "owner", "namesWorker").length > 0) return true;
  if (context.answers.duplicates) return false;
  const rowId = eventIdOf(whole);
  const isTimed =
    whole.columns.some(({ title }) => meaningOf(title) === "sprint") || (day && !hasOutputColumn(whole, context));
  if (rowId && isTimed && distinctShare(whole, rowId) === 1 && hasOutcomes(whole)) return true;

  const period = unasked(() => findPeriod(whole, context)) ?? (day && { table: whole, column: day });
  const person = period && likelyPerson(period.table, context);
  // With no column that could be the person, the questions about a list are the more helpful ones.
  if (!person) return isClosed || (day !== undefined && hasOutcomes(whole));
  if (person.column === period.column) return false;
  const { table, column } = person;
  if (!holds(table, period.column, isDay)) return repeats(table, column, period.column).unlike >= REPEAT_SHARE;
  const isAmount = (other: TableColumn): boolean =>
    other !== period.column &&
    (["output", "resource"].includes(meaningOf(other.title) ?? "") ||
      isResourceTitle(context.team, other.title) ||
      (other !== eventIdOf(table) && holds(table, other, isNumber)) ||
      holdsTimeSpent(table, other));
  return isClosed || !table.columns.some(isAmount) || areDatedEvents(table, column, period.column, context);
}
