import type { Team } from "../history/team.js";
import { parseAnswers } from "./answers.js";
import type { HistoryFile } from "./formats/grids.js";
import type { Sheet } from "./sheet.js";

export { FILE_BYTE_LIMIT } from "./limits.js";
export { mergeHistory } from "./merge/merge.js";
export type { Sheet } from "./sheet.js";

/** Reads the whole file or throws. `answers` are the user's `key=value` words; `team` only helps to read it. */
export async function readHistory(file: HistoryFile, answers: Record<string, string>, team: Team): Promise<Sheet> {
  const context = { team, answers: parseAnswers(answers), reading: new Set<string>(), warnings: new Set<string>() };
  const { readSheets } = await import("./layout/sheets.js");
  return readSheets(file, context);
}
