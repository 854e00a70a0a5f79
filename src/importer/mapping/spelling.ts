import { type Menu, type MenuOption, menu } from "../choices.js";
import type { ImportContext } from "../context.js";
import { type Column, listOf } from "../table.js";
import { COUNT } from "./event-figures.js";
import { NONE } from "./finished-table.js";
import { KINDS } from "./kind.js";
import type { Mapping } from "./mapping.js";
import type { Profile } from "./profile.js";
import type { Scorer } from "./scorer.js";
import { clauseOption, EVERY_ROW, statusColumns } from "./statuses.js";
import { describeConditions } from "./where.js";

const OPTION_LIMIT = 40;

/** Conditions that come of statuses are spelled `auto`, since the next file may have a status that this one lacks. */
function whereMenu({ where }: Mapping, scorer: Scorer, { answers }: ImportContext): Menu[] {
  const own = where.filter(({ isAutomatic }) => !isAutomatic);
  const value =
    answers.where?.join("\n") ??
    own.map(({ columns, values }) => clauseOption(columns[0], values, scorer).value).join("\n");
  const categories = [
    ...statusColumns(scorer),
    ...(["success", "programme", "paperType"] as const).flatMap((role) => scorer.columns(role)),
  ];
  const options = categories.flatMap((column) =>
    scorer.profileOf(column).categories.flatMap((cell) => (cell === "" ? [] : clauseOption(column, [cell], scorer))),
  );
  const chosen = { value: value || "auto", label: describeConditions(where).replaceAll('"', "") || EVERY_ROW.label };
  const offer = menu("where", [chosen, ...(where.length > 0 ? [EVERY_ROW] : []), ...options.slice(0, OPTION_LIMIT)]);
  return where.length > 0 || offer.options.length > 2 ? [offer] : [];
}

/** A menu takes one value, so it offers the resources as they are, with one more or less, each alone, and none. */
function resourceSets(chosen: Column[], figures: Column[]): Column[][] {
  const toggled = figures.map((column) =>
    chosen.includes(column) ? chosen.filter((other) => other !== column) : [...chosen, column],
  );
  return [chosen, ...toggled, ...figures.map((column) => [column]), []];
}

/** A mapping in the import words: a menu for each, whose first option is the one in force. */
export function menusOf(mapping: Mapping, scorer: Scorer, context: ImportContext): Menu[] {
  const { kind, people, dates, ends = [], output, as = "", others } = mapping;
  const { across } = scorer.table;
  const having = (test: (profile: Profile) => boolean): Column[] =>
    scorer.profiles
      .filter(test)
      .slice(0, OPTION_LIMIT)
      .map(({ column }) => column);
  const option = (columns: Column[]): MenuOption => {
    const parts = columns.map((column) => scorer.option(column));
    return parts.length > 0
      ? { value: parts.map(({ value }) => value).join(), label: listOf(parts.map(({ label }) => label)) }
      : NONE;
  };
  // What a sheet's name or a wide table's titles give is no column, and so has no word.
  const columnMenu = (key: Menu["key"], chosen: Column[], all: Column[], ...more: MenuOption[]): Menu[] =>
    chosen.every(({ position }) => position)
      ? [menu(key, [option(chosen), ...all.map((column) => option([column])), ...more])]
      : [];

  const names = having((one) => one.isNames && !one.is("eventId", "status", "subject", "student"));
  const times = having((one) => one.isPlainPeriods || one.isAboutTime || (one.isDays && one.is("eventDate")));
  const figures = having(
    ({ isFigures, isDurations, column }) => (isFigures || isDurations) && ![...people, ...dates].includes(column),
  );
  const resources = mapping.resources.map(({ column }) => column);
  const sets = resourceSets(
    resources,
    figures.filter((column) => column !== output),
  );
  const outputs = [...figures.map((column) => option([column])), ...(kind === "table" ? [] : [COUNT]), NONE];
  const own = {
    table: [
      ...columnMenu("period", dates, times),
      ...(others.target ? columnMenu("target", [others.target], figures, NONE) : []),
    ],
    events: columnMenu("period", dates, times),
    papers: [],
    roster: [
      ...columnMenu("start", dates, times),
      ...(ends.length > 0 ? columnMenu("end", ends.slice(0, 1), times, NONE) : []),
      menu("as", [as, ...context.team.resources.map(({ name }) => name), "phd", "students", "postdocs", "staff"]),
    ],
  }[kind];
  const hasFigures =
    kind !== "roster" && !across && [output ?? [], resources].flat().every((one) => one === "count" || one.position);
  return [
    menu("kind", [...KINDS.filter(({ value }) => value === kind), ...KINDS]),
    ...(kind === "papers" ? [] : columnMenu("person", people, names)),
    ...own,
    ...(hasFigures ? [menu("output", [output === "count" ? COUNT : option(output ? [output] : []), ...outputs])] : []),
    ...(hasFigures && resources.every(({ made }) => !made) ? [menu("resources", sets.map(option))] : []),
    ...(kind === "table" && !context.answers.where ? [] : whereMenu(mapping, scorer, context)),
  ];
}
