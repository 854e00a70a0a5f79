import { NAME_LIMIT, nameKey, tidyName } from "../../team/names.js";
import { isProtected, plainWords } from "../../team/protected.js";
import type { Team } from "../../team/team.js";
import { answer } from "../answers.js";
import { isNumber, isUnknown } from "../cells/numbers.js";
import { isTotal } from "../cells/text-cells.js";
import { menu } from "../choices.js";
import { checkLimit, RESOURCE_LIMIT } from "../limits.js";
import {
  answerFor,
  badFile,
  cellAt,
  columnOptions,
  type DataTable,
  type ImportContext,
  type LongTable,
  listOf,
  nameOf,
  question,
  sampleOf,
  type TableColumn,
} from "../table.js";
import { countDistinct, holdsDurations, holdsTimeSpent, holdsYesOrNo, isFilled } from "./contents.js";
import { FreeColumns } from "./free-columns.js";
import { isTitled } from "./list-words.js";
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

export function resourceName(table: DataTable, column: TableColumn, { team }: ImportContext): string {
  const { title } = column;
  const isInHours =
    (isTitled(title, "duration") || /^(time|total|effort)$/.test(bareTitle(title))) &&
    (holdsDurations(table, column) || /\((h|hrs?|hours|decimal)\)/i.test(title));
  if (isInHours && !resourceTitled(team, title)) return resourceCalled(team, "hours")?.name ?? "hours";
  const declared = declaredName(title, "resource");
  if (declared !== undefined) return resourceCalled(team, declared)?.name ?? declared;
  return resourceTitled(team, title)?.name ?? bareTitle(title);
}

const ACHIEVED = /\b(actuals?|achieved|completed|done|delivered|closed|resolved|solved|handled|answered|won|sold)\b/;
const SAME_OUTPUTS = [/^(papers?|publications?|pubs|articles)$/, /^(sales|revenue)$/, /^(issues|tickets)$/];

/** Whether figures by this name can be the team's output. "output" itself names nothing. */
export function isSameOutput(team: Team, title: string): boolean {
  const names = [bareTitle(title), nameKey(team.settings.output)];
  if (names.includes("output") || isTeamOutput(team, title)) return true;
  return SAME_OUTPUTS.some((words) => names.every((name) => words.test(name)));
}

function takeOutput(free: FreeColumns, hasResources: boolean, { team }: ImportContext): TableColumn | undefined {
  const { table } = free;
  const isUnclaimed = (column: TableColumn): boolean => !resourceTitled(team, column.title);
  const worded = free.columns.filter(
    (column) => meaningOf(column.title) === "output" && isUnclaimed(column) && !holdsYesOrNo(table, column),
  );
  const unworded = free.columns.filter(
    (column) => !meaningOf(column.title) && isUnclaimed(column) && free.isFigure(column),
  );
  const candidates = [
    free.columns.filter(({ title }) => bareTitle(title) === "output"),
    free.columns.filter(({ title }) => isTeamOutput(team, title)),
    worded.length > 1 ? worded.filter((column) => free.isNumeric(column)) : worded,
    unworded.filter(({ title }) => ACHIEVED.test(plainWords(title)) && !/%|rate/i.test(title)),
    unworded,
  ].find((columns) => columns.length > 0);
  // With a history in place, figures by another name must not overwrite it unasked.
  const isDoubtful =
    team.rows.length > 0 &&
    (unworded.some((column) => candidates?.includes(column)) || !isSameOutput(team, candidates?.[0].title ?? "output"));
  if (candidates?.length === 1 && !isDoubtful) return free.take((column) => column === candidates[0])[0];
  // A column without a position is a whole wide sheet, whose name has said that it holds a resource.
  const isSurelyResource = (column: TableColumn): boolean => !isUnclaimed(column) || !column.position;
  if (!candidates && (hasResources || free.columns.some(isSurelyResource))) return undefined;
  const offers = candidates ?? free.columns.filter((column) => free.isFigure(column));
  const choices = [
    ...offers.slice(0, 5).map((column) => answerFor("output", column, table.columns)),
    `${answer("output", "none")} if there is none`,
  ];
  throw question(
    `Row ${table.headerRow} does not show which column is the output. Add ${listOf(choices, "or")}.`,
    menu("output", [...(isDoubtful ? ["none"] : []), ...columnOptions(offers, table), "none"]),
  );
}

/** A start that goes with the period, and not with the person, is the first day of a sprint or the like. */
function startsThePeriod(whole: LongTable, column: TableColumn): boolean {
  const table = { ...whole, lines: whole.lines.filter((line) => cellAt(line, column) !== "") };
  const goesWith = (key: TableColumn): boolean => countDistinct(table, key, column) === countDistinct(table, key);
  return !goesWith(whole.person) && goesWith(whole.period) && countDistinct(table, whole.period) < table.lines.length;
}

function takeDetails(free: FreeColumns, roles: Roles): void {
  for (const detail of DETAILS) {
    if (roles[detail]) continue;
    const titled = free.columns.filter(
      (column) =>
        meaningOf(column.title) === detail &&
        (detail !== "tenure" || free.isNumeric(column)) &&
        (detail !== "start" || !(holdsDurations(free.table, column) || startsThePeriod(free.table, column))),
    );
    const chosen = titled.find(({ title }) => nameKey(title) === detail) ?? titled[0];
    [roles[detail]] = free.take((column) => column === chosen);
  }
}

function takeResources(free: FreeColumns, isClean: boolean, { team, answers }: ImportContext): TableColumn[] {
  return free.take((column) => {
    const meaning = meaningOf(column.title);
    if (resourceTitled(team, column.title)) return true;
    if ((meaning === "resource" || isTitled(column.title, "duration")) && holdsDurations(free.table, column))
      return true;
    if (answers.output === "none" && !meaning && holdsTimeSpent(free.table, column)) return true;
    if (meaning === "resource") return sampleOf(free.table, column, (cell) => !isUnknown(cell)).some(isNumber);
    const isFree = !meaning || (isClean && ["output", "trait", "person", "attribute"].includes(meaning));
    return isFree && !isTotal(column.title) && (isClean ? free.isNumeric(column) : free.isFigure(column));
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

/** A menu takes one value, so it offers the resources as they are, with one more or less, each alone, and none. */
export function offerFigures(
  table: DataTable,
  chosen: TableColumn[],
  figures: TableColumn[],
  { menus }: ImportContext,
): void {
  const toggled = figures.map((column) =>
    chosen.includes(column) ? chosen.filter((other) => other !== column) : [...chosen, column],
  );
  const options = [chosen, ...toggled, ...figures.map((column) => [column]), []].map((columns) => {
    const parts = columnOptions(columns, table);
    return {
      value: parts.map(({ value }) => value).join() || "none",
      label: listOf(parts.map(({ label }) => label)) || "None",
    };
  });
  menus.set("resources", menu("resources", options));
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
    resources.map((column) => ({ column, name: resourceName(table, column, context) })),
    table,
  );
  roles.traits = distinct(
    traits.map((column) => ({
      column,
      name: declaredName(column.title, "trait") ?? tidyName(column.title).toLowerCase(),
    })),
    table,
  );
  describe(
    roles,
    free.columns.filter((column) => isFilled(table, column)),
    context,
  );
  const figures = [roles.output ?? [], resources, free.columns.filter((column) => free.isFigure(column))].flat();
  if (figures.every(({ position }) => position)) {
    context.menus.set(
      "output",
      menu("output", [...(roles.output ? [] : ["none"]), ...columnOptions(figures, table), "none"]),
    );
    offerFigures(
      table,
      resources,
      figures.filter((column) => column !== roles.output),
      context,
    );
  }
  return roles;
}
