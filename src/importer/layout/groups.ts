import { answer } from "../answers.js";
import { isNameless, mentionsTotal } from "../cells/text-cells.js";
import { type Cell, cellAt, type ImportContext, type Line, nameOf, type TableColumn } from "../table.js";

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
