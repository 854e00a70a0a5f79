import { isDeepStrictEqual } from "node:util";
import { type Facts, factDigests, TYPED_ORIGIN, traitFact } from "../../team/origin.js";
import type { Person } from "../../team/team.js";
import type { Author } from "./author.js";
import type { ReadPerson } from "./reading.js";

/** `person` with the named facts as `read` has them. */
function withTaken(person: Person, read: Facts, taken: Set<string>): Person {
  const isTrait = ({ name }: Person["traits"][number]): boolean => taken.has(traitFact(name));
  const isPlace = ({ resource }: { resource: string }): boolean => taken.has(`places ${resource}`);
  const { commitments: stored = [], ...rest } = person;
  const commitments = [...stored.filter((place) => !isPlace(place)), ...(read.commitments ?? []).filter(isPlace)];
  return {
    ...rest,
    ...Object.fromEntries(Object.entries(read).filter(([name]) => taken.has(name))),
    traits: [...person.traits.filter((trait) => !isTrait(trait)), ...read.traits.filter(isTrait)],
    ...(commitments.length > 0 && { commitments }),
  };
}

/** Takes a person's start, leaving, unit, traits and places from a file, by the rules for a figure. */
export function withFacts(
  person: Person,
  { places, ...given }: ReadPerson,
  resourceIds: Map<string, string>,
  author: Author,
): { person: Person; isKept: boolean; overwrites: boolean } {
  const resource = places && resourceIds.get(places.resource);
  const read = { ...given, commitments: resource ? places.running.map((place) => ({ resource, ...place })) : [] };
  const [stored, claims] = [factDigests(person), factDigests(read)];
  // A roster also says who has no place.
  if (resource && places.running.length === 0) claims.set(`places ${resource}`, "");
  const filed = { ...person.filed };
  const taken = new Set<string>();
  let isKept = false;
  for (const [name, claim] of claims) {
    const current = stored.get(name) ?? "";
    const [origin, before] = filed[name]?.split(" ") ?? [TYPED_ORIGIN, current];
    const isFree = origin === TYPED_ORIGIN && current === "";
    // As with a figure, only an import that says something new overrules a correction.
    const stands = before !== current && (author.isSource || before === claim) && author.overlap !== "replace";
    if (claim === current) {
      if (origin !== TYPED_ORIGIN) filed[name] = `${author.originOfAgreed(origin)} ${claim}`;
    } else if (isFree || (!stands && author.mayReplace(origin))) {
      filed[name] = `${author.origin} ${claim}`;
      taken.add(name);
      // A start may have been moved back to the first row, and by no manager.
    } else isKept ||= name !== "start" || before !== claim;
  }
  const next = taken.size > 0 ? withTaken(person, read, taken) : person;
  return {
    person: isDeepStrictEqual(filed, person.filed ?? {}) ? next : { ...next, filed },
    isKept,
    overwrites: [...taken].some((name) => stored.has(name)),
  };
}
