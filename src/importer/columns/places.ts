import { answer } from "../answers.js";
import { isUnknown } from "../cells/numbers.js";
import { readSemester } from "../cells/periods.js";
import { type MenuOption, menu } from "../choices.js";
import { splitNames } from "../names/name-lists.js";
import { daysOf } from "../reduce/timeline.js";
import {
  badFile,
  type Cell,
  cellAt,
  columnCalled,
  columnOptions,
  type DataTable,
  type ImportContext,
  type Line,
  listOf,
  nameOf,
  question,
  quote,
  rowList,
  type TableColumn,
  titleOrNumber,
} from "../table.js";
import { holds, holdsNames, isFilled } from "./contents.js";
import { filterLines } from "./filter.js";
import { refuseIfProtected } from "./free-columns.js";
import { columnsTitled } from "./list-words.js";
import { readFigures } from "./number-column.js";
import { anyPeriod, type FirstRows, readPeriods, withoutTime } from "./period-column.js";
import { bareTitle, resourceTitled } from "./words.js";

const DOCTORAL = /^(ph\.? ?d|d\.? ?phil|doct)/i;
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

function daysIn(
  lines: Line[],
  columns: TableColumn[],
  context: ImportContext,
): (cell: Cell) => { first: number; last: number } | undefined {
  const cells: FirstRows = new Map();
  for (const line of lines)
    for (const text of columns.map((column) => withoutTime(cellAt(line, column))))
      if (/\d/.test(text) && !cells.has(text) && !readSemester(text)) cells.set(text, line.number);
  const periods = readPeriods(
    cells,
    context.answers.every === "year" ? "year" : undefined,
    context,
    (row) => `${answer("skip", row)} to leave out the row`,
  );
  return (cell) => {
    const period = periods.get(withoutTime(cell));
    const [from, to] = readSemester(withoutTime(cell)) ?? [period, period];
    return from && to ? { first: daysOf(from).first, last: daysOf(to).last } : undefined;
  };
}

/** What the rows are. Where a column marks some as doctoral students and nothing else is said, only those count. */
function resourceOf(table: DataTable, context: ImportContext): { name: string; lines: Line[] } {
  const { answers, team, reading } = context;
  const lines = filterLines(table, context);
  const isDoctoral = (line: Line, column: TableColumn): boolean => DOCTORAL.test(String(cellAt(line, column)));
  const programme = columnsTitled(table, "programme").find((column) => lines.some((line) => isDoctoral(line, column)));
  const titles = table.columns.map(({ title }) => title).join(" ");
  const likely =
    programme || /ph\.?d|thesis|dissertation/i.test(titles)
      ? "phd"
      : /student|advis|semester|graduat/i.test(titles)
        ? "students"
        : "staff";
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
  table: DataTable,
  separator: string | undefined,
  context: ImportContext,
): Promise<{ resource: string; places: Place[] }> {
  const { answers, warnings } = context;
  const isDated = (column: TableColumn): boolean =>
    holds(table, column, (cell) => anyPeriod(withoutTime(cell)) !== undefined);
  const [named, dated] = [table.columns.filter((column) => holdsNames(table, column)), table.columns.filter(isDated)];
  function choose(
    key: "person" | "start" | "end",
    titled: TableColumn[],
    others: TableColumn[],
  ): TableColumn | undefined {
    const wanted = answers[key];
    const column =
      wanted === "none" && key === "end" ? undefined : wanted ? columnCalled(table.columns, wanted) : titled[0];
    const options: MenuOption[] = [
      ...columnOptions(column ? [column, ...others] : others, table),
      ...(key === "end" ? [{ value: "none", label: "None" }] : []),
    ];
    if (column) refuseIfProtected(column);
    if (column) context.menus.set(key, menu(key, options));
    if (column || key === "end") return column;
    const what = key === "person" ? "supervisor" : key;
    if (options.length === 0) throw badFile(`A roster needs a column for the ${what}. Add one to the file.`);
    throw question(
      `Row ${table.headerRow} does not show which column is the ${what}. Add ${listOf(
        options.map(({ value }) => answer(key, value)),
        "or",
      )}.`,
    );
  }
  const supervisor = choose(
    "person",
    columnsTitled(table, "supervisor").filter((column) => named.includes(column)),
    named,
  );
  const start = choose("start", columnsTitled(table, "entered").filter(isDated), dated);
  // The actual end comes before an expected one, which fills in for those who have none yet.
  const ends = columnsTitled(table, "ended")
    .filter(
      (column) => !isFilled(table, column) || table.lines.some((line) => anyPeriod(withoutTime(cellAt(line, column)))),
    )
    .sort((one, other) => Number(/expected|planned/i.test(one.title)) - Number(/expected|planned/i.test(other.title)));
  const end = choose("end", ends, dated);
  const endColumns = end ? (ends[0] === end ? ends : [end]) : [];
  const { name, lines } = resourceOf(table, context);
  const daysFor = daysIn(lines, [start ?? [], endColumns].flat(), context);
  const [status] = columnsTitled(table, "outcome");
  const fte = table.columns.find(({ title }) => bareTitle(title) === "fte");
  const shares = fte && (await readFigures(lines, [fte], separator, context)).get(fte)?.figures;
  const hasSemicolons = lines.some((line) => String(cellAt(line, supervisor)).includes(";"));
  const [lacking, shared]: number[][] = [[], []];
  const places = lines.flatMap((line, at): Place[] => {
    const cell = cellAt(line, supervisor);
    const supervisors = isUnknown(cell) ? [] : splitNames(String(cell), hasSemicolons);
    const first = daysFor(cellAt(line, start))?.first;
    if (supervisors.length === 0 || first === undefined) return lacking.push(line.number) ? [] : [];
    if (supervisors.length > 1) shared.push(line.number);
    const last = endColumns.map((column) => daysFor(cellAt(line, column))).find(Boolean)?.last;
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
  const [by, from, to] = [supervisor, start, end].map((column) => (column ? nameOf(column) : "now"));
  context.reading.add(
    `Each row is one place of ${name}, with the person in ${by}, from ${from} until ${to}. Their names are not stored.`,
  );
  return { resource: name, places };
}
