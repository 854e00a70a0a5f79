import { z } from "zod";
import { overviewFor, withOwnNames } from "../../../access/view.js";
import type { Confirmation } from "../../../bot/command.js";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { headline, list, note, paragraph, warning } from "../../../reply/blocks.js";
import { counted, listed, resourceName, someOf } from "../../../reply/figures.js";
import type { Overview } from "../../../team/overview.js";
import { isBefore } from "../../../team/period.js";
import type { Team } from "../../../team/team.js";
import { correctionWords } from "../../plan/current/corrections.js";
import { editTeam, storeEdit } from "./edit-team.js";
import type { RowEntry } from "./read-row.js";
import { rowData, rowDataSchema, rowWords } from "./row-data.js";
import { type Recorded, withRows } from "./rows.js";
import { personIn } from "./team-edits.js";
import { suspectWarnings } from "./warnings.js";

const warningsSchema = z.array(z.string());
export const recordedSchema = z.union([
  rowDataSchema.extend({ warnings: warningsSchema }),
  z.object({ rows: z.array(rowDataSchema), warnings: warningsSchema }),
]);
type Data = z.infer<typeof recordedSchema>;

/** Whether a figure or an absence that was stored gives way to another. */
function replaces({ row, before }: Recorded): boolean {
  if (!before) return false;
  const hasOtherAmount = Object.entries(before.amounts).some(([id, amount]) => row.amounts[id] !== amount);
  const isAwayChanged = before.away ? !row.away : row.away === true && before.output !== null;
  return hasOtherAmount || isAwayChanged || (before.output ?? row.output) !== row.output;
}

/** What a new latest period means for plans. */
function newPeriodNotes(period: string, { latest, next }: Overview, after: Overview): (string | false)[] {
  if (latest === undefined || next === undefined || !isBefore(latest, period)) return [];
  const waiting = after.leftOut().filter((left) => left.reason === "no row" && left.period === latest);
  const names = someOf(waiting.map(({ person }) => person.name));
  return [
    after.calendar?.shift(latest, 1) !== period && `That skips ahead: the history ended in ${latest}.`,
    waiting.length > 0 && `Plans now cover only those with a row for ${period}, so record ${names} too.`,
  ];
}

/** One date that is off the team's rhythm changes what a period is. A history's first rows have none to break. */
function rhythmWarning(period: string, before: Overview, after: Overview): string[] {
  if (before.latest === undefined || before.calendar?.has(period) || before.span === after.span) return [];
  return [`${period} fits none of the team's ${before.span}s, so it now counts in ${after.span}s. Check the date.`];
}

function inWords({ row, before, isNew }: Recorded, team: Team): string {
  const was = before ? ` (was ${rowWords(before, team)})` : "";
  return `${personIn(team, row.person).name}${isNew ? " (new to the team)" : ""}: ${rowWords(row, team)}${was}`;
}

export async function recordRows(entries: RowEntry[], asList: boolean, context: Context): Promise<Result<Data>> {
  const [{ period }] = entries;
  const what = `${entries.length > 1 ? counted(entries.length, "row") : "a row"} for ${period}`;
  const { team: stored, recorded } = await storeEdit(`recorded ${what}`, context, (own) => withRows(own, entries));
  const overview = overviewFor(context.role, stored, context.services.now());
  const { team } = overview;
  const rows = recorded.map(({ row }) => row);
  const people = rows.map((row) => personIn(team, row.person));
  const [before, after] = [context.overview.within({ people }), overview.within({ people })];
  const suspects = people.flatMap((person) => overview.suspectsOf(person));
  const doubted = suspects.filter((suspect) => suspect.rows.some((row) => row.period === period));
  const warnings = [...rhythmWarning(period, before, after), ...suspectWarnings(doubted, team)];
  const data = rows.map((row, at) => rowData(row, people[at].name, team));
  const unknown = team.resources.filter(({ id }) => rows.some((row) => !row.away && row.amounts[id] === undefined));
  const corrected = rows.filter((_, at) => replaces(recorded[at]));
  const lines = recorded.map((one) => inWords(one, team));
  const isUnnamed = before.latest === undefined && team.settings.output === "output";
  return {
    data: { ...(asList ? { rows: data } : data[0]), warnings },
    blocks: [
      headline(asList ? `Recorded ${what}` : `Recorded ${period} for ${lines[0]}`),
      ...warning(...warnings),
      ...list(asList ? lines : []),
      ...paragraph(
        unknown.length > 0 && `The amount of ${listed(unknown.map(resourceName))} counts as unknown, not as zero.`,
        correctionWords(corrected, context),
        ...newPeriodNotes(period, before, after),
      ),
      ...note(isUnnamed && "You can name the output, as in “set output points”.", "To reverse this, type: undo"),
    ],
  };
}

/** It always asks before it adds a person, and with `guardsStored` before it replaces a figure. */
export function confirmRows(entries: RowEntry[], context: Context, guardsStored = false): Confirmation<never> {
  const { team, recorded } = editTeam(context.state, context, (own) => withRows(own, entries));
  const seen = withOwnNames(team, context.role);
  return {
    question: `Record this for ${entries[0].period}?`,
    blocks: list(recorded.map((one) => inWords(one, seen))),
    always: recorded.some((one) => one.isNew || (guardsStored && replaces(one))),
  };
}
