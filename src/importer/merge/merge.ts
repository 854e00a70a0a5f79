import { isDeepStrictEqual } from "node:util";
import { AllotError } from "../../errors.js";
import { memoise } from "../../memoise.js";
import { NAME_LIMIT } from "../../team/names.js";
import type { Row } from "../../team/row.js";
import type { Settings } from "../../team/settings.js";
import { type Resource, type Team, withResource } from "../../team/team.js";
import { teamGrain } from "../columns/grain.js";
import { resourceCalled } from "../columns/words.js";
import { RESOURCE_LIMIT, TEAM_ROW_LIMIT } from "../limits.js";
import type { ParsedHistory, ParsedResource, ParsedRow } from "../parsed-history.js";
import { badFile, listOf } from "../table.js";
import { CompletedPeriods } from "./completed-periods.js";
import { joinRow, sameFigures } from "./join-row.js";
import { leftTooSoon, lookAlikes, mergePeople, orSame, startingInTime } from "./merge-people.js";
import { StoredEvents } from "./stored-events.js";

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

/** What the team has set stays. */
function withFacts(
  resource: Resource,
  { label, aliases = [], currency, whole, spent }: ParsedResource,
  team: Team,
): Resource {
  const isFree = (name: string): boolean => (resourceCalled(team, name) ?? resource).id === resource.id;
  const known = Object.entries({ label: label && isFree(label) ? label : undefined, currency, whole, spent }).filter(
    ([, fact]) => fact !== undefined,
  );
  const names = resource.aliases.length > 0 ? resource.aliases : aliases.filter(isFree);
  return orSame(resource, { ...Object.fromEntries(known), ...resource, aliases: names });
}

function mergeResources(before: Team, parsed: ParsedHistory): { team: Team; ids: Map<string, string> } {
  let team = before;
  const ids = new Map<string, string>();
  for (const name of parsed.resources) {
    const known = resourceCalled(before, name);
    const found = known ? { team, resource: known } : withResource(team, name);
    const resource = withFacts(found.resource, parsed.resourceFacts.get(name) ?? {}, team);
    team = found.team;
    if (resource !== found.resource)
      team = { ...team, resources: team.resources.map((other) => (other.id === resource.id ? resource : other)) };
    ids.set(name, resource.id);
  }
  if (team.resources.length > Math.max(RESOURCE_LIMIT, before.resources.length)) {
    throw new AllotError(
      "too_large",
      `A team can have ${RESOURCE_LIMIT} resources. Choose columns with \`resources=\`.`,
    );
  }
  return { team, ids };
}

function mergeRows(
  team: Team,
  parsed: ParsedHistory,
  personIds: Map<string, number>,
  resourceIds: Map<string, string>,
  warnings: string[],
): { rows: Row[]; changed: number } {
  const rows = [...team.rows];
  const indexes = memoise((_person: number) => new Map<string, number>());
  for (const [index, { person, period }] of rows.entries()) indexes(person).set(period, index);
  const completed = new CompletedPeriods();
  const personOf = ({ name }: ParsedRow): number => personIds.get(name) ?? 0;
  const storedFor = (read: ParsedRow): Row | undefined =>
    team.rows.at(indexes(personOf(read)).get(read.period) ?? rows.length);
  const stored =
    parsed.list &&
    new StoredEvents(
      team.rows,
      parsed.rows.map((read) => [read, storedFor(read)]),
      parsed.list,
    );
  const met = new Set<Row | undefined>();
  const outweighed = new Set<string>();
  let changed = 0;
  let isTouched = false;
  for (const read of parsed.rows) {
    const person = personOf(read);
    const index = indexes(person).get(read.period) ?? rows.length;
    const old = rows.at(index);
    const joined = joinRow(read, person, old, resourceIds);
    const row = stored?.join(read, old, joined) ?? joined;
    met.add(old);
    if (read.output !== null && (row.output ?? 0) > read.output) outweighed.add(read.period);
    completed.note(read, old, row);
    const isSame = old !== undefined && sameFigures(old, row);
    if (isSame && old.partial === row.partial && isDeepStrictEqual([old.byDay, old.events], [row.byDay, row.events]))
      continue;
    if (old && !isSame) changed++;
    isTouched = true;
    rows[index] = row;
  }
  if (rows.length > TEAM_ROW_LIMIT) {
    throw new AllotError(
      "too_large",
      `A history can have ${TEAM_ROW_LIMIT.toLocaleString("en")} rows. Import fewer periods.`,
    );
  }
  for (const [index, row] of rows.entries()) {
    rows[index] = completed.applyTo(stored && !met.has(row) ? stored.withoutMoved(row) : row);
    isTouched ||= rows[index] !== row;
  }
  warnings.push(...(stored?.warnings() ?? []));
  if (outweighed.size > 0 && !parsed.list)
    warnings.push(
      `The file covers only part of ${listOf([...outweighed])}, so higher stored figures stay. To replace them, write the period like ${[...outweighed][0]}.`,
    );
  return { rows: isTouched ? rows : team.rows, changed };
}

function withOutputNamed(settings: Settings, { outputName: name, currency }: ParsedHistory): Settings {
  const isTelling = name && name.length <= NAME_LIMIT && !/^(outputs?|value)$/.test(name);
  const output = settings.output === "output" && isTelling ? name : settings.output;
  return { ...(currency && { currency }), ...settings, output };
}

export function mergeHistory(team: Team, parsed: ParsedHistory): Merged {
  const grain = teamGrain(team);
  if (grain && parsed.grain && grain !== parsed.grain)
    throw badFile(`The file is by ${parsed.grain}, but the history is kept by ${grain}.`);
  const warnings = [...parsed.warnings];
  const { team: stocked, ids: resourceIds } = mergeResources(team, parsed);
  const { resources } = stocked;
  const merged = mergePeople(team, parsed, resourceIds, warnings);
  const { rows, changed } = mergeRows(team, parsed, merged.ids, resourceIds, warnings);
  const people = orSame(team.people, startingInTime(merged.people, rows, warnings));
  const newPeople = people.slice(team.people.length).map(({ name }) => name);
  const settings = orSame(team.settings, withOutputNamed(team.settings, parsed));
  const isSame =
    settings === team.settings && people === team.people && resources === team.resources && rows === team.rows;
  const added = rows.length - team.rows.length;
  return {
    team: isSame ? team : { ...stocked, settings, people, rows, lastPersonId: team.lastPersonId + newPeople.length },
    added,
    replaced: parsed.rows.length - added,
    changed,
    newPeople,
    newResources: resources.slice(team.resources.length).map(({ name }) => name),
    warnings: [...warnings, ...leftTooSoon(people, parsed, merged.ids), ...lookAlikes(people, team.people.length)],
  };
}
