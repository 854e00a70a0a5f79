import { nameKey } from "../../history/names.js";
import { type Grain, grainSchema } from "../../history/period.js";
import { answer } from "../answers.js";
import { readDetails } from "../columns/details.js";
import { chooseGrain, teamGrain } from "../columns/grain.js";
import { badFigure, type Figures, readFigures } from "../columns/number-column.js";
import { FilePeople, warnOfNamesakes } from "../columns/people.js";
import { type FirstRows, firstRows, inGrain, readPeriods } from "../columns/period-column.js";
import { assignRoles } from "../columns/roles.js";
import { bareTitle, meaningOf } from "../columns/words.js";
import { dataLines } from "../layout/data-lines.js";
import { forEachPolitely } from "../limits.js";
import type { ParsedHistory } from "../parsed-history.js";
import { badFile, type Cell, cellAt, type Grid, type ImportContext, type LongTable, quote } from "../table.js";
import { RowSet } from "./row-set.js";

/** A gap of more years than this is more likely a typo than a break. */
const STRAY_YEARS = 20;

/** What has been read so far, from one sheet or several. */
interface Collection {
  filePeople: FilePeople;
  rows: RowSet;
  resources: Set<string>;
  grain?: Grain;
  outputName?: string;
}

export function emptyCollection(context: ImportContext): Collection {
  return {
    filePeople: new FilePeople(context),
    rows: new RowSet(context),
    resources: new Set(),
    grain: teamGrain(context.team),
  };
}

function yearOf(period: string): number {
  return Number(period.slice(0, 4));
}

/** Settles the collection's grain, and returns the stored period for each cell of the column. */
function settlePeriods(cells: FirstRows, title: string, into: Collection, context: ImportContext): Map<Cell, string> {
  if (cells.size === 0) return new Map();
  const titled = grainSchema.safeParse(meaningOf(title)).data;
  // A title may name the wrong length, so it must not hide a doubt about the order of day and month.
  const hint = context.answers.every ?? into.grain ?? (titled === "month" ? titled : undefined);
  const written = readPeriods(cells, hint, context, (row) => `${answer("skip", row)} to leave out the row`);
  const rows = new Map<string, number>();
  for (const [cell, period] of written) if (!rows.has(period)) rows.set(period, cells.get(cell) ?? 0);
  const grain = chooseGrain(rows, { known: into.grain, titled }, context);
  into.grain = grain;
  const periods = new Map([...written].map(([cell, period]) => [cell, inGrain(period, grain)]));
  const sorted = [...periods.values()].sort();
  const stray = sorted.findIndex((period, at) => at > 0 && yearOf(period) - yearOf(sorted[at - 1]) > STRAY_YEARS);
  if (stray > 0) context.warnings.add(`Nothing lies between ${sorted[stray - 1]} and ${sorted[stray]}. Is one a typo?`);
  const respelled = [...periods].find(([cell, period]) => String(cell) !== period);
  const example = respelled ? `; ${quote(respelled[0])} is ${respelled[1]}` : "";
  const span = sorted[0] === sorted.at(-1) ? `here only ${sorted[0]}` : `from ${sorted[0]} to ${sorted.at(-1)}`;
  context.reading.add(`Periods are ${into.grain}s, ${span}${example}.`);
  return periods;
}

export async function collect(table: LongTable, grid: Grid, into: Collection, context: ImportContext): Promise<void> {
  const roles = assignRoles(table, context);
  const lines = await dataLines(table, roles, context);
  warnOfNamesakes(table, lines, context);
  const periods = settlePeriods(firstRows(lines, table.period), table.period.title, into, context);
  const details = await readDetails(
    { lines, roles, separator: grid.separator, grain: into.grain },
    into.filePeople,
    context,
  );
  into.grain = details.grain;
  const columns = [roles.output ?? [], roles.resources.map(({ column }) => column)].flat();
  const figures = await readFigures(lines, columns, grid.separator, context);
  const outputs: Figures = (roles.output && figures.get(roles.output)) ?? [];
  // Two sheets may spell one resource in two ways.
  const spelling = (name: string): string =>
    [...into.resources].find((other) => nameKey(other) === nameKey(name)) ?? name;
  const resources = roles.resources.map(({ column, name }) => ({
    column,
    name: spelling(name),
    amounts: figures.get(column) ?? [],
  }));
  const covers = { output: roles.output !== undefined, resources: resources.map(({ name }) => name) };
  for (const name of covers.resources) into.resources.add(name);
  if (roles.output) into.outputName ??= bareTitle(roles.output.title);

  await forEachPolitely(lines, (line, at) => {
    const person = into.filePeople.personFor(cellAt(line, table.person), details.emailOf(line), line.number);
    const period = periods.get(cellAt(line, table.period));
    details.note(person, line, period);
    const output = outputs[at] ?? null;
    const known = resources.filter(({ amounts }) => amounts[at] !== null);
    const amounts = known.map(({ column, name, amounts: all }): [string, number] => {
      const amount = Number(all[at]);
      if (amount < 0) throw badFigure(line, column, "but an amount of a resource cannot be below zero");
      return [name, amount];
    });
    const place = { sheet: grid.sheet, number: line.number };
    if (period) into.rows.add(person, { name: person.name, period, output, amounts, covers }, place);
    else if (output !== null || known.length > 0) throw badFile(`Row ${line.number} has figures but no period.`);
  });
}

export function toParsedHistory(collection: Collection, { reading, warnings }: ImportContext): ParsedHistory {
  const { grain, outputName, filePeople, resources } = collection;
  const rows = collection.rows.finish();
  if (filePeople.people.length === 0) throw badFile("The file has no row with a person, a period and a figure.");
  const empty = rows.filter(({ output, amounts }) => output === null && amounts.length === 0).length;
  if (empty > 0)
    warnings.add(`${empty} of the ${rows.length} rows have no figures. Those count as unknown, not as zero.`);
  return {
    reading: [...reading],
    warnings: [...warnings],
    grain,
    outputName,
    resources: [...resources],
    people: filePeople.people,
    rows,
  };
}
