import { nameKey } from "../../team/names.js";
import { isTitled, titleScore } from "../mapping/titles.js";
import { badFile, type Cell, type Line } from "../table.js";

const ADVICE = "Put each table on a sheet or in a file of its own.";

function keyOf({ cells }: Line, indexes: number[]): string {
  return indexes.map((index) => nameKey(String(cells[index] ?? ""))).join("\t");
}

function indexesOf(header: Line, test: (title: string) => boolean): number[] {
  return header.cells.flatMap((cell: Cell, index) => (test(String(cell)) ? index : []));
}

/** Side by side, one row of the sheet would mix two people's figures. */
export function refuseTableBeside(header: Line, lines: Line[]): void {
  // A list of papers may have a column for each of its authors.
  const isPaperList = header.cells.some((title) => isTitled(String(title), "paperTitle", "journal"));
  const [first, ...others] = indexesOf(header, (title) => titleScore(title, "person") >= 6 && !isPaperList);
  const again = others.find((index) => header.cells[index] === header.cells[first]);
  const mixed = again && lines.find((line) => keyOf(line, [first]) !== keyOf(line, [again]));
  if (mixed)
    throw badFile(`Row ${mixed.number} names two different people, so two tables stand side by side. ${ADVICE}`);
}

/** Under a heading of its own, a table about the same people holds another measure, not corrections to the first. */
export function refuseTableBelow(header: Line, below: Line[], isHeaderAgain: (line: Line) => boolean): void {
  const at = below.findIndex(isHeaderAgain);
  if (at < 1 || below[at - 1].cells.filter((cell) => cell !== "").length !== 1) return;
  const keys = indexesOf(header, (title) => isTitled(title, "person", "period"));
  const earlier = new Set(below.slice(0, at - 1).map((line) => keyOf(line, keys)));
  if (keys.length === 0 || at + 1 === below.length || !earlier.has(keyOf(below[at + 1], keys))) return;
  throw badFile(`Row ${below[at].number} starts a second table about the same people. ${ADVICE}`);
}
