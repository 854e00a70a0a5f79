import { memoise } from "../../memoise.js";
import { nameKey, namesOf } from "../../team/names.js";
import { answer } from "../answers.js";
import { anyPeriod } from "../cells/dates.js";
import { isNumber, isUnknown, readDuration } from "../cells/numbers.js";
import { isNameless, isRemark, isTotal, isUnassigned, mentionsTotal } from "../cells/text-cells.js";
import { filledDown, hasSubtotals } from "../layout/groups.js";
import type { Reason } from "../ledger.js";
import { isTitled } from "../mapping/titles.js";
import { badFile, type Cell, type Column, cellAt, type Line, partsOf, question } from "../table.js";
import type { MappedSheet } from "./collection.js";

function missing(line: Line, what: string): Error {
  return question(
    `Row ${line.number} has figures but no ${what}. Add ${answer("fill", "down")} if a blank repeats the cell above it, ` +
      `or ${answer("skip", line.number)} to leave out the row.`,
  );
}

/** Drops totals, footers and rows of units. A line that is left without a period only introduces a person. */
export function dataLines({ table, mapping, context }: MappedSheet, figures: Column[]): Line[] {
  const [[person], [period]] = [mapping.people, mapping.dates];
  const { start, unit, email } = mapping.others;
  const details = [start, unit, email, ...mapping.traits.map(({ column }) => column)];
  const known = new Set(context.team.people.flatMap(namesOf).map(nameKey));
  const isTotalName = memoise((name: Cell) => mentionsTotal(name) && !known.has(nameKey(String(name))));
  const isNobody = memoise((name: Cell) => isUnassigned(name) && !known.has(nameKey(String(name))));
  const isPeriod = memoise((cell: Cell) => anyPeriod(cell) !== undefined);
  const isTimeTitle = memoise((cell: Cell) => !isPeriod(cell) && isTitled(String(cell), "period"));
  const lacksName = memoise(isNameless);
  const isOwnFormat = person.title === "person" && period.title === "period" && !table.across;
  const fills =
    mapping.options.fill !== undefined ||
    [person, period].flatMap(partsOf).some((key) => hasSubtotals(table.lines, key));
  const lastWhole = table.lines.findLast((line) => !lacksName(cellAt(line, person)) && isPeriod(cellAt(line, period)));

  function reasonFor(line: Line, at: number): Reason | undefined {
    const [name, when] = [cellAt(line, person), cellAt(line, period)];
    if (at > 0 && name !== "" && (isTimeTitle(when) || (name === person.title && table.across === "period")))
      throw badFile(
        `Row ${line.number} is the header of a second table. Put each table on a sheet or in a file of its own.`,
      );
    if (isTotalName(name)) return "total";
    if (isNobody(name)) return "nobody";
    if (!lacksName(name) && isPeriod(when)) return undefined;
    const hasFigures = figures
      .map((column) => cellAt(line, column))
      .some((cell) => isNumber(cell) || readDuration(cell) !== undefined);
    if (line.cells.some(mentionsTotal) && (hasFigures || isTotal(when))) return "total";
    const isBelow = lastWhole !== undefined && line.number > lastWhole.number && !isPeriod(when);
    const isApart =
      isBelow && (name === "" || isRemark(String(name)) || (hasFigures && line.number > lastWhole.number + 1));
    if (isApart && !(isOwnFormat && String(name).startsWith("'"))) return "footer";
    if (hasFigures && (fills || !(lacksName(name) || isUnknown(when)))) return undefined;
    if (hasFigures) throw missing(line, lacksName(name) ? "person" : "period");
    if (lacksName(name)) return "empty";
    if (!isUnknown(when)) return at === 0 || !/\d/.test(String(when)) ? "empty" : undefined;
    if (at === 0 && figures.some((column) => !isUnknown(cellAt(line, column)))) return "empty";
    const isBareName =
      isOwnFormat && line.cells.length > 1 && (String(name).startsWith("'") || !isRemark(String(name)));
    return isBareName || details.some((column) => cellAt(line, column) !== "") ? undefined : "empty";
  }

  const data = context.ledger.sift(table.lines, reasonFor);
  if (!fills) return data;
  // A name may stand on a line of its own, above that person's rows.
  const isHeading = (line: Line, at: number): boolean =>
    reasonFor(line, at) === "empty" && !isRemark(String(cellAt(line, person)));
  const kept = new Set(data);
  const named = table.lines.filter((line, at) => kept.has(line) || isHeading(line, at));
  const filled = filledDown(named, person, lacksName).filter((_, at) => kept.has(named[at]));
  return partsOf(period).reduce((lines, part) => filledDown(lines, part, isUnknown), filled);
}
