import type { Context } from "../../bot/context.js";
import type { Person, Row } from "../../history/team.js";
import { suspectWarnings } from "../edit/team/warnings.js";

/** A doubtful row is named while it is among a person's latest this many. Older ones are for `health`. */
const RECENT_ROWS = 3;
const MOST_WARNINGS = 2;

/** The outputs that the model counts, oldest first: not unknown ones, leave, or a period that is still running. */
export function countedRows(person: Person, { overview }: Context): (Row & { output: number })[] {
  const leftOut = overview
    .suspectsOf(person)
    .filter((suspect) => suspect.leftOut && suspect.kind !== "amount")
    .flatMap(({ rows }) => rows);
  return overview
    .rowsOf(person)
    .flatMap((row) => (row.output === null || leftOut.includes(row) ? [] : [{ ...row, output: row.output }]));
}

/** Names a running period, leave or a suspect figure among these people's latest rows. */
export function recentWarnings(people: readonly Person[], { overview, team }: Context): string[] {
  const recent = people.flatMap((person) => {
    const latest = overview.rowsOf(person).slice(-RECENT_ROWS);
    return overview.suspectsOf(person).filter(({ rows }) => latest.some((row) => rows.includes(row)));
  });
  const warnings = suspectWarnings(recent, team);
  if (warnings.length <= MOST_WARNINGS + 1) return warnings;
  return [...warnings.slice(0, MOST_WARNINGS), "More recent figures are in doubt. To see them all, type: trust"];
}
