import { AllotError } from "../../../errors.js";
import { RESOURCE_LIMIT } from "../../../importer/limits.js";
import { resourceNamed } from "../../../language/resources.js";
import { nameKey } from "../../../team/names.js";
import { overviewOf } from "../../../team/overview.js";
import { countPeriod } from "../../../team/period.js";
import { isProtected } from "../../../team/protected.js";
import { type Person, type Resource, type Team, withResource } from "../../../team/team.js";

/** Each edit checks the team that it is given, since another change may have landed after the request was read. */
export function personIn(team: Team, id: number): Person {
  const person = overviewOf(team).person(id);
  if (person) return person;
  throw new AllotError("out_of_date", "That person has just been removed, so nothing was changed.");
}

export function personNamed(team: Team, name: string): Person | undefined {
  const key = nameKey(name);
  return team.people.find((person) => nameKey(person.name) === key);
}

export function checkName(name: string): void {
  if (!/[\p{L}\p{N}]/u.test(name))
    throw new AllotError("bad_value", `“${name}” is no name. A name has a letter or a digit.`);
}

export function addPerson(team: Team, name: string): { team: Team; person: Person } {
  checkName(name);
  if (personNamed(team, name)) throw nameTaken(name);
  const person: Person = { id: team.lastPersonId + 1, name, accounts: [], traits: [] };
  return { team: { ...team, lastPersonId: person.id, people: [...team.people, person] }, person };
}

export function nameTaken(name: string): AllotError {
  return new AllotError(
    "bad_value",
    `The name ${name} is taken. Add an initial or a surname to tell two people apart. If it is the same person, link their account: person NAME link @account`,
  );
}

export function addResource(team: Team, name: string): { team: Team; resource: Resource } {
  const known = resourceNamed(name, team.resources);
  if (known) return { team, resource: known };
  checkResourceName(name);
  if (team.resources.length >= RESOURCE_LIMIT)
    throw new AllotError("too_large", `A team can have ${RESOURCE_LIMIT} resources. Remove one first.`);
  return withResource(team, name);
}

const COLUMNS = ["person", "period", "output", "start", "left", "tenure", "unit", "email"];

export function checkResourceName(name: string): void {
  if (isProtected(name)) throw protectedName(name);
  if (COLUMNS.includes(nameKey(name)) || !/\p{L}/u.test(name)) {
    throw new AllotError(
      "bad_value",
      `“${name}” already means something else in a history file. Choose a word such as phd or funding.`,
    );
  }
}

export function protectedName(name: string): AllotError {
  return new AllotError(
    "bad_value",
    `“${name}” looks like a protected characteristic, which Allot never stores. Use only what is job-related, such as prior experience.`,
  );
}

export function checkGrain(team: Team, period: string): void {
  const { grain } = overviewOf(team);
  if (grain === undefined || grain === countPeriod(period).grain) return;
  throw new AllotError("bad_value", `This team's history counts in ${grain}s, and ${period} is not one.`);
}
