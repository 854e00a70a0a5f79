import { AllotError } from "../errors.js";
import { nameKey, tidyName } from "../team/names.js";
import { type Answers, answer, type Menu } from "./answers.js";
import { makeCell, type Recipe } from "./cells/made.js";

/** Trimmed text, empty for a blank, or a number where the file's format marks it as one. */
export type Cell = string | number;

export interface Line {
  /** The row as a spreadsheet would number it. */
  number: number;
  cells: Cell[];
}

/** The lines of one sheet that are not blank. */
export interface Sheet {
  name?: string;
  isHidden?: boolean;
  /** What stood between the cells of a text file: a space for aligned columns. */
  separator?: string;
  lines: Line[];
}

export interface Column {
  title: string;
  /** Where its cell is in a line. */
  index: number;
  /** Its number in the file, from 1. One that comes of reshaping has none. */
  position?: number;
  /** Its cells are worked out from other columns, as a name is from its halves. */
  made?: Recipe & { of: Column[] };
}

/** A sheet under its header. */
export interface Table extends Sheet {
  headerRow: number;
  columns: Column[];
  /** What the titles of a wide table were. They are now a column by that name. */
  across?: "person" | "period";
}

const QUOTE_LIMIT = 40;
const LIST_LIMIT = 6;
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
  /** The options score alike, so the question lapses if they give the same rows. */
  isTie = false;

  constructor(message: string, menus: Menu[]) {
    super("ambiguous", message);
    this.menus = menus;
  }
}

/** The menus of a question. On the way from another thread an error keeps its fields, but not its class. */
export function menusIn(error: unknown): Menu[] {
  return error instanceof AllotError && "menus" in error && Array.isArray(error.menus) ? error.menus : [];
}

export function question(message: string, ...menus: Menu[]): FileQuestion {
  return new FileQuestion(message, menus);
}

/** A question that ends with the words for each of its options. */
export function whichOf(doubt: string, offer: Menu): FileQuestion {
  const words = offer.options.map(({ value }) => answer(offer.key, value));
  return question(`${doubt}. Add ${listOf(words, "or")}.`, offer);
}

export function cellAt(line: Line, column: Column | undefined): Cell {
  if (!column?.made) return column ? (line.cells[column.index] ?? "") : "";
  const parts = column.made.of.map((part) => cellAt(line, part));
  return makeCell(column.made, parts);
}

/** A column's distinct cells, or one more than `limit` of them. */
export function valuesOf(lines: Line[], column: Column, limit = Number.POSITIVE_INFINITY): Cell[] {
  const values = new Set<Cell>();
  for (const line of lines) if (values.add(cellAt(line, column)).size > limit) break;
  return [...values];
}

export function mostly<Item>(sample: Item[], test: (cell: Item) => boolean): boolean {
  return sample.length > 0 && sample.filter(test).length * 2 >= sample.length;
}

/** The columns of the file that a column's cells come from. */
export function partsOf(column: Column): Column[] {
  return column.made?.of ?? [column];
}

export function nameOf(column: Column): string {
  const names = partsOf(column).map(({ title, position }) => (title === "" ? `column ${position}` : quote(title)));
  return listOf([...new Set(names)]) || String(column.made?.text);
}

/** How an answer names a column: by its title, or by its number where the title would not do. */
export function wordFor(column: Column, all: Column[]): string {
  const { title, position, made } = column;
  if (made?.by === "name") return made.of.map((part) => wordFor(part, all)).join("+");
  if (made) return made.by === "fixed" ? String(made.text) : title;
  const isRepeated = all.some((other) => other.index !== column.index && nameKey(other.title) === nameKey(title));
  return String(isRepeated || !/^[^,"`=\n]{1,40}$/.test(title) ? (position ?? title) : title);
}

export function answerFor(key: keyof Answers, column: Column, all: Column[] = []): string {
  return answer(key, wordFor(column, all));
}

/** The column that an answer names, by title or by number. */
export function lookUp<One extends Column>(columns: One[], wanted: string): One | undefined {
  const key = nameKey(wanted);
  const titled = columns.find(({ title }) => nameKey(title) === key);
  return titled ?? columns.find(({ position }) => String(position) === key);
}

export function columnCalled<One extends Column>(columns: One[], wanted: string): One {
  const column = lookUp(columns, wanted);
  if (column) return column;
  throw badFile(`No column is called ${quote(wanted)}. There is ${listOf(columns.map(nameOf))}.`);
}
