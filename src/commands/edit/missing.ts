import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { headline, list, note } from "../../reply/blocks.js";
import { counted, someOf } from "../../reply/figures.js";
import type { Overview } from "../../team/overview.js";
import { comparePeriods, isBefore } from "../../team/period.js";
import type { Person } from "../../team/team.js";

const NAMES_SHOWN = 15;

const gapSchema = z.object({ period: z.string(), people: z.array(z.string()) });
type Gap = z.infer<typeof gapSchema>;

/** Of the latest period recorded, and the last one that has ended if that is later, those that lack a figure. */
function periodsLacking(person: Person, overview: Overview): string[] {
  const { latest, next, calendar, today, team } = overview;
  if (latest === undefined || next === undefined || overview.hasLeft(person)) return [];
  const current = today && calendar?.at(today);
  const ended = (current && calendar?.shift(current, -1)) ?? latest;
  const rows = overview.rowsOf(person);
  const start = person.start ?? rows[0]?.period ?? next;
  return [latest, ...(isBefore(latest, ended) ? [ended] : [])].filter((period) => {
    if (isBefore(period, start) || isBefore(person.left ?? period, period)) return false;
    const row = rows.findLast((candidate) => candidate.period === period);
    if (row?.away) return false;
    return !row || row.output === null || team.resources.some(({ id }) => row.amounts[id] === undefined);
  });
}

/** Each unit is held to its own latest period. Those seen most recently come first, as the likeliest oversights. */
function gaps({ overview, managed }: Context): Gap[] {
  const lastSeen = (person: Person): string => overview.rowsOf(person).at(-1)?.period ?? overview.next ?? "";
  const names = new Map<string, string[]>();
  for (const person of managed.toSorted((one, other) => comparePeriods(lastSeen(other), lastSeen(one)))) {
    for (const period of periodsLacking(person, overview.within({ people: [person] }))) {
      if (!names.get(period)?.push(person.name)) names.set(period, [person.name]);
    }
  }
  return [...names]
    .map(([period, people]) => ({ period, people }))
    .sort((one, other) => comparePeriods(one.period, other.period));
}

/** Undefined when nothing is missing, so that a reminder stays silent. */
export function missingRows(context: Context): Result<{ missing: Gap[] }> | undefined {
  const missing = gaps(context);
  if (missing.length === 0) return undefined;
  const count = missing.reduce((sum, { people }) => sum + people.length, 0);
  return {
    data: { missing },
    blocks: [
      headline(`${counted(count, "row is", "rows are")} missing or incomplete`),
      ...list(missing.map(({ period, people }) => `${period}: ${someOf(people, NAMES_SHOWN)}`)),
      ...note("Import a file, or record them one by one. If someone has gone, type: person NAME leave"),
    ],
    buttons: button("Record", { command: "record", args: { entries: [], asList: false } }, { primary: true }),
  };
}

export const missing = defineCommand({
  name: "missing",
  access: "manager",
  help: {
    summary: "Whose latest rows are missing",
    examples: () => [["missing", "for the latest periods"]],
    notes: ["To be told regularly: schedule reminder every first Monday"],
  },
  schema: z.object({}),
  output: z.object({ missing: z.array(gapSchema) }),
  format: () => "missing",
  read: (sentence) => {
    sentence.ignore("which whose rows data");
    return {};
  },
  run: (_args, context) =>
    missingRows(context) ?? { data: { missing: [] }, blocks: [headline("No recent row is missing")] },
});
