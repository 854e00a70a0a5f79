import { Calendar } from "../../team/calendar.js";
import { comparePeriods, countPeriod, grainSchema } from "../../team/period.js";
import { readSemester } from "../cells/periods.js";
import type { ImportContext } from "../context.js";
import { exportColumns } from "../export-notes.js";
import { isTitled } from "../mapping/titles.js";
import { filterLines } from "../mapping/where.js";
import { badFile, type Cell, cellAt, quote } from "../table.js";
import { type Collection, figureColumns, type MappedSheet, readMeasures } from "./collection.js";
import { dataLines } from "./data-lines.js";
import { readDetails } from "./details.js";
import { answeredGrain, chooseGrain, offerLengths } from "./grain.js";
import { warnOfNamesakes } from "./people.js";
import { type FirstRows, firstRows, inGrain, readPeriods } from "./read-periods.js";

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
  const grain = chooseGrain(
    rows,
    { known: into.grain, titled },
    { ...context, answers: { ...context.answers, every } },
  );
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
  warnOfNamesakes(lines, mapping, context);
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
