import { hash } from "node:crypto";
import { nameKey } from "./names.js";
import type { Person } from "./team.js";

// Origins and digests are stored, so their spelling is part of the store's format. They hide names, which may be people's.

/** Imported before ledgers were kept, so that any source may be its author. */
export const UNKNOWN_ORIGIN = "u";
/** Of what a manager typed. It is never stored. */
export const TYPED_ORIGIN = "";

function digest(text: string | number): string {
  return hash("sha1", nameKey(String(text)), "base64url").slice(0, 6);
}

export function fileOrigin(name: string): string {
  return `f${digest(name).slice(0, 4)}`;
}

export function sourceOrigin(name: string): string {
  return `s${digest(name)}`;
}

export function traitFact(name: string): string {
  return `trait ${digest(name)}`;
}

export type Facts = Pick<Person, "start" | "left" | "unit" | "traits" | "commitments">;

/** A digest of each fact that a file can give of a person, by its name in `Person.filed`, where it follows its origin. */
export function factDigests({ start, left, unit, traits, commitments = [] }: Facts): Map<string, string> {
  const facts = new Map<string, string | number | undefined>(Object.entries({ start, left, unit }));
  for (const { name, value } of traits) facts.set(traitFact(name), value);
  for (const { resource } of commitments) {
    const places = commitments.filter((place) => place.resource === resource);
    const spelled = places.map(({ amount, from, until }) => `${amount} ${from} ${until}`);
    facts.set(`places ${resource}`, spelled.sort().join());
  }
  return new Map([...facts].flatMap(([name, value]) => (value === undefined ? [] : [[name, digest(value)]])));
}
