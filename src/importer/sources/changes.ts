import { AllotError } from "../../errors.js";
import type { Source } from "../../store/state.js";
import type { Team } from "../../team/team.js";
import type { ParsedHistory } from "../import.js";
import type { MergedFile } from "../merge/merge-state.js";

/** An export that has lost more than this share of its rows was more likely cut off or filtered than corrected. */
const LOSS_LIMIT = 0.25;
/** A few of a list's entries get deleted. Past this share, its filter has more likely changed. */
const DELETION_LIMIT = 0.02;
const COLUMNS_NAMED = 5;

function refusal({ name }: Source, cause: string): AllotError {
  return new AllotError("bad_file", `${cause} If that is as it should be, type: sync ${name} anyway`);
}

/** One row may always go, or a tiny file could never be corrected. */
function isSharpLoss(lost: number, of: number): boolean {
  return lost > Math.max(1, LOSS_LIMIT * of);
}

function columnsNotIn(header: string[], other: string[], state: string): string[] {
  const known = new Set(other.map((title) => title.toLowerCase()));
  const titles = header.filter((title) => !known.has(title.toLowerCase()));
  const shown = titles.slice(0, COLUMNS_NAMED).join(", ") + (titles.length > COLUMNS_NAMED ? ", …" : "");
  return titles.length > 0 ? [`${state}: ${shown}`] : [];
}

/** Empty if there are none. The order of the columns may change. */
function columnChanges(source: Source, header: string[]): string {
  const before = source.lastRead.header;
  return [...columnsNotIn(before, header, "gone"), ...columnsNotIn(header, before, "new")].join("; ");
}

/** Refuses a file that is no longer the same kind of export as last time. */
export function checkAgainstLast(source: Source, { header, lines }: ParsedHistory): void {
  const changes = columnChanges(source, header);
  if (changes) throw refusal(source, `Its columns have changed (${changes}).`);
  const before = source.lastRead.lines;
  if (isSharpLoss(before - lines, before))
    throw refusal(source, `It is down from ${before.toLocaleString("en")} rows to ${lines.toLocaleString("en")}.`);
}

/** The importer's advice is to type other words, which only a new source can take. */
export function withWayOut(error: unknown, source: Source, header: string[]): unknown {
  if (!(error instanceof AllotError)) return error;
  const changes = columnChanges(source, header);
  const anew = `in the terminal type source remove ${source.name} and add it again`;
  if (changes) {
    const message = `Its columns have changed (${changes}), so I can no longer read it. Change them back, or ${anew}.`;
    return new AllotError(error.code, message);
  }
  return /`\w+=/.test(error.message)
    ? new AllotError(error.code, `${error.message} To give such words, ${anew}.`)
    : error;
}

/** A broken formula or a renamed status leaves a file its rows and columns, and would yet wipe the figures out. */
export function checkFiguresKept(source: Source, before: Team, merged: MergedFile): void {
  const { reading, team, conflicts } = merged;
  function check(lost: number, read: number, what: string): void {
    if (isSharpLoss(lost, lost + read)) throw refusal(source, `It would leave ${lost.toLocaleString("en")} ${what}.`);
  }
  const emptied = conflicts.filter(({ cause }) => cause === "empty");
  const amounts = emptied.filter(({ measure }) => measure !== team.settings.output);
  // A merge keeps each stored row in its place.
  const zeroed = before.rows.filter(({ output }, at) => output && !team.rows[at].output);
  check(
    zeroed.length + emptied.length - amounts.length,
    reading.rows.filter(({ output }) => output).length,
    "rows with an empty or zero output, where they now have one",
  );
  check(
    new Set(amounts.map(({ name, period }) => `${period} ${name}`)).size,
    reading.rows.filter((row) => row.amounts.length > 0).length,
    "rows without the amounts that they now have",
  );
  const entries = reading.rows.reduce((sum, { parts = [] }) => sum + parts.length, 0);
  if (merged.lost > Math.max(1, DELETION_LIMIT * entries))
    throw refusal(
      source,
      `It lacks ${merged.lost.toLocaleString("en")} entries that it had, on days that it still covers.`,
    );
}
