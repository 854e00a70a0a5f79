import { nameKey } from "../../team/names.js";
import type { Answers } from "../answers.js";
import { isNumber } from "../cells/numbers.js";
import { readPeriod } from "../cells/periods.js";
import { hasOutputColumn, holds, holdsFigures } from "../columns/contents.js";
import { asksForCount } from "../columns/event-columns.js";
import { columnsTitled, isTitled } from "../columns/list-words.js";
import { looksAcademic, termColumn } from "../columns/roster-columns.js";
import { isAboutTime, meaningOf } from "../columns/words.js";
import { authorColumns, holdsNameLists } from "../names/authors.js";
import { type DataTable, type Grid, type ImportContext, LINES_JUDGED, type TableColumn } from "../table.js";
import { isEventList } from "./event-list.js";
import { splitTitle } from "./period-titles.js";

type FileKind = NonNullable<Answers["kind"]>;

function isPaperList(table: DataTable, context: ImportContext): boolean {
  const authors = authorColumns(table);
  if (authors.length === 0) return false;
  // Tickets and pull requests have authors and titles too.
  const isOfWork = columnsTitled(table, "owner", "eventId", "finished").length > 0;
  if (isOfWork && columnsTitled(table, "journal", "published").length === 0) return false;
  const hasLists = holdsNameLists(table, authors[0]);
  if (hasOutputColumn(table, context)) return hasLists && columnsTitled(table, "paperTitle").length > 0;
  const isAboutPapers = columnsTitled(table, "paperTitle", "journal").some((column) => !holds(table, column, isNumber));
  const hasYear = columnsTitled(table, "published").length > 0;
  return (
    context.answers.people !== undefined ||
    hasLists ||
    (isAboutPapers && (hasYear || columnsTitled(table, "journal").length > 0))
  );
}

function isRoster(table: DataTable, sheet: string | undefined, context: ImportContext): boolean {
  const has = (meaning: "supervisor" | "entered" | "ended"): boolean => columnsTitled(table, meaning).length > 0;
  const term = has("entered") ? undefined : termColumn(table);
  const dates = [...columnsTitled(table, "entered", "ended"), term];
  const isTimeSpent = (column: TableColumn): boolean =>
    isTitled(column.title, "duration") && !/year|month/i.test(column.title);
  const hasBothEnds = term !== undefined || (has("entered") && has("ended"));
  // A list of graduates may repeat the year of the end, or give the year of study.
  const isFigure = (column: TableColumn): boolean =>
    !dates.includes(column) && !isAboutTime(column.title) && holdsFigures(table, column);
  const isOfStudents = has("supervisor") && (hasBothEnds || looksAcademic(table)) && !table.columns.some(isFigure);
  const isPeriod = ({ title }: TableColumn): boolean =>
    isAboutTime(title) && !(isOfStudents && meaningOf(title) === "year");
  const isOfWork = (column: TableColumn): boolean =>
    !dates.includes(column) && (isPeriod(column) || isTitled(column.title, "owner", "eventId") || isTimeSpent(column));
  if (context.answers.period || table.columns.some(isOfWork)) return false;
  // Where a sheet's name can be the period, or nobody has an end, figures make it a table about these very people.
  if (hasOutputColumn(table, context) && (!hasBothEnds || readPeriod(sheet ?? ""))) return false;
  return has("supervisor") ? hasBothEnds || has("entered") || isOfStudents : hasBothEnds && looksAcademic(table);
}

/** Tells a finished table, with a row for each person and period, from the lists that one can be made of. */
export function kindOf(whole: DataTable, { sheet }: Grid, given: ImportContext): FileKind {
  const { answers } = given;
  if (answers.kind) return answers.kind;
  if (answers.as) return "roster";
  const context = { ...given, reading: new Set<string>(), warnings: new Set<string>(), menus: new Map() };
  const table = { ...whole, lines: whole.lines.slice(0, LINES_JUDGED) };
  const isOwnFormat = ["person", "period"].every((title) =>
    table.columns.some((column) => nameKey(column.title) === title),
  );
  const isWide =
    table.columns.some(({ title }) => meaningOf(title) === "measure") ||
    table.columns.filter(({ title }) => splitTitle(title)).length * 3 >= table.columns.length;
  if (!isOwnFormat && !isWide && isPaperList(table, context)) return "papers";
  if (asksForCount(table, context)) return "events";
  if (isOwnFormat || isWide) return "table";
  if (isRoster(table, sheet, context)) return "roster";
  return isEventList(table, context) ? "events" : "table";
}
