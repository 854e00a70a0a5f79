import { memoise } from "../memoise.js";
import { dateIn } from "../team/calendar.js";
import { nameKey, unitKey } from "../team/names.js";
import { type Overview, overviewOf, viewOf } from "../team/overview.js";
import type { Team } from "../team/team.js";
import { managesUnit, type Role, visiblePeople } from "./roles.js";

/** The team with people under the names that their own unit gave them, unless the asker sees both namesakes. */
export function withOwnNames(team: Team, role: Role): Team {
  if (role.organisation || team.people.every(({ nameInUnit }) => nameInUnit === undefined)) return team;
  const visible = visiblePeople(role, team.people);
  const taken = new Set(visible.map(({ name }) => nameKey(name)));
  const names = new Map<number, string>();
  for (const { id, nameInUnit } of visible) {
    if (nameInUnit === undefined || taken.has(nameKey(nameInUnit))) continue;
    taken.add(nameKey(nameInUnit));
    names.set(id, nameInUnit);
  }
  if (names.size === 0) return team;
  const people = team.people.map((person) => {
    const name = names.get(person.id);
    return name === undefined ? person : { ...person, name };
  });
  return { ...team, people };
}

/** The team as if it had only the people whom the asker manages. What works on this cannot reveal or touch the rest. */
export function managedTeam(team: Team, role: Role): Team {
  if (role.organisation) return team;
  const manages = memoise((unit: string | undefined) => managesUnit(role, unit));
  const people = withOwnNames(team, role).people.filter(({ unit }) => manages(unit));
  const ids = new Set(people.map(({ id }) => id));
  return {
    ...team,
    people,
    rows: team.rows.filter(({ person }) => ids.has(person)),
    spillovers: team.spillovers.filter((link) =>
      "unit" in link ? manages(link.unit) : ids.has(link.from) && ids.has(link.to),
    ),
  };
}

/** The view from the units that someone manages, or else from the one that they are in. */
export function overviewFor(role: Role, team: Team, now: Date): Overview {
  if (role.organisation) return overviewOf(team, now);
  const units = role.units.length === 0 && role.person ? [role.person.unit] : role.units;
  return viewOf(withOwnNames(team, role), units.map(unitKey), dateIn(team.settings.timezone, now));
}
