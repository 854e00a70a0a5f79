import { isProtected } from "../../team/protected.js";
import { answer } from "../answers.js";
import { yearIn } from "../cells/periods.js";
import { menu } from "../choices.js";
import {
  badFile,
  type Cell,
  cellAt,
  columnCalled,
  columnOptions,
  type DataTable,
  type ImportContext,
  type Line,
  listOf,
  mostly,
  nameOf,
  question,
  sampleOf,
  type TableColumn,
  titleOrNumber,
  withColumns,
} from "../table.js";
import { distinctShare, holds, holdsNames, isFilled } from "./contents.js";
import { likelyPeople } from "./find-person.js";
import { refuseIfProtected } from "./free-columns.js";
import { made } from "./key-columns.js";
import { columnsTitled } from "./list-words.js";
import { anyPeriod, withoutTime } from "./period-column.js";

export const DOCTORAL = /^(ph\.? ?d|d\.? ?phil|doct)/i;
/** Dates further apart than this may be a birth and a start. */
const LONG_STAY_YEARS = 10;
const FACULTY = /^(faculty (member|name)|prof(essor)?|teacher|host|lab lead(er)?)$/i;
const NO_END = { value: "none", label: "None" };
const DATE = "(?:\\p{L}+\\.? |(?:\\d\\d?[/.]){1,2})?\\d{4}|\\d{4}(?:[/.]\\d\\d?){1,2}|\\d{4}-\\d\\d-\\d\\d";
/** "2019-2022", "2019–22", "09/2019 - 06/2023", "Fall 2019 to Spring 2023" or "2021–present". */
const TERM = new RegExp(`^(${DATE}) ?(?:[-–—~]| to ) ?(${DATE}|\\d\\d|present|now|current|ongoing|)$`, "iu");
const SEASONS: Record<string, string> = { f: "Fall", s: "Spring", w: "Winter" };

interface RosterColumns {
  /** With a start and an end of their own, if one column gave both. */
  table: DataTable;
  supervisor: TableColumn;
  start: TableColumn;
  /** The actual end comes before an expected one, which fills in for those who have none yet. */
  ends: TableColumn[];
}

/** A start or an end without a remark such as "(expected)". Here F19 and S23 are semesters, and 2019.2 is half a year. */
export function rosterDate(cell: Cell): string {
  return (
    withoutTime(cell)
      .replace(/\([^\d)]*\)|\b(expected|anticipated|planned|exp|est|approx|ca)\b\.?|^~|[*?]/gi, "")
      .replace(/[()]/g, "")
      // Which months a numbered term has depends on the country, so only its year is known.
      .replace(/^(?:semester|sem|term) ?[1-3][ ,]+(?=\d{4}$)/i, "")
      .trim()
      .replace(/^([fsw]) ?'?(\d\d|\d{4})$/i, (_, letter: string, year) => `${SEASONS[letter.toLowerCase()]} ${year}`)
      .replace(/^(\d{4})\.(0[1-9]|1[0-2]|[3-9])$/, "$1-$2")
      .replace(/^(\d{4})[./]([12])$/, (_, year, half) => `${half === "1" ? "Spring" : "Fall"} ${year}`)
  );
}

function splitTerm(cell: Cell): string[] {
  const [, start = "", end = ""] = TERM.exec(rosterDate(cell)) ?? [];
  if (!/^\d\d$/.test(end)) return [start, end];
  const first = Number(yearIn(start));
  return [start, String(first + ((Number(end) + 100 - (first % 100)) % 100))];
}

/** The column that gives both start and end. A year that runs into the next, such as 2019-2020, is a period instead. */
export function termColumn(table: DataTable): TableColumn | undefined {
  const isTerm = (cell: Cell): boolean => TERM.test(rosterDate(cell));
  const isOverAYear = ([start, end]: string[]): boolean =>
    /\D/.test(start) && Number(yearIn(end)) > Number(yearIn(start)) + 1;
  const isLong = (cell: Cell): boolean => isTerm(cell) && (!anyPeriod(cell) || isOverAYear(splitTerm(cell)));
  return table.columns.find((column) => !isProtected(column.title) && sampleOf(table, column, isLong).length > 0);
}

/** Whether a list with starts and ends is plainly about students. */
export function looksAcademic(table: DataTable): boolean {
  const isDoctoral = (cell: Cell): boolean => DOCTORAL.test(String(cell));
  return (
    table.columns.some(({ title }) => /^((student|post-?doc|trainee)( name)?|thesis.*)$/i.test(title)) ||
    columnsTitled(table, "programme").some((column) => sampleOf(table, column, isDoctoral).length > 0)
  );
}

function withTermSplit(table: DataTable, { answers, reading }: ImportContext): DataTable {
  const term =
    columnsTitled(table, "entered").length === 0 && /^(start)?$/.test(answers.start ?? "") && termColumn(table);
  if (!term) return table;
  reading.add(`${nameOf(term)} gives the start and the end.`);
  const columns = table.columns.filter((column) => column !== term);
  return withColumns({ ...table, columns }, ["start", "end"], (line) => splitTerm(cellAt(line, term)));
}

/** Joins a supervisor's first and last name, where each has a column. */
function withWholeNames(table: DataTable): DataTable {
  const [first, last] = [/first/i, /last/i].map((half) =>
    columnsTitled(table, "supervisor").find(({ title }) => half.test(title) && /name/i.test(title)),
  );
  return first && last ? made(table, [first, last], "supervisor", (cells) => cells.join(" ").trim()).table : table;
}

function chooseColumn(
  key: "person" | "start",
  table: DataTable,
  [titled]: TableColumn[],
  others: TableColumn[],
  { answers, menus }: ImportContext,
): TableColumn {
  const wanted = answers[key];
  const column = wanted ? columnCalled(table.columns, wanted) : titled;
  if (column) {
    refuseIfProtected(column);
    menus.set(key, menu(key, columnOptions([column, ...others], table)));
    return column;
  }
  const what = key === "person" ? "supervisor" : key;
  const options = columnOptions(others, table);
  const choices = options.map(({ value }) => answer(key, value));
  if (choices.length === 0) throw badFile(`A roster needs a column for the ${what}. Add one to the file.`);
  // A preview assumes a menu's first option, and a column in which no name repeats is likely the students'.
  const offers = key === "person" && distinctShare(table, others[0]) === 1 ? [] : [menu(key, options)];
  throw question(
    `Row ${table.headerRow} does not show which column is the ${what}. Add ${listOf(choices, "or")}, or a column for it to the file.`,
    ...offers,
  );
}

/** Without its end a place runs for ever, so a later date under an unknown title is not passed over unasked. */
function askForEnd(table: DataTable, start: TableColumn, dated: TableColumn[]): void {
  const isLater = (column: TableColumn): boolean =>
    table.lines.some((line) => yearIn(String(cellAt(line, column))) > yearIn(String(cellAt(line, start))));
  const options = [...columnOptions(dated.filter(isLater), table), NO_END];
  if (options.length === 1) return;
  const choices = options.map(({ value }) => answer("end", value));
  throw question(
    `Row ${table.headerRow} does not show which column is the end. Add ${listOf(choices, "or")}.`,
    menu("end", options),
  );
}

function endColumns(table: DataTable, start: TableColumn, dated: TableColumn[], context: ImportContext): TableColumn[] {
  const { end } = context.answers;
  const isExpected = ({ title }: TableColumn): number => Number(/expected|planned/i.test(title));
  const titled = columnsTitled(table, "ended")
    .filter((column) => !isFilled(table, column) || table.lines.some((line) => isDate(cellAt(line, column))))
    .sort((one, other) => isExpected(one) - isExpected(other));
  if (!end && titled.length === 0) askForEnd(table, start, dated);
  const first = end ? end !== "none" && columnCalled(table.columns, end) : titled[0];
  if (!first) return [];
  refuseIfProtected(first);
  context.menus.set("end", menu("end", [...columnOptions([first, ...dated], table), NO_END]));
  return first === titled[0] ? titled : [first];
}

function isDate(cell: Cell): boolean {
  return anyPeriod(rosterDate(cell)) !== undefined;
}

/** Under titles that say nothing: the only two columns of dates, if one follows the other by no more than a long stay. */
function startAndEnd(table: DataTable, dated: TableColumn[]): TableColumn[] {
  const yearOf = (line: Line, column: TableColumn): number => Number(yearIn(String(cellAt(line, column))));
  const pair = dated.filter((column) => table.lines.some((line) => yearOf(line, column)));
  if (pair.length !== 2) return [];
  const isInOrder = ([start, end]: TableColumn[]): boolean => {
    const lengths = table.lines.flatMap((line) =>
      yearOf(line, start) && yearOf(line, end) ? yearOf(line, end) - yearOf(line, start) : [],
    );
    return lengths.every((years) => years >= 0) && mostly(lengths, (years) => years > 0 && years <= LONG_STAY_YEARS);
  };
  return [pair, pair.toReversed()].find(isInOrder) ?? [];
}

export function findRosterColumns(whole: DataTable, context: ImportContext): RosterColumns {
  const table = withTermSplit(withWholeNames(whole), context);
  const allowed = table.columns.filter(({ title }) => !isProtected(title));
  const named = allowed.filter((column) => holdsNames(table, column));
  const dated = allowed.filter((column) => holds(table, column, isDate));
  const titled = (meaning: "supervisor" | "entered", among: TableColumn[]): TableColumn[] =>
    columnsTitled(table, meaning).filter((column) => among.includes(column));
  const likely = likelyPeople(table, named, context);
  const isOfTeam = likely.length < named.length && likely.length === 1;
  const faculty = named.filter(({ title }) => FACULTY.test(title));
  const supervisors = [...titled("supervisor", named), ...(isOfTeam ? likely : []), ...faculty];
  const supervisor = chooseColumn("person", table, supervisors, likely.length > 1 ? likely : named, context);
  const entered = titled("entered", dated);
  const pair = entered.length === 0 && !context.answers.start ? startAndEnd(table, dated) : [];
  const start = chooseColumn("start", table, [...entered, ...pair], dated, context);
  const [, end] = pair;
  const answers = { ...(end && { end: titleOrNumber(end, table.columns) }), ...context.answers };
  return { table, supervisor, start, ends: endColumns(table, start, dated, { ...context, answers }) };
}
