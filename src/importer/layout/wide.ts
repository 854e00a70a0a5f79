import { nameKey } from "../../team/names.js";
import { isProtected } from "../../team/protected.js";
import { answer } from "../answers.js";
import { isUnknown } from "../cells/numbers.js";
import { isTotal, mentionsTotal } from "../cells/text-cells.js";
import { menu } from "../choices.js";
import { findPerson } from "../columns/find-person.js";
import { type KeyColumn, missingKey } from "../columns/key-columns.js";
import { declaredName, isAboutTime, isResourceTitle, isTeamOutput, meaningOf } from "../columns/words.js";
import { CELL_LIMIT, checkLimit, forEachPolitely, ROW_LIMIT } from "../limits.js";
import {
  cellAt,
  type DataTable,
  type ImportContext,
  type Line,
  type LongTable,
  listOf,
  lookUp,
  nameOf,
  question,
  rowList,
  type TableColumn,
} from "../table.js";

/** What a sheet is called, which may be all that says what its figures are. */
export interface Captions {
  sheet?: string;
  /** The sheet is one of several that are read, so it may be one person's. */
  hasSiblings?: boolean;
  /** The lines above the header, and the file's name. */
  others: string[];
}

/** A column of a wide table: its title stands for a person or a period, and its cells for one measure. */
export interface WideColumn {
  column: TableColumn;
  key: string;
  measure: string;
  /** Where the title is only part of a period, such as Jan or Q1, the column that has the year. */
  year?: TableColumn;
}

/** The title that the figures of a wide table would have in a long one. */
function measureOf({ sheet, others }: Captions, { team, answers }: ImportContext): string {
  const isOutput = (title: string): boolean => meaningOf(title) === "output" || isTeamOutput(team, title);
  if (answers.values) return isOutput(answers.values) ? answers.values : `resource:${answers.values}`;
  const isResource = (title: string): boolean => isResourceTitle(team, title);
  if (sheet && (isOutput(sheet) || isResource(sheet) || isProtected(sheet))) return sheet;
  if (answers.output) return answers.output;
  const words = [sheet ?? "", ...others].flatMap((caption) => caption.split(/[^\p{L}]+/u));
  const resource = words.find(isResource);
  if (!resource || words.some(isOutput)) return "output";
  throw question(
    `The table does not say what its figures are, and its name or title mentions "${resource}". Add ` +
      `${answer("values", resource.toLowerCase())} if they are amounts of that, or ${answer("values", "output")}.`,
    menu("values", [resource.toLowerCase(), "output"]),
  );
}

async function unpivot(
  table: DataTable,
  kept: TableColumn[],
  spread: WideColumn[],
  context: ImportContext,
): Promise<DataTable> {
  const measures = [...new Set(spread.map(({ measure }) => measure))];
  const lines: Line[] = [];
  const blank: number[] = [];
  await forEachPolitely(table.lines, (line) => {
    const shared = kept.map((column) => cellAt(line, column));
    // A group's subtotal has its label in a column that is not kept.
    if (shared[0] === "") shared[0] = line.cells.find(mentionsTotal) ?? "";
    // Before someone joined and after they left, a wide table has blanks that must not become rows.
    const known = spread.filter(({ column }) => !isUnknown(cellAt(line, column)));
    if (known.length === 0) blank.push(line.number);
    for (const { column, key, measure, year } of known) {
      const figures = measures.map((other) => (other === measure ? cellAt(line, column) : ""));
      lines.push({ number: line.number, cells: [...shared, year ? `${key} ${cellAt(line, year)}` : key, ...figures] });
    }
    checkLimit(lines.length, ROW_LIMIT * Math.min(measures.length, 2), "figures");
    checkLimit(lines.length * (kept.length + measures.length), CELL_LIMIT, "cells");
  });
  if (blank.length > 0) context.warnings.add(`Left out ${rowList(blank)}, without figures.`);
  const added = ["", ...measures].map((title) => ({ title }));
  const columns = [...kept, ...added].map((column, index) => ({ ...column, index }));
  return { ...table, width: columns.length, columns, lines };
}

function describeWide(each: string, spread: WideColumn[], { reading }: ImportContext): void {
  const isPlain = spread.every(({ measure }) => measure === "output");
  const hint = isPlain
    ? ` The figures are output; if they are a resource, name it like ${answer("values", "phd")}.`
    : "";
  reading.add(`There is a column for each ${each}.${hint}`);
}

function isDetail(column: TableColumn, { answers }: ImportContext): boolean {
  const answered = [answers.start, answers.unit, answers.traits].flat();
  return (
    ["start", "left", "unit", "email", "trait", "measure"].includes(meaningOf(column.title) ?? "") ||
    declaredName(column.title, "trait") !== undefined ||
    isProtected(column.title) ||
    answered.some((title) => title !== undefined && lookUp([column], title))
  );
}

export async function fromPeriodColumns(
  table: DataTable,
  dated: WideColumn[],
  captions: Captions,
  context: ImportContext,
): Promise<LongTable> {
  const rest = {
    ...table,
    columns: table.columns.filter((column) => !dated.some((other) => other.column === column || other.year === column)),
  };
  const found = findPerson(rest, context);
  if (!found) throw missingKey(table, "person");
  const others = found.table.columns.filter((column) => column !== found.column);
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

export async function fromPersonColumns(
  { table, column, source }: KeyColumn,
  captions: Captions,
  context: ImportContext,
): Promise<LongTable> {
  const measure = measureOf(captions, context);
  const others = table.columns.filter((other) => other !== column);
  const people = others.filter(({ title }) => !isTotal(title) && meaningOf(title) !== "other" && !isAboutTime(title));
  const unused = others.filter((other) => !people.includes(other));
  if (unused.length > 0) context.warnings.add(`Left out ${listOf(unused.map(nameOf))}: not a person.`);
  const spread = people.map((person) => ({ column: person, key: person.title, measure }));
  describeWide("person", spread, context);
  const known = new Set(context.team.people.map(({ name }) => nameKey(name)));
  if (!context.answers.person && !people.some(({ title }) => known.has(nameKey(title)))) {
    context.warnings.add(
      `No column is called person or name, so the titles ${listOf(people.map(nameOf))} stand for the people.`,
    );
  }
  context.reading.add(`Periods are in ${source}.`);
  const long = await unpivot(table, [column], spread, context);
  return { ...long, period: long.columns[0], person: long.columns[1] };
}
