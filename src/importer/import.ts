import type { Team } from "../team/team.js";
import type { Words } from "./answers.js";
import type { HistoryFile } from "./formats/sheets.js";
import type { ParsedHistory } from "./parsed-history.js";
import type { Manner } from "./read-file.js";

export type { Words } from "./answers.js";
export { FILE_BYTE_LIMIT } from "./limits.js";
export { type Merged, mergeHistory } from "./merge/merge.js";
export type { ParsedHistory } from "./parsed-history.js";

/** Reads the whole file or throws. `words` are the user's `key=value` answers; `team` only helps to read it. */
export async function readHistory(
  file: HistoryFile,
  words: Words,
  team: Team,
  now: Date = new Date(),
  manner: Manner = {},
): Promise<ParsedHistory> {
  const { readFile } = await import("./read-file.js");
  return readFile(file, words, team, now, manner);
}

export type FileReader = typeof readHistory;

/** The titles of the file whose reading threw this, if they had been found by then. */
export function headerOf(error: unknown): string[] | undefined {
  return error instanceof Error && "header" in error && Array.isArray(error.header) ? error.header : undefined;
}
