import { memoise } from "../../memoise.js";
import { nameKey, tidyName } from "../../team/names.js";
import { PERIODS_A_YEAR, parsePeriod } from "../../team/period.js";
import { isProtected } from "../../team/protected.js";
import { isNumber } from "../cells/numbers.js";
import { readPeriod } from "../cells/periods.js";
import { isTotal } from "../cells/text-cells.js";
import { holds, holdsNames } from "../columns/contents.js";
import { askYear, findPeriod } from "../columns/find-period.js";
import { findPerson } from "../columns/find-person.js";
import { type KeyColumn, made, missingKey, offerKey } from "../columns/key-columns.js";
import { isTitled } from "../columns/list-words.js";
import { isAboutTime, isResourceTitle, isTeamOutput, meaningOf, resourceTitled } from "../columns/words.js";
import { CELL_LIMIT, COLUMN_LIMIT, checkLimit } from "../limits.js";
import {
  type Cell,
  cellAt,
  type DataTable,
  type ImportContext,
  type LongTable,
  lookUp,
  nameOf,
  type TableColumn,
  withColumns,
} from "../table.js";
import { isPartOfYear, splitTitle } from "./period-titles.js";
import { type Captions, fromPeriodColumns, fromPersonColumns, type WideColumn } from "./wide.js";

function hasPersonColumns({ table, column }: KeyColumn, { team, answers }: ImportContext): boolean {
  if (answers.person) return nameKey(answers.person) === "header" && !lookUp(table.columns, "header");
  const others = table.columns.filter(
    (other) => other !== column && !isTotal(other.title) && meaningOf(other.title) !== "other",
  );
  const known = new Set(team.people.map(({ name }) => nameKey(name)));
  const couldBeName = ({ title }: TableColumn): boolean =>
    known.has(nameKey(title)) ||
    !(meaningOf(title) || isProtected(title) || resourceTitled(team, title) || isTeamOutput(team, title));
  const periods = new Set(table.lines.map((line) => cellAt(line, column)));
  if (periods.size * 2 <= table.lines.length) return false;
  if (!others.every((other) => couldBeName(other) && !holds(table, other, (cell) => !isNumber(cell)))) return false;
  return others.length > 1 || others.some(({ title }) => known.has(nameKey(title)));
}

/** Gives each measure its own column, where one column names the measure and another holds its value. */
function spreadMeasures(table: LongTable, context: ImportContext): LongTable {
  const measure = table.columns.find(({ title }) => meaningOf(title) === "measure");
  const value = table.columns.find(({ title }) => /^(value|amount)s?$/i.test(title));
  if (!measure || !value || holds(table, measure, isNumber)) return table;
  const titleOf = memoise((cell: Cell) => tidyName(String(cell)).toLowerCase());
  const titles = [...new Set(table.lines.map((line) => titleOf(cellAt(line, measure))))];
  checkLimit(titles.length, COLUMN_LIMIT, "measures");
  checkLimit(titles.length * table.lines.length, CELL_LIMIT, "cells");
  context.reading.add(`${nameOf(measure)} says what each figure is.`);
  const columns = table.columns.filter((column) => column !== measure && column !== value);
  const wider = withColumns({ ...table, columns }, titles, (line) =>
    titles.map((title) => (title === titleOf(cellAt(line, measure)) ? cellAt(line, value) : "")),
  );
  return { ...table, ...wider };
}

/** Beside months, a column for a quarter or a year is their total. */
function shortestOnly<Column>(columns: Column[], periodOf: (column: Column) => string): Column[] {
  const perYear = (column: Column): number => {
    const grain = parsePeriod(readPeriod(periodOf(column)) ?? "")?.grain;
    return grain === "year" || grain === "quarter" || grain === "month" ? PERIODS_A_YEAR[grain] : 0;
  };
  const most = Math.max(...columns.map(perYear));
  const shortest = columns.filter((column) => perYear(column) === most);
  // Years before the months begin are history of their own, which must not be lost unsaid.
  const years = new Set(shortest.map((column) => readPeriod(periodOf(column))?.slice(0, 4)));
  const areTotals = columns.every(
    (column) => perYear(column) > 0 && years.has(readPeriod(periodOf(column))?.slice(0, 4)),
  );
  return areTotals && shortest.length * 2 >= columns.length ? shortest : columns;
}

/** Columns whose titles name a period. Beside plain years, "2020 target" is not one of them. */
function datedColumns({ columns }: DataTable, { team }: ImportContext): WideColumn[] {
  const dated = columns.flatMap((column) => {
    const parts = splitTitle(column.title);
    return parts ? { column, key: parts.period, measure: parts.measure } : [];
  });
  const hasPlain = dated.some(({ measure }) => measure === "");
  return shortestOnly(dated, ({ key }) => key).filter(
    ({ measure }) => !hasPlain || measure === "" || isResourceTitle(team, measure),
  );
}

/** The one year that the lines above the header mention. */
function yearAbove({ others }: Captions): string | undefined {
  const years = new Set(
    others.slice(0, -1).flatMap((caption) => caption.match(/(?<![\d/.-])20\d\d(?![\d/.-])/g) ?? []),
  );
  return years.size === 1 ? [...years][0] : undefined;
}

/** A title such as "Jan Sales" or "Hours Q1". */
function splitPartOfYear(title: string): { part: string; measure: string } | undefined {
  const words = title.split(/[\s_]+/);
  const at =
    words.length > 1 && !splitTitle(title) ? [0, words.length - 1].find((end) => isPartOfYear(words[end])) : undefined;
  return at === undefined ? undefined : { part: words[at], measure: words.toSpliced(at, 1).join(" ") };
}

/** Columns such as Jan or Q1, whose year stands in a column, in an answer, in the sheet's name or in a title. */
function partsOfYear(table: DataTable, captions: Captions, context: ImportContext): WideColumn[] {
  const { answers } = context;
  const split = new Map(table.columns.map((column) => [column, splitPartOfYear(column.title)]));
  // With `year=2024`, Jan-24 is a month and not a day.
  const plain = shortestOnly(
    table.columns.filter(({ title }) => isPartOfYear(title) && !readPeriod(title)?.startsWith(answers.year ?? "?")),
    ({ title }) => `${title} 2001`,
  );
  const measured = table.columns.filter((column) => split.get(column));
  // "Jan Sales" beside "Feb Sales" is a measure; "Jan Novak" is a colleague.
  const isRepeated = (column: TableColumn): boolean =>
    measured.some((other) => other !== column && split.get(other)?.measure === split.get(column)?.measure);
  const parts = plain.length > 0 ? plain : measured.filter(isRepeated);
  const partOf = (column: TableColumn): { part: string; measure: string } =>
    (plain.length === 0 && split.get(column)) || { part: column.title, measure: "" };
  const others = table.columns.filter((column) => !parts.includes(column));
  // Jan, May and June could also be colleagues, but then no other column would hold names.
  const isNames = (column: TableColumn): boolean =>
    ["person", "lastName"].includes(meaningOf(column.title) ?? "") ||
    isTitled(column.title, "owner") ||
    (!isAboutTime(column.title) && column === others[0] && holdsNames(table, column));
  if (parts.length < (answers.year ? 1 : 2) || (!others.some(isNames) && !answers.person)) return [];
  const year = others.find(({ title }) => meaningOf(title) === "year");
  const named = answers.year ?? readPeriod(answers.period ?? captions.sheet ?? "");
  const isDated = others.some(({ title }) => isAboutTime(title) || splitTitle(title));
  if (!year && (named ? named.length > 4 : isDated || answers.period)) return [];
  const fixed = year ? "" : (named ?? yearAbove(captions));
  if (fixed === undefined) throw askYear(partOf(parts[0]).part, context);
  if (fixed && !named) context.reading.add(`The year is ${fixed}, as above the table. For another, add \`year=\`.`);
  const periods = parts.map((column) => readPeriod(`${partOf(column).part} 2001`) ?? "");
  const falls = periods.filter((period, at) => period < periods[at - 1]).length;
  const january = periods.findIndex((period, at) => period === "2001-01" && periods[at - 1] === "2001-12");
  const turn = fixed && falls === 1 && january > 0 ? january : parts.length;
  const next = Number(fixed) + 1;
  if (turn < parts.length)
    context.warnings.add(
      `The months start in ${fixed} and run on into ${next}. If not, name the first year with \`year=\`.`,
    );
  else if (falls === 1 && parts.length > 2)
    context.warnings.add(
      `The columns run on past the end of a year, but all count for one. If they span two, put the year in each title.`,
    );
  return parts.map((column, at) => ({
    column,
    key: `${partOf(column).part} ${at < turn ? fixed : next}`.trim(),
    measure: partOf(column).measure,
    year,
  }));
}

async function arrange(table: DataTable, captions: Captions, context: ImportContext): Promise<LongTable> {
  const parts = partsOfYear(table, captions, context);
  if (parts.length > 0) return fromPeriodColumns(table, parts, captions, context);
  const dated = datedColumns(table, context);
  const timed = table.columns.filter(({ title }) => isAboutTime(title));
  // "Year" in the corner above the names is a label for the titles beside it.
  const isLabel = (column: TableColumn): boolean =>
    dated.length > 1 && !holds(table, column, (cell) => /\d/.test(`${cell}`));
  if (dated.length > 0 && !context.answers.period && timed.every(isLabel)) {
    const columns = table.columns.map((column) =>
      timed[0] === column && column.index === 0 ? { ...column, title: "" } : column,
    );
    return fromPeriodColumns({ ...table, columns }, dated, captions, context);
  }
  const period = findPeriod(table, context, captions.sheet);
  if (!period) throw missingKey(table, "period");
  if (hasPersonColumns(period, context)) return fromPersonColumns(period, captions, context);
  const { sheet, hasSiblings } = captions;
  const ofSheet = (): KeyColumn | undefined =>
    hasSiblings && sheet && !/\d/.test(sheet)
      ? { ...made(period.table, [], "person", () => sheet), source: "the names of the sheets" }
      : undefined;
  const person = findPerson(period.table, context) ?? ofSheet();
  if (!person || person.column === period.column) throw missingKey(table, "person");
  context.reading.add(`People are in ${person.source} and periods in ${period.source}.`);
  offerKey(
    "person",
    person,
    table.columns.filter((column) => holdsNames(table, column)),
    context,
  );
  offerKey("period", period, timed, context);
  return { ...person.table, person: person.column, period: period.column };
}

export async function toLong(table: DataTable, captions: Captions, context: ImportContext): Promise<LongTable> {
  return spreadMeasures(await arrange(table, captions, context), context);
}
