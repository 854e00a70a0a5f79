import { NAME_LIMIT, nameKey, tidyName } from "../../team/names.js";
import type { ImportContext } from "../context.js";
import { checkLimit, RESOURCE_LIMIT } from "../limits.js";
import { answerFor, badFile, listOf, nameOf, question, type Table } from "../table.js";
import { resourceCalled } from "../team-terms.js";
import type { NamedColumn } from "./mapping.js";
import type { Profile } from "./profile.js";
import type { Scorer } from "./scorer.js";
import { bareTitle, declaredName, resourceTitled } from "./titles.js";

function named(columns: Profile[], nameFor: (column: Profile) => string, table: Table): NamedColumn[] {
  checkLimit(columns.length, RESOURCE_LIMIT, "columns of resources or of traits");
  const all = [...new Set(columns)]
    .toSorted((one, other) => one.index - other.index)
    .map((column) => ({ column, name: nameFor(column) }));
  for (const [at, { column, name }] of all.entries()) {
    if (name === "" || name.length > NAME_LIMIT)
      throw badFile(`Give ${nameOf(column)} a title of 1 to ${NAME_LIMIT} characters.`);
    const twin = all.slice(0, at).find((other) => nameKey(other.name) === nameKey(name))?.column;
    if (!twin) continue;
    const choices = [twin, column].map((other) => answerFor("ignore", other, table.columns));
    throw question(`Row ${table.headerRow} has two columns for ${name}. Leave one out with ${listOf(choices, "or")}.`);
  }
  return all;
}

/** Each goes by the team's name for it, or else by its title. A length of time is hours. */
export function asResources(columns: Profile[], scorer: Scorer, { team }: ImportContext): NamedColumn[] {
  function nameFor(column: Profile): string {
    const declared = declaredName(column.title, "resource");
    if (declared !== undefined) return resourceCalled(team, declared)?.name ?? declared;
    const isTime = column.titleScore("hours") >= 2 || bareTitle(column.title) === "total";
    const name = isTime && (column.isDurations || column.isInHours) ? "hours" : bareTitle(column.title);
    return (resourceTitled(team, column.title) ?? resourceCalled(team, name))?.name ?? name;
  }
  return named(columns, nameFor, scorer.table);
}

export function asTraits(columns: Profile[], { table }: Scorer): NamedColumn[] {
  return named(columns, ({ title }) => declaredName(title, "trait") ?? tidyName(title).toLowerCase(), table);
}

/** The free columns that the team has a resource for. */
export function teamResources(scorer: Scorer, { team }: ImportContext): Profile[] {
  return scorer.free.filter(({ title }) => resourceTitled(team, title));
}
