import { factDigests, TYPED_ORIGIN, traitFact } from "../../team/origin.js";
import type { Target } from "../../team/targets.js";
import type { Person } from "../../team/team.js";
import type { ReadPerson } from "./reading.js";
import type { Merge } from "./under-way.js";

/** The names of the facts that the file may set, by the rules for a figure. `filed` gets what it says of them. */
function judge(
  person: Person,
  stored: Map<string, string>,
  claims: Map<string, string>,
  merge: Merge,
): { taken: Set<string>; filed: Record<string, string> } {
  const { author } = merge;
  const [filed, taken] = [{ ...person.filed }, new Set<string>()];
  let isKept = false;
  for (const [name, claim] of claims) {
    const current = stored.get(name) ?? "";
    const [origin, before] = filed[name]?.split(" ") ?? [TYPED_ORIGIN, current];
    const stands = before !== current && (author.isSource || before === claim) && author.overlap !== "replace";
    if (claim === current) {
      if (origin !== TYPED_ORIGIN) filed[name] = `${author.originOfAgreed(origin)} ${claim}`;
    } else if ((origin === TYPED_ORIGIN && current === "") || (!stands && author.mayReplace(origin))) {
      filed[name] = `${author.origin} ${claim}`;
      taken.add(name);
      // A start may have been moved back to the first row, and by no manager.
    } else isKept ||= name !== "start" || before !== claim;
  }
  if (isKept) merge.keptPeople.push(person.name);
  merge.tally.overwritten += Number([...taken].some((name) => stored.has(name)));
  return { taken, filed };
}

/** Takes a person's start, leaving, unit, traits, places and quotas from a file. */
export function withFacts(
  person: Person,
  read: ReadPerson,
  targets: Record<"stored" | "read", Target[]>,
  merge: Merge,
): Person {
  const resource = read.places && merge.measures.find((one) => one.resource === read.places?.resource)?.id;
  const places = resource ? (read.places?.running ?? []).map((place) => ({ resource, ...place })) : [];
  const [stored, claims] = [factDigests(person), factDigests({ ...read, commitments: places })];
  // A roster also says who has no place.
  if (resource && places.length === 0) claims.set(`places ${resource}`, "");
  for (const { period, amount } of targets.stored) stored.set(`target ${period}`, String(amount));
  for (const { period, amount } of targets.read) claims.set(`target ${period}`, String(amount));

  const { taken, filed } = judge(person, stored, claims, merge);
  merge.tally.quotas.push(...targets.read.filter(({ period }) => taken.has(`target ${period}`)));
  const isTrait = ({ name }: { name: string }): boolean => taken.has(traitFact(name));
  const { commitments: held = [], ...rest } = person;
  const commitments = taken.has(`places ${resource}`)
    ? [...held.filter((one) => one.resource !== resource), ...places]
    : held;
  return {
    ...rest,
    ...Object.fromEntries(Object.entries(read).filter(([name]) => taken.has(name))),
    traits: [...person.traits.filter((trait) => !isTrait(trait)), ...read.traits.filter(isTrait)],
    ...(commitments.length > 0 && { commitments }),
    ...(Object.keys(filed).length > 0 && { filed }),
  };
}
