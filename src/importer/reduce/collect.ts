import { Calendar } from "../../team/calendar.js";
import { comparePeriods, countPeriod, grainSchema } from "../../team/period.js";
import { readSemester } from "../cells/periods.js";
import { readDetails } from "../columns/details.js";
import { filterLines } from "../columns/filter.js";
import { answeredGrain, chooseGrain } from "../columns/grain.js";
import { negativeAmount, readFigures } from "../columns/number-column.js";
import { warnOfNamesakes } from "../columns/people.js";
import { type FirstRows, firstRows, inGrain, readPeriods } from "../columns/period-column.js";
import { assignRoles } from "../columns/roles.js";
import { bareTitle, meaningOf } from "../columns/words.js";
import { takeExportNotes } from "../export-notes.js";
import { dataLines } from "../layout/data-lines.js";
import { forEachPolitely } from "../limits.js";
import { badFile, type Cell, cellAt, type Grid, type ImportContext, type LongTable, quote } from "../table.js";
import type { Collection } from "./collection.js";
import { offerLengths } from "./event-periods.js";

/** A gap of more years than this is more likely a typo than a break. */
const STRAY_YEARS = 20;

function yearOf(period: string): number {
  return Number(period.slice(0, 4));
}

/** Settles the collection's grain, and returns the period for each cell: as it will be stored, or as written if rolled up. */
function settlePeriods(cells: FirstRows, title: string, into: Collection, context: ImportContext): Map<Cell, string> {
  if (cells.size === 0) return new Map();
  const titled = grainSchema.safeParse(meaningOf(title)).data;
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
export async function collectTable(
  whole: LongTable,
  grid: Grid,
  into: Collection,
  context: ImportContext,
): Promise<void> {
  const { table, isPartial, notes } = takeExportNotes(whole);
  const roles = assignRoles(table, context);
  const all = await dataLines(table, roles, context);
  const lines = context.answers.where ? filterLines({ ...table, lines: all }, context) : all;
  warnOfNamesakes(table, lines, context);
  const periods = settlePeriods(firstRows(lines, table.period), table.period.title, into, context);
  const details = await readDetails(
    { lines, roles, separator: grid.separator, grain: into.grain },
    into.people,
    context,
  );
  into.grain = details.grain;
  const columns = [roles.output ?? [], roles.resources.map(({ column }) => column)].flat();
  const figures = await readFigures(lines, columns, grid.separator, context);
  const { figures: outputs = [], currency } = (roles.output && figures.get(roles.output)) ?? {};
  const resources = roles.resources.map(({ column, name }) => ({
    column,
    name: into.addResource(name, {
      currency: figures.get(column)?.currency,
      ...notes?.resources?.find((one) => one.name === name),
    }),
    amounts: figures.get(column)?.figures ?? [],
  }));
  const covers = { output: roles.output !== undefined, resources: resources.map(({ name }) => name) };
  if (roles.output) into.outputName ??= notes?.output ?? bareTitle(roles.output.title);
  into.currency ??= notes?.currency ?? currency;

  await forEachPolitely(lines, (line, at) => {
    const person = into.people.personFor(cellAt(line, table.person), details.emailOf(line), line.number);
    const period = periods.get(cellAt(line, table.period));
    details.note(person, line, period);
    const output = outputs[at] ?? null;
    const known = resources.filter(({ amounts }) => amounts[at] !== null);
    const amounts = known.map(({ column, name, amounts: all }): [string, number] => {
      const amount = Number(all[at]);
      if (amount < 0) throw negativeAmount(line, column);
      return [name, amount];
    });
    const place = { sheet: grid.sheet, number: line.number };
    if (period)
      into.rows.add(person, { name: person.name, period, output, amounts, covers, partial: isPartial(line) }, place);
    else if (output !== null || known.length > 0) throw badFile(`Row ${line.number} has figures but no period.`);
  });
}
