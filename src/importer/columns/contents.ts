import { parsePeriod } from "../../team/period.js";
import { isNumber, isUnknown, readDuration, readNumber } from "../cells/numbers.js";
import { type Cell, cellAt, type DataTable, type ImportContext, mostly, sampleOf, type TableColumn } from "../table.js";
import { isTitled } from "./list-words.js";
import { anyPeriod, withoutTime } from "./period-column.js";
import { isTeamOutput, meaningOf } from "./words.js";

/** A pattern in fewer cells than this may be chance. */
const PATTERN_CELLS = 4;

/** An export may skip some numbers of a series. */
const SERIAL_STEP = 5;
const PRODUCTS_CHECKED = 20;
/** A price is rounded to the cent. */
const ROUNDING = 0.005;

/** A column with more values than this is no category to choose from. */
export const CATEGORY_LIMIT = 12;

/** A column's distinct cells, or one more than `limit` of them. */
export function valuesOf({ lines }: DataTable, column: TableColumn, limit = Number.POSITIVE_INFINITY): Cell[] {
  const values = new Set<Cell>();
  for (const line of lines) if (values.add(cellAt(line, column)).size > limit) break;
  return [...values];
}

/** How many different combinations of cells these columns have. */
export function countDistinct({ lines }: DataTable, ...columns: (TableColumn | undefined)[]): number {
  return new Set(lines.map((line) => columns.map((column) => cellAt(line, column)).join("\t"))).size;
}

function filled(table: DataTable, column: TableColumn): Cell[] {
  return sampleOf(table, column, (cell) => !isUnknown(cell));
}

export function isFilled(table: DataTable, column: TableColumn): boolean {
  return table.lines.some((line) => !isUnknown(cellAt(line, column)));
}

export function holds(table: DataTable, column: TableColumn, test: (cell: Cell) => boolean): boolean {
  return mostly(filled(table, column), test);
}

export function isYes(cell: Cell): boolean {
  return /^(y|yes|true|1|ja|oui|s[ií]|sim)$/i.test(String(cell));
}

export function holdsYesOrNo(table: DataTable, column: TableColumn): boolean {
  const cells = filled(table, column).map(String);
  const isAsked = /\?$|^(is|has)[ _A-Z]/.test(column.title);
  const answer = isAsked ? /^(y|n|yes|no|true|false|[01])$/i : /^(y|n|yes|no|true|false|ja|nein|oui|non|sim|não)$/i;
  return cells.length > 0 && cells.every((cell) => answer.test(cell));
}

/** 1, 2, 3 and so on down the whole file. A short run proves it only from the start, and in the first column. */
export function holdsRowNumbers(table: DataTable, column: TableColumn): boolean {
  const cells = filled(table, column).map(Number);
  const enough = cells[0] <= 1 && column.index === 0 ? PATTERN_CELLS : 2 * PATTERN_CELLS;
  return cells.length >= enough && cells.every((cell, at) => Number.isInteger(cell) && cell === cells[0] + at);
}

/** Long whole numbers that lie close together, and none of them twice. */
export function holdsSerials(table: DataTable, column: TableColumn): boolean {
  const cells = filled(table, column).map(String);
  const numbers = new Set(cells.filter((cell) => /^\d{4,}$/.test(cell)).map(Number));
  const isClose = Math.max(...numbers) - Math.min(...numbers) < SERIAL_STEP * numbers.size;
  return numbers.size === cells.length && numbers.size >= PATTERN_CELLS && isClose;
}

/** Phone, zip and account numbers: long, of one length, not round, and padded with zeros or fixed for each person. */
function holdsCodes(table: DataTable, column: TableColumn, person?: TableColumn): boolean {
  const cells = filled(table, column).map(String);
  if (column.index === 0 && !meaningOf(column.title) && holdsSerials(table, column)) return true;
  if (mostly(cells, (cell) => /^(\+\d[\d ]{8,}|0\d{4,})$/.test(cell))) return true;
  const isCode = (cell: string): boolean => /^\d{5,}$/.test(cell) && cell.length === cells[0].length;
  if (cells.length < PATTERN_CELLS || !cells.every(isCode) || mostly(cells, (cell) => cell.endsWith("00")))
    return false;
  if (cells[0].length >= 10 || cells.some((cell) => cell.startsWith("0"))) return true;
  const people = countDistinct(table, person);
  const isOneEach = countDistinct(table, person, column) === people && countDistinct(table, column) === people;
  return people > 1 && people * 2 <= table.lines.length && isOneEach;
}

/** Numbers that measure something: no id, serial number, code, price or yes-or-no mark. */
export function holdsFigures(table: DataTable, column: TableColumn, person?: TableColumn): boolean {
  return (
    holds(table, column, isNumber) &&
    !(column.title !== "" && ["id", "other", "price"].includes(meaningOf(column.title) ?? "")) &&
    !holdsRowNumbers(table, column) &&
    !holdsYesOrNo(table, column) &&
    !holdsCodes(table, column, person)
  );
}

export function holdsDurations(table: DataTable, column: TableColumn): boolean {
  return holds(table, column, (cell) => readDuration(cell) !== undefined);
}

/** Lengths of time, rather than times of day or of waiting. */
export function holdsTimeSpent(table: DataTable, column: TableColumn): boolean {
  if (/^(time|effort) ?\((h|hrs?|hours)\)$/i.test(column.title)) return true;
  // In a call log, "Time" is the time of day.
  const has = (word: RegExp): boolean => table.columns.some(({ title }) => word.test(title));
  if (/^time$/i.test(column.title)) return has(/^project/i) && !has(/duration|hours/i) && holdsDurations(table, column);
  if (isTitled(column.title, "duration")) return holds(table, column, isNumber) || holdsDurations(table, column);
  const isClock = isTitled(column.title, "notTimeSpent") && !/^total log/i.test(column.title);
  return !isClock && column.title !== "" && holdsDurations(table, column);
}

/** Whether a column is the product of two others, as an order's total is of its price and quantity. */
export function holdsProducts(table: DataTable, column: TableColumn): boolean {
  const lines = table.lines.slice(0, PRODUCTS_CHECKED);
  const figuresOf = (one: TableColumn): number[] =>
    lines.map((line) => readNumber(cellAt(line, one))).map((reading) => reading?.point ?? reading?.comma ?? Number.NaN);
  const own = figuresOf(column);
  const factors = table.columns
    .filter((other) => other !== column)
    .map(figuresOf)
    .filter((figures) => figures.every(Number.isFinite) && figures.some((figure) => figure > 1));
  const isProduct = (one: number[], other: number[]): boolean =>
    own.every((figure, at) => Math.abs(figure - one[at] * other[at]) <= ROUNDING * Math.abs(figure));
  return (
    lines.length >= PATTERN_CELLS &&
    factors.some((one, at) => factors.slice(at + 1).some((other) => isProduct(one, other)))
  );
}

export function isDay(cell: Cell): boolean {
  return parsePeriod(anyPeriod(withoutTime(cell)) ?? "")?.grain === "day";
}

/** Text that could be people's names. */
export function holdsNames(table: DataTable, column: TableColumn): boolean {
  const isText = (cell: Cell): boolean => !isNumber(cell) && !anyPeriod(cell) && readDuration(cell) === undefined;
  return holds(table, column, isText) && !holdsYesOrNo(table, column);
}

/** The share of a column's cells that differ from all before them. */
export function distinctShare(table: DataTable, column: TableColumn): number {
  const cells = filled(table, column);
  return new Set(cells).size / Math.max(1, cells.length);
}

/** Whether a column of figures is called what the team produces. A list of papers has their citations. */
export function hasOutputColumn(table: DataTable, { team }: ImportContext): boolean {
  const isOutput = ({ title }: TableColumn): boolean =>
    (meaningOf(title) === "output" && !/citations/i.test(title)) || isTeamOutput(team, title);
  return table.columns.some((column) => isOutput(column) && !holdsNames(table, column));
}
