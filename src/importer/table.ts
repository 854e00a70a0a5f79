import { AllotError } from "../errors.js";
import { nameKey, tidyName } from "../team/names.js";
import type { Team } from "../team/team.js";
import { type Answers, answer } from "./answers.js";
import type { Menu, MenuOption } from "./choices.js";

/** Trimmed text, empty for a blank, or a number where the file's format marks it as one. */
export type Cell = string | number;

export interface Line {
  /** The row as a spreadsheet would number it. */
  number: number;
  cells: Cell[];
}

/** The lines of one sheet that are not blank. */
export interface Grid {
  sheet?: string;
  /** What stood between the cells of a text file: a space for aligned columns. */
  separator?: string;
  lines: Line[];
}

export interface TableColumn {
  title: string;
  /** Where its cell is in a line. */
  index: number;
  /** Its number in the file, from 1. A column made in reshaping has none. */
  position?: number;
}

export interface DataTable {
  headerRow: number;
  /** How many cells of a line are spoken for, those of columns that were left out included. */
  width: number;
  columns: TableColumn[];
  lines: Line[];
}

/** A table with a line for each person and period. */
export interface LongTable extends DataTable {
  person: TableColumn;
  period: TableColumn;
}

/** What every step of an import may consult, and where it says what it did. */
export interface ImportContext {
  team: Team;
  now: Date;
  answers: Answers;
  menus: Map<keyof Answers, Menu>;
  reading: Set<string>;
  warnings: Set<string>;
}

const QUOTE_LIMIT = 40;
const LIST_LIMIT = 6;
const COLUMNS_OFFERED = 40;
const SAMPLE_SIZE = 500;
/** Enough to tell how the columns of a file go together. */
export const LINES_JUDGED = 2000;

export function quote(cell: Cell): string {
  const text = tidyName(String(cell).slice(0, 2 * QUOTE_LIMIT));
  return `"${text.length > QUOTE_LIMIT ? `${text.slice(0, QUOTE_LIMIT)}…` : text}"`;
}

export function listOf(items: (string | number)[], lastWord = "and"): string {
  const shown =
    items.length > LIST_LIMIT ? [...items.slice(0, LIST_LIMIT - 1), `${items.length - LIST_LIMIT + 1} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} ${lastWord} ${shown.at(-1)}` : shown.join("");
}

export function rowList(numbers: number[]): string {
  const distinct = [...new Set(numbers)];
  return `${distinct.length > 1 ? "rows" : "row"} ${listOf(distinct)}`;
}

export function badFile(message: string): AllotError {
  return new AllotError("bad_file", message);
}

/** A file can be read in several ways. With menus, a preview can take the first option and offer the rest. */
export class FileQuestion extends AllotError {
  readonly menus: Menu[];

  constructor(message: string, menus: Menu[]) {
    super("ambiguous", message);
    this.menus = menus;
  }
}

export function question(message: string, ...menus: Menu[]): AllotError {
  return new FileQuestion(message, menus);
}

export function cellAt({ cells }: Line, column: TableColumn | undefined): Cell {
  return column ? (cells[column.index] ?? "") : "";
}

/** Enough of a column's filled cells, from top to bottom, to tell what it holds. */
export function sampleOf({ lines }: DataTable, column: TableColumn, keep: (cell: Cell) => boolean): Cell[] {
  const sample: Cell[] = [];
  for (const line of lines) {
    const cell = cellAt(line, column);
    if (keep(cell) && sample.push(cell) === SAMPLE_SIZE) break;
  }
  return sample;
}

export function mostly<Item>(sample: Item[], test: (cell: Item) => boolean): boolean {
  return sample.length > 0 && sample.filter(test).length * 2 >= sample.length;
}

export function nameOf({ title, position }: TableColumn): string {
  return title === "" ? `column ${position}` : quote(title);
}

/** How an answer names a column: by its title, or by its number where the title would not do. */
export function titleOrNumber(column: TableColumn, all: TableColumn[]): string {
  const isRepeated = all.some(
    (other) => other.index !== column.index && nameKey(other.title) === nameKey(column.title),
  );
  const isAwkward = isRepeated || !/^[^,"`=\n]{1,40}$/.test(column.title);
  return String(isAwkward ? (column.position ?? column.title) : column.title);
}

export function answerFor(key: keyof Answers, column: TableColumn, all: TableColumn[] = []): string {
  return answer(key, titleOrNumber(column, all));
}

export function columnOptions(columns: TableColumn[], table: DataTable): MenuOption[] {
  return columns
    .slice(0, COLUMNS_OFFERED)
    .map((column) => ({ value: titleOrNumber(column, table.columns), label: column.title || nameOf(column) }));
}

/** The column that an answer names, by title or by number. */
export function lookUp(columns: TableColumn[], wanted: string): TableColumn | undefined {
  const key = nameKey(wanted);
  return (
    columns.find(({ title }) => nameKey(title) === key) ?? columns.find(({ position }) => String(position) === key)
  );
}

export function columnCalled(columns: TableColumn[], wanted: string): TableColumn {
  const column = lookUp(columns, wanted);
  if (column) return column;
  throw badFile(`No column is called ${quote(wanted)}. There is ${listOf(columns.map(nameOf))}.`);
}

/** Adds columns whose cells are worked out from each line. */
export function withColumns(table: DataTable, titles: string[], cellsFor: (line: Line) => Cell[]): DataTable {
  const { width } = table;
  const lines = table.lines.map((line) => {
    const cells = line.cells.slice(0, width);
    while (cells.length < width) cells.push("");
    return { number: line.number, cells: cells.concat(cellsFor(line)) };
  });
  const columns = [...table.columns, ...titles.map((title, at) => ({ title, index: width + at }))];
  return { ...table, width: width + titles.length, columns, lines };
}
