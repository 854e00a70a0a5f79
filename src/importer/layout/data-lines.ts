import { memoise } from "../../memoise.js";
import { nameKey, namesOf } from "../../team/names.js";
import { answer } from "../answers.js";
import { isNumber, isUnknown, readDuration } from "../cells/numbers.js";
import { isNameless, isRemark, isTotal, isUnassigned, mentionsTotal } from "../cells/text-cells.js";
import { anyPeriod } from "../columns/period-column.js";
import type { Roles } from "../columns/roles.js";
import { isAboutTime } from "../columns/words.js";
import { forEachPolitely } from "../limits.js";
import {
  badFile,
  type Cell,
  cellAt,
  type ImportContext,
  type Line,
  type LongTable,
  question,
  rowList,
} from "../table.js";
import { fillDown, hasSubtotals } from "./groups.js";

type LineKind = "data" | "total" | "remark" | "unassigned";

function missing(line: Line, what: string): Error {
  return question(
    `Row ${line.number} has figures but no ${what}. Add ${answer("fill", "down")} if a blank repeats the cell above it, ` +
      `or ${answer("skip", line.number)} to leave out the row.`,
  );
}

/** Drops totals, footnotes and rows of units. A line that is left without a period only introduces a person. */
export async function dataLines(table: LongTable, roles: Roles, context: ImportContext): Promise<Line[]> {
  const figures = [roles.output ?? [], roles.resources.map(({ column }) => column)].flat();
  const details = [roles.start, roles.unit, roles.email, ...roles.traits.map(({ column }) => column)];
  const known = new Set(context.team.people.flatMap(namesOf).map(nameKey));
  const isTotalName = memoise((name: Cell) => mentionsTotal(name) && !known.has(nameKey(String(name))));
  const isNobody = memoise((name: Cell) => isUnassigned(name) && !known.has(nameKey(String(name))));
  const isPeriod = memoise((cell: Cell) => anyPeriod(cell) !== undefined);
  const lacksName = memoise(isNameless);
  const lastRow = table.lines.at(-1)?.number;
  const isOwnFormat = table.person.title === "person" && table.period.title === "period";
  const fills =
    context.answers.fill !== undefined || [table.person, table.period].some((key) => hasSubtotals(table, key));

  const isTimeTitle = memoise((cell: Cell) => isAboutTime(String(cell)));
  const isHeader = (name: Cell, period: Cell): boolean =>
    (name === table.person.title && name !== "" && !table.period.position) || (name !== "" && isTimeTitle(period));

  function kindOf(line: Line, at: number): LineKind {
    const [name, period] = [cellAt(line, table.person), cellAt(line, table.period)];
    if (at > 0 && isHeader(name, period)) {
      throw badFile(
        `Row ${line.number} is the header of a second table. Put each table on a sheet or in a file of its own.`,
      );
    }
    if (isTotalName(name)) return "total";
    if (isNobody(name)) return "unassigned";
    if (!lacksName(name) && isPeriod(period)) return "data";
    const hasFigures = figures.some(
      (column) => isNumber(cellAt(line, column)) || readDuration(cellAt(line, column)) !== undefined,
    );
    if (line.cells.some(mentionsTotal) && (hasFigures || isTotal(period))) return "total";
    if (hasFigures) {
      if (fills || !(lacksName(name) || isUnknown(period))) return "data";
      if (name === "" && period === "" && line.number === lastRow) return "total";
      throw missing(line, lacksName(name) ? "person" : "period");
    }
    if (lacksName(name)) return "remark";
    if (!isUnknown(period)) return at === 0 || !/\d/.test(String(period)) ? "remark" : "data";
    if (at === 0 && figures.some((column) => !isUnknown(cellAt(line, column)))) return "remark";
    const isBareName =
      isOwnFormat && line.cells.length > 1 && (String(name).startsWith("'") || !isRemark(String(name)));
    return isBareName || details.some((column) => cellAt(line, column) !== "") ? "data" : "remark";
  }

  const sorted: Record<LineKind, Line[]> = { data: [], total: [], remark: [], unassigned: [] };
  await forEachPolitely(table.lines, (line, at) => sorted[kindOf(line, at)].push(line));
  const rows = (lines: Line[]): string => rowList(lines.map(({ number }) => number));
  if (sorted.total.length > 0) context.warnings.add(`Left out the totals in ${rows(sorted.total)}.`);
  if (sorted.remark.length > 0) context.warnings.add(`Left out ${rows(sorted.remark)}, without figures.`);
  if (sorted.unassigned.length > 0) context.warnings.add(`Left out ${rows(sorted.unassigned)}, assigned to nobody.`);
  if (fills) {
    // A name may stand on a line of its own, above that person's rows.
    const headings = sorted.remark.filter(
      (line) => !lacksName(cellAt(line, table.person)) && !isRemark(String(cellAt(line, table.person))),
    );
    fillDown(
      [...sorted.data, ...headings].sort((one, other) => one.number - other.number),
      table.person,
      lacksName,
    );
    fillDown(sorted.data, table.period, isUnknown);
  }
  return sorted.data;
}
