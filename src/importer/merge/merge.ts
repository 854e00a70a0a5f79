import { AllotError } from "../../errors.js";
import { NAME_LIMIT } from "../../history/names.js";
import { nextResourceId, type Resource, type Row, type Team } from "../../history/team.js";
import { memoise } from "../../memoise.js";
import { teamGrain } from "../columns/grain.js";
import { resourceCalled } from "../columns/words.js";
import { RESOURCE_LIMIT, TEAM_ROW_LIMIT } from "../limits.js";
import type { ParsedHistory, ParsedRow } from "../parsed-history.js";
import { badFile } from "../table.js";
import { leftTooSoon, lookAlikes, mergePeople, orSame, startingInTime } from "./merge-people.js";

export interface Merged {
  /** The very same object if the file changes nothing. */
  team: Team;
  added: number;
  /** Every row that was there already. */
  replaced: number;
  /** Those of them whose figures differ. */
  changed: number;
  newPeople: string[];
  newResources: string[];
  /** The file's own, then those that come of meeting this team. */
  warnings: string[];
}

function mergeResources(team: Team, names: string[]): { resources: Resource[]; ids: Map<string, string> } {
  let { resources } = team;
  const ids = new Map<string, string>();
  for (const name of names) {
    const known = resourceCalled(team, name);
    const id = known?.id ?? nextResourceId(resources);
    if (!known) resources = [...resources, { id, name, aliases: [] }];
    ids.set(name, id);
  }
  if (resources !== team.resources && resources.length > RESOURCE_LIMIT) {
    throw new AllotError(
      "too_large",
      `A team can have ${RESOURCE_LIMIT} resources. Choose columns with \`resources=\`.`,
    );
  }
  return { resources, ids };
}

function toRow(read: ParsedRow, person: number, old: Row | undefined, resourceIds: Map<string, string>): Row {
  const amounts = { ...old?.amounts };
  for (const name of old ? read.covers.resources : []) delete amounts[resourceIds.get(name) ?? ""];
  for (const [name, amount] of read.amounts) amounts[resourceIds.get(name) ?? ""] = amount;
  return { person, period: read.period, output: read.covers.output ? read.output : (old?.output ?? null), amounts };
}

function sameFigures(first: Row, second: Row): boolean {
  const ids = Object.keys(first.amounts);
  return (
    first.output === second.output &&
    ids.length === Object.keys(second.amounts).length &&
    ids.every((id) => first.amounts[id] === second.amounts[id])
  );
}

function mergeRows(
  team: Team,
  parsed: ParsedHistory,
  personIds: Map<string, number>,
  resourceIds: Map<string, string>,
): { rows: Row[]; changed: number } {
  const rows = [...team.rows];
  const indexes = memoise((_person: number) => new Map<string, number>());
  for (const [index, { person, period }] of rows.entries()) indexes(person).set(period, index);
  let changed = 0;
  for (const read of parsed.rows) {
    const person = personIds.get(read.name) ?? 0;
    const index = indexes(person).get(read.period) ?? rows.length;
    const old = rows.at(index);
    const row = toRow(read, person, old, resourceIds);
    if (old && sameFigures(old, row)) continue;
    if (old) changed++;
    rows[index] = row;
  }
  if (rows.length > TEAM_ROW_LIMIT) {
    throw new AllotError(
      "too_large",
      `A history can have ${TEAM_ROW_LIMIT.toLocaleString("en")} rows. Import fewer periods.`,
    );
  }
  return { rows: changed === 0 && rows.length === team.rows.length ? team.rows : rows, changed };
}

function outputName({ settings }: Team, { outputName: name }: ParsedHistory): string {
  const isTelling = name && name.length <= NAME_LIMIT && !/^(outputs?|value)$/.test(name);
  return settings.output === "output" && isTelling ? name : settings.output;
}

export function mergeHistory(team: Team, parsed: ParsedHistory): Merged {
  const grain = teamGrain(team);
  if (grain && parsed.grain && grain !== parsed.grain)
    throw badFile(`The file is by ${parsed.grain}, but the history is kept by ${grain}.`);
  const warnings = [...parsed.warnings];
  const { resources, ids: resourceIds } = mergeResources(team, parsed.resources);
  const merged = mergePeople(team, parsed, warnings);
  const { rows, changed } = mergeRows(team, parsed, merged.ids, resourceIds);
  const people = orSame(team.people, startingInTime(merged.people, rows, warnings));
  const newPeople = people.slice(team.people.length).map(({ name }) => name);
  const settings = orSame(team.settings, { ...team.settings, output: outputName(team, parsed) });
  const isSame =
    settings === team.settings && people === team.people && resources === team.resources && rows === team.rows;
  const added = rows.length - team.rows.length;
  return {
    team: isSame
      ? team
      : { ...team, settings, people, resources, rows, lastPersonId: team.lastPersonId + newPeople.length },
    added,
    replaced: parsed.rows.length - added,
    changed,
    newPeople,
    newResources: resources.slice(team.resources.length).map(({ name }) => name),
    warnings: [...warnings, ...leftTooSoon(people, parsed, merged.ids), ...lookAlikes(people, team.people.length)],
  };
}
