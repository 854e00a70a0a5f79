import { NAME_LIMIT, nameKey, tidyName } from "../../history/names.js";
import { isProtected } from "../../history/protected.js";
import type { Team } from "../../history/team.js";
import { answer } from "../answers.js";
import { isNumber, isUnknown } from "../cells/numbers.js";
import { isTotal } from "../cells/text-cells.js";
import { checkLimit, RESOURCE_LIMIT } from "../limits.js";
import {
  answerFor,
  badFile,
  type ImportContext,
  type LongTable,
  listOf,
  nameOf,
  question,
  sampleOf,
  type TableColumn,
} from "../table.js";
import { FreeColumns } from "./free-columns.js";
import { bareTitle, declaredName, isTeamOutput, meaningOf, resourceCalled, resourceTitled } from "./words.js";

interface NamedColumn {
  column: TableColumn;
  name: string;
}

const DETAILS = ["start", "left", "tenure", "unit", "email"] as const;

/** What each column other than the person and the period holds. */
export interface Roles extends Partial<Record<(typeof DETAILS)[number] | "output", TableColumn>> {
  resources: NamedColumn[];
  traits: NamedColumn[];
}

function distinct(named: NamedColumn[], table: LongTable): NamedColumn[] {
  checkLimit(named.length, RESOURCE_LIMIT, "columns of resources or of traits");
  for (const [at, { column, name }] of named.entries()) {
    if (name === "" || name.length > NAME_LIMIT)
      throw badFile(`Give ${nameOf(column)} a title of 1 to ${NAME_LIMIT} characters.`);
    const twin = named.slice(0, at).find((other) => nameKey(other.name) === nameKey(name))?.column;
    if (!twin) continue;
    const choices = [twin, column].map((other) => answerFor("ignore", other, table.columns));
    throw question(`Row ${table.headerRow} has two columns for ${name}. Leave one out with ${listOf(choices, "or")}.`);
  }
  return named;
}

function resourceName(title: string, { team }: ImportContext): string {
  const declared = declaredName(title, "resource");
  if (declared !== undefined) return resourceCalled(team, declared)?.name ?? declared;
  return resourceTitled(team, title)?.name ?? bareTitle(title);
}

const SAME_OUTPUTS = [/^(papers?|publications?|pubs|articles)$/, /^(sales|revenue)$/];

function isOtherOutput(column: TableColumn | undefined, team: Team): boolean {
  const names = [bareTitle(column?.title ?? "output"), nameKey(team.settings.output)];
  if (!column || names.includes("output") || isTeamOutput(team, column.title)) return false;
  return !SAME_OUTPUTS.some((words) => names.every((name) => words.test(name)));
}

function takeOutput(free: FreeColumns, hasResources: boolean, { team }: ImportContext): TableColumn | undefined {
  const { table } = free;
  const isUnclaimed = (column: TableColumn): boolean => !resourceTitled(team, column.title);
  const worded = free.columns.filter((column) => meaningOf(column.title) === "output" && isUnclaimed(column));
  const unworded = free.columns.filter(
    (column) => !meaningOf(column.title) && isUnclaimed(column) && free.isNumeric(column),
  );
  const candidates = [
    free.columns.filter(({ title }) => bareTitle(title) === "output"),
    free.columns.filter(({ title }) => isTeamOutput(team, title)),
    worded.length > 1 ? worded.filter((column) => free.isNumeric(column)) : worded,
    unworded,
  ].find((columns) => columns.length > 0);
  // With a history in place, figures by another name must not overwrite it unasked.
  const isDoubtful = team.rows.length > 0 && (candidates === unworded || isOtherOutput(candidates?.[0], team));
  if (candidates?.length === 1 && !isDoubtful) return free.take((column) => column === candidates[0])[0];
  // A column without a position is a whole wide sheet, whose name has said that it holds a resource.
  const isSurelyResource = (column: TableColumn): boolean => !isUnclaimed(column) || !column.position;
  if (!candidates && (hasResources || free.columns.some(isSurelyResource))) return undefined;
  const offers = candidates ?? free.columns.filter((column) => free.isNumeric(column));
  const choices = [
    ...offers.slice(0, 5).map((column) => answerFor("output", column, table.columns)),
    `${answer("output", "none")} if there is none`,
  ];
  throw question(`Row ${table.headerRow} does not show which column is the output. Add ${listOf(choices, "or")}.`);
}

function takeDetails(free: FreeColumns, roles: Roles): void {
  for (const detail of DETAILS) {
    if (roles[detail]) continue;
    const titled = free.columns.filter(
      (column) => meaningOf(column.title) === detail && (detail !== "tenure" || free.isNumeric(column)),
    );
    const chosen = titled.find(({ title }) => nameKey(title) === detail) ?? titled[0];
    [roles[detail]] = free.take((column) => column === chosen);
  }
}

function takeResources(free: FreeColumns, isClean: boolean, { team }: ImportContext): TableColumn[] {
  return free.take((column) => {
    const meaning = meaningOf(column.title);
    if (resourceTitled(team, column.title)) return true;
    if (meaning === "resource") return sampleOf(free.table, column, (cell) => !isUnknown(cell)).some(isNumber);
    const isFree = !meaning || (isClean && ["output", "trait", "person", "attribute"].includes(meaning));
    return isFree && !isTotal(column.title) && free.isNumeric(column);
  });
}

function describe(roles: Roles, left: TableColumn[], { reading, warnings }: ImportContext): void {
  const { output, resources, traits } = roles;
  reading.add(output ? `The output is ${nameOf(output)}.` : "There is no output, so each row keeps the one it has.");
  for (const { column, name } of resources) reading.add(`${nameOf(column)} is the resource ${name}.`);
  for (const { column, name } of traits) reading.add(`${nameOf(column)} is the trait ${name}.`);
  for (const detail of DETAILS) {
    const column = roles[detail];
    if (column && nameKey(column.title) !== detail) reading.add(`${nameOf(column)} is read as ${detail}.`);
  }
  if (left.length > 0) {
    warnings.add(`Left out ${listOf(left.map(nameOf))}. To use a column, name it with \`resources=\` or \`traits=\`.`);
  }
}

export function assignRoles(table: LongTable, context: ImportContext): Roles {
  const { answers } = context;
  const free = new FreeColumns(table);
  const [[start], [unit], [answered]] = [answers.start, answers.unit, answers.output].map((title) =>
    free.takeNamed(title),
  );
  const resources = free.takeNamed(answers.resources);
  const traits = free.takeNamed(answers.traits);
  const sensitive = free.take(({ title }) => isProtected(title));
  if (sensitive.length > 0) {
    context.warnings.add(
      `Left out ${listOf(sensitive.map(nameOf))}: Allot does not keep age, gender, health or the like.`,
    );
  }
  resources.push(...free.take(({ title }) => declaredName(title, "resource") !== undefined));
  traits.push(...free.take(({ title }) => declaredName(title, "trait") !== undefined));
  const roles: Roles = { start, unit, resources: [], traits: [] };
  takeDetails(free, roles);
  roles.output = answers.output ? answered : takeOutput(free, resources.length > 0, context);
  const isClean =
    [table.person, table.period, roles.output].map((column) => nameKey(column?.title ?? "")).join() ===
    "person,period,output";
  if (!answers.resources) resources.push(...takeResources(free, isClean, context));
  if (!answers.traits) traits.push(...free.take(({ title }) => meaningOf(title) === "trait"));
  if (!roles.output && resources.length === 0)
    throw badFile(`Row ${table.headerRow} has no column of figures that Allot can keep.`);
  for (const columns of [resources, traits]) columns.sort((first, second) => first.index - second.index);
  roles.resources = distinct(
    resources.map((column) => ({ column, name: resourceName(column.title, context) })),
    table,
  );
  roles.traits = distinct(
    traits.map((column) => ({
      column,
      name: declaredName(column.title, "trait") ?? tidyName(column.title).toLowerCase(),
    })),
    table,
  );
  const isFilled = (column: TableColumn): boolean => sampleOf(table, column, (cell) => !isUnknown(cell)).length > 0;
  describe(roles, free.columns.filter(isFilled), context);
  return roles;
}
