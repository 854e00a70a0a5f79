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

/** Decides on one fact by the rules for a figure, from digests, and notes in `filed` what the file says of it. */
export function judge(
  filed: Record<string, string>,
  name: string,
  { current = "", claim }: { current: string | undefined; claim: string },
  author: Author,
): "same" | "taken" | "kept" {
  const [origin, before] = filed[name]?.split(" ") ?? [TYPED_ORIGIN, current];
  if (claim === current) {
    if (origin !== TYPED_ORIGIN) filed[name] = `${author.originOfAgreed(origin)} ${claim}`;
    return "same";
  }
  const isFree = origin === TYPED_ORIGIN && current === "";
  const stands = before !== current && (author.isSource || before === claim) && author.overlap !== "replace";
  // A start may have been moved back to the first row, and by no manager.
  if (!isFree && (stands || !author.mayReplace(origin))) return name === "start" && before === claim ? "same" : "kept";
  filed[name] = `${author.origin} ${claim}`;
  return "taken";
}

export function withFiled(person: Person, filed: Record<string, string>): Person {
  return isDeepStrictEqual(filed, person.filed ?? {}) ? person : { ...person, filed };
}

/** Takes a person's start, leaving, unit, traits and places from a file. */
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
  const verdicts = [...claims].map(([name, claim]) => judge(filed, name, { current: stored.get(name), claim }, author));
  const taken = [...claims.keys()].filter((_, at) => verdicts[at] === "taken");
  return {
    person: withFiled(taken.length > 0 ? withTaken(person, read, new Set(taken)) : person, filed),
    isKept: verdicts.includes("kept"),
    overwrites: taken.some((name) => stored.has(name)),
  };
}
