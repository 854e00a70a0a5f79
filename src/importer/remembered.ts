import { digestOf } from "../digest.js";
import { nameKey } from "../team/names.js";
import type { Words } from "./answers.js";

/** How earlier files were read. Each set of units has its own, so that none changes how another's files are read. */
export interface Memory {
  /** The keys of the asker's units, in order; null for the organisation. */
  units: string[] | null;
  choices: { header: string; answers: Words }[];
}

/** A hash, since titles may be names. It is stored, so its spelling is part of the store's format. */
export function headerKey(header: string[], units: Memory["units"]): string {
  return digestOf([units, header.map(nameKey)]);
}

/** The words for the last file with this header, less those that were given anew. */
export function recall(header: string[], given: Words, memory: Memory | undefined): Words {
  const key = memory && !given.remember && headerKey(header, memory.units);
  const stored = memory?.choices.find((choice) => choice.header === key)?.answers ?? {};
  return Object.fromEntries(Object.entries(stored).filter(([word]) => !(word in given)));
}
