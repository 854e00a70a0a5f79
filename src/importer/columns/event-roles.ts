import { isProtected } from "../../team/protected.js";
import { answer } from "../answers.js";
import { isNumber, readNumber } from "../cells/numbers.js";
import { type Menu, menu } from "../choices.js";
import {
  answerFor,
  cellAt,
  columnOptions,
  type DataTable,
  type ImportContext,
  type LongTable,
  listOf,
  nameOf,
  question,
  type TableColumn,
} from "../table.js";
import { holds, holdsDurations, holdsFigures, holdsProducts, holdsSerials, holdsTimeSpent } from "./contents.js";
import { asksForCount, eventIdOf, isTimesheet } from "./event-columns.js";
import { FreeColumns } from "./free-columns.js";
import { isHeld } from "./held.js";
import { columnsTitled, eventsCalled, isTitled } from "./list-words.js";
import { hasOutcomes } from "./outcomes.js";
import { isSameOutput, offerFigures, type Roles, resourceName } from "./roles.js";
import { bareTitle, isAboutTime, isResourceTitle, isTeamOutput, meaningOf } from "./words.js";

interface EventOutput {
  output?: TableColumn;
  /** Each row counts one, rather than by a column. */
  counts: boolean;
  outputName?: string;
}

export type EventRoles = Roles & EventOutput;

/** Whether the rows are of a kind that is counted, rather than worth an amount. */
function isCounted(table: DataTable): boolean {
  return /^(issue|ticket|call|case|incident|task|chat|commit|pull request)s$/.test(eventsCalled(table) ?? "");
}

/** The column to add up, where a list plainly has one. */
function summedColumn(table: LongTable, figures: TableColumn[], { team }: ImportContext): TableColumn | undefined {
  const isUsed = (column: TableColumn): boolean =>
    table.lines.some((line) => readNumber(cellAt(line, column))?.point !== 0 && isNumber(cellAt(line, column)));
  const amounts = columnsTitled(table, "revenue", "money").filter(
    (column) =>
      holds(table, column, isNumber) && isUsed(column) && !(column.index === 0 && holdsSerials(table, column)),
  );
  const unclaimed = figures.filter(
    ({ title }) => !isResourceTitle(team, title) && !isTitled(title, "duration") && !isAboutTime(title),
  );
  const own = unclaimed.find(({ title }) => isTeamOutput(team, title));
  if (own || team.settings.output === eventsCalled(table)) return own;
  if (/^(commit|pull request)s$/.test(eventsCalled(table) ?? "")) return undefined;
  // Beside a column of currencies, an amount that is converted is in one of them.
  if (amounts.length > 0) return amounts.find(({ title }) => /converted/i.test(title)) ?? amounts[0];
  const takings =
    unclaimed.find((column) => isTitled(column.title, "namesMoney") && isUsed(column)) ??
    unclaimed.find((column) => !isTitled(column.title, "notTakings") && holdsProducts(table, column));
  if (takings && !isCounted(table)) return takings;
  const marks = columnsTitled(table, "succeeded").filter((column) => !figures.includes(column));
  if (columnsTitled(table, "eventId", "outcome").length + marks.length > 0 || isTimesheet(table)) return undefined;
  // Rows with ids are things to count, unless a figure is plainly how many were made or sold.
  const hasIds = eventIdOf(table) !== undefined;
  const others = unclaimed.filter(
    (column) =>
      isUsed(column) &&
      !isTitled(column.title, "notSummed") &&
      !holds(table, column, (cell) => String(cell).endsWith("%")) &&
      (!hasIds ||
        /qty|quantity|units/i.test(column.title) ||
        (meaningOf(column.title) === "output" && bareTitle(column.title) !== "score")),
  );
  return others.find(({ title }) => meaningOf(title) === "output") ?? (unclaimed.length === 1 ? others[0] : undefined);
}

function outputNameOf(table: DataTable, output: TableColumn | undefined): string | undefined {
  if (!output) return eventsCalled(table);
  return /^(amount|value|total|price)$|^(deal|close|order) /.test(bareTitle(output.title))
    ? "sales"
    : bareTitle(output.title);
}

/** Columns become resources only if they plainly are some. Time spent on calls that are counted is not. */
function plainResources(free: FreeColumns, counts: boolean, { team, answers }: ImportContext): TableColumn[] {
  const { table } = free;
  const isAmount = (column: TableColumn): boolean => holds(table, column, isNumber) || holdsDurations(table, column);
  const named = free.columns.filter((column) => isResourceTitle(team, column.title) && isAmount(column));
  const hasHours = named.some(({ title }) => bareTitle(title) === "hours");
  // In a call log, "Time" is the time of day.
  const isOfProjects = columnsTitled(table, "timesheet").length > 0;
  const isLength = (column: TableColumn): boolean =>
    holdsTimeSpent(table, column) ||
    (answers.output === "none" && isOfProjects && /^time$/i.test(column.title) && isAmount(column));
  const isVague = ({ title }: TableColumn): number => Number(/time$/i.test(title) || !isTitled(title, "duration"));
  const durations = free.columns.filter(isLength).sort((one, other) => isVague(one) - isVague(other));
  const isOfEvent = answers.output !== "none" && !isTimesheet(table);
  return [...new Set([...named, ...(hasHours || counts || isOfEvent ? [] : durations.slice(0, 1))])];
}

function outputMenu(table: DataTable, { output, counts }: EventOutput, figures: TableColumn[]): Menu {
  const [count, none] = [
    { value: "count", label: "The number of rows" },
    { value: "none", label: "None" },
  ];
  const current = output ? columnOptions([output], table) : [counts ? count : none];
  return menu("output", [...current, count, ...columnOptions(figures, table), none]);
}

/** Where `output=` does not say: a column's sum, the number of rows, or for a timesheet none. */
function likelyOutput(free: FreeColumns, figures: TableColumn[], context: ImportContext): EventOutput {
  const [{ table }, { team }] = [free, context];
  const hasOutput = team.rows.some(({ output }) => output !== null);
  const hours = figures.filter(({ title }) => bareTitle(title) === "hours");
  const isOfTasks = columnsTitled(table, "eventId").length > 0 || hasOutcomes(table);
  const isTimeOnly = isTimesheet(table) || (hours.length > 0 && (hours.length === figures.length || !isOfTasks));
  const summed = summedColumn(
    table,
    figures.filter((column) => free.columns.includes(column)),
    context,
  );
  const outputName = outputNameOf(table, summed);
  // A timesheet adds hours to a history that has an output of its own.
  if (isTimeOnly && (!summed || (hasOutput && !isSameOutput(team, outputName ?? "")))) return { counts: false };
  const [output] = free.take((column) => column === summed);
  return { output, counts: !output, outputName };
}

/** With a history in place, figures by another name must not overwrite it unasked. */
function checkSameOutput(table: DataTable, found: EventOutput, offer: Menu, { team }: ImportContext): void {
  const { output, counts, outputName } = found;
  // Rows of no known kind may be tickets or calls, but hardly papers or money.
  const isUncountable =
    team.settings.output !== "output" && ["papers", "sales"].some((name) => isSameOutput(team, name));
  const differs = outputName ? !isSameOutput(team, outputName) : counts && isUncountable;
  if (!differs || team.rows.every((row) => row.output === null)) return;
  const word = output ? answerFor("output", output, table.columns) : answer("output", "count");
  throw question(
    `The team's output is ${team.settings.output}, but this file gives ${outputName ?? "a number of rows"}. Add ${word} if that is the same thing, ` +
      `or name a column with \`output=\`, or ${answer("output", "none")} to take only resources.`,
    offer,
  );
}

function describe({ output, counts, outputName, resources }: EventRoles, context: ImportContext): void {
  const { reading } = context;
  if (output) reading.add(`The output is the sum of ${nameOf(output)}.`);
  else if (counts) reading.add(`The output is the number of ${outputName ?? "rows"}.`);
  else reading.add("There is no output, so each row keeps the one it has.");
  for (const { column, name } of resources)
    reading.add(
      `${nameOf(column)} is the resource ${name}, ${isHeld(name, context) ? "averaged" : "added up"} in each period.`,
    );
}

/** `counted` is what the rows are, where the kind of list says so. They are then counted unless `output=` names a column. */
export function assignEventRoles(table: LongTable, context: ImportContext, counted?: string): EventRoles {
  const { answers } = context;
  const free = new FreeColumns(table);
  const figures = free.columns.filter(
    (column) => !isProtected(column.title) && holdsFigures(table, column, table.person),
  );
  const isCount = asksForCount(table, context) || (counted !== undefined && !answers.output);
  const [[start], [unit], [answered]] = [answers.start, answers.unit, isCount ? [] : answers.output].map((title) =>
    free.takeNamed(title),
  );
  const chosen = free.takeNamed(answers.resources);
  const traits = free.takeNamed(answers.traits).map((column) => ({ column, name: bareTitle(column.title) }));
  let found: EventOutput = { output: answered, counts: false, outputName: answered && outputNameOf(table, answered) };
  if (isCount) found = { counts: true, outputName: counted ?? eventsCalled(table) };
  else if (!answers.output) found = likelyOutput(free, figures, context);
  const offer = outputMenu(table, found, figures);
  if (!answers.output) checkSameOutput(table, found, offer, context);
  const columns = answers.resources || counted ? chosen : plainResources(free, found.counts, context);
  if (!found.output && !found.counts && columns.length === 0) {
    const choices = [
      answer("output", "count"),
      ...table.columns
        .filter((column) => figures.includes(column) || holdsDurations(table, column))
        .map((column) => answerFor("resources", column, table.columns)),
    ];
    throw question(`Row ${table.headerRow} has no column that is plainly a resource. Add ${listOf(choices, "or")}.`);
  }
  const resources = columns.map((column) => ({ column, name: resourceName(table, column, context) }));
  const roles = { ...found, start, unit, traits, resources };
  describe(roles, context);
  const summable = figures.filter(
    (column) => !columns.includes(column) && !isTitled(column.title, "notSummed", "rowId"),
  );
  if (found.counts && !counted && !isCounted(table) && !answers.output && summable.length > 0)
    context.warnings.add(
      `Each row counts one. To add up ${listOf(summable.map(nameOf), "or")} instead, name it, like ${answerFor("output", summable[0], table.columns)}.`,
    );
  context.menus.set("output", offer);
  offerFigures(
    table,
    columns,
    figures.filter((column) => column !== found.output),
    context,
  );
  return roles;
}
