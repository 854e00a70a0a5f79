import type { Menu, Words } from "./answers.js";
import type { Account } from "./ledger.js";
import type { Reading } from "./merge/reading.js";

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
