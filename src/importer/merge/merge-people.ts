import { isDeepStrictEqual } from "node:util";
import { nameKey } from "../../team/names.js";
import { isBefore } from "../../team/period.js";
import { plainWords } from "../../team/protected.js";
import type { Row } from "../../team/row.js";
import type { Person, Team } from "../../team/team.js";
import { answer } from "../answers.js";
import { personFinder } from "../columns/people.js";
import type { ParsedHistory, ParsedPerson } from "../parsed-history.js";
import { badFile, listOf, quote } from "../table.js";

export function orSame<Value>(before: Value, after: Value): Value {
  return isDeepStrictEqual(before, after) ? before : after;
}

function updated(person: Person, read: ParsedPerson, spellUnit: (unit: string) => string): Person {
  const isRead = (name: string): boolean => read.traits.some((trait) => nameKey(trait.name) === nameKey(name));
  const traits = [...person.traits.filter(({ name }) => !isRead(name)), ...read.traits];
  const isReordered =
    traits.length === person.traits.length &&
    traits.every((trait) => person.traits.some((old) => isDeepStrictEqual(old, trait)));
  return orSame(person, {
    ...person,
    ...(read.formerNames && { formerNames: [...new Set([...(person.formerNames ?? []), ...read.formerNames])] }),
    ...(read.start && { start: read.start }),
    ...(read.left && { left: read.left }),
    ...(read.unit && { unit: person.unit === read.unit ? read.unit : spellUnit(read.unit) }),
    // An email decides who may see a person's figures, so a file can give one but not change it.
    ...(read.email && !person.email && { email: read.email }),
    traits: isReordered ? person.traits : traits,
  });
}

function withPlaces(person: Person, { places }: ParsedPerson, resourceIds: Map<string, string>): Person {
  const resource = places && resourceIds.get(places.resource);
  if (!resource) return person;
  const { commitments: stored = [], ...rest } = person;
  const commitments = [
    ...stored.filter((one) => one.resource !== resource),
    ...places.running.map((place) => ({ resource, ...place })),
  ];
  return orSame(person, commitments.length > 0 ? { ...rest, commitments } : rest);
}

export function mergePeople(
  team: Team,
  parsed: ParsedHistory,
  resourceIds: Map<string, string>,
  warnings: string[],
): { people: Person[]; ids: Map<string, number> } {
  const find = personFinder(team);
  const units = new Map(team.people.flatMap(({ unit }) => (unit ? [[nameKey(unit), unit] as const] : [])));
  const spellUnit = (unit: string): string => {
    if (!units.has(nameKey(unit))) units.set(nameKey(unit), unit);
    return units.get(nameKey(unit)) ?? unit;
  };
  const people = new Map(team.people.map((person) => [person.id, person]));
  const ids = new Map<string, number>();
  const otherEmails: string[] = [];
  let lastId = team.lastPersonId;
  for (const read of parsed.people) {
    const person = find(read.name, read.email) ?? { id: ++lastId, name: read.name, accounts: [], traits: [] };
    if (person.email && read.email && person.email !== read.email) otherEmails.push(quote(person.name));
    people.set(person.id, withPlaces(updated(person, read, spellUnit), read, resourceIds));
    ids.set(read.name, person.id);
  }
  if (new Set(ids.values()).size < ids.size)
    throw badFile("Two names in the file have the email of one person in the team. Spell the name one way.");
  if (otherEmails.length > 0)
    warnings.push(`Kept the stored email of ${listOf(otherEmails)}, though the file has another.`);
  return { people: [...people.values()], ids };
}

/** Nobody has a row before their tenure began. */
export function startingInTime(people: Person[], rows: Row[], warnings: string[]): Person[] {
  const starts = new Map(people.map(({ id, start }) => [id, start]));
  for (const { person, period } of rows) if (isBefore(period, starts.get(person) ?? period)) starts.set(person, period);
  const early = people.filter(({ id, start }) => starts.get(id) !== start).map(({ name }) => quote(name));
  if (early.length > 0) warnings.push(`Moved the start of ${listOf(early)} back to their first row.`);
  return people.map((person) =>
    starts.get(person.id) === person.start ? person : { ...person, start: starts.get(person.id) },
  );
}

/** A file cannot take back that someone left, so later rows would not bring them into any plan. */
export function leftTooSoon(people: Person[], parsed: ParsedHistory, ids: Map<string, number>): string[] {
  const read = new Set(ids.values());
  const leavers = new Map(people.flatMap(({ id, left }) => (left && read.has(id) ? [[id, left] as const] : [])));
  const isAfter = (id: number, period = ""): boolean => period !== "" && isBefore(leavers.get(id) ?? period, period);
  const late = new Set(
    parsed.rows.filter(({ name, period }) => isAfter(ids.get(name) ?? 0, period)).map(({ name }) => ids.get(name)),
  );
  const names = people.filter(({ id, start }) => late.has(id) || isAfter(id, start)).map(({ name }) => quote(name));
  return names.length > 0
    ? [
        `No plan includes ${listOf(names)}, who left before a period in this file. If they are back, type: person NAME return`,
      ]
    : [];
}

/** Names such as "Jose Diaz" and "Díaz, José" are kept apart, but may well be one person. */
export function lookAlikes(people: Person[], firstNew: number): string[] {
  const seen = new Map<string, string>();
  const pairs: string[][] = [];
  for (const [at, { name }] of people.entries()) {
    const key = plainWords(name).split(" ").sort().join("");
    const other = seen.get(key);
    if (other && key !== "" && at >= firstNew) pairs.push([name, other]);
    seen.set(key, name);
  }
  if (pairs.length === 0) return [];
  const listed = listOf(pairs.map((pair) => pair.map(quote).join(" beside ")));
  return [
    `These count as different people: ${listed}. If they are not, undo or cancel, and add ${answer("match", pairs[0].join("="))}.`,
  ];
}
