import type { ParsedHistory } from "./parsed-history.js";
import type { Job } from "./read-file.js";

export type { Words } from "./answers.js";
export { FILE_BYTE_LIMIT } from "./limits.js";
export { type Merged, mergeHistory } from "./merge/merge.js";
export type { ParsedHistory } from "./parsed-history.js";

/** Reads the whole file or throws. `words` are the user's `key=value` answers; `team` only helps to read it. */
export async function readHistory(...job: Job): Promise<ParsedHistory> {
  return (await import("./read-file.js")).readFile(...job);
}

export type FileReader = typeof readHistory;

/** The titles of the file whose reading threw this, if they had been found by then. */
export function headerOf(error: unknown): string[] | undefined {
  return error instanceof Error && "header" in error && Array.isArray(error.header) ? error.header : undefined;
}
