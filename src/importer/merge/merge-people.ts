import { isDeepStrictEqual } from "node:util";
import { groupBy } from "../../group-by.js";
import { nameKey } from "../../team/names.js";
import { isBefore } from "../../team/period.js";
import { plainWords } from "../../team/protected.js";
import type { Row } from "../../team/row.js";
import type { Target } from "../../team/targets.js";
import type { Person, Team } from "../../team/team.js";
import { answer } from "../answers.js";
import { badFile, listOf, quote } from "../table.js";
import { personFinder } from "../team-terms.js";
import type { Author } from "./author.js";
import { judge, withFacts, withFiled } from "./person-facts.js";
import type { Reading, ReadPerson } from "./reading.js";

export function orSame<Value>(before: Value, after: Value): Value {
  return isDeepStrictEqual(before, after) ? before : after;
}

interface MergedPeople {
  people: Person[];
  /** By the file's name for them. */
  found: Map<string, Person>;
  /** Those for whom something stays as a manager set it. */
  kept: string[];
  overwritten: number;
  /** From a quota column, where they are new or replace another. */
  quotas: Target[];
}

/** An email decides who may see a person's figures, so a file can give one but not change it. */
function withNames(person: Person, { formerNames, email }: ReadPerson): Person {
  return orSame(person, {
    ...person,
    ...(formerNames && { formerNames: [...new Set([...(person.formerNames ?? []), ...formerNames])] }),
    ...(email && !person.email && { email }),
  });
}

export function mergePeople(
  team: Team,
  reading: Reading,
  resourceIds: Map<string, string>,
  author: Author,
  targets: Target[],
  warnings: string[],
): MergedPeople {
  const find = personFinder(team);
  const units = new Map(team.people.flatMap(({ unit }) => (unit ? [[nameKey(unit), unit] as const] : [])));
  const spellUnit = (unit: string): string => {
    if (!units.has(nameKey(unit))) units.set(nameKey(unit), unit);
    return units.get(nameKey(unit)) ?? unit;
  };
  const people = new Map(team.people.map((person) => [person.id, person]));
  const merged = { found: new Map<string, Person>(), kept: [] as string[], overwritten: 0, quotas: [] as Target[] };
  const stored = new Map(targets.map(({ person, period, amount }) => [`${person} ${period}`, String(amount)]));
  const quotaRows = groupBy(
    reading.rows.filter(({ target }) => target !== undefined),
    ({ name }) => name,
  );
  const otherEmails: string[] = [];
  let lastId = team.lastPersonId;
  for (const read of reading.people) {
    const known = find(read.name, read.email) ?? { id: ++lastId, name: read.name, accounts: [], traits: [] };
    if (known.email && read.email && known.email !== read.email) otherEmails.push(quote(known.name));
    const spelled = { ...read, unit: read.unit && spellUnit(read.unit) };
    const facts = withFacts(withNames(known, read), spelled, resourceIds, author);
    const filed = { ...facts.person.filed };
    for (const { period, target: amount = 0 } of quotaRows.get(read.name) ?? []) {
      const current = stored.get(`${known.id} ${period}`);
      const verdict = judge(filed, `target ${period}`, { current, claim: String(amount) }, author);
      if (verdict === "taken") merged.quotas.push({ person: known.id, period, amount });
      facts.isKept ||= verdict === "kept";
      facts.overwrites ||= verdict === "taken" && current !== undefined;
    }
    const person = withFiled(facts.person, filed);
    people.set(person.id, person);
    merged.found.set(read.name, person);
    merged.overwritten += Number(facts.overwrites);
    if (facts.isKept) merged.kept.push(person.name);
  }
  if (new Set([...merged.found.values()].map(({ id }) => id)).size < merged.found.size)
    throw badFile("Two names in the file have the email of one person in the team. Spell the name one way.");
  if (otherEmails.length > 0)
    warnings.push(`Kept the stored email of ${listOf(otherEmails)}, though the file has another.`);
  return { ...merged, people: [...people.values()] };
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
export function leftTooSoon(people: Person[], { rows }: Reading, found: Map<string, Person>): string[] {
  const read = new Set([...found.values()].map(({ id }) => id));
  const leavers = new Map(people.flatMap(({ id, left }) => (left && read.has(id) ? [[id, left] as const] : [])));
  const isAfter = (id: number, period = ""): boolean => period !== "" && isBefore(leavers.get(id) ?? period, period);
  const late = new Set(
    rows.filter(({ name, period }) => isAfter(found.get(name)?.id ?? 0, period)).map(({ name }) => found.get(name)?.id),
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
