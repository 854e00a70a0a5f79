import { isProtected } from "../../history/protected.js";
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
  listOf,
  nameOf,
  question,
  sampleOf,
  type TableColumn,
  withColumns,
} from "../table.js";
import { holds, holdsNames, isFilled } from "./contents.js";
import { refuseIfProtected } from "./free-columns.js";
import { made } from "./key-columns.js";
import { columnsTitled } from "./list-words.js";
import { anyPeriod, withoutTime } from "./period-column.js";

export const DOCTORAL = /^(ph\.? ?d|d\.? ?phil|doct)/i;
const NO_END = { value: "none", label: "None" };
/** "2019-2022", "Fall 2019 to Spring 2023" or "2021–present". */
const TERM = /^((?:\p{L}+\.? )?\d{4}) ?(?:[-–—]| to ) ?((?:\p{L}+\.? )?\d{4}|present|now|current|ongoing|)$/iu;

interface RosterColumns {
  /** With a start and an end of their own, if one column gave both. */
  table: DataTable;
  supervisor: TableColumn;
  start: TableColumn;
  /** The actual end comes before an expected one, which fills in for those who have none yet. */
  ends: TableColumn[];
}

/** The column that gives both start and end. A year that runs into the next, such as 2019-2020, is a period instead. */
export function termColumn(table: DataTable): TableColumn | undefined {
  const isTerm = (cell: Cell): boolean => TERM.test(String(cell));
  const isLong = (cell: Cell): boolean => isTerm(cell) && !anyPeriod(cell);
  return table.columns.find((column) => !isProtected(column.title) && sampleOf(table, column, isLong).length > 0);
}

/** Whether a list with starts and ends is plainly about students. */
export function looksAcademic(table: DataTable): boolean {
  const isDoctoral = (cell: Cell): boolean => DOCTORAL.test(String(cell));
  return (
    table.columns.some(({ title }) => /^(student( name)?|thesis.*)$/i.test(title)) ||
    columnsTitled(table, "programme").some((column) => sampleOf(table, column, isDoctoral).length > 0)
  );
}

function withTermSplit(table: DataTable, { answers, reading }: ImportContext): DataTable {
  const term =
    columnsTitled(table, "entered").length === 0 && /^(start)?$/.test(answers.start ?? "") && termColumn(table);
  if (!term) return table;
  reading.add(`${nameOf(term)} gives the start and the end.`);
  const columns = table.columns.filter((column) => column !== term);
  return withColumns(
    { ...table, columns },
    ["start", "end"],
    (line) => TERM.exec(String(cellAt(line, term)))?.slice(1) ?? ["", ""],
  );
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
  const choices = columnOptions(others, table).map(({ value }) => answer(key, value));
  if (choices.length === 0) throw badFile(`A roster needs a column for the ${what}. Add one to the file.`);
  throw question(`Row ${table.headerRow} does not show which column is the ${what}. Add ${listOf(choices, "or")}.`);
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
  return anyPeriod(withoutTime(cell)) !== undefined;
}

export function findRosterColumns(whole: DataTable, context: ImportContext): RosterColumns {
  const table = withTermSplit(withWholeNames(whole), context);
  const allowed = table.columns.filter(({ title }) => !isProtected(title));
  const named = allowed.filter((column) => holdsNames(table, column));
  const dated = allowed.filter((column) => holds(table, column, isDate));
  const titled = (meaning: "supervisor" | "entered", among: TableColumn[]): TableColumn[] =>
    columnsTitled(table, meaning).filter((column) => among.includes(column));
  const supervisor = chooseColumn("person", table, titled("supervisor", named), named, context);
  const start = chooseColumn("start", table, titled("entered", dated), dated, context);
  return { table, supervisor, start, ends: endColumns(table, start, dated, context) };
}
