import { nameKey } from "../names.js";
import { type Grain, parsePeriod, shiftPeriod } from "../period.js";
import { answer } from "./answers.js";
import { dataLines } from "./data-lines.js";
import { chooseGrain, teamGrain } from "./grain.js";
import type { LongTable } from "./layout.js";
import { forEachPolitely } from "./limits.js";
import { badFigure, type Figures, readFigures } from "./number-column.js";
import { isNumber, isUnknown } from "./numbers.js";
import { Roster, readName } from "./people.js";
import { type FirstRows, inGrain, readPeriods } from "./period-column.js";
import { assignRoles, type Roles } from "./roles.js";
import { RowSet } from "./row-set.js";
import type { Sheet, SheetPerson, SheetRow } from "./sheet.js";
import {
  answerFor,
  badFile,
  type Cell,
  type Column,
  type Context,
  cellAt,
  type Grid,
  type Line,
  memoize,
  quote,
  rowList,
} from "./table.js";
import { unguard } from "./text-cells.js";
import { bareTitle } from "./words.js";

const EMAIL = /^(?:mailto:)?([^\s@<>,;]{1,64}@[^\s@<>,;]{1,190})$/;

/** What has been read so far, from one sheet or several. */
export interface Collection {
  roster: Roster;
  rows: RowSet;
  resources: Set<string>;
  grain?: Grain;
  outputName?: string;
}

export function emptyCollection(context: Context): Collection {
  return {
    roster: new Roster(context),
    rows: new RowSet(context),
    resources: new Set(),
    grain: teamGrain(context.team),
  };
}

function firstRows(lines: Line[], column: Column | undefined): FirstRows {
  const rows: FirstRows = new Map();
  for (const line of column ? lines : []) {
    const cell = cellAt(line, column);
    if (!rows.has(cell) && !isUnknown(cell)) rows.set(cell, line.number);
  }
  return rows;
}

function converted(periods: Map<Cell, string>, grain: Grain | undefined): Map<Cell, string> {
  return new Map([...periods].map(([cell, period]) => [cell, grain ? inGrain(period, grain) : period]));
}

/** Settles the collection's grain, and returns the stored period for each cell of the column. */
function settlePeriods(cells: FirstRows, into: Collection, context: Context): Map<Cell, string> {
  if (cells.size === 0) return new Map();
  const hint = context.answers.every ?? into.grain;
  const written = readPeriods(cells, hint, context, (row) => `${answer("skip", row)} to leave out the row`);
  const rows = new Map([...written].toReversed().map(([cell, period]) => [period, cells.get(cell) ?? 0]));
  into.grain = chooseGrain(new Map([...rows].toReversed()), into.grain, context);
  const periods = converted(written, into.grain);
  const sorted = [...periods.values()].sort();
  const respelled = [...periods].find(([cell, period]) => String(cell) !== period);
  const example = respelled ? `; ${quote(respelled[0])} is ${respelled[1]}` : "";
  context.reading.add(`Periods are ${into.grain}s, from ${sorted[0]} to ${sorted.at(-1)}${example}.`);
  return periods;
}

function startFromTenure(line: Line, column: Column, tenure: number, period: string, grain?: Grain): string {
  const otherUnit = /year|quarter|month|week|day/i.exec(column.title)?.[0].toLowerCase() ?? grain;
  const isCount = Number.isInteger(tenure) && tenure >= 1 && tenure < 100_000 && otherUnit === grain;
  const start = isCount ? shiftPeriod(period, 1 - tenure) : "";
  if (parsePeriod(start)) return start;
  throw badFigure(line, column, `but tenure counts whole ${grain}s and is 1 in a person's first`);
}

interface Details {
  emailOf(line: Line): string | undefined;
  note(person: SheetPerson, line: Line, period: string | undefined, at: number): void;
}

/** Reads what lines say about the person rather than the period. */
async function readDetails(
  lines: Line[],
  roles: Roles,
  grid: Grid,
  into: Collection,
  context: Context,
): Promise<Details> {
  const { roster } = into;
  const ignore = memoize((column: Column) => answerFor("ignore", column));
  const dates = (["start", "left"] as const).flatMap((fact) => {
    const column = roles[fact];
    if (!column) return [];
    const written = readPeriods(firstRows(lines, column), into.grain, context, () => ignore(column));
    into.grain ??= context.answers.every ?? parsePeriod([...written.values()][0] ?? "")?.grain;
    return { fact, column, periods: converted(written, into.grain) };
  });
  const tenures = (await readFigures(lines, roles.tenure ? [roles.tenure] : [], grid.separator, context))
    .values()
    .next().value;
  const traits = await Promise.all(
    roles.traits.map(async ({ column, name }) => {
      const numeric = [...firstRows(lines, column)].filter(
        ([cell]) => isNumber(cell) && unguard(cell) === String(cell),
      );
      const sample = numeric.map(([cell, number]) => ({ number, cells: Object.assign([], { [column.index]: cell }) }));
      const figures = (await readFigures(sample, [column], grid.separator, context)).get(column) ?? [];
      return { column, name, numbers: new Map(numeric.map(([cell], at) => [cell, figures[at]])) };
    }),
  );
  const emails = new Map(
    [...firstRows(lines, roles.email)].map(([cell, row]) => [
      cell,
      { row, email: EMAIL.exec(unguard(cell).toLowerCase())?.[1] },
    ]),
  );
  const notEmails = [...emails.values()].filter(({ email }) => !email).map(({ row }) => row);
  if (notEmails.length > 0) context.warnings.add(`Left out the email in ${rowList(notEmails)}: it is not an address.`);
  const texts = new Map<Cell, string>();
  const textOf = (cell: Cell, row: number): string => {
    const text = texts.get(cell) ?? readName(cell, row);
    texts.set(cell, text);
    return text;
  };
  const emailOf = (line: Line): string | undefined => emails.get(cellAt(line, roles.email))?.email;

  function note(person: SheetPerson, line: Line, period: string | undefined, at: number): void {
    for (const { fact, column, periods } of dates) {
      const value = periods.get(cellAt(line, column));
      if (value) roster.setFact(person, fact, value, line.number, ignore(column));
    }
    const tenure = tenures?.[at] ?? null;
    if (roles.tenure && period && tenure !== null) {
      roster.setFact(
        person,
        "start",
        startFromTenure(line, roles.tenure, tenure, period, into.grain),
        line.number,
        ignore(roles.tenure),
      );
    }
    const email = emailOf(line);
    if (roles.email && email) roster.setFact(person, "email", email, line.number, ignore(roles.email));
    const unit = cellAt(line, roles.unit);
    if (!isUnknown(unit) && roster.isLatest(person, "", period ?? "")) person.unit = textOf(unit, line.number);
    for (const { column, name, numbers } of traits) {
      const cell = cellAt(line, column);
      if (isUnknown(cell) || !roster.isLatest(person, name, period ?? "")) continue;
      const value = numbers.get(cell) ?? textOf(cell, line.number);
      person.traits = [...person.traits.filter((trait) => trait.name !== name), { name, value }];
    }
  }

  return { emailOf, note };
}

export async function collect(table: LongTable, grid: Grid, into: Collection, context: Context): Promise<void> {
  const roles = assignRoles(table, context);
  const lines = await dataLines(table, roles, context);
  const periods = settlePeriods(firstRows(lines, table.period), into, context);
  const details = await readDetails(lines, roles, grid, into, context);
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
    const person = into.roster.personFor(cellAt(line, table.person), details.emailOf(line), line.number);
    const period = periods.get(cellAt(line, table.period));
    details.note(person, line, period, at);
    const row: SheetRow = { name: person.name, period: period ?? "", output: outputs[at] ?? null, amounts: [], covers };
    for (const { column, name, amounts } of resources) {
      const amount = amounts[at];
      if (amount === null) continue;
      if (amount < 0) throw badFigure(line, column, "but an amount of a resource cannot be below zero");
      row.amounts.push([name, amount]);
    }
    if (period) into.rows.add(person, row, { sheet: grid.sheet, number: line.number });
    else if (row.output !== null || row.amounts.length > 0)
      throw badFile(`Row ${line.number} has figures but no period. Fill it in.`);
  });
}

export function toSheet(collection: Collection, { reading, warnings }: Context): Sheet {
  const { grain, outputName, roster, resources } = collection;
  const rows = collection.rows.finish();
  if (roster.people.length === 0) throw badFile("The file has no row with a person, a period and a figure.");
  const empty = rows.filter(({ output, amounts }) => output === null && amounts.length === 0).length;
  if (empty > 0)
    warnings.add(`${empty} of the ${rows.length} rows have no figures. Those count as unknown, not as zero.`);
  return {
    reading: [...reading],
    warnings: [...warnings],
    grain,
    outputName,
    resources: [...resources],
    people: roster.people,
    rows,
  };
}
