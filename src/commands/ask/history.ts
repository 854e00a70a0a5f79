import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { periodSchema } from "../../history/period.js";
import { type Person, personIdSchema, type Row } from "../../history/team.js";
import { readPerson } from "../../language/clauses.js";
import { headline, note, numeric, table } from "../../reply/blocks.js";
import { capitalised, counted, recorded, resourceName } from "../../reply/figures.js";
import { rowData } from "../edit/team/row-data.js";
import { spanOf } from "../plan/wording/plan-view.js";

const ROWS_SHOWN = 30;

function compare(a: string, b: string): number {
  return Number(a > b) - Number(a < b);
}

function run(args: { person?: number; period?: string }, context: Context): Result {
  const { team, overview } = context;
  const people = args.person === undefined ? context.people : [context.person(args.person)];
  const entries = people
    .toSorted((a, b) => compare(a.name.toLowerCase(), b.name.toLowerCase()))
    .flatMap((person): { person: Person; row: Row }[] => overview.rowsOf(person).map((row) => ({ person, row })))
    .filter(({ row }) => (args.period ?? row.period) === row.period)
    .sort((a, b) => compare(a.row.period, b.row.period));
  const data = { rows: entries.map(({ person, row }) => rowData(row, person.name, team)) };
  const whose = people.length === 1 ? people[0].name : "The team";
  if (entries.length === 0)
    return {
      data,
      blocks: [
        headline(`${whose} has no history ${args.period ? `for ${args.period}` : "yet"}`),
        ...note("A manager can add some with import or record."),
      ],
    };
  const rows = entries
    .slice(-ROWS_SHOWN)
    .map(({ person, row }) => [
      row.period,
      ...(people.length > 1 ? [person.name] : []),
      recorded(row.output),
      ...team.resources.map(({ id }) => recorded(row.amounts[id])),
    ]);
  const figures = [team.settings.output, ...team.resources.map(resourceName)].map((name) => numeric(capitalised(name)));
  return {
    data,
    blocks: [
      headline(
        `${whose}: ${counted(entries.length, "row")}, ${spanOf([...new Set(entries.map(({ row }) => row.period))])}`,
      ),
      table(["Period", ...(people.length > 1 ? ["Person"] : []), ...figures], rows),
      ...note(
        rows.some((row) => row.includes("?")) && "? is unknown.",
        entries.length > ROWS_SHOWN && `These are the latest ${ROWS_SHOWN}. For all of them, type: export`,
      ),
    ],
  };
}

export const history = defineCommand({
  name: "history",
  aliases: ["rows"],
  cues: [
    "history|track_record",
    "how did|has",
    "how many|much <output> did|has",
    "how many|much <resource> did|does|do|has",
  ],
  access: "member",
  help: { summary: "The recorded rows", examples: ({ person }) => [[`history ${person}`, "period by period"]] },
  schema: z.object({ person: personIdSchema.optional(), period: periodSchema.optional() }),
  read: (sentence) => {
    const first = sentence.take("^<person>")?.people[0];
    const period = sentence.take("<period>")?.periods[0];
    sentence.ignore("done so_far write publish produce sell hold");
    return { person: (first ?? (sentence.take("team|everyone|all") ? undefined : readPerson(sentence)))?.id, period };
  },
  scope: ({ person }, context) => ({ people: person === undefined ? [] : [context.person(person)] }),
  run,
});
