import { createHash } from "node:crypto";
import { nameKey } from "../team/names.js";
import type { Source } from "./state.js";

/** Recognises a name or an email in a source without keeping it. */
export function sourceDigest({ location }: Source, name: string): string {
  return createHash("sha256")
    .update(`${location}\n${nameKey(name)}`)
    .digest("base64url");
}

/** Their rows are still in the source, whose next reading would otherwise bring them back. */
export function passingOver(source: Source, namesAndEmails: string[]): Source {
  const digests = namesAndEmails.map((name) => sourceDigest(source, name));
  return { ...source, erased: [...new Set([...source.erased, ...digests])].sort() };
}
