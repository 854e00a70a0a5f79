import { AllotError } from "../../errors.js";
import { counted } from "../../reply/figures.js";
import { OUTPUT } from "../../team/ledger.js";
import { NAME_LIMIT } from "../../team/names.js";
import type { Settings } from "../../team/settings.js";
import type { Target } from "../../team/targets.js";
import { type Team, withResource } from "../../team/team.js";
import { RESOURCE_LIMIT, TEAM_ROW_LIMIT } from "../limits.js";
import { badFile } from "../table.js";
import { resourceCalled, teamGrain } from "../team-terms.js";
import { Author, type MergeOptions } from "./author.js";
import { examplesOf, keptWords } from "./conflicts.js";
import { lookAlikes, mergePeople, orSame, startingInTime } from "./merge-people.js";
import { mergeRows } from "./merge-rows.js";
import type { Reading } from "./reading.js";
import type { Measure, Merge, Tally } from "./under-way.js";

const IN_DOUBT =
  "This list has no ids, and differs from a stored one on the same days, so I cannot tell which entries are new. " +
  "If it lists other entries, add `overlap=keep`. If it is a corrected export, add `overlap=replace`.";

export interface Merged extends Tally {
  /** The very same object if the file changes nothing. */
  team: Team;
  added: number;
  /** Stored events that went because the file lacks them, with no corrected line in their place. */
  lost: number;
  /** A sentence with the first stored figures that change, if any does. */
  examples: string | undefined;
  /** Whether `overlap` could change the result. */
  offersOverlap: boolean;
  /** Only `overlap` can settle this. Until then the result is that of `keep`, and is not to be stored unseen. */
  question: string | undefined;
  newPeople: string[];
  newResources: string[];
}

/** Adds the file's resources. What it says of one fills in what the team has not set. */
function mergeResources(before: Team, reading: Reading): { team: Team; measures: Measure[] } {
  let team = before;
  const measures = reading.resources.map((name): Measure => {
    const known = resourceCalled(before, name);
    const { team: stocked, resource } = known ? { team, resource: known } : withResource(team, name);
    const isFree = (other: string): boolean => (resourceCalled(stocked, other) ?? resource).id === resource.id;
    const { label, aliases = [], ...facts } = reading.resourceFacts.get(name) ?? {};
    const given = Object.entries({ ...facts, label: label && isFree(label) ? label : undefined });
    const filled = {
      ...Object.fromEntries(given.filter(([, fact]) => fact !== undefined)),
      ...resource,
      aliases: resource.aliases.length > 0 ? resource.aliases : aliases.filter(isFree),
    };
    team = { ...stocked, resources: stocked.resources.map((one) => (one.id === resource.id ? filled : one)) };
    return {
      id: resource.id,
      name: resource.name,
      resource: name,
      isAveraged: reading.averaged?.includes(name) === true,
    };
  });
  if (team.resources.length <= Math.max(RESOURCE_LIMIT, before.resources.length))
    return { team: { ...team, resources: orSame(before.resources, team.resources) }, measures };
  throw new AllotError("too_large", `A team can have ${RESOURCE_LIMIT} resources. Choose columns with \`resources=\`.`);
}

function withOutputNamed(settings: Settings, { outputName: name, currency, ceiling }: Reading): Settings {
  const isTelling = name && name.length <= NAME_LIMIT && !/^(outputs?|value)$/.test(name);
  const output = settings.output === "output" && isTelling ? name : settings.output;
  return orSame(settings, { ...(currency && { currency }), ...(ceiling && { ceiling }), ...settings, output });
}

export function mergeHistory(team: Team, reading: Reading, options: MergeOptions = {}, targets: Target[] = []): Merged {
  const grain = teamGrain(team);
  if (grain && reading.grain && grain !== reading.grain)
    throw badFile(`The file is by ${reading.grain}, but the history is kept by ${grain}.`);
  const settings = withOutputNamed(team.settings, reading);
  const { team: stocked, measures } = mergeResources(team, reading);
  if (reading.rows.some(({ covers }) => covers.output))
    measures.unshift({ id: OUTPUT, name: settings.output, isAveraged: false });
  const tally: Tally = { replaced: 0, changed: 0, overwritten: 0, conflicts: [], quotas: [], warnings: [] };
  const merge: Merge = { reading, author: new Author(options), measures, tally, changes: [], keptPeople: [] };
  const { everyone, found } = mergePeople(team, targets, merge);
  const { rows, events } = mergeRows(team.rows, everyone, found, merge);
  if (rows.length > TEAM_ROW_LIMIT)
    throw new AllotError("too_large", `A history can have ${counted(TEAM_ROW_LIMIT, "row")}. Import fewer periods.`);
  const people = orSame(team.people, startingInTime(everyone, rows, tally.warnings));
  const newPeople = people.slice(team.people.length).map(({ name }) => name);

  const { source } = options;
  const [lacking, dropped] = [source ? 0 : (events?.kept.size ?? 0), events?.dropped.size ?? 0];
  const kept = keptWords(tally.conflicts, merge.keptPeople, lacking);
  const wayOut = source ? `type: sync ${source} replace` : "add `overlap=replace`.";
  const warnings = [
    kept.length > 0 && `${kept.join(" ")} To go by the file instead, ${wayOut}`,
    dropped > 0 && `Dropped ${counted(dropped, "stored entry", "stored entries")} that the file lacks on its dates.`,
  ].filter((warning) => warning !== false);
  const { resources } = stocked;
  const isSame =
    settings === team.settings && people === team.people && resources === team.resources && rows === team.rows;
  return {
    ...tally,
    team: isSame ? team : { ...stocked, settings, people, rows, lastPersonId: team.lastPersonId + newPeople.length },
    added: rows.length - team.rows.length,
    lost: events?.lost ?? 0,
    examples: merge.changes.length > 0 ? `That changes ${examplesOf(merge.changes, " → ")}.` : undefined,
    offersOverlap: warnings.length + tally.overwritten > 0,
    question: events?.isInDoubt ? IN_DOUBT : undefined,
    newPeople,
    newResources: resources.slice(team.resources.length).map(({ name }) => name),
    warnings: [...warnings, ...reading.warnings, ...tally.warnings, ...lookAlikes(people, team.people.length)],
  };
}
