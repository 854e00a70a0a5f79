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
import { lacksAnyFigure } from "../check-ins/due.js";

const NAMES_SHOWN = 15;

const gapSchema = z.object({ period: z.string(), people: z.array(z.string()) });
type Gap = z.infer<typeof gapSchema>;

/** The last period that is expected to be in. */
type Horizon = (overview: Overview) => string | undefined;

function lastEnded({ calendar, today }: Overview): string | undefined {
  const current = today && calendar?.at(today);
  return current && calendar?.shift(current, -1);
}

/** Of the latest period recorded, and the horizon if that is later, those that lack a figure. */
function periodsLacking(person: Person, overview: Overview, horizon: Horizon): string[] {
  const { latest } = overview;
  if (latest === undefined || overview.hasLeft(person)) return [];
  const ending = horizon(overview) ?? latest;
  // A hire with no start and no row yet has missed nothing so far.
  const isHire = person.start === undefined && overview.rowsOf(person).length === 0;
  const periods = [...(isHire ? [] : [latest]), ...(isBefore(latest, ending) ? [ending] : [])];
  return periods.filter((period) => lacksAnyFigure(person, period, overview));
}

/** Each unit is held to its own latest period. Those seen most recently come first, as the likeliest oversights. */
function gaps({ overview, managed }: Context, horizon: Horizon): Gap[] {
  const lastSeen = (person: Person): string => overview.rowsOf(person).at(-1)?.period ?? overview.next ?? "";
  const names = new Map<string, string[]>();
  for (const person of managed.toSorted((one, other) => comparePeriods(lastSeen(other), lastSeen(one)))) {
    for (const period of periodsLacking(person, overview.within({ people: [person] }), horizon)) {
      if (!names.get(period)?.push(person.name)) names.set(period, [person.name]);
    }
  }
  return [...names]
    .map(([period, people]) => ({ period, people }))
    .sort((one, other) => comparePeriods(one.period, other.period));
}

/** Undefined when nothing is missing, so that a reminder stays silent. */
export function missingRows(context: Context, horizon: Horizon = lastEnded): Result<{ missing: Gap[] }> | undefined {
  const missing = gaps(context, horizon);
  if (missing.length === 0) return undefined;
  const count = missing.reduce((sum, { people }) => sum + people.length, 0);
  return {
    data: { missing },
    blocks: [
      headline(`${counted(count, "row is", "rows are")} missing or incomplete`),
      ...list(missing.map(({ period, people }) => `${period}: ${someOf(people, NAMES_SHOWN)}`)),
      ...note("If someone has gone, type: person NAME leave"),
    ],
    buttons: button(
      "Fill them in",
      { command: "checkin", args: { verb: "form", period: missing[0].period } },
      { primary: true },
    ),
  };
}

export const missing = defineCommand({
  name: "missing",
  access: "manager",
  help: {
    summary: "Whose latest rows are missing",
    examples: () => [["missing", "for the latest periods"]],
    notes: ["To be told regularly: schedule checkin every Friday"],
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
