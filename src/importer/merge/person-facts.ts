import { isDeepStrictEqual } from "node:util";
import { nameKey } from "../../team/names.js";
import { factDigest } from "../../team/origin.js";
import type { Person } from "../../team/team.js";
import type { Author } from "./author.js";
import type { ReadPerson } from "./reading.js";

interface Fact {
  name: string;
  stored: string | number | undefined;
  read: string | number;
  set(person: Person): Person;
}

function placeFacts({ commitments = [] }: Person, { places }: ReadPerson, resourceIds: Map<string, string>): Fact[] {
  const resource = places && resourceIds.get(places.resource);
  if (!resource) return [];
  const spell = (all: typeof places.running): string =>
    all
      .map(({ amount, from, until }) => `${amount} ${from} ${until}`)
      .sort()
      .join();
  const all = [
    ...commitments.filter((one) => one.resource !== resource),
    ...places.running.map((place) => ({ resource, ...place })),
  ];
  const stored = spell(commitments.filter((one) => one.resource === resource)) || undefined;
  const set = ({ commitments: _, ...rest }: Person): Person => (all.length > 0 ? { ...rest, commitments: all } : rest);
  return [{ name: `places ${resource}`, stored, read: spell(places.running), set }];
}

function factsOf(person: Person, read: ReadPerson, resourceIds: Map<string, string>): Fact[] {
  const plain = (["start", "left", "unit"] as const).flatMap((name): Fact[] => {
    const value = read[name];
    return value ? [{ name, stored: person[name], read: value, set: (one) => ({ ...one, [name]: value }) }] : [];
  });
  const traits = read.traits.map((trait): Fact => {
    const isIt = ({ name }: { name: string }): boolean => nameKey(name) === nameKey(trait.name);
    return {
      name: `trait ${factDigest(trait.name)}`,
      stored: person.traits.find(isIt)?.value,
      read: trait.value,
      set: (one) => ({ ...one, traits: [...one.traits.filter((other) => !isIt(other)), trait] }),
    };
  });
  return [...plain, ...traits, ...placeFacts(person, read, resourceIds)];
}

/** Takes a person's start, leaving, unit, traits and places from a file, as `takeClaim` takes a figure. */
export function withFacts(
  person: Person,
  read: ReadPerson,
  resourceIds: Map<string, string>,
  author: Author,
): { person: Person; isKept: boolean; overwrites: boolean } {
  const result = { person, isKept: false, overwrites: false };
  const filed = { ...person.filed };
  for (const fact of factsOf(person, read, resourceIds)) {
    const [before, stored, given] = [filed[fact.name], factDigest(fact.stored ?? ""), factDigest(fact.read)];
    filed[fact.name] = given;
    if (stored === given) continue;
    const isManual = before === undefined ? fact.stored !== undefined : before !== stored;
    const stands = isManual && (author.isSource || before === given);
    if (
      author.overlap === "keep" && !author.isSource ? fact.stored !== undefined : stands && author.overlap !== "replace"
    ) {
      result.isKept = true;
    } else {
      result.person = fact.set(result.person);
      result.overwrites ||= fact.stored !== undefined;
    }
  }
  if (!isDeepStrictEqual(filed, person.filed ?? {})) result.person = { ...result.person, filed };
  return result;
}
