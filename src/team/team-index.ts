import { memoise } from "../memoise.js";
import { unitKey } from "./names.js";
import { comparePeriods, isBefore } from "./period.js";
import type { Row } from "./row.js";
import { differingStretch } from "./stretch.js";
import type { PersonRows } from "./suspects/suspect.js";
import type { Person, Team } from "./team.js";
import { UnitHistory } from "./unit-history.js";

/** A team's rows by person and by unit. */
export interface TeamIndex {
  team: Team;
  /** By person id: their position in the team, their `unitKey`, and their position in that unit. */
  places: Map<number, { position: number; unit: string; member: number }>;
  units: Map<string, UnitHistory>;
}

function withoutRows(team: Team): TeamIndex {
  const keyOf = memoise(unitKey);
  const places: TeamIndex["places"] = new Map();
  const members = new Map<string, PersonRows[]>();
  for (const [position, person] of team.people.entries()) {
    const unit = keyOf(person.unit);
    const own = members.get(unit) ?? [];
    places.set(person.id, { position, unit, member: own.length });
    own.push({ person, rows: [] });
    members.set(unit, own);
  }
  const units = new Map([...members].map(([key, own]) => [key, new UnitHistory(own, new Map(), team.resources)]));
  return { team: { ...team, rows: [] }, places, units };
}

function updated({ team: before, places, units }: TeamIndex, team: Team): TeamIndex {
  const { was: gone, is: come } = differingStretch(before.rows, team.rows);
  const dropped = new Set(gone);
  const added = memoise((_person: number): Row[] => []);
  const touched = new Set<number>();
  for (const { person } of gone) touched.add(person);
  for (const row of come) if (added(row.person).push(row) === 1) touched.add(row.person);

  const changes = new Map<string, Map<number, Row[]>>();
  for (const id of touched) {
    const place = places.get(id);
    if (!place) continue;
    const kept = units.get(place.unit)?.members[place.member].rows.filter((row) => !dropped.has(row)) ?? [];
    const rows = kept.concat(added(id)).sort((one, other) => comparePeriods(one.period, other.period));
    changes.set(place.unit, (changes.get(place.unit) ?? new Map()).set(place.member, rows));
  }
  return { team, places, units: new Map([...units].map(([key, unit]) => [key, unit.withRows(changes.get(key))])) };
}

const latestIndexes = new WeakMap<Person[], TeamIndex>();

/** Starts from the last index of the same people, so that recording a row costs little in a long history. */
export function indexTeam(team: Team): TeamIndex {
  const last = latestIndexes.get(team.people);
  const index = updated(last?.team.resources === team.resources ? last : withoutRows(team), team);
  latestIndexes.set(team.people, index);
  return index;
}

/**
 * The latest period of several units together. A few rows by which one unit has run ahead do not count until they
 * outnumber the people whom they would leave behind.
 */
export function latestOf(units: UnitHistory[]): string | undefined {
  const ends = [...new Set(units.flatMap(({ latest }) => latest ?? []))].sort(comparePeriods);
  const counts = units.flatMap((unit) => [...unit.rowCounts].map(([period, rows]) => ({ unit, period, rows })));
  let latest = ends.pop();
  for (const end of ends.reverse()) {
    let lead = 0;
    for (const { unit, period, rows } of counts) {
      if (isBefore(end, period)) lead += rows;
      else if (period === end && unit.latest === end) lead -= rows;
    }
    if (lead >= 0) break;
    latest = end;
  }
  return latest;
}
