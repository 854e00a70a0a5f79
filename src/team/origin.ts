import { hash } from "node:crypto";
import { nameKey } from "./names.js";

// Origins and digests are stored, so their spelling is part of the store's format. They hide names, which may be people's.

/** Imported before ledgers were kept, so that any source may be its author. */
export const UNKNOWN_ORIGIN = "u";

export function fileOrigin(name: string): string {
  return `f${hash("sha1", name, "base64url").slice(0, 4)}`;
}

export function sourceOrigin(name: string): string {
  return `s${hash("sha1", nameKey(name), "base64url").slice(0, 6)}`;
}

/** Of a fact about a person, or of its name, for `Person.filed`. */
export function factDigest(fact: string | number): string {
  return hash("sha1", nameKey(String(fact)), "base64url").slice(0, 6);
}
