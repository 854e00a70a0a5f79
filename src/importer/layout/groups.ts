import { memoise } from "../../memoise.js";

import { isRecentPeriod } from "../cells/dates.js";
import { isNumber, isUnknown, readNumber } from "../cells/numbers.js";
import { isNameless, isTotal, mentionsTotal, withoutTotal } from "../cells/text-cells.js";
import type { ImportContext } from "../context.js";
import type { Ledger } from "../ledger.js";
import type { Cell, Column, Line, Table } from "../table.js";
import { cellAt, LINES_JUDGED, mostly, nameOf, partsOf, valuesOf } from "../table.js";
import { isPartOfYear } from "./titles.js";

/** Totals, averages and the like stand with them at the foot of a table. */
const FOOT_LINES = 8;

function labelOf({ cells }: Line): string {
  return cells
    .filter((cell) => cell !== "" && !readNumber(cell))
    .join(" ")
    .toLowerCase()
    .replace(/[.:]$/, "");
}

function figureIn(cell: Cell = ""): number | undefined {
  const reading = readNumber(cell);
  return reading?.point ?? reading?.comma;
}

/** Max and Min are also names. A row is a summary only if each figure is the extreme of its column, and not by chance. */
export function withoutExtremes(lines: Line[], ledger: Ledger): Line[] {
  const labelled = lines.slice(-FOOT_LINES).filter((line) => /^(max|min)(imum)?$/.test(labelOf(line)));
  if (labelled.length === 0) return lines;
  const data = lines.filter((line) => !labelled.includes(line) && !line.cells.some(isTotal));
  const extremes = labelled.filter((line) => {
    const pick = labelOf(line).startsWith("max") ? Math.max : Math.min;
    const columnAt = (index: number): number[] => data.flatMap(({ cells }) => figureIn(cells[index]) ?? []);
    const figures = line.cells.map((cell) => figureIn(cell));
    const extremeOf = (all: number[]): number => all.reduce((one, other) => pick(one, other), all[0]);
    const isExtreme = figures.every((figure, at) => figure === undefined || figure === extremeOf(columnAt(at)));
    return isExtreme && figures.some((figure) => figure !== undefined);
  });
  const isSetApart = (line: Line): boolean =>
    labelOf(line).endsWith("imum") || line.number > (data.at(-1)?.number ?? 0) + 1;
  const summaries = new Set(extremes.map(labelOf)).size > 1 ? extremes : extremes.filter(isSetApart);
  return ledger.sift(lines, (line) => summaries.includes(line) && "extreme");
}

type Test<Item> = (item: Item) => boolean;

/** Two groups of one row each. */
const OUTLINE_LINES = 4;

/**
 * Excel's compact pivot table has people and periods in one column: each person with their subtotal, then their
 * periods; or the other way round. This gives each a column.
 */
export function withoutOutline(table: Table, ledger: Ledger): Table {
  const [labels] = table.columns;
  const isPeriod = memoise((cell: Cell) => isPartOfYear(cell) || isRecentPeriod(cell));
  if (!labels || table.lines.length > LINES_JUDGED) return table;
  const lines = table.lines.filter((line) => !mentionsTotal(cellAt(line, labels)));
  const kinds = lines.map((line) => isPeriod(cellAt(line, labels)));
  const isOuter = (at: number): boolean => kinds[at] === kinds[0];
  const hasInner = kinds.every((_, at) => !isOuter(at) || (at + 1 < kinds.length && !isOuter(at + 1)));
  const knownIn = (column: Column): Cell[] => valuesOf(lines, column).filter((cell) => !isUnknown(cell));
  const isFigures = (column: Column): boolean => column === labels || mostly(knownIn(column), isNumber);
  if (!hasInner || lines.length < OUTLINE_LINES || !table.columns.every(isFigures)) return table;
  const width = Math.max(...table.columns.map(({ index }) => index)) + 1;
  let outer: Cell = "";
  const inner = lines.flatMap((line, at) => {
    const label = cellAt(line, labels);
    if (isOuter(at)) outer = label;
    const cells = Array.from({ length: width }, (_, index) => line.cells[index] ?? "");
    return isOuter(at) ? [] : { ...line, cells: [...cells, ...(kinds[0] ? [label, outer] : [outer, label])] };
  });
  const kept = new Set(inner.map(({ number }) => number));
  ledger.sift(table.lines, ({ number }) => !kept.has(number) && "total");
  const keys = ["name", "period"].map((title, at) => ({ title, index: width + at }));
  return { ...table, columns: [...keys, ...table.columns.slice(1)], lines: inner };
}

/** A pivot table names each group once, and ends its rows with a subtotal. */
export function hasSubtotals(lines: Line[], column: Column): boolean {
  const labels = valuesOf(lines, column)
    .map(String)
    .filter((label) => label !== "");
  const groups = new Set(labels.filter(mentionsTotal).map(withoutTotal));
  return groups.size > 0 && labels.every((label) => mentionsTotal(label) || groups.has(label));
}

/** The lines, with each blank in a column replaced by the cell above it. `isApart` exempts a line. */
export function filledDown(lines: Line[], column: Column, isBlank: Test<Cell>, isApart?: Test<Line>): Line[] {
  let above: Line | undefined;
  return lines.map((line) => {
    if (isApart?.(line)) return line;
    if (!isBlank(cellAt(line, column))) above = line;
    if (!above || above === line) return line;
    const cells = [...line.cells];
    for (const part of partsOf(column)) cells[part.index] = cellAt(above, part);
    return { ...line, cells };
  });
}

/**
 * A report that is grouped by person names each once, on the first of their rows. So might a list that is mostly
 * unassigned, and only a subtotal after each group tells the two apart.
 */
export function fillGroups(lines: Line[], person: Column, { answers, reading, warnings }: ImportContext): Line[] {
  const isName = memoise((cell: Cell) => !isNameless(cell) && !mentionsTotal(cell));
  const names = lines.map((line) => cellAt(line, person)).filter(isName);
  const isNamedOnce = names[0] === cellAt(lines[0], person) && new Set(names).size === names.length;
  if (!answers.fill && !(isNamedOnce && names.length * 2 < lines.length)) return lines;
  const isTotal = ({ cells }: Line): boolean => cells.slice(0, person.index + 2).some(mentionsTotal);
  if (answers.fill || (names.length > 1 && lines.filter(isTotal).length >= names.length)) {
    reading.add(`A blank under ${nameOf(person)} repeats the name above it.`);
    return filledDown(lines, person, isNameless, isTotal);
  }
  warnings.add(`Most rows are blank under ${nameOf(person)}. If a blank repeats the name above it, add \`fill=down\`.`);
  return lines;
}
