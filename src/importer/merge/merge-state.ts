import { counted } from "../../reply/figures.js";
import { erasedTest } from "../../store/erased.js";
import type { State } from "../../store/state.js";
import { namesOf } from "../../team/names.js";
import { withTargets } from "../../team/targets.js";
import type { Team } from "../../team/team.js";
import { personFinder } from "../team-terms.js";
import type { MergeOptions } from "./author.js";
import { type Merged, mergeHistory } from "./merge.js";
import type { Reading } from "./reading.js";

export interface MergedFile<Read extends Reading = Reading> extends Merged {
  state: State;
  /** Without those who were erased. */
  reading: Read;
}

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

/** `within` runs the merge on that part of the team which the asker manages, and puts it back into the whole. */
export function mergeIntoState<Read extends Reading>(
  state: State,
  whole: Read,
  options: MergeOptions,
  within: (merge: (team: Team) => Merged) => Merged = (merge) => merge(state.team),
): MergedFile<Read> {
  const reading = withoutErased(whole, state);
  const sources = state.sources.map(({ name }) => name);
  const merged = within((team) => mergeHistory(team, reading, { ...options, sources }, state.targets));
  const targets = merged.quotas.length > 0 ? withTargets(state.targets, merged.quotas) : state.targets;
  return { ...merged, state: { ...state, team: merged.team, targets }, reading };
}
