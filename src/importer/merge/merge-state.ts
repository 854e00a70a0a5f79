import { counted } from "../../reply/figures.js";
import { erasedTest } from "../../store/erased.js";
import type { State } from "../../store/state.js";
import { namesOf } from "../../team/names.js";
import { withTargets } from "../../team/targets.js";
import type { Team } from "../../team/team.js";
import { personFinder } from "../team-terms.js";
import type { MergeOptions } from "./author.js";
import { type Merged, mergeHistory } from "./merge.js";
import { orSame } from "./merge-people.js";
import type { Reading } from "./reading.js";

export interface MergedFile<Read extends Reading = Reading> extends Merged {
  state: State;
  /** Without those who were erased. */
  reading: Read;
}

type Edit = (team: Team) => Merged & { targets: State["targets"] };

/** Leaves out those whom `forget` has erased, unless a manager has since put somebody of that name on the team. */
function withoutErased<Read extends Reading>(reading: Read, { erased, team }: State): Read {
  if (erased.length === 0) return reading;
  const [isErased, find] = [erasedTest(erased), personFinder(team)];
  const gone = reading.people.filter(
    (person) => [...namesOf(person), person.email ?? []].flat().some(isErased) && !find(person.name, person.email),
  );
  const names = new Set(gone.map(({ name }) => name));
  const people = reading.people
    .filter(({ name }) => !names.has(name))
    .map((person) => ({
      ...person,
      traits: person.traits.filter(({ value }) => typeof value !== "string" || !isErased(value) || find(value)),
    }));
  const notice = `Left out ${counted(gone.length, "person", "people")} erased with forget. For a namesake, first type: person add NAME`;
  const warnings = reading.warnings.filter((warning) => !gone.some(({ name }) => warning.includes(name)));
  return {
    ...reading,
    people,
    rows: reading.rows.filter(({ name }) => !names.has(name)),
    warnings: gone.length > 0 ? [...warnings, notice] : warnings,
  };
}

function quotasOf({ rows, people }: Reading, team: Team): State["targets"] {
  const find = personFinder(team);
  const ids = new Map(people.map(({ name, email }) => [name, find(name, email)?.id]));
  return rows
    .filter(({ name, target }) => target !== undefined && ids.get(name))
    .map(({ name, period, target = 0 }) => ({ person: ids.get(name), period, amount: target }));
}

/** A stored target may be a manager's, so a source only adds to them. */
function withQuotas(
  { targets }: State,
  quotas: State["targets"],
  { source, overlap }: MergeOptions,
): Pick<Merged, "overwritten" | "warnings"> & Pick<State, "targets"> {
  const stored = new Map(targets.map(({ person, period, amount }) => [`${person} ${period}`, amount]));
  const storedFor = ({ person, period }: State["targets"][number]): number | undefined =>
    stored.get(`${person} ${period}`);
  const differing = quotas.filter((quota) => (storedFor(quota) ?? quota.amount) !== quota.amount);
  const replaces = overlap ? overlap === "replace" : source === undefined;
  const taken = quotas.filter((quota) => replaces || storedFor(quota) === undefined);
  const wayOut = source === undefined ? "add `overlap=replace`." : `type: sync ${source} replace`;
  const warning = `Kept ${counted(differing.length, "target")} for which the file has another. To go by the file, ${wayOut}`;
  return {
    targets: orSame(targets, withTargets(targets, taken)),
    overwritten: replaces ? differing.length : 0,
    warnings: replaces || differing.length === 0 ? [] : [warning],
  };
}

/** `within` runs the merge on that part of the team which the asker manages, and puts it back into the whole. */
export function mergeIntoState<Read extends Reading>(
  state: State,
  whole: Read,
  options: MergeOptions,
  within: (edit: Edit) => ReturnType<Edit> = (edit) => edit(state.team),
): MergedFile<Read> {
  const reading = withoutErased(whole, state);
  const { targets: quotas, ...merged } = within((team) => {
    const result = mergeHistory(team, reading, { ...options, sources: state.sources.map(({ name }) => name) });
    return { ...result, targets: quotasOf(reading, result.team) };
  });
  const { targets, overwritten, warnings } = withQuotas(state, quotas, options);
  const isSame = merged.team === state.team && targets === state.targets;
  return {
    ...merged,
    overwritten: merged.overwritten + overwritten,
    offersOverlap: merged.offersOverlap || overwritten + warnings.length > 0,
    warnings: [...warnings, ...merged.warnings],
    state: isSame ? state : { ...state, team: merged.team, targets },
    reading,
  };
}
