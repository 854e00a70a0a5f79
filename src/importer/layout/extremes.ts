import { readNumber } from "../cells/numbers.js";
import { isTotal } from "../cells/text-cells.js";
import type { Ledger } from "../ledger.js";
import type { Cell, Line } from "../table.js";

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
    return (
      figures.some((figure) => figure !== undefined) &&
      figures.every(
        (figure, at) =>
          figure === undefined || figure === columnAt(at).reduce((one, other) => pick(one, other), columnAt(at)[0]),
      )
    );
  });
  const isSetApart = (line: Line): boolean =>
    labelOf(line).endsWith("imum") || line.number > (data.at(-1)?.number ?? 0) + 1;
  const summaries = new Set(extremes.map(labelOf)).size > 1 ? extremes : extremes.filter(isSetApart);
  return ledger.sift(lines, (line) => summaries.includes(line) && "extreme");
}
