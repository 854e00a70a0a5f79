import { memoise } from "../../memoise.js";
import { nameKey } from "../../team/names.js";
import { answer } from "../answers.js";
import type { Ledger } from "../ledger.js";
import type { Condition } from "../mapping/mapping.js";
import { describeConditions } from "../mapping/where.js";
import { badFile, type Cell, cellAt, type Line } from "../table.js";

function testOf({ columns, values, isNot = false }: Condition): (line: Line) => boolean {
  const wanted = new Set(values.map(nameKey));
  const isWanted = memoise((cell: Cell) => wanted.has(nameKey(String(cell))));
  return (line) => columns.some((column) => isWanted(cellAt(line, column))) !== isNot;
}

/** The lines that meet every condition. */
export function filterLines(lines: Line[], where: Condition[], ledger: Ledger): Line[] {
  const tests = where.map(testOf);
  const kept = ledger.sift(lines, (line) => !tests.every((test) => test(line)) && "filtered");
  if (kept.length > 0 || where.length === 0) return kept;
  const cause = where.some(({ isAutomatic }) => isAutomatic)
    ? "No row is won, resolved or answered"
    : `There is no row where ${describeConditions(where)}`;
  throw badFile(`${cause}. For every row, add ${answer("where", "all")}.`);
}
