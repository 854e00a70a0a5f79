import { AllotError } from "../../errors.js";
import { NAME_LIMIT } from "../../team/names.js";
import type { Settings } from "../../team/settings.js";
import type { Target } from "../../team/targets.js";
import { type Resource, type Team, withResource } from "../../team/team.js";
import { RESOURCE_LIMIT } from "../limits.js";
import { badFile } from "../table.js";
import { resourceCalled, teamGrain } from "../team-terms.js";
import { Author, type MergeOptions } from "./author.js";
import { type Conflict, changeWords, conflictsOf, conflictWarnings } from "./conflicts.js";
import { leftTooSoon, lookAlikes, mergePeople, orSame, startingInTime } from "./merge-people.js";
import { mergeRows } from "./merge-rows.js";
import type { Reading, ReadResource } from "./reading.js";

export interface Merged {
  /** The very same object if the file changes nothing. */
  team: Team;
  added: number;
  /** Every row that was there already. */
  replaced: number;
  /** Those of them whose figures differ. */
  changed: number;
  /** Rows and people of which something stored gave way. Whoever is there to be asked is asked first. */
  overwritten: number;
  /** Stored events that went because the file lacks them, with no corrected line in their place. */
  lost: number;
  conflicts: Conflict[];
  /** A sentence with the first stored figures that change, if any does. */
  examples: string | undefined;
  /** The targets to store. */
  quotas: Target[];
  /** Whether `overlap` could change the result. */
  offersOverlap: boolean;
  /** Only `overlap` can settle this. Until then the result is that of `keep`, and is not to be stored unseen. */
  question?: string;
  newPeople: string[];
  newResources: string[];
  warnings: string[];
}

/** What the team has set stays. */
function withFacts(
  resource: Resource,
  { label, aliases = [], currency, whole, spent, unit }: ReadResource,
  team: Team,
): Resource {
  const isFree = (name: string): boolean => (resourceCalled(team, name) ?? resource).id === resource.id;
  const known = Object.entries({
    label: label && isFree(label) ? label : undefined,
    currency,
    whole,
    spent,
    unit,
  }).filter(([, fact]) => fact !== undefined);
  const names = resource.aliases.length > 0 ? resource.aliases : aliases.filter(isFree);
  return orSame(resource, { ...Object.fromEntries(known), ...resource, aliases: names });
}

function mergeResources(before: Team, reading: Reading): { team: Team; ids: Map<string, string> } {
  let team = before;
  const ids = new Map<string, string>();
  for (const name of reading.resources) {
    const known = resourceCalled(before, name);
    const found = known ? { team, resource: known } : withResource(team, name);
    const resource = withFacts(found.resource, reading.resourceFacts.get(name) ?? {}, team);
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

function withOutputNamed(settings: Settings, { outputName: name, currency, ceiling }: Reading): Settings {
  const isTelling = name && name.length <= NAME_LIMIT && !/^(outputs?|value)$/.test(name);
  const output = settings.output === "output" && isTelling ? name : settings.output;
  return { ...(currency && { currency }), ...(ceiling && { ceiling }), ...settings, output };
}

const IN_DOUBT =
  "This list has no ids, and differs from a stored one on the same days, so I cannot tell which entries are new. " +
  "If it lists other entries, add `overlap=keep`. If it is a corrected export, add `overlap=replace`.";

export function mergeHistory(team: Team, reading: Reading, options: MergeOptions = {}, targets: Target[] = []): Merged {
  const grain = teamGrain(team);
  if (grain && reading.grain && grain !== reading.grain)
    throw badFile(`The file is by ${reading.grain}, but the history is kept by ${grain}.`);
  const author = new Author(options);
  const warnings = [...reading.warnings];
  const { team: stocked, ids: resourceIds } = mergeResources(team, reading);
  const named = mergePeople(team, reading, resourceIds, author, targets, warnings);
  const joined = mergeRows(team, reading, named.found, resourceIds, author);
  const { rows, events } = joined;
  const people = orSame(team.people, startingInTime(named.people, rows, warnings));
  const newPeople = people.slice(team.people.length).map(({ name }) => name);
  const settings = orSame(team.settings, withOutputNamed(team.settings, reading));
  const isSame = settings === team.settings && people === team.people && stocked === team && rows === team.rows;
  const next = { ...stocked, settings, people, rows, lastPersonId: team.lastPersonId + newPeople.length };
  const conflicts = conflictsOf(joined, next);
  const objections = conflictWarnings(conflicts, joined, named.kept, options);
  const overwritten = joined.overwritten + named.overwritten;
  return {
    team: isSame ? team : next,
    added: rows.length - team.rows.length,
    replaced: joined.met,
    changed: joined.changed,
    overwritten,
    lost: events?.lost ?? 0,
    conflicts,
    examples: changeWords(joined, next),
    quotas: named.quotas,
    offersOverlap: objections.length > 0 || overwritten > 0,
    ...(events?.isInDoubt && { question: IN_DOUBT }),
    newPeople,
    newResources: stocked.resources.slice(team.resources.length).map(({ name }) => name),
    warnings: [
      ...objections,
      ...warnings,
      ...leftTooSoon(people, reading, named.found),
      ...lookAlikes(people, team.people.length),
    ],
  };
}
