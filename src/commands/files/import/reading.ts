import { managedTeam } from "../../../access/view.js";
import type { Context } from "../../../bot/context.js";
import type { Upload } from "../../../bot/session.js";
import { type ParsedHistory, readHistory, type Words } from "../../../importer/import.js";
import { memoryFor } from "./remembered.js";

/** With `assumes`, a question that has menus is answered by their first options, for a preview to show. */
export function readUpload(
  file: Upload["file"],
  words: Words,
  assumes: boolean,
  { state, role, services }: Context,
): Promise<ParsedHistory> {
  const own = managedTeam(state.team, role);
  // A unit without rows still has to keep to the organisation's length of period.
  const team = own.rows.length > 0 ? own : { ...own, rows: state.team.rows };
  const read = services.readFile ?? readHistory;
  return read(file, words, team, services.now(), { assumes, memory: memoryFor(state, role) });
}
