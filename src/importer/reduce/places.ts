import { DAY_MS } from "../../team/period.js";
import { answer } from "../answers.js";
import { isUnknown, readNumber } from "../cells/numbers.js";
import { readSemester } from "../cells/periods.js";
import { menu } from "../choices.js";
import { filterLines } from "../columns/filter.js";
import { columnsTitled, isTitled } from "../columns/list-words.js";
import { readFigures } from "../columns/number-column.js";
import { type FirstRows, readPeriods } from "../columns/period-column.js";
import { DOCTORAL, findRosterColumns, rosterDate } from "../columns/roster-columns.js";
import { bareTitle, resourceTitled } from "../columns/words.js";
import { fillGroups } from "../layout/groups.js";
import { splitNames } from "../names/name-lists.js";
import {
  badFile,
  type Cell,
  cellAt,
  type DataTable,
  type ImportContext,
  type Line,
  nameOf,
  quote,
  rowList,
  type TableColumn,
  titleOrNumber,
} from "../table.js";
import type { Span } from "./presence.js";
import { daysOf } from "./timeline.js";

const RESOURCE_BY_TITLE: [RegExp, string][] = [
  [/ph\.?d|thesis|dissertation|scholar|do[ck]tora/i, "phd"],
  [/post-?doc/i, "postdocs"],
  [/student|advis|semester|graduat/i, "students"],
];
const OVER = /graduated|alumn|complet|finish|defended|withdr|dropped|left|former|terminated|inactive|resigned/i;

/** One student or member of staff, without their name. Days are counted from 1970. */
export interface Place {
  supervisor: string;
  amount: number;
  first: number;
  last?: number;
  /** Its status says that it has ended, whether or not the roster says when. */
  isOver: boolean;
}

/** Brackets hold a co-supervisor, a share or a department. */
function supervisorsIn(text: string, hasSemicolons: boolean): string[] {
  const listed = text.replace(/ ?\((?:co-?\w*|with|joint\w*)\b([^)]*)\)/gi, " & co $1").replace(/ ?\([^)]*\)/g, "");
  return splitNames(listed.replace(/,? (?:co-?\w+ |jointly )?with | \+ | (?:und|et) /g, " & "), hasSemicolons);
}

function daysIn(lines: Line[], columns: TableColumn[], context: ImportContext): (cell: Cell) => Span | undefined {
  const cells: FirstRows = new Map();
  for (const line of lines)
    for (const text of columns.map((column) => rosterDate(cellAt(line, column))))
      if (/\d/.test(text) && !cells.has(text) && !readSemester(text)) cells.set(text, line.number);
  const periods = readPeriods(cells, context.answers.every === "year" ? "year" : undefined, context);
  return (cell) => {
    const period = periods.get(rosterDate(cell));
    const [from, to] = readSemester(rosterDate(cell)) ?? [period, period];
    return from && to ? { first: daysOf(from).first, last: daysOf(to).last } : undefined;
  };
}

/** The last day of a place whose length is given in years or months. */
function endAfter(first: number, line: Line, length: TableColumn | undefined): number | undefined {
  const { point, comma } = readNumber(cellAt(line, length)) ?? {};
  const months = Math.round((point ?? comma ?? 0) * (/month/i.test(length?.title ?? "") ? 1 : 12));
  const start = new Date(first * DAY_MS);
  const last = start.setUTCMonth(start.getUTCMonth() + months) / DAY_MS - 1;
  return last >= first ? last : undefined;
}

/** What the rows are. Where a column marks some as doctoral students and nothing else is said, only those count. */
function resourceOf(table: DataTable, context: ImportContext): { name: string; lines: Line[] } {
  const { answers, team, reading } = context;
  const lines = filterLines(table, context);
  const isDoctoral = (line: Line, column: TableColumn): boolean => DOCTORAL.test(String(cellAt(line, column)));
  const programme = columnsTitled(table, "programme").find((column) => lines.some((line) => isDoctoral(line, column)));
  const titles = table.columns.map(({ title }) => title).join(" ");
  const likely = programme ? "phd" : (RESOURCE_BY_TITLE.find(([pattern]) => pattern.test(titles))?.[1] ?? "staff");
  const name = resourceTitled(team, answers.as ?? likely)?.name ?? answers.as ?? likely;
  context.menus.set(
    "as",
    menu("as", [name, ...team.resources.map((resource) => resource.name), "phd", "students", "postdocs", "staff"]),
  );
  const doctoral = programme ? lines.filter((line) => isDoctoral(line, programme)) : lines;
  if (!programme || doctoral.length === lines.length || answers.where || !DOCTORAL.test(name)) return { name, lines };
  const values = [...new Set(doctoral.map((line) => cellAt(line, programme)))];
  const clause = `${titleOrNumber(programme, table.columns)}=${values}`;
  if (answers.as) {
    context.warnings.add(
      `Every row counts as ${name}, though ${nameOf(programme)} has others too. To leave those out, add ${answer("where", clause)}.`,
    );
    return { name, lines };
  }
  reading.add(`For every row, add ${answer("where", "all")}.`);
  return { name, lines: filterLines(table, { ...context, answers: { ...answers, where: [clause] } }) };
}

export async function readPlaces(
  whole: DataTable,
  separator: string | undefined,
  context: ImportContext,
): Promise<{ resource: string; places: Place[] }> {
  const { warnings } = context;
  const { table, supervisor, start, ends } = findRosterColumns(whole, context);
  fillGroups(table.lines, supervisor, context);
  const { name, lines } = resourceOf(table, context);
  const daysFor = daysIn(lines, [start, ...ends], context);
  const [status] = columnsTitled(table, "outcome");
  const length = table.columns.find(({ title }) => isTitled(title, "length") && /year|month/i.test(title));
  const fte = table.columns.find(({ title }) => bareTitle(title) === "fte");
  const shares = fte && (await readFigures(lines, [fte], separator, context)).get(fte)?.figures;
  const hasSemicolons = lines.some((line) => String(cellAt(line, supervisor)).includes(";"));
  const [lacking, shared]: number[][] = [[], []];
  const places = lines.flatMap((line, at): Place[] => {
    const cell = cellAt(line, supervisor);
    const supervisors = isUnknown(cell) ? [] : supervisorsIn(String(cell), hasSemicolons);
    const first = daysFor(cellAt(line, start))?.first;
    if (supervisors.length === 0 || first === undefined) {
      lacking.push(line.number);
      return [];
    }
    if (supervisors.length > 1) shared.push(line.number);
    const last =
      ends.map((column) => daysFor(cellAt(line, column))).find(Boolean)?.last ?? endAfter(first, line, length);
    const amount = shares?.[at] ?? 1;
    if ((last !== undefined && last < first) || amount < 0) {
      const cause = amount < 0 ? "has a share below zero" : `ends before it starts in ${quote(cellAt(line, start))}`;
      throw badFile(
        `Row ${line.number} ${cause}. Correct it, or add ${answer("skip", line.number)} to leave out the row.`,
      );
    }
    return [{ supervisor: supervisors[0], amount, first, last, isOver: OVER.test(String(cellAt(line, status))) }];
  });
  if (places.length === 0)
    throw badFile("No row has both a supervisor and a start. Name their columns with `person=` and `start=`.");
  if (lacking.length > 0) warnings.add(`Left out ${rowList(lacking)}, without a supervisor or a start.`);
  if (shared.length > 0) warnings.add(`A place with several supervisors counts for the first: ${rowList(shared)}.`);
  const [by, from, to] = [supervisor, start, ends.at(0) ?? length].map((column) => (column ? nameOf(column) : "now"));
  context.reading.add(
    `Each row is one place of ${name}, with the person in ${by}, from ${from} until ${to}. Their names are not stored.`,
  );
  return { resource: name, places };
}
