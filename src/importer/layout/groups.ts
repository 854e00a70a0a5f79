import { memoise } from "../../memoise.js";
import { answer } from "../answers.js";
import { isNumber } from "../cells/numbers.js";
import { isNameless, mentionsTotal, withoutTotal } from "../cells/text-cells.js";
import { holds, valuesOf } from "../columns/contents.js";
import { isRecentPeriod } from "../columns/period-column.js";
import {
  type Cell,
  cellAt,
  type DataTable,
  type ImportContext,
  LINES_JUDGED,
  type Line,
  nameOf,
  type TableColumn,
} from "../table.js";
import { isPartOfYear } from "./period-titles.js";

/** Two groups of one row each. */
const OUTLINE_LINES = 4;

/**
 * Excel's compact pivot table has people and periods in one column: each person with their subtotal, then their
 * periods; or the other way round. This gives each a column.
 */
export function withoutOutline(table: DataTable): DataTable {
  const [labels] = table.columns;
  const isPeriod = memoise((cell: Cell) => isPartOfYear(cell) || isRecentPeriod(cell));
  if (!labels || table.lines.length > LINES_JUDGED) return table;
  const lines = table.lines.filter((line) => !mentionsTotal(cellAt(line, labels)));
  const kinds = lines.map((line) => isPeriod(cellAt(line, labels)));
  const isOuter = (at: number): boolean => kinds[at] === kinds[0];
  const hasInner = kinds.every((_, at) => !isOuter(at) || (at + 1 < kinds.length && !isOuter(at + 1)));
  const isFigures = (column: TableColumn): boolean => column === labels || holds(table, column, isNumber);
  if (!hasInner || lines.length < OUTLINE_LINES || !table.columns.every(isFigures)) return table;
  let outer: Cell = "";
  const inner = lines.flatMap((line, at) => {
    const label = cellAt(line, labels);
    if (isOuter(at)) outer = label;
    const cells = Array.from({ length: table.width }, (_, index) => line.cells[index] ?? "");
    return isOuter(at) ? [] : { ...line, cells: [...cells, ...(kinds[0] ? [label, outer] : [outer, label])] };
  });
  const keys = ["name", "period"].map((title, at) => ({ title, index: table.width + at }));
  return { ...table, width: table.width + 2, columns: [...keys, ...table.columns.slice(1)], lines: inner };
}

/** A pivot table names each group once, and ends its rows with a subtotal. */
export function hasSubtotals(table: DataTable, column: TableColumn): boolean {
  const labels = valuesOf(table, column)
    .map(String)
    .filter((label) => label !== "");
  const groups = new Set(labels.filter(mentionsTotal).map(withoutTotal));
  return groups.size > 0 && labels.every((label) => mentionsTotal(label) || groups.has(label));
}

export function fillDown(lines: Line[], column: TableColumn, isBlank: (cell: Cell) => boolean): void {
  let above: Cell = "";
  for (const line of lines) {
    above = isBlank(cellAt(line, column)) ? above : cellAt(line, column);
    line.cells[column.index] = above;
  }
}

/**
 * A report that is grouped by person names each once, on the first of their rows. So might a list that is mostly
 * unassigned, and only a subtotal after each group tells the two apart.
 */
export function fillGroups(lines: Line[], person: TableColumn, { answers, reading, warnings }: ImportContext): void {
  const names = lines.map((line) => cellAt(line, person)).filter((cell) => !isNameless(cell) && !mentionsTotal(cell));
  const isNamedOnce = names[0] === cellAt(lines[0], person) && new Set(names).size === names.length;
  if (!answers.fill && !(isNamedOnce && names.length * 2 < lines.length)) return;
  const totals = new Set(lines.filter(({ cells }) => cells.slice(0, person.index + 2).some(mentionsTotal)));
  if (answers.fill || (names.length > 1 && totals.size >= names.length)) {
    fillDown(
      lines.filter((line) => !totals.has(line)),
      person,
      isNameless,
    );
    reading.add(`A blank under ${nameOf(person)} repeats the name above it.`);
  } else
    warnings.add(
      `Most rows are blank under ${nameOf(person)}. If a blank repeats the name above it, add ${answer("fill", "down")}.`,
    );
}
