import { nameKey } from "../../team/names.js";
import { type Menu, type MenuOption, menu } from "../answers.js";
import type { ImportContext, SheetContext } from "../context.js";
import { withoutOutline } from "../layout/groups.js";
import { toTable } from "../layout/header.js";
import { badFile, type Column, listOf, nameOf, type Sheet, type Table } from "../table.js";
import { mapEvents, mapPapers } from "./events.js";
import { mapTable } from "./finished-table.js";
import { kindOf } from "./kind.js";
import { toLong } from "./long-table.js";
import { COUNT, DETAILS, EVERY_ROW, KINDS, type Mapping, NONE } from "./mapping.js";
import type { Profile } from "./profile.js";
import { mapRoster } from "./roster.js";
import { Scorer } from "./scorer.js";
import { clauseOption, statusColumns } from "./statuses.js";
import { answeredConditions, describeConditions } from "./where.js";

const OPTION_LIMIT = 40;
const USUAL_PLACES = ["phd", "students", "postdocs", "staff"];

/** Conditions that come of statuses are spelled `auto`, since the next file may have a status that this one lacks. */
function whereOptions({ where }: Mapping, scorer: Scorer, { answers }: ImportContext): MenuOption[] {
  const own = where.filter(({ isAutomatic }) => !isAutomatic);
  const clauses = answers.where ?? own.map(({ columns, values }) => clauseOption(columns[0], values, scorer).value);
  const label = describeConditions(where).replaceAll('"', "") || EVERY_ROW.label;
  const categories = [statusColumns(scorer), scorer.all("success"), scorer.all("programme"), scorer.all("paperType")];
  const options = categories
    .flat()
    .flatMap((one) => one.categories.filter(String).map((cell) => clauseOption(one, [cell], scorer)));
  if (where.length === 0 && options.length < 2) return [];
  return [{ value: clauses.join("\n") || "auto", label }, ...(where.length > 0 ? [EVERY_ROW] : []), ...options];
}

/** A menu takes one value, so it offers the resources as they are, with one more or less, each alone, and none. */
function resourceSets(chosen: Column[], figures: Column[]): Column[][] {
  const toggled = figures.map((one) =>
    chosen.includes(one) ? chosen.filter((other) => other !== one) : [...chosen, one],
  );
  return [chosen, ...toggled, ...figures.map((column) => [column]), []];
}

/** A mapping in the import words: a menu for each, whose first option is the one in force. */
function menusOf(mapping: Mapping, scorer: Scorer, context: ImportContext): Menu[] {
  const { kind, people, dates, ends = [], output, as, others } = mapping;
  const having = (test: (column: Profile) => boolean): Profile[] => scorer.columns.filter(test).slice(0, OPTION_LIMIT);
  const names = having((one) => one.isNames && !one.is("eventId", "status", "subject", "student"));
  const times = having((one) => one.isPlainPeriods || one.isAboutTime || (one.is("eventDate") && one.isDays));
  const figures = having((one) => (one.isFigures || one.isDurations) && ![...people, ...dates].includes(one));
  const options = (...sets: Column[][]): MenuOption[] => sets.map((set) => scorer.option(set));
  const each = (columns: Column[]): MenuOption[] => options(...columns.map((column) => [column]));
  // What a sheet's name or a wide table's titles give is no column, and so has no word.
  const offer = (chosen: Column[], rest: MenuOption[]): MenuOption[] | false =>
    chosen.every(({ position }) => position) && [scorer.option(chosen), ...rest];
  const resources = mapping.resources.map(({ column }) => column);
  const spare = figures.filter((column) => column !== output);
  const outputs = [...each(figures), ...(kind === "table" ? [] : [COUNT]), NONE];
  const hasFigures = !as && !scorer.table.across && resources.every(({ position }) => position);
  const all: Partial<Record<Menu["key"], (MenuOption | string)[] | false>> = {
    kind: [...KINDS.filter(({ value }) => value === kind), ...KINDS],
    person: kind !== "papers" && offer(people, each(names)),
    [as ? "start" : "period"]: kind !== "papers" && offer(dates, each(times)),
    end: ends.length > 0 && offer(ends.slice(0, 1), [...each(times), NONE]),
    as: as !== undefined && [as, ...context.team.resources.map(({ name }) => name), ...USUAL_PLACES],
    output: hasFigures && (output === "count" ? [COUNT, ...outputs] : offer(output ? [output] : [], outputs)),
    resources: hasFigures && resources.every(({ made }) => !made) && options(...resourceSets(resources, spare)),
    target: others.target !== undefined && offer([others.target], [...each(spare), NONE]),
    where: (kind !== "table" || mapping.where.length > 0) && whereOptions(mapping, scorer, context),
  };
  return Object.entries(all).flatMap(([key, some]) => (some && some.length > 0 ? menu(key as Menu["key"], some) : []));
}

/** A mapping in short sentences, for the preview. */
function describe(mapping: Mapping, { table, known }: Scorer): string[] {
  const { kind, people, dates, ends = [], output, outputName = "rows", others, where, options } = mapping;
  const [who, when] = [listOf([...new Set(people.map(nameOf))]), nameOf(dates[0])];
  const until = ends.at(0) ?? others.length;
  const rows = {
    table: table.across ? "" : `People are in ${who} and periods in ${when}.`,
    events: `Each row is one event, for the person in ${who} at the time in ${when}.`,
    papers: `Each row is one paper, by the authors in ${who}, dated by ${when}.`,
    roster: `Each row is one place of ${mapping.as}, with the person in ${who}, from ${when} until ${until ? nameOf(until) : "now"}. Their names are not stored.`,
  };
  const summed =
    output &&
    (output === "count" ? `the number of ${outputName}` : `${kind === "table" ? "" : "the sum of "}${nameOf(output)}`);
  const details = DETAILS.map((role) => [role, others[role]] as const);
  return [
    known && `This has the header of an export from ${known.name}.`,
    rows[kind],
    kind !== "roster" &&
      summed !== '"output"' &&
      (summed ? `The output is ${summed}.` : "There is no output, so each row keeps the one it has."),
    ...mapping.resources.map(
      ({ column, name }) => `${column.made ? "The time between " : ""}${nameOf(column)} is the resource ${name}.`,
    ),
    ...mapping.traits.map(({ column, name }) => `${nameOf(column)} is the trait ${name}.`),
    ...details.map(
      ([role, column]) => column && nameKey(column.title) !== role && `${nameOf(column)} is read as ${role}.`,
    ),
    where.length > 0 &&
      `Kept the rows where ${describeConditions(where)}.${options.where ? "" : " For every row, add `where=all`."}`,
  ].flatMap((sentence) => sentence || []);
}

const CAPTION_LINES = 5;
const PROPOSERS = { table: mapTable, events: mapEvents, papers: mapPapers, roster: mapRoster };

export interface MappedTable {
  table: Table;
  mapping: Mapping;
}

/** Finds a sheet's table, and proposes its mapping from titles, contents and the user's words. */
export function propose(sheet: Sheet, fileName: string, context: SheetContext): MappedTable {
  const found = withoutOutline(toTable(sheet, context), context.ledger);
  const first = new Scorer(found, context);
  const kind = kindOf(first, context);
  if (kind === "table" && !/^all$/i.test(context.answers.people ?? "all"))
    throw badFile("`people=` is for lists of papers, events or students. To keep some rows of a table, use `where=`.");
  const above = sheet.lines.slice(0, CAPTION_LINES).filter(({ number }) => number < found.headerRow);
  const captions = { above: above.flatMap(({ cells }) => cells.map(String)), file: fileName.replace(/^.*[\\/]/, "") };
  const table = kind === "table" ? toLong(first, captions, context) : found;
  const scorer = table === found || table === first.table ? first : new Scorer(table, context);
  const proposal = PROPOSERS[kind](scorer, context);
  const where = proposal.where ?? answeredConditions(scorer.table, context);
  const mapping = { kind, resources: [], traits: [], ...proposal, where, options: context.answers };
  for (const sentence of describe(mapping, scorer)) context.reading.add(sentence);
  // Sheets may differ in their columns, so no one choice of column describes several.
  const menus = menusOf(mapping, scorer, context).filter(({ key }) => context.isOnlySheet || key === "as");
  for (const offer of menus) context.menus.set(offer.key, offer);
  return { table: scorer.table, mapping };
}
