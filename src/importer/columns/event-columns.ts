import { nameKey } from "../../team/names.js";
import { isProtected } from "../../team/protected.js";
import { isNumber } from "../cells/numbers.js";
import {
  type Cell,
  cellAt,
  type DataTable,
  type ImportContext,
  lookUp,
  nameOf,
  type TableColumn,
  withColumns,
} from "../table.js";
import { distinctShare, holds, holdsNames, holdsTimeSpent, isDay, isFilled, valuesOf } from "./contents.js";
import { findPeriod } from "./find-period.js";
import { findPerson, personByTitle } from "./find-person.js";
import { teamGrain } from "./grain.js";
import { existing, type KeyColumn, theOnly } from "./key-columns.js";
import { columnsTitled, isTitled } from "./list-words.js";
import { isFilledWhenFinished, statusColumns } from "./outcomes.js";
import { bareTitle, isAboutTime, meaningOf } from "./words.js";

/** Fewer rows than this may each be another person's by chance. */
const ROWS_TO_REPEAT = 10;

/** The column that tells one event from another. */
export function eventIdOf(table: DataTable): TableColumn | undefined {
  return (
    columnsTitled(table, "eventId", "rowId").find((column) => distinctShare(table, column) > 0.5) ??
    columnsTitled(table, "mayBeRowId").find(
      (column) =>
        !isAboutTime(column.title) &&
        table.lines.length > 1 &&
        distinctShare(table, column) === 1 &&
        holds(table, column, (cell) => String(cell).length > 2),
    )
  );
}

/** A bare "Name" is the deal's or the task's if it is a number, or never comes twice. */
function namesTheEvent(table: DataTable, column: TableColumn): boolean {
  if (nameKey(column.title) !== "name") return false;
  const isTelling = table.lines.length >= ROWS_TO_REPEAT || table.columns.some(({ title }) => /owner/i.test(title));
  return (isTelling && distinctShare(table, column) === 1) || holds(table, column, isNumber);
}

/** In a long list, people come up again, and there is more than one of them. */
function namesNobody(table: DataTable, column: TableColumn): boolean {
  if (table.lines.length < 2 * ROWS_TO_REPEAT || !holdsNames(table, column)) return false;
  return distinctShare(table, column) === 1 || valuesOf(table, column, 1).length === 1;
}

/** A bare "Name" may be the customer's, an author may only have typed the row, and a login is no name to show. */
function vagueness({ title }: TableColumn): number {
  return ["username", "author", "name"].indexOf(nameKey(title).replace(/[ _]/g, ""));
}

/** Whoever did the work, rather than who asked for it or bought it. */
export function findOwner(table: DataTable, context: ImportContext): KeyColumn | undefined {
  if (context.answers.person) return findPerson(table, context);
  const isManager = ({ title }: TableColumn): number => Number(/manager/i.test(title));
  const owners = columnsTitled(table, "owner").sort((one, other) => isManager(one) - isManager(other));
  // A pull request is its author's work, whoever is assigned to it.
  const isOfPulls = table.columns.some(({ title }) => /^merged[ _]?(at|on|date)?$/i.test(title));
  const authors = table.columns.filter(({ title }) => isOfPulls && /^(author|user)([ _.]login)?$/i.test(title));
  const [owner] = [...authors, ...owners].filter((column) => holdsNames(table, column));
  if (owner) return existing(table, owner);
  // If every row is unassigned, no other column of names should stand in.
  if (owners.length > 0 && !owners.some((column) => isFilled(table, column))) return existing(table, owners[0]);
  const likely = columnsTitled(table, "mayBeOwner", "namesWorker").filter(
    (column) => isFilled(table, column) && !/^end[ _]?user/i.test(column.title),
  );
  const [named] = likely.filter((column) => holdsNames(table, column) && meaningOf(column.title) !== "other");
  const statuses = statusColumns(table);
  const columns = table.columns.filter((column) => !statuses.includes(column) && !namesTheEvent(table, column));
  const titled = personByTitle(
    { ...table, columns },
    (all) => all.toSorted((one, other) => vagueness(one) - vagueness(other))[0],
  );
  // Beside an agent, the employee or user is who asked for help.
  const ids = likely.filter(({ title }) => /id$/i.test(title));
  const staffId = ids.find(({ title }) => !/employee|user/i.test(title)) ?? ids[0];
  const others = columns.filter(
    (column) =>
      !isTitled(column.title, "subject", "notOwner", "outcome", "eventId", "rowId") && !namesNobody(table, column),
  );
  const worker = likely.find(
    (column) => (isTitled(column.title, "namesWorker") || /^user$/i.test(column.title)) && holdsNames(table, column),
  );
  const isVague = titled && vagueness(titled.column) >= 0 && worker;
  const found =
    (isVague ? existing(table, worker) : titled) ??
    (named && existing(table, named)) ??
    (staffId ? existing(table, staffId) : findPerson({ ...table, columns: others }, context));
  // The columns that could not be the person may still be the output, or say what counts.
  const isSetAside = (column: TableColumn): boolean => !(titled ? columns : others).includes(column);
  const all = found && new Set([...found.table.columns, ...table.columns.filter(isSetAside)]);
  return (
    all && { ...found, table: { ...found.table, columns: [...all].sort((one, other) => one.index - other.index) } }
  );
}

/** Columns of dates, the likeliest to be when the work was done first. */
export function dayColumns(table: DataTable): TableColumn[] {
  // A pull request or a deal that was closed need not have been merged or won.
  const won = columnsTitled(table, "finished").filter(({ title }) => /merged|won/i.test(title));
  // Without a status, the last update may have come long after the work.
  const others: ("changed" | "begun")[] =
    columnsTitled(table, "outcome").length > 0 ? ["changed", "begun"] : ["begun", "changed"];
  const titled = [...won, ...columnsTitled(table, "finished", "dated", ...others)];
  // Without a title to say so, five digits are a figure rather than one of Excel's dates.
  const isDated = (column: TableColumn): boolean =>
    holds(table, column, (cell) => isDay(cell) && (titled.includes(column) || !isNumber(cell)));
  const rest = table.columns.filter(({ title }) => !isProtected(title) && !isTitled(title, "notEventDate"));
  const days = [...new Set([...titled, ...rest])].filter(isDated);
  if (days.length === 0 || isTitled(days[0].title, "finished", "dated")) return days;
  const end =
    days.find(({ title }) => isTitled(title, "namesEnd")) ??
    table.columns.find(
      (column) =>
        !isProtected(column.title) && isDated(column) && isFilledWhenFinished(table, column, !titled.includes(days[0])),
    );
  return [...new Set([end ?? [], days].flat())];
}

/** Whether a column dates the end of the work, so that an open row has nothing there. */
export function isEndDate(table: DataTable, column: TableColumn): boolean {
  return isTitled(column.title, "finished", "namesEnd") || isFilledWhenFinished(table, column, true);
}

/** An issue that was carried over lists each of its sprints, and was finished in the last. */
function lastSprint(table: DataTable, sprints: TableColumn[]): KeyColumn {
  // Azure DevOps puts the project before a backslash.
  const number = (cell: Cell): number =>
    Number(/\d+/.exec(String(cell).replace(/^.*(sprint|iteration|\\)/i, ""))?.[0] ?? -1);
  const wider = withColumns(table, ["sprint"], (line) => {
    const last = Math.max(...sprints.flatMap((column) => String(cellAt(line, column)).split(/[;,]/).map(number)));
    return [last < 0 ? "" : `Sprint ${last}`];
  });
  return {
    table: wider,
    column: wider.columns[wider.columns.length - 1],
    source: nameOf(sprints[0]),
    answer: sprints[0].title,
  };
}

export function findEventDate(table: DataTable, context: ImportContext, sheet?: string): KeyColumn | undefined {
  const { answers, team } = context;
  const sprints = table.columns.filter(({ title }) => meaningOf(title) === "sprint");
  const isBySprint = answers.period ? lookUp(sprints, answers.period) : (answers.every ?? teamGrain(team)) === "sprint";
  if (sprints.length > 0 && isBySprint) return lastSprint(table, sprints);
  const [day, ...otherDays] = answers.period ? [] : dayColumns(table);
  const isPlain =
    day && (isAboutTime(day.title) || isTitled(day.title, "dated", "changed", "begun") || isEndDate(table, day));
  // Open rows have no end, so a column with blanks is the likeliest.
  const isFull = (column: TableColumn): number => Number(table.lines.every((line) => cellAt(line, column) !== ""));
  const likeliest = (): TableColumn[] => [day, ...otherDays].sort((one, other) => isFull(one) - isFull(other));
  if (day) return isPlain ? existing(table, day) : theOnly(table, likeliest(), "period");
  return sprints.length > 0 && !answers.period ? lastSprint(table, sprints) : findPeriod(table, context, sheet);
}

export function isTimesheet(table: DataTable): boolean {
  const has = (meaning: "eventId" | "timesheet" | "ofTimesheet"): boolean => columnsTitled(table, meaning).length > 0;
  const hasTime = table.columns.some(
    (column) =>
      bareTitle(column.title) === "hours" || (holdsTimeSpent(table, column) && !isTitled(column.title, "ofCalls")),
  );
  return hasTime && (has("ofTimesheet") || (has("timesheet") && !has("eventId")));
}

/** Whether `output=count` asks for a count, rather than naming a column. */
export function asksForCount(table: DataTable, { answers }: ImportContext): boolean {
  return nameKey(answers.output ?? "") === "count" && !lookUp(table.columns, "count");
}
