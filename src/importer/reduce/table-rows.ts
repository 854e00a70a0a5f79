import { memoise } from "../../memoise.js";
import { Calendar } from "../../team/calendar.js";
import { nameKey, namesOf } from "../../team/names.js";
import { comparePeriods, countPeriod, grainSchema } from "../../team/period.js";

import { anyPeriod } from "../cells/dates.js";
import { isDuration, isNumber, isUnknown } from "../cells/numbers.js";
import { readSemester } from "../cells/periods.js";
import { isNameless, isRemark, isTotal, isUnassigned, mentionsTotal } from "../cells/text-cells.js";
import type { ImportContext } from "../context.js";
import { exportColumns } from "../export.js";
import { filledDown, hasSubtotals } from "../layout/groups.js";
import type { Reason } from "../ledger.js";
import { isTitled } from "../mapping/titles.js";
import { filterLines } from "../mapping/where.js";
import { badFile, type Cell, type Column, cellAt, type Line, partsOf, question, quote } from "../table.js";
import { type Collection, figureColumns, type MappedSheet, readMeasures } from "./collection.js";
import { readDetails } from "./details.js";
import { warnOfNamesakes } from "./people.js";
import { type FirstRows, firstRows, inGrain, readPeriods } from "./read-periods.js";
import { answeredGrain, chooseGrain, offerLengths } from "./timeline.js";

function missing(line: Line, what: string): Error {
  const advice = `Add \`fill=down\` if a blank repeats the cell above it, or \`skip=${line.number}\` to leave out the row.`;
  return question(`Row ${line.number} has figures but no ${what}. ${advice}`);
}

/** Drops totals, footers and rows of units. A line that is left without a period only introduces a person. */
function dataLines({ table, mapping, context }: MappedSheet, figures: Column[]): Line[] {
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
        `Row ${line.number} is the header of a second table. Give each table a sheet or a file of its own.`,
      );
    if (isTotalName(name)) return "total";
    if (isNobody(name)) return "nobody";
    if (!lacksName(name) && isPeriod(when)) return undefined;
    const hasFigures = figures.some((column) => isNumber(cellAt(line, column)) || isDuration(cellAt(line, column)));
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

/** A gap of more years than this is more likely a typo than a break. */
const STRAY_YEARS = 20;

function yearOf(period: string): number {
  return Number(period.slice(0, 4));
}

/** Settles the collection's grain, and returns the period for each cell: as it will be stored, or as written if rolled up. */
function settlePeriods(cells: FirstRows, title: string, into: Collection, context: ImportContext): Map<Cell, string> {
  if (cells.size === 0) return new Map();
  const titled = grainSchema.options.find((grain) => isTitled(title, grain));
  // A title may name the wrong length, so it must not hide a doubt about the order of day and month.
  const hint = answeredGrain(context) ?? into.grain ?? (titled === "month" ? titled : undefined);
  const written = readPeriods(cells, hint, context);
  const rows = new Map<string, number>();
  for (const [cell, period] of written) if (!rows.has(period)) rows.set(period, cells.get(cell) ?? 0);
  // A history has no semesters, so they go into years unless the team counts otherwise.
  const areSemesters = [...cells.keys()].every((cell) => readSemester(String(cell)));
  const every = context.answers.every ?? (areSemesters ? (into.grain ?? "year") : undefined);
  const grain = chooseGrain(rows, { ...context, answers: { ...context.answers, every } }, into.grain, titled);
  const spelled = countPeriod([...rows.keys()][0]).grain;
  const rollsUp =
    every !== undefined && every !== spelled && !["first", "last"].includes(context.answers.duplicates ?? "");
  into.rollsUp ||= rollsUp;
  if (!areSemesters && context.answers.every !== "fortnight") offerLengths(grain, spelled, context);
  into.grain = grain;
  const periods = new Map([...written].map(([cell, period]) => [cell, inGrain(period, grain)]));
  const sorted = [...periods.values()].sort(comparePeriods);
  const stray = sorted.findIndex((period, at) => at > 0 && yearOf(period) - yearOf(sorted[at - 1]) > STRAY_YEARS);
  if (stray > 0) context.warnings.add(`Nothing lies between ${sorted[stray - 1]} and ${sorted[stray]}. Is one a typo?`);
  const respelled = [...periods].find(([cell, period]) => String(cell) !== period);
  const example = respelled ? `; ${quote(respelled[0])} is ${respelled[1]}` : "";
  const span = sorted[0] === sorted.at(-1) ? `here only ${sorted[0]}` : `from ${sorted[0]} to ${sorted.at(-1)}`;
  const length = every === "fortnight" ? every : new Calendar(grain, [...new Set(sorted)]).span;
  context.reading.add(`Periods are ${length}s, ${span}${example}.`);
  return rollsUp ? written : periods;
}

/** Reads a finished table. */
export function collectTable(sheet: MappedSheet, into: Collection): void {
  const { table, mapping, context } = sheet;
  const [[person], [period]] = [mapping.people, mapping.dates];
  const { notes, flagsOf } = exportColumns(table);
  const lines = filterLines(dataLines(sheet, figureColumns(mapping)), mapping.where, context.ledger);
  warnOfNamesakes(lines, sheet);
  const periods = settlePeriods(firstRows(lines, period), period.title, into, context);
  const details = readDetails(lines, sheet, into);
  const { covers, outputs, targets, amountsAt } = readMeasures(lines, sheet, into, notes);
  for (const [at, line] of lines.entries()) {
    const own = into.people.personFor(cellAt(line, person), details.emailOf(line), line.number);
    const when = periods.get(cellAt(line, period));
    details.note(own, line, when);
    const [output, amounts, target] = [outputs?.[at] ?? null, amountsAt(at), targets?.[at] ?? undefined];
    const hasFigures = output !== null || amounts.length > 0;
    // A quota alone, often for a period still to come, makes no row in the history.
    const covered = hasFigures || target === undefined ? covers : { output: false, resources: [] };
    const row = { name: own.name, period: when ?? "", output, amounts, target, covers: covered, ...flagsOf(line) };
    if (when) into.rows.add(own, row, { sheet: table.name, number: line.number });
    else if (hasFigures) throw badFile(`Row ${line.number} has figures but no period.`);
  }
}
