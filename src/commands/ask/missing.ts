import { z } from "zod";
import { sayButton } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { countPeriod, formatPeriod, periodOfDate } from "../../history/period.js";
import type { Person } from "../../history/team.js";
import { today } from "../../language/periods.js";
import { headline, list, note } from "../../reply/blocks.js";
import { counted, someOf } from "../../reply/figures.js";

const NAMES_SHOWN = 15;

interface Gap {
  period: string;
  people: string[];
}

/** Looks at the latest period recorded, and at the last one that has ended if that is later. */
function gaps({ overview, services, managed }: Context): Gap[] {
  const { latest } = overview;
  if (latest === undefined) return [];
  const { grain } = countPeriod(latest);
  const ended = formatPeriod(grain, periodOfDate(grain, today(overview, services.now())) - 1);
  const present = managed.filter((person) => overview.isPlannedFor(person) || overview.isOverdue(person));
  function lacks(person: Person, period: string): boolean {
    const rows = overview.rowsOf(person);
    const start = person.start ?? rows[0]?.period ?? overview.next ?? period;
    const row = rows.findLast((candidate) => candidate.period === period);
    return (
      start <= period &&
      (!row || row.output === null || overview.team.resources.some(({ id }) => row.amounts[id] === undefined))
    );
  }
  return [latest, ...(ended > latest ? [ended] : [])]
    .map((period) => ({ period, people: present.filter((person) => lacks(person, period)).map(({ name }) => name) }))
    .filter(({ people }) => people.length > 0);
}

/** Undefined when nothing is missing, so that a reminder stays silent. */
export function missingRows(context: Context): Result | undefined {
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
    buttons: sayButton("Record a row", "record", true),
  };
}

export const missing = defineCommand({
  name: "missing",
  cues: ["missing"],
  access: "manager",
  help: {
    summary: "Whose latest rows are missing",
    examples: () => [["missing", "for the latest periods"]],
    notes: ["To be told regularly: schedule reminder every first Monday"],
  },
  schema: z.object({}),
  read: (sentence) => {
    sentence.ignore("which whose rows data");
    return {};
  },
  run: (_args, context) =>
    missingRows(context) ?? { data: { missing: [] }, blocks: [headline("No recent row is missing")] },
});
