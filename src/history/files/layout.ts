import { nameKey, tidyName } from "../names.js";
import { answer } from "./answers.js";
import { splitTitle } from "./header.js";
import { type Found, findPeriod, findPerson, holds, missingKey } from "./key-columns.js";
import { CELL_LIMIT, COLUMN_LIMIT, checkLimit, forEachPolitely, ROW_LIMIT } from "./limits.js";
import { isNumber, isUnknown } from "./numbers.js";
import { isProtected } from "./protected.js";
import {
  type Cell,
  type Column,
  type Context,
  cellAt,
  type Line,
  listOf,
  lookUp,
  nameOf,
  question,
  rowList,
  type Table,
} from "./table.js";
import { isTotal } from "./text-cells.js";
import { declaredName, isAboutTime, isTeamOutput, meaningOf, resourceTitled } from "./words.js";

/** A table with a line for each person and period. */
export interface LongTable extends Table {
  person: Column;
  period: Column;
}

/** What a sheet is called, which may be all that says what its figures are. */
export interface Captions {
  sheet?: string;
  /** The lines above the header, and the file's name. */
  others: string[];
}

/** A column of a wide table: its title stands for a person or a period, and its cells for one measure. */
interface Spread {
  column: Column;
  key: string;
  measure: string;
}

/** The title that the figures of a wide table would have in a long one. */
function measureOf({ sheet, others }: Captions, { team, answers }: Context): string {
  const isOutput = (title: string): boolean => meaningOf(title) === "output" || isTeamOutput(team, title);
  if (answers.values) return isOutput(answers.values) ? answers.values : `resource:${answers.values}`;
  if (answers.output) return answers.output;
  const isResource = (title: string): boolean => !!resourceTitled(team, title) || meaningOf(title) === "resource";
  if (sheet && (isOutput(sheet) || isResource(sheet) || isProtected(sheet))) return sheet;
  const words = [sheet ?? "", ...others].flatMap((caption) => caption.split(/[^\p{L}]+/u));
  const resource = words.find(isResource);
  if (!resource || words.some(isOutput)) return "output";
  throw question(
    `The table does not say what its figures are, and its name or title mentions "${resource}". Add ` +
      `${answer("values", resource.toLowerCase())} if they are amounts of that, or ${answer("values", "output")}.`,
  );
}

async function unpivot(table: Table, kept: Column[], spread: Spread[], context: Context): Promise<Table> {
  const measures = [...new Set(spread.map(({ measure }) => measure))];
  const lines: Line[] = [];
  const blank: number[] = [];
  await forEachPolitely(table.lines, (line) => {
    const shared = kept.map((column) => cellAt(line, column));
    // Before someone joined and after they left, a wide table has blanks that must not become rows.
    const known = spread.filter(({ column }) => !isUnknown(cellAt(line, column)));
    if (known.length === 0) blank.push(line.number);
    for (const { column, key, measure } of known) {
      const figures = measures.map((other) => (other === measure ? cellAt(line, column) : ""));
      lines.push({ number: line.number, cells: [...shared, key, ...figures] });
    }
    checkLimit(lines.length, ROW_LIMIT * Math.min(measures.length, 2), "figures");
    checkLimit(lines.length * (kept.length + measures.length), CELL_LIMIT, "cells");
  });
  if (blank.length > 0) context.warnings.add(`Left out ${rowList(blank)}, without figures.`);
  const added = ["", ...measures].map((title) => ({ title }));
  const columns = [...kept, ...added].map((column, index) => ({ ...column, index }));
  return { ...table, columns, lines };
}

function describeWide(each: string, spread: Spread[], { reading }: Context): void {
  const isPlain = spread.every(({ measure }) => measure === "output");
  const hint = isPlain
    ? ` The figures are output; if they are a resource, name it like ${answer("values", "phd")}.`
    : "";
  reading.add(`There is a column for each ${each}.${hint}`);
}

function isDetail(column: Column, { answers }: Context): boolean {
  const answered = [answers.start, answers.unit, answers.traits].flat();
  return (
    ["start", "left", "unit", "email", "trait", "measure"].includes(meaningOf(column.title) ?? "") ||
    declaredName(column.title, "trait") !== undefined ||
    isProtected(column.title) ||
    answered.some((title) => title !== undefined && lookUp([column], title))
  );
}

async function fromPeriodColumns(
  table: Table,
  dated: Spread[],
  captions: Captions,
  context: Context,
): Promise<LongTable> {
  const rest = { ...table, columns: table.columns.filter((column) => !dated.some((other) => other.column === column)) };
  // A column joined from two goes after all the others, the dated ones included.
  const found = findPerson(
    { ...rest, columns: [...rest.columns, { title: "#", index: dated[dated.length - 1].column.index }] },
    context,
  );
  if (!found) throw missingKey(table, "person");
  const others = found.table.columns.filter((column) => column !== found.column && rest.columns.includes(column));
  const details = others.filter((column) => isDetail(column, context));
  const unused = others.filter((column) => !details.includes(column));
  if (unused.length > 0) context.warnings.add(`Left out ${listOf(unused.map(nameOf))}: not a period.`);
  const isNamed = details.some(({ title }) => meaningOf(title) === "measure");
  const corner = { ...captions, others: [...captions.others, found.column.title] };
  const plain = isNamed ? "value" : dated.some(({ measure }) => !measure) ? measureOf(corner, context) : "";
  const spread = dated.map((part) => ({ ...part, measure: part.measure.toLowerCase() || plain }));
  describeWide("period", spread, context);
  context.reading.add(`People are in ${found.source}.`);
  const long = await unpivot(found.table, [found.column, ...details], spread, context);
  return { ...long, person: long.columns[0], period: long.columns[details.length + 1] };
}

async function fromPersonColumns(
  { table, column, source }: Found,
  captions: Captions,
  context: Context,
): Promise<LongTable> {
  const measure = measureOf(captions, context);
  const others = table.columns.filter((other) => other !== column);
  const people = others.filter(({ title }) => !isTotal(title) && meaningOf(title) !== "other" && !isAboutTime(title));
  const unused = others.filter((other) => !people.includes(other));
  if (unused.length > 0) context.warnings.add(`Left out ${listOf(unused.map(nameOf))}: not a person.`);
  const spread = people.map((person) => ({ column: person, key: person.title, measure }));
  describeWide("person", spread, context);
  context.reading.add(`Periods are in ${source}.`);
  const long = await unpivot(table, [column], spread, context);
  return { ...long, period: long.columns[0], person: long.columns[1] };
}

function hasPersonColumns({ table, column }: Found, { team, answers }: Context): boolean {
  if (answers.person) return nameKey(answers.person) === "header" && !lookUp(table.columns, "header");
  const others = table.columns.filter(
    (other) => other !== column && !isTotal(other.title) && meaningOf(other.title) !== "other",
  );
  const known = new Set(team.people.map(({ name }) => nameKey(name)));
  const couldBeName = ({ title }: Column): boolean =>
    known.has(nameKey(title)) ||
    !(meaningOf(title) || isProtected(title) || resourceTitled(team, title) || isTeamOutput(team, title));
  if (!others.every((other) => couldBeName(other) && !holds(table, other, (cell) => !isNumber(cell)))) return false;
  return others.length > 1 || others.some(({ title }) => known.has(nameKey(title)));
}

/** Gives each measure its own column, where one column names the measure and another holds its value. */
function spreadMeasures(table: LongTable, context: Context): LongTable {
  const measure = table.columns.find(({ title }) => meaningOf(title) === "measure");
  const value = table.columns.find(({ title }) => /^(value|amount)s?$/i.test(title));
  if (!measure || !value || holds(table, measure, isNumber)) return table;
  const titleOf = (line: Line): string => tidyName(String(cellAt(line, measure))).toLowerCase();
  const titles = [...new Set(table.lines.map(titleOf))];
  checkLimit(titles.length, COLUMN_LIMIT, "measures");
  checkLimit(titles.length * table.lines.length, CELL_LIMIT, "cells");
  const width = Math.max(...table.columns.map(({ index }) => index)) + 1;
  const lines = table.lines.map((line) => {
    const cells: Cell[] = Array.from(
      { length: width + titles.length },
      (_, at) => (at < width && line.cells[at]) || "",
    );
    cells[width + titles.indexOf(titleOf(line))] = cellAt(line, value);
    return { number: line.number, cells: cells.map((cell, at) => (at < width ? (line.cells[at] ?? "") : cell)) };
  });
  context.reading.add(`${nameOf(measure)} says what each figure is.`);
  const kept = table.columns.filter((column) => column !== measure && column !== value);
  return { ...table, lines, columns: [...kept, ...titles.map((title, at) => ({ title, index: width + at }))] };
}

async function arrange(table: Table, captions: Captions, context: Context): Promise<LongTable> {
  const dated = table.columns.flatMap((column) => {
    const parts = splitTitle(column.title);
    return parts ? { column, key: parts.period, measure: parts.measure } : [];
  });
  const hasPeriodColumn = context.answers.period !== undefined || table.columns.some(({ title }) => isAboutTime(title));
  const isCornerOnly =
    dated.length > 1 &&
    !table.columns.some(
      (column) => isAboutTime(column.title) && holds(table, column, (cell) => !!splitTitle(cell) || isNumber(cell)),
    );
  if (dated.length > 0 && (!hasPeriodColumn || isCornerOnly)) return fromPeriodColumns(table, dated, captions, context);
  const period = findPeriod(table, context, captions.sheet);
  if (!period) throw missingKey(table, "period");
  if (hasPersonColumns(period, context)) return fromPersonColumns(period, captions, context);
  const person = findPerson(period.table, context);
  if (!person || person.column === period.column) throw missingKey(table, "person");
  context.reading.add(`People are in ${person.source} and periods in ${period.source}.`);
  return { ...person.table, person: person.column, period: period.column };
}

export async function toLong(table: Table, captions: Captions, context: Context): Promise<LongTable> {
  return spreadMeasures(await arrange(table, captions, context), context);
}
