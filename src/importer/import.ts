import type { Menu, Words } from "./answers.js";
import type { Account } from "./ledger.js";
import type { Reading } from "./merge/reading.js";
import type { Job } from "./read-file.js";

export type { Words } from "./answers.js";
export { FILE_BYTE_LIMIT } from "./limits.js";
export { type Merged, mergeHistory } from "./merge/merge.js";

/** Reads the whole file or throws. `words` are the user's `key=value` answers; `team` only helps to read it. */
export async function readHistory(...job: Job): Promise<ParsedHistory> {
  return (await import("./read-file.js")).readFile(...job);
}

export type FileReader = typeof readHistory;

/** The titles of the file whose reading threw this, if they had been found by then. */
export function headerOf(error: unknown): string[] | undefined {
  return error instanceof Error && "header" in error && Array.isArray(error.header) ? error.header : undefined;
}

export interface OpenQuestion {
  message: string;
  menus: Menu[];
}

/** A file as it was read, before it touches a team. It is plain data, so it can come from another thread. */
export interface ParsedHistory extends Reading {
  /** Short sentences on how the file was read, for the preview. */
  reading: string[];
  menus: Menu[];
  /** The mapping, spelled as the words that read another file of this form in the same way. */
  answers: Words;
  /** What the file was read with: typed, chosen, remembered or assumed. */
  words: Words;
  remembered: Words;
  /** The questions whose first option was assumed. */
  questions: OpenQuestion[];
  /** The titles of its columns, less those that are periods. */
  header: string[];
  /** How many rows the file has below its header. */
  lines: number;
  account: Account;
}
