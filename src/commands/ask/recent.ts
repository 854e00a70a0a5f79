import { isManager } from "../../access/roles.js";
import type { Context } from "../../bot/context.js";
import { recorded, resourceName, someOf } from "../../reply/figures.js";
import type { Row } from "../../team/row.js";
import type { Suspect } from "../../team/suspects/suspect.js";
import type { Person, Team } from "../../team/team.js";
import { suspectWarnings } from "../edit/team/warnings.js";

/** A doubtful row is named while it is among a person's latest this many. Older ones are for `health`. */
const RECENT_ROWS = 3;
const DOUBTS_NAMED = 3;

/** The outputs that the model counts, oldest first: not unknown ones, leave, or a period that is still running. */
export function countedRows(person: Person, { overview }: Context): (Row & { output: number })[] {
  return overview.figuresOf(person).flatMap((row) => (row.output === null ? [] : [{ ...row, output: row.output }]));
}

function doubtWords({ kind, person, rows: [row], resource }: Suspect, { settings }: Team): string {
  if (kind === "partial") return `${row.period} (${row.partial ? "partly covered" : "still running"})`;
  if (kind === "leave") return `${person.name}'s zeros from ${row.period} (leave?)`;
  const [what, value] = resource ? [resourceName(resource), row.amounts[resource.id]] : [settings.output, row.output];
  return `${person.name}'s ${what} for ${row.period} (${recorded(value, (resource ?? settings).currency)}?)`;
}

/** A running period, leave or a suspect figure among these people's latest rows. Periods come first. */
function recentSuspects(people: readonly Person[], { overview }: Context): Suspect[] {
  return people
    .flatMap((person) => {
      const latest = overview.rowsOf(person).slice(-RECENT_ROWS);
      return overview
        .suspectsOf(person)
        .filter(
          ({ kind, rows }) =>
            kind !== "running total" && kind !== "untracked" && latest.some((row) => rows.includes(row)),
        );
    })
    .sort((one, other) => Number(other.kind === "partial") - Number(one.kind === "partial"));
}

/** One sentence for any number of them. */
function doubtsWords(suspects: Suspect[], team: Team): string {
  const doubts = new Set(suspects.map((suspect) => doubtWords(suspect, team)));
  const lead = suspects.every(({ leftOut }) => leftOut) ? "Not counted" : "In doubt";
  return `${lead}: ${someOf([...doubts], DOUBTS_NAMED)}.`;
}

/** At most one warning. Only a manager is told how to overrule it, since only they can. */
export function recentWarnings(people: readonly Person[], context: Context, countsPartial = false): string[] {
  const recent = recentSuspects(people, context).filter(({ kind }) => !(countsPartial && kind === "partial"));
  if (recent.length === 0) return [];
  const doubts = doubtsWords(recent, context.team);
  if (!isManager(context.role)) return [`${doubts} If that is wrong, tell your manager.`];
  const spelledOut = suspectWarnings(recent, context.team);
  return spelledOut.length === 1 ? spelledOut : [`${doubts} To review them, type: trust`];
}
