import { z } from "zod";
import { overviewFor, withOwnNames } from "../../../access/view.js";
import type { Confirmation } from "../../../bot/command.js";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { headline, list, note, paragraph, warning } from "../../../reply/blocks.js";
import { counted, listed, resourceName, someOf } from "../../../reply/figures.js";
import type { Overview } from "../../../team/overview.js";
import { isBefore } from "../../../team/period.js";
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

export async function recordRows(
  entries: RowEntry[],
  asList: boolean,
  context: Context,
): Promise<Result<z.infer<typeof recordedSchema>>> {
  const [{ period }] = entries;
  const rowCount = entries.length > 1 ? counted(entries.length, "row") : "a row";
  const { team: stored, recorded } = await storeEdit(`recorded ${rowCount} for ${period}`, context, (own) =>
    withRows(own, entries),
  );
  const overview = overviewFor(context.role, stored, context.services.now());
  const { team } = overview;
  const people = recorded.map(({ row }) => personIn(team, row.person));
  const suspects = people.flatMap((person) => overview.suspectsOf(person));
  const [before, after] = [context.overview.within({ people }), overview.within({ people })];
  const doubted = suspects.filter(({ rows }) => rows.some((row) => row.period === period));
  const warnings = [...rhythmWarning(period, before, after), ...suspectWarnings(doubted, team)];
  const data = recorded.map(({ row }, at) => rowData(row, people[at].name, team));
  const words = recorded.map(({ row }) => rowWords(row, team));
  const earlier = recorded.map((one) => one.before && rowWords(one.before, team));
  const newNames = people.filter((_, at) => recorded[at].isNew).map(({ name }) => name);
  const unknown = team.resources.filter(({ id }) =>
    recorded.some(({ row }) => !row.away && row.amounts[id] === undefined),
  );
  return {
    data: { ...(asList ? { rows: data } : data[0]), warnings },
    blocks: [
      headline(
        asList ? `Recorded ${rowCount} for ${period}` : `Recorded for ${people[0].name} in ${period}: ${words[0]}`,
      ),
      ...warning(...warnings),
      ...list(
        people.map(({ name }, at) => asList && `${name}: ${words[at]}${earlier[at] ? ` (was ${earlier[at]})` : ""}`),
      ),
      ...paragraph(
        newNames.length > 0 && `${someOf(newNames)} ${newNames.length > 1 ? "are" : "is"} new to the team.`,
        !asList && earlier[0] && `Before, it was ${earlier[0]}.`,
        unknown.length > 0 && `The amount of ${listed(unknown.map(resourceName))} counts as unknown, not as zero.`,
        correctionWords(
          recorded.filter(replaces).map(({ row }) => row),
          context,
        ),
        ...newPeriodNotes(period, before, after),
      ),
      ...note(
        before.latest === undefined &&
          team.settings.output === "output" &&
          "You can name the output, as in “set output points”.",
        "To reverse this, type: undo",
      ),
    ],
  };
}

export function confirmRows(entries: RowEntry[], context: Context): Confirmation<never> & { replaces: boolean } {
  const { team: whole, recorded } = editTeam(context.state, context, (own) => withRows(own, entries));
  const team = withOwnNames(whole, context.role);
  const lines = recorded.map(({ row, before, isNew }) => {
    const was = before ? ` (was ${rowWords(before, team)})` : "";
    return `${personIn(team, row.person).name}${isNew ? " (new)" : ""}: ${rowWords(row, team)}${was}`;
  });
  const added = recorded.filter(({ isNew }) => isNew).map(({ row }) => personIn(team, row.person).name);
  const adding = added.length > 0 ? `, and add ${someOf(added)} to the team` : "";
  return {
    question: `Record this for ${entries[0].period}${adding}?`,
    blocks: list(lines),
    always: added.length > 0,
    replaces: recorded.some(replaces),
  };
}
