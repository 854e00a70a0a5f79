import { memoise } from "../../memoise.js";
import { nameKey, tidyName } from "../../team/names.js";
import { PERIODS_A_YEAR, parsePeriod } from "../../team/period.js";
import { isProtected } from "../../team/protected.js";
import { answer, menu } from "../answers.js";
import { isUnknown } from "../cells/numbers.js";
import { readPeriod } from "../cells/periods.js";
import { isTotal, mentionsTotal } from "../cells/text-cells.js";
import type { ImportContext, SheetContext } from "../context.js";
import { isPartOfYear, splitTitle } from "../layout/titles.js";
import { CELL_LIMIT, COLUMN_LIMIT, checkLimit, ROW_LIMIT } from "../limits.js";
import type { Cell, Column, Line, Table } from "../table.js";
import { cellAt, listOf, lookUp, nameOf, partsOf, whichOf } from "../table.js";
import { askYear, periodRanking } from "./keys.js";
import type { Profile } from "./profile.js";
import type { Scorer } from "./scorer.js";
import { declaredName, isResourceTitle, isTeamOutput, isTitled } from "./titles.js";

/** A column of a wide table: its title stands for a person or a period, and its cells for one measure. */
interface WideColumn {
  column: Column;
  key: string;
  measure: string;
  /** Where the title is only part of a period, such as Jan or Q1, the column that has the year. */
  year?: Column;
}

/** Beside months, a column for a quarter or a year is their total. `year` completes their keys. */
function shortestOnly(columns: WideColumn[], year = ""): WideColumn[] {
  const periodOf = ({ key }: WideColumn): string => readPeriod(`${key} ${year}`.trim()) ?? "";
  const perYear = (column: WideColumn): number => {
    const grain = parsePeriod(periodOf(column))?.grain;
    return grain === "year" || grain === "quarter" || grain === "month" ? PERIODS_A_YEAR[grain] : 0;
  };
  const most = Math.max(...columns.map(perYear));
  const shortest = columns.filter((column) => perYear(column) === most);
  // Years before the months begin are history of their own, which must not be lost unsaid.
  const years = new Set(shortest.map((column) => periodOf(column).slice(0, 4)));
  const areTotals = columns.every((column) => perYear(column) > 0 && years.has(periodOf(column).slice(0, 4)));
  return areTotals && shortest.length * 2 >= columns.length ? shortest : columns;
}

/** Columns such as Jan, Q1 or "Jan Sales". That is a measure only beside "Feb Sales": "Jan Novak" is a colleague. */
function yearless(columns: Column[], year = "?"): WideColumn[] {
  // With `year=2024`, Jan-24 is a month and not a day.
  const plain = columns.filter(({ title }) => isPartOfYear(title) && !readPeriod(title)?.startsWith(year));
  const bare = plain.map((column) => ({ column, key: column.title, measure: "" }));
  if (bare.length > 0) return shortestOnly(bare, "2001");
  const measured = columns.flatMap((column) => {
    const words = column.title.split(/[\s_]+/);
    const ends = words.length > 1 && !splitTitle(column.title) ? [0, words.length - 1] : [];
    const at = ends.find((end) => isPartOfYear(words[end]));
    return at === undefined ? [] : { column, key: words[at], measure: words.toSpliced(at, 1).join(" ") };
  });
  return measured.filter((one) => measured.some((other) => other !== one && other.measure === one.measure));
}

/** Parts of a year, which stands in a column, in an answer, in the sheet's name or above the table. */
function partsOfYear({ table, columns }: Scorer, above: string[], context: ImportContext): WideColumn[] {
  const { answers, reading, warnings } = context;
  const parts = yearless(table.columns, answers.year);
  const others = columns.filter((column) => !parts.some((part) => part.column === column));
  // Jan, May and June could also be colleagues, but then no other column would hold names.
  const hasNames =
    others.some((one) => one.titleScore("person") >= 2) || (others[0]?.isNames && !others[0].isAboutTime);
  if (parts.length < (answers.year ? 1 : 2) || (!hasNames && !answers.person)) return [];
  const year = others.find((one) => one.is("year"));
  const named = answers.year ?? readPeriod(answers.period ?? table.name ?? "");
  const isDated = others.some((one) => one.isAboutTime || splitTitle(one.title));
  if (year) return parts.map((part) => ({ ...part, year }));
  if (named ? named.length > 4 : isDated || answers.period) return [];
  const mentioned = [...new Set(above.flatMap((caption) => caption.match(/(?<![\d/.-])20\d\d(?![\d/.-])/g) ?? []))];
  const first = named ?? (mentioned.length === 1 ? mentioned[0] : undefined);
  if (!first) throw askYear(parts[0].key, context);
  context.used.add("year");
  if (!named) reading.add(`The year is ${first}, as above the table. For another, add \`year=\`.`);
  const periods = parts.map(({ key }) => readPeriod(`${key} 2001`) ?? "");
  const falls = periods.filter((period, at) => period < periods[at - 1]).length;
  const turn =
    falls === 1 ? periods.findIndex((period, at) => period === "2001-01" && periods[at - 1] === "2001-12") : -1;
  const next = Number(first) + 1;
  if (turn > 0)
    warnings.add(`The months start in ${first} and run on into ${next}. If not, name the first year with \`year=\`.`);
  else if (falls === 1 && parts.length > 2)
    warnings.add("The columns run on past the end of a year, but all count for one. Put the year in each title.");
  return parts.map((part, at) => ({ ...part, key: `${part.key} ${turn > 0 && at >= turn ? next : first}` }));
}

/** The columns whose titles are periods, if the table has a column for each. */
function periodColumns(scorer: Scorer, above: string[], context: ImportContext): WideColumn[] {
  const parts = partsOfYear(scorer, above, context);
  if (parts.length > 0 || context.answers.period) return parts;
  const { columns } = scorer.table;
  const dated = columns.flatMap((column) => {
    const split = splitTitle(column.title);
    return split ? { column, key: split.period, measure: split.measure } : [];
  });
  // "Year" in the corner above the names is a label for the titles beside it.
  const isLabel = (column: Profile): boolean => dated.length > 1 && !column.holds((cell) => /\d/.test(`${cell}`));
  if (dated.length === 0 || !columns.every((column) => !isTitled(column.title, "period") || isLabel(column))) return [];
  // Beside plain years, "2020 rank" is not one of them.
  const hasPlain = dated.some(({ measure }) => measure === "");
  const isKept = (measure: string): boolean => !hasPlain || measure === "" || isResourceTitle(context.team, measure);
  return shortestOnly(dated).filter(({ measure }) => isKept(measure));
}

type Across = NonNullable<Table["across"]>;

/** What may be all that says what a wide table's figures are. */
interface Captions {
  above: string[];
  file: string;
}

/** The title that the figures of a wide table would have in a long one. */
function measureOf({ name, columns }: Table, { above, file }: Captions, context: ImportContext): string {
  const { team, answers, used } = context;
  const isOutput = (title: string): boolean => isTitled(title, "output") || isTeamOutput(team, title);
  const isResource = (title: string): boolean => isResourceTitle(team, title);
  used.add("values");
  if (answers.values) return isOutput(answers.values) ? answers.values : `resource:${answers.values}`;
  if (name && (isOutput(name) || isResource(name) || isProtected(name))) return name;
  if (answers.output) return answers.output;
  const words = [name ?? "", ...above, file, columns[0].title].flatMap((caption) => caption.split(/[^\p{L}]+/u));
  const resource = words.find(isResource);
  if (!resource || words.some(isOutput)) return "output";
  const doubt = `The table does not say what its figures are, and its name or title mentions "${resource}"`;
  throw whichOf(doubt, menu("values", [resource.toLowerCase(), "output"]));
}

/** Gives each figure of a wide table a line of its own. */
function unpivot(table: Table, kept: Column[], spread: WideColumn[], role: Across, context: SheetContext): Table {
  const measures = [...new Set(spread.map(({ measure }) => measure))];
  const lines: Line[] = [];
  context.ledger.sift(table.lines, (line) => {
    const shared = kept.map((column) => cellAt(line, column));
    // A group's subtotal may have its label in a column that is not kept.
    if (shared[0] === "") shared[0] = line.cells.find(mentionsTotal) ?? "";
    // Before someone joined and after they left, a wide table has blanks that must not become rows.
    const known = spread.filter(({ column }) => !isUnknown(cellAt(line, column)));
    for (const { column, key, measure, year } of known) {
      const figures = measures.map((other) => (other === measure ? cellAt(line, column) : ""));
      lines.push({ number: line.number, cells: [...shared, year ? `${key} ${cellAt(line, year)}` : key, ...figures] });
    }
    checkLimit(lines.length, ROW_LIMIT * Math.min(measures.length, 2), "figures");
    checkLimit(lines.length * (kept.length + measures.length), CELL_LIMIT, "cells");
    return known.length === 0 && "empty";
  });
  const used = new Set([...kept, ...spread.flatMap(({ column, year }) => [column, year])]);
  const unused = table.columns.filter((column) => !used.has(column));
  if (unused.length > 0) context.warnings.add(`Left out ${listOf(unused.map(nameOf))}: not a ${role}.`);
  const hint = ` The figures are output; if they are a resource, name it like ${answer("values", "phd")}.`;
  context.reading.add(`There is a column for each ${role}.${String(measures) === "output" ? hint : ""}`);
  // "Year" above the names was a label for the titles beside it.
  const labelled = kept.map((column) =>
    role === "period" && isTitled(column.title, "period") ? { ...column, title: "" } : column,
  );
  const added = [role, ...measures].map((title) => ({ title }));
  const columns = [...labelled, ...added].map((column, index) => ({ ...column, index }));
  return { ...table, columns, lines, across: role };
}

function fromPeriodColumns(scorer: Scorer, dated: WideColumn[], captions: Captions, context: SheetContext): Table {
  const { table } = scorer;
  const { person, start, unit, traits = [], where = [] } = context.answers;
  const named = [person?.split("+"), start, unit, traits, where.map((clause) => clause.split(/!?=/)[0])].flat();
  const kept = table.columns.filter((column) => {
    if (dated.some((one) => one.column === column || one.year === column)) return false;
    const isDetail = isTitled(column.title, "start", "left", "unit", "email", "trait", "measure", "staffId");
    const isNamed =
      declaredName(column.title, "trait") !== undefined || named.some((word) => word && lookUp([column], word));
    return isDetail || isNamed || isProtected(column.title) || column.isNames;
  });
  const isSaid = scorer.has("measure") || dated.every(({ measure }) => measure);
  const plain = isSaid ? "value" : measureOf(table, captions, context);
  const spread = dated.map((part) => ({ ...part, measure: part.measure.toLowerCase() || plain }));
  return unpivot(table, kept, spread, "period", context);
}

/** The columns whose titles are people, if the table has a column for each. */
function personColumns(scorer: Scorer, period: Profile, { team, answers, warnings }: ImportContext): Column[] {
  const { columns } = scorer.table;
  const isAside = ({ title }: Column): boolean => title === "" || isTotal(title) || isTitled(title, "code", "period");
  const people = columns.filter((column) => !partsOf(period).includes(column) && !isAside(column));
  if (answers.person) return nameKey(answers.person) === "header" && !lookUp(columns, "header") ? people : [];
  const known = new Set(team.people.map(({ name }) => nameKey(name)));
  const isKnown = ({ title }: Column): boolean => known.has(nameKey(title));
  const couldBeName = (column: Profile): boolean => {
    const { title, isNumeric, isFilled } = column;
    const isFigure = isResourceTitle(team, title) || isTeamOutput(team, title) || isProtected(title);
    const isMeasure = isTitled(title, "output", "amount", "price", "attribute");
    const hasRole = isTitled(title, "person", "staffId", "start", "tenure", "trait");
    return (isNumeric || !isFilled) && (isKnown(column) || !(isFigure || isMeasure || hasRole));
  };
  const isEachOnce = period.distinctShare > 0.5;
  if (!isEachOnce || !people.every(couldBeName) || (people.length < 2 && !people.some(isKnown))) return [];
  const guess = `so the titles ${listOf(people.map(nameOf))} stand for the people`;
  if (!people.some(isKnown)) warnings.add(`No column is called person or name, ${guess}.`);
  return people;
}

/** Gives each measure its own column, where one column names the measure and another holds its value. */
function spreadMeasures(table: Table, { reading }: ImportContext): Table {
  const measure = table.columns.find(({ title }) => isTitled(title, "measure"));
  const value = table.columns.find(({ title }) => /^(value|amount)s?$/i.test(title));
  if (!measure || !value || !/\p{L}/u.test(String(cellAt(table.lines[0], measure)))) return table;
  const titleOf = memoise((cell: Cell) => tidyName(String(cell)).toLowerCase());
  const titles = [...new Set(table.lines.map((line) => titleOf(cellAt(line, measure))))];
  checkLimit(titles.length, COLUMN_LIMIT, "measures");
  checkLimit(titles.length * table.lines.length, CELL_LIMIT, "cells");
  reading.add(`${nameOf(measure)} says what each figure is.`);
  const width = Math.max(...table.columns.map(({ index }) => index)) + 1;
  const lines = table.lines.map((line) => {
    const figures = titles.map((title) => (title === titleOf(cellAt(line, measure)) ? cellAt(line, value) : ""));
    return { ...line, cells: [...Array.from({ length: width }, (_, at) => line.cells[at] ?? ""), ...figures] };
  });
  const others = table.columns.filter((column) => column !== measure && column !== value);
  return { ...table, lines, columns: [...others, ...titles.map((title, at) => ({ title, index: width + at }))] };
}

/** The table with a line for each person and period, and a column for each measure. */
export function toLong(scorer: Scorer, captions: Captions, context: SheetContext): Table {
  const { table } = scorer;
  const dated = periodColumns(scorer, captions.above, context);
  if (dated.length > 0) return spreadMeasures(fromPeriodColumns(scorer, dated, captions, context), context);
  const period = scorer.find(context.answers.period) ?? [...periodRanking(scorer, context).keys()].at(0);
  const people = period ? personColumns(scorer, period, context) : [];
  if (!period || people.length === 0) return spreadMeasures(table, context);
  const measure = measureOf(table, captions, context);
  const spread = people.map((column) => ({ column, key: column.title, measure }));
  return unpivot(table, partsOf(period), spread, "person", context);
}
