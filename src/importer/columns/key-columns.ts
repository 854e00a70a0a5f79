import { nameKey } from "../../team/names.js";
import { isProtected } from "../../team/protected.js";
import { answer } from "../answers.js";
import { menu } from "../choices.js";
import {
  answerFor,
  type Cell,
  cellAt,
  columnOptions,
  type DataTable,
  type ImportContext,
  listOf,
  nameOf,
  question,
  type TableColumn,
  titleOrNumber,
  withColumns,
} from "../table.js";
import { type Meaning, meaningOf } from "./words.js";

/** A column that was found, and the table that has it, since it may have been made from several. */
export interface KeyColumn {
  table: DataTable;
  column: TableColumn;
  /** How to call it in the preview. */
  source: string;
  /** What to put after `person=` or `period=` for it. */
  answer?: string;
}

export function meaning({ columns }: DataTable, ...meanings: Meaning[]): TableColumn[] {
  return columns.filter(({ title }) => meanings.some((wanted) => wanted === meaningOf(title)));
}

export function existing(table: DataTable, column: TableColumn): KeyColumn {
  return { table, column, source: nameOf(column), answer: titleOrNumber(column, table.columns) };
}

export function made(table: DataTable, parts: TableColumn[], title: string, join: (cells: Cell[]) => Cell): KeyColumn {
  const wider = withColumns(table, [title], (line) => [join(parts.map((part) => cellAt(line, part)))]);
  const columns = wider.columns.filter((column) => !parts.includes(column));
  return { table: { ...wider, columns }, column: columns[columns.length - 1], source: listOf(parts.map(nameOf)) };
}

export function theOnly(table: DataTable, candidates: TableColumn[], key: "person" | "period"): KeyColumn | undefined {
  const exact = candidates.filter(({ title }) => nameKey(title) === key);
  const best = exact.length > 0 ? exact : candidates;
  if (best.length < 2) return best[0] && existing(table, best[0]);
  const choices = best.map((column) => answerFor(key, column, table.columns));
  throw question(
    `In row ${table.headerRow}, ${listOf(best.map(nameOf), "or")} could be the ${key}. Add ${listOf(choices, "or")}.`,
    menu(key, columnOptions(best, table)),
  );
}

/** Puts the choice of a column on the preview, with the others that could serve. */
export function offerKey(
  key: "person" | "period",
  found: KeyColumn,
  others: TableColumn[],
  { menus }: ImportContext,
): void {
  if (found.answer === undefined) return;
  const allowed = others.filter(({ title }) => !isProtected(title));
  menus.set(
    key,
    menu(key, [
      { value: found.answer, label: found.source.replaceAll('"', "") },
      ...columnOptions(allowed, found.table),
    ]),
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
