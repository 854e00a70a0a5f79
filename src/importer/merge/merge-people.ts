import { isDeepStrictEqual } from "node:util";
import { groupBy } from "../../group-by.js";
import { unitKey } from "../../team/names.js";
import { isBefore } from "../../team/period.js";
import { plainWords } from "../../team/protected.js";
import type { Row } from "../../team/row.js";
import type { Target } from "../../team/targets.js";
import type { Person, Team } from "../../team/team.js";
import { answer } from "../answers.js";
import { badFile, listOf, quote } from "../table.js";
import { personFinder } from "../team-terms.js";
import { withFacts } from "./person-facts.js";
import type { Merge } from "./under-way.js";

export function orSame<Value>(before: Value, after: Value): Value {
  return isDeepStrictEqual(before, after) ? before : after;
}

/** The whole team, and the file's people by its name for them. */
export function mergePeople(
  team: Team,
  targets: Target[],
  merge: Merge,
): { everyone: Person[]; found: Map<string, Person> } {
  const { reading, tally } = merge;
  const find = personFinder(team);
  const units = new Map([...team.people, ...reading.people].toReversed().map(({ unit }) => [unitKey(unit), unit]));
  const people = new Map(team.people.map((person) => [person.id, person]));
  const found = new Map<string, Person>();
  const [storedTargets, rows] = [groupBy(targets, ({ person }) => person), groupBy(reading.rows, ({ name }) => name)];
  const [otherEmails, leavers]: string[][] = [[], []];
  let lastId = team.lastPersonId;
  for (const read of reading.people) {
    const known = find(read.name, read.email) ?? { id: ++lastId, name: read.name, accounts: [], traits: [] };
    const own = rows.get(read.name) ?? [];
    const quotas = own.flatMap(({ period, target }) =>
      target === undefined ? [] : { person: known.id, period, amount: target },
    );
    const spelled = { ...read, unit: units.get(unitKey(read.unit)) };
    const person = orSame(known, {
      ...withFacts(known, spelled, { stored: storedTargets.get(known.id) ?? [], read: quotas }, merge),
      ...(read.formerNames && { formerNames: [...new Set([...(known.formerNames ?? []), ...read.formerNames])] }),
      // An email decides who may see a person's figures, so a file can give one but not change it.
      ...(read.email && !known.email && { email: read.email }),
    });
    if (read.email && person.email !== read.email) otherEmails.push(quote(person.name));
    // A file cannot take back that someone left, so later rows would not bring them into any plan.
    const { left, start } = person;
    if (left && (isBefore(left, start ?? left) || own.some(({ period }) => isBefore(left, period))))
      leavers.push(quote(person.name));
    people.set(person.id, person);
    found.set(read.name, person);
  }
  if (new Set([...found.values()].map(({ id }) => id)).size < found.size)
    throw badFile("Two names in the file have the email of one person in the team. Spell the name one way.");
  if (otherEmails.length > 0)
    tally.warnings.push(`Kept the stored email of ${listOf(otherEmails)}, though the file has another.`);
  const wayBack = "If they are back, type: person NAME return";
  if (leavers.length > 0)
    tally.warnings.push(`No plan includes ${listOf(leavers)}, who left before a period in this file. ${wayBack}`);
  return { everyone: [...people.values()], found };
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
