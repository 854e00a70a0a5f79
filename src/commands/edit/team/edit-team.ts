import { authorise } from "../../../access/policy.js";
import { managedTeam } from "../../../access/view.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import type { State } from "../../../store/state.js";
import { contactsOf } from "../../../store/traces.js";
import { NAME_LIMIT, nameKey, namesOf, unitKey } from "../../../team/names.js";
import { overviewOf } from "../../../team/overview.js";
import { countPeriod, isBefore } from "../../../team/period.js";
import type { Row } from "../../../team/row.js";
import type { Person, Team } from "../../../team/team.js";
import { periodAsked } from "../../check-ins/period-asked.js";
import { ownUnit } from "../../own-unit.js";
import { checkLinks } from "./links.js";

/** A unit may skip ahead only as far as the calendar has come, so that a mistyped year cannot become its latest. */
function checkPeriods(whole: Team, own: Team, after: Team, context: Context): void {
  const { latest, grain } = overviewOf(after);
  // Before the team's first row, a scheduled check-in says how long a period is.
  const asked = periodAsked(context);
  const teamGrain = overviewOf(whole).grain ?? (asked && countPeriod(asked).grain);
  if (grain && teamGrain && grain !== teamGrain)
    throw new AllotError("bad_value", `This team's history counts in ${teamGrain}s, not in ${grain}s.`);
  const before = overviewOf(own.rows.length > 0 ? own : whole, context.services.now());
  const { next, calendar, today } = before;
  if (!latest || !next || !calendar || !today || after.rows === own.rows) return;
  const current = calendar.at(today) ?? next;
  const periods = new Set(after.rows.map(({ period }) => period));
  let allowed = isBefore(next, current) ? current : next;
  while (periods.has(allowed) && periods.has(calendar.shift(allowed, 1))) allowed = calendar.shift(allowed, 1);
  const known = new Set(own.rows.map(({ period }) => period));
  if ([...periods].every((period) => known.has(period) || !isBefore(allowed, period))) return;
  throw new AllotError(
    "not_allowed",
    `The next period is ${next}. Only a manager of the whole organisation can skip past it.`,
  );
}

/** To refuse a name that another unit has would confirm it, so it is stored with the unit added. */
function withUniqueName(person: Person, taken: Set<string>): Person {
  const { nameInUnit: _, ...plain } = person;
  let name = person.name;
  for (let attempt = 1; taken.has(nameKey(name)); attempt++) {
    const suffix = ` (${person.unit?.slice(0, NAME_LIMIT / 2)}${attempt > 1 ? ` ${attempt}` : ""})`;
    name = person.name.slice(0, NAME_LIMIT - suffix.length) + suffix;
  }
  taken.add(nameKey(name));
  return name === person.name ? plain : { ...plain, name, nameInUnit: person.name };
}

function mergedPeople(state: State, own: Team, after: Team, context: Context): Person[] {
  if (after.people === own.people) return state.team.people;
  const stored = new Map(state.team.people.map((person) => [person.id, person]));
  const seen = new Map(own.people.map((person) => [person.id, person]));
  const keepsName = ({ id, name }: Person): boolean => name === seen.get(id)?.name;
  const renamed = new Set(after.people.filter((person) => !keepsName(person)).map(({ id }) => id));
  const settled = state.team.people.filter(({ id }) => !renamed.has(id));
  const elsewhere = new Set(
    state.team.people.flatMap((person) => (seen.has(person.id) ? [] : namesOf(person))).map(nameKey),
  );
  const taken = new Set([...elsewhere, ...settled.map(({ name }) => nameKey(name))]);
  for (const edited of after.people.filter((person) => person !== seen.get(person.id))) {
    const before = stored.get(edited.id);
    const unit = before ? edited.unit : ownUnit(edited.unit, context);
    authorise(context.role, "manager", { units: [unit] });
    const chosen = !keepsName(edited) || String(contactsOf(edited)) !== String(before && contactsOf(before));
    const person = { ...edited, unit, ...(chosen && { setInUnit: before?.setInUnit ?? unit }) };
    // Otherwise the organisation's old files could put another unit's figures here.
    person.formerNames &&= person.formerNames.filter((name) => !elsewhere.has(nameKey(name)));
    stored.set(
      edited.id,
      before && keepsName(edited) ? { ...person, name: before.name } : withUniqueName(person, taken),
    );
  }
  return [...stored.values()];
}

/** Keeps every row where it stood, so that an undo step and a database write hold only what changed. */
function mergedRows(all: Row[], own: Row[], after: Row[]): Row[] {
  if (after === own) return all;
  const keyOf = ({ person, period }: Row): string => `${person} ${period}`;
  const [before, kept] = [new Set(own), new Set(after)];
  const fresh = new Map(after.filter((row) => !before.has(row)).map((row) => [keyOf(row), row]));
  const rows = all.flatMap((row) => {
    if (kept.has(row) || !before.has(row)) return row;
    const replacement = fresh.get(keyOf(row));
    fresh.delete(keyOf(row));
    return replacement ?? [];
  });
  return [...rows, ...fresh.values()];
}

/** Settings and resources are the organisation's. Only a lead who records first may name the output and the first resources. */
function mergedTeam(state: State, own: Team, after: Team, context: Context): Team {
  const { team } = state;
  if (team.resources.length > 0 && after.resources.length !== team.resources.length)
    authorise(context.role, "organisation");
  checkPeriods(team, own, after, context);
  const people = mergedPeople(state, own, after, context);
  const rows = mergedRows(team.rows, own.rows, after.rows);
  if (people === team.people && rows === team.rows) return team;
  const { output } = after.settings;
  const named = team.settings.output === "output" && output !== "output" && { settings: { ...team.settings, output } };
  const first = team.resources.length === 0 && { resources: after.resources, lastResourceId: after.lastResourceId };
  return { ...team, ...named, ...first, lastPersonId: after.lastPersonId, people, rows };
}

/** Links that a unit's manager chose end with that unit, or they would show that manager another unit's figures. */
function withoutMovedLinks(team: Team): Team {
  const hasMoved = ({ setInUnit, unit }: Person): boolean =>
    setInUnit !== undefined && unitKey(setInUnit) !== unitKey(unit);
  if (!team.people.some(hasMoved)) return team;
  const people = team.people.map((person) => {
    const { email: _email, setInUnit: _unit, ...rest } = person;
    return hasMoved(person) ? { ...rest, accounts: [] } : person;
  });
  return { ...team, people };
}

/**
 * The one way to change people and rows. `edit` gets only those whom the asker manages, so it can neither touch nor
 * reveal anyone else, and its result is put back into the whole team.
 */
export function editTeam<Edited extends { team: Team }>(
  state: State,
  context: Context,
  edit: (team: Team) => Edited,
): Edited {
  const own = managedTeam(state.team, context.role);
  const edited = edit(own);
  const team = context.role.organisation ? edited.team : mergedTeam(state, own, edited.team, context);
  if (team.people === state.team.people) return { ...edited, team };
  const settled = withoutMovedLinks(team);
  checkLinks(state, settled, context);
  return { ...edited, team: settled };
}

/** Stores such an edit. It names the people whom it concerns, for the audit log. */
export function storeEdit<Edited extends { team: Team; people: number[] }>(
  action: string,
  context: Context,
  edit: (team: Team) => Edited,
): Promise<Edited> {
  return context.change(action, (state) => {
    const result = editTeam(state, context, edit);
    return { state: { ...state, team: result.team }, people: result.people, result };
  });
}
