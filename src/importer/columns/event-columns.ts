import { nameKey } from "../../history/names.js";
import { isProtected } from "../../history/protected.js";
import { answer } from "../answers.js";
import { isNumber, readNumber } from "../cells/numbers.js";
import { menu } from "../choices.js";
import {
  answerFor,
  type Cell,
  cellAt,
  columnOptions,
  type DataTable,
  type ImportContext,
  type LongTable,
  listOf,
  lookUp,
  nameOf,
  question,
  type TableColumn,
  withColumns,
} from "../table.js";
import { distinctShare, holds, holdsDurations, holdsFigures, holdsNames, isDay, isFilled } from "./contents.js";
import { findPeriod } from "./find-period.js";
import { findPerson, personByTitle } from "./find-person.js";
import { FreeColumns } from "./free-columns.js";
import { teamGrain } from "./grain.js";
import { isHeld } from "./held.js";
import { existing, type KeyColumn } from "./key-columns.js";
import { columnsTitled, eventsCalled, isTitled } from "./list-words.js";
import { isSameOutput, offerFigures, type Roles, resourceName } from "./roles.js";
import { bareTitle, isResourceTitle, isTeamOutput, meaningOf } from "./words.js";

/** The column that tells one event from another. */
export function eventIdOf(table: DataTable): TableColumn | undefined {
  return columnsTitled(table, "eventId", "rowId").find((column) => distinctShare(table, column) > 0.5);
}

/** Whoever did the work, rather than who asked for it or bought it. */
export function findOwner(table: DataTable, context: ImportContext): KeyColumn | undefined {
  if (context.answers.person) return findPerson(table, context);
  const owners = columnsTitled(table, "owner");
  const [owner] = owners.filter((column) => holdsNames(table, column));
  if (owner) return existing(table, owner);
  // If every row is unassigned, no other column of names should stand in.
  if (owners.length > 0 && !owners.some((column) => isFilled(table, column))) return existing(table, owners[0]);
  const likely = columnsTitled(table, "mayBeOwner").filter((column) => isFilled(table, column));
  const [named] = likely.filter((column) => holdsNames(table, column) && meaningOf(column.title) !== "other");
  const titled = personByTitle(
    table,
    (columns) => columns.find(({ title }) => nameKey(title) !== "name") ?? columns[0],
  );
  const found = titled ?? (named && existing(table, named));
  if (found) return found;
  const columns = table.columns.filter(({ title }) => !isTitled(title, "subject", "outcome", "eventId", "rowId"));
  const staffId = likely.find(({ title }) => /id$/i.test(title));
  return staffId ? existing(table, staffId) : findPerson({ ...table, columns }, context);
}

/** Columns of dates, the likeliest to be when the work was done first. */
export function dayColumns(table: DataTable): TableColumn[] {
  const titled = columnsTitled(table, "finished", "dated", "changed", "begun");
  // A timesheet's or a call's end is no better than its start, and an update may come long after.
  const isClosed = columnsTitled(table, "outcome").length > 0;
  const likely = isClosed
    ? titled
    : titled.toSorted(
        (one, other) => Number(isTitled(one.title, "changed")) - Number(isTitled(other.title, "changed")),
      );
  // Without a title to say so, five digits are a figure rather than one of Excel's dates.
  const isDated = (column: TableColumn): boolean =>
    holds(table, column, (cell) => isDay(cell) && (titled.includes(column) || !isNumber(cell)));
  const others = table.columns.filter(({ title }) => !isProtected(title) && !isTitled(title, "notEventDate"));
  return [...new Set([...likely, ...others])].filter(isDated);
}

/** An issue that was carried over lists each of its sprints, and was finished in the last. */
function lastSprint(table: DataTable, sprints: TableColumn[]): KeyColumn {
  const number = (cell: Cell): number => Number(/\d+/.exec(String(cell).replace(/^.*sprint/i, ""))?.[0] ?? -1);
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
  const [day] = answers.period ? [] : dayColumns(table);
  if (day) return existing(table, day);
  return sprints.length > 0 && !answers.period ? lastSprint(table, sprints) : findPeriod(table, context, sheet);
}

export interface EventRoles extends Roles {
  /** Each row counts one, rather than by a column. */
  counts: boolean;
  outputName?: string;
}

/** The column to add up, where a list plainly has one. */
function summedColumn(table: LongTable, figures: TableColumn[], { team }: ImportContext): TableColumn | undefined {
  const isUsed = (column: TableColumn): boolean =>
    table.lines.some((line) => readNumber(cellAt(line, column))?.point !== 0 && isNumber(cellAt(line, column)));
  const amounts = columnsTitled(table, "revenue", "money").filter(
    (column) => holds(table, column, isNumber) && isUsed(column),
  );
  const others = figures.filter(({ title }) => !isResourceTitle(team, title) && !isTitled(title, "duration"));
  const own = others.find(({ title }) => isTeamOutput(team, title));
  if (own || team.settings.output === eventsCalled(table)) return own;
  if (amounts.length > 0) return amounts[0];
  if (columnsTitled(table, "eventId", "outcome", "succeeded").length > 0) return undefined;
  return others.find(({ title }) => meaningOf(title) === "output") ?? (others.length === 1 ? others[0] : undefined);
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
  const durations = free.columns.filter((column) => isTitled(column.title, "duration") && isAmount(column));
  const isOfEvent = answers.output !== "none" && !isTimesheet(table);
  return [...new Set([...named, ...(hasHours || counts || isOfEvent ? [] : durations.slice(0, 1))])];
}

export function isTimesheet(table: DataTable): boolean {
  const hasTime = table.columns.some(({ title }) => bareTitle(title) === "hours" || isTitled(title, "duration"));
  return hasTime && columnsTitled(table, "eventId").length === 0 && columnsTitled(table, "timesheet").length > 0;
}

export function assignEventRoles(table: LongTable, context: ImportContext, counted?: string): EventRoles {
  const { answers, team, reading } = context;
  const free = new FreeColumns(table);
  const figures = free.columns.filter(
    (column) => !isProtected(column.title) && holdsFigures(table, column, table.person),
  );
  const isCount = nameKey(answers.output ?? "") === "count" && !lookUp(table.columns, "count");
  const [[start], [unit], [answered]] = [answers.start, answers.unit, isCount ? [] : answers.output].map((title) =>
    free.takeNamed(title),
  );
  const chosen = free.takeNamed(answers.resources);
  const traits = free.takeNamed(answers.traits).map((column) => ({ column, name: bareTitle(column.title) }));
  const hasOutput = team.rows.some(({ output }) => output !== null);
  const isTimeOnly =
    isTimesheet(table) || (figures.length > 0 && figures.every(({ title }) => bareTitle(title) === "hours"));
  const likely =
    answers.output || counted
      ? undefined
      : summedColumn(
          table,
          figures.filter((column) => !chosen.includes(column)),
          context,
        );
  // A timesheet adds hours to a history that has an output of its own.
  const isSpared = isTimeOnly && hasOutput && !isSameOutput(team, outputNameOf(table, likely) ?? "");
  const output = answered ?? (isSpared ? undefined : free.take((column) => column === likely)[0]);
  const counts = isCount || (!answers.output && !output && !isTimeOnly);
  const outputName = output || counts ? (counts && counted) || outputNameOf(table, output) : undefined;
  const offers = [
    { value: "count", label: "The number of rows" },
    ...columnOptions(figures, table),
    { value: "none", label: "None" },
  ];
  const current = output
    ? columnOptions([output], table)
    : offers.filter(({ value }) => value === (counts ? "count" : "none"));
  const outputMenu = menu("output", [...current, ...offers]);
  if (!answers.output && hasOutput && outputName && !isSameOutput(team, outputName)) {
    const word = output ? answerFor("output", output, table.columns) : answer("output", "count");
    throw question(
      `The team's output is ${team.settings.output}, but this file gives ${outputName}. Add ${word} if that is the same thing, ` +
        `or name a column with \`output=\`, or ${answer("output", "none")} to take only resources.`,
      outputMenu,
    );
  }
  const columns = answers.resources ? chosen : counted ? [] : plainResources(free, counts, context);
  const resources = columns.map((column) => ({ column, name: resourceName(table, column, context) }));
  if (!output && !counts && resources.length === 0) {
    const choices = [
      answer("output", "count"),
      ...figures.map((column) => answerFor("resources", column, table.columns)),
    ];
    throw question(`Row ${table.headerRow} has no column that is plainly a resource. Add ${listOf(choices, "or")}.`);
  }
  if (output) reading.add(`The output is the sum of ${nameOf(output)}.`);
  else
    reading.add(
      counts
        ? `The output is the number of ${outputName ?? "rows"}.`
        : "There is no output, so each row keeps the one it has.",
    );
  for (const { column, name } of resources)
    reading.add(
      `${nameOf(column)} is the resource ${name}, ${isHeld(name, context) ? "averaged" : "added up"} in each period.`,
    );
  context.menus.set("output", outputMenu);
  offerFigures(
    table,
    columns,
    figures.filter((column) => column !== output),
    context,
  );
  return { start, unit, traits, output, counts, outputName, resources };
}
