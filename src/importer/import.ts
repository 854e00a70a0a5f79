import type { Team } from "../history/team.js";
import { parseAnswers } from "./answers.js";
import type { HistoryFile } from "./formats/grids.js";
import type { ParsedHistory } from "./parsed-history.js";

export { FILE_BYTE_LIMIT } from "./limits.js";
export { type Merged, mergeHistory } from "./merge/merge.js";
export type { ParsedHistory } from "./parsed-history.js";

/** Reads the whole file or throws. `answers` are the user's `key=value` words; `team` only helps to read it. */
export async function readHistory(
  file: HistoryFile,
  answers: Record<string, string>,
  team: Team,
): Promise<ParsedHistory> {
  const context = { team, answers: parseAnswers(answers), reading: new Set<string>(), warnings: new Set<string>() };
  const { readSheets } = await import("./layout/sheets.js");
  return readSheets(file, context);
}
