import { nameKey } from "../../history/names.js";
import { isProtected } from "../../history/protected.js";
import { answer } from "../answers.js";
import { isNumber, isUnknown } from "../cells/numbers.js";
import { readPeriod } from "../cells/periods.js";
import {
  answerFor,
  type Cell,
  cellAt,
  columnCalled,
  type DataTable,
  type ImportContext,
  listOf,
  lookUp,
  mostly,
  nameOf,
  question,
  sampleOf,
  type TableColumn,
  withColumns,
} from "../table.js";
import { anyPeriod, isRecentPeriod } from "./period-column.js";
import { isAboutTime, type Meaning, meaningOf } from "./words.js";

/** A column that was found, and the table that has it, since it may have been made from several. */
export interface KeyColumn {
  table: DataTable;
  column: TableColumn;
  /** How to call it in the preview. */
  source: string;
}

export function holds(table: DataTable, column: TableColumn, test: (cell: Cell) => boolean): boolean {
  return mostly(
    sampleOf(table, column, (cell) => !isUnknown(cell)),
    test,
  );
}

function meaning({ columns }: DataTable, ...meanings: Meaning[]): TableColumn[] {
  return columns.filter(({ title }) => meanings.some((wanted) => wanted === meaningOf(title)));
}

function existing(table: DataTable, column: TableColumn): KeyColumn {
  return { table, column, source: nameOf(column) };
}

function made(table: DataTable, parts: TableColumn[], title: string, join: (cells: Cell[]) => Cell): KeyColumn {
  const wider = withColumns(table, [title], (line) => [join(parts.map((part) => cellAt(line, part)))]);
  const columns = wider.columns.filter((column) => !parts.includes(column));
  return { table: { ...wider, columns }, column: columns[columns.length - 1], source: listOf(parts.map(nameOf)) };
}

function theOnly(table: DataTable, candidates: TableColumn[], key: "person" | "period"): KeyColumn | undefined {
  const exact = candidates.filter(({ title }) => nameKey(title) === key);
  const best = exact.length > 0 ? exact : candidates;
  if (best.length < 2) return best[0] && existing(table, best[0]);
  const choices = best.map((column) => answerFor(key, column, table.columns));
  throw question(
    `In row ${table.headerRow}, ${listOf(best.map(nameOf), "or")} could be the ${key}. Add ${listOf(choices, "or")}.`,
  );
}

/** Columns of text whose title says nothing against their being names. */
function possibleNames(table: DataTable): TableColumn[] {
  return table.columns.filter(
    (column) =>
      (column.title === "" || [undefined, "unit", "resource"].includes(meaningOf(column.title))) &&
      !isProtected(column.title) &&
      nameKey(column.title) !== "unit" &&
      !/^(trait|resource) ?:/i.test(column.title) &&
      holds(table, column, (cell) => !isNumber(cell) && !anyPeriod(cell)),
  );
}

export function findPerson(table: DataTable, { answers, warnings }: ImportContext): KeyColumn | undefined {
  if (answers.person) {
    const column = lookUp(table.columns, answers.person);
    if (column) return existing(table, column);
    // A table about one person need not name them; one that does name people was meant by a mistyped title.
    if (meaning(table, "person").length + possibleNames(table).length > 0) columnCalled(table.columns, answers.person);
    return { ...made(table, [], "person", () => answers.person ?? ""), source: answers.person };
  }
  const titled = meaning(table, "person");
  const [[first], [last]] = [meaning(table, "firstName"), meaning(table, "lastName")];
  const surname = last ?? titled.find(({ title }) => /^(name|nom)$/i.test(title));
  if (first && surname && titled.every((column) => column === surname)) {
    return made(table, [first, surname], "person", (cells) => cells.join(" ").trim());
  }
  const named = titled.length > 1 ? titled.filter((column) => !holds(table, column, isNumber)) : titled;
  const byTitle = [named, titled, meaning(table, "firstName", "lastName")].find((columns) => columns.length > 0);
  if (byTitle) return theOnly(table, byTitle, "person");
  const byContent = [possibleNames(table), meaning(table, "email"), meaning(table, "id")];
  const found = theOnly(table, byContent.find((columns) => columns.length > 0) ?? [], "person");
  if (found?.column.title)
    warnings.add(`No column is called person or name, so ${found.source} stands for the people.`);
  return found;
}

/** Joins a year with a quarter, a month or a week that stands in a column of its own. */
function joinedPeriod(table: DataTable): KeyColumn | undefined {
  const [year] = meaning(table, "year");
  const partial = (column: TableColumn): boolean => holds(table, column, (cell) => !anyPeriod(cell));
  const [[month], [week], [quarter], [day], [other]] = (["month", "week", "quarter", "day", "period"] as const).map(
    (part) => meaning(table, part).filter(partial),
  );
  const part = month && day ? month : (week ?? month ?? quarter ?? other);
  if (!year || !part) return undefined;
  const letter = part === week ? "W" : part === quarter ? "Q" : "";
  const parts = part === month && day && holds(table, day, isNumber) ? [year, month, day] : [year, part];
  return made(table, parts, "period", ([whole, ...rest]) => {
    if (whole === "" && rest.every((cell) => cell === "")) return "";
    const plain = rest.map((cell) => String(cell).replace(/^(\d+)(\.0+)?$/, `${letter}$1`));
    return [anyPeriod(whole) ?? whole, ...plain].join("-");
  });
}

export function findPeriod(table: DataTable, { answers }: ImportContext, sheet?: string): KeyColumn | undefined {
  const constant = (period: string): KeyColumn => ({ ...made(table, [], "period", () => period), source: period });
  if (answers.period) {
    const period = lookUp(table.columns, answers.period) ? undefined : readPeriod(answers.period);
    return period ? constant(period) : existing(table, columnCalled(table.columns, answers.period));
  }
  const titled = table.columns.filter(({ title }) => isAboutTime(title));
  const readable = titled.filter((column) => holds(table, column, (cell) => anyPeriod(cell) !== undefined));
  const joined = readable.every(({ title }) => meaningOf(title) === "year") ? joinedPeriod(table) : undefined;
  if (joined) return joined;
  if (titled.length > 0) return theOnly(table, readable.length > 0 ? readable : titled, "period");
  const ofSheet = sheet && readPeriod(sheet);
  if (ofSheet) return constant(ofSheet);
  // Five digits are a date to Excel, but with no title to say so they are more likely a figure.
  const isPlainly = (cell: Cell): boolean => isRecentPeriod(cell) && !/^\d{5,6}([.,]|$)/.test(String(cell));
  const untitled = table.columns.filter(({ title }) => !isProtected(title) && (title === "" || !meaningOf(title)));
  return theOnly(
    table,
    untitled.filter((column) => holds(table, column, isPlainly)),
    "period",
  );
}

export function missingKey(table: DataTable, key: "person" | "period"): Error {
  const other =
    key === "person"
      ? `If each column is a person, add ${answer("person", "header")}.`
      : `If all rows are for one period, name that, like ${answer("period", 2026)}.`;
  return question(
    `Row ${table.headerRow} has no column for the ${key}: it has ${listOf(table.columns.map(nameOf))}. ` +
      `Add the column to the file, or name it with ${answer(key, "TITLE")}. ${other}`,
  );
}
