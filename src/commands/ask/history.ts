import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { readPerson } from "../../language/exact/clauses.js";
import { headline, note, warning } from "../../reply/blocks.js";
import { capitalised } from "../../reply/figures.js";
import { comparePeriods } from "../../team/period.js";
import type { Person } from "../../team/team.js";
import { personIdSchema } from "../../team/values.js";
import { rowData } from "../edit/team/row-data.js";
import { duringSchema } from "./forecast/read-forecast.js";
import { historyChart, historyHeadline, type PersonRow, subtotals, subtotalTable } from "./history/history-reply.js";
import { firstRows, readInFull } from "./in-full.js";
import { personAsked, scopeOf, spelled, typedName } from "./subject.js";

/** The chart shows the rest. */
const PERIODS_TABLED = 6;

const schema = z.object({
  person: personIdSchema.optional(),
  during: duringSchema.optional(),
  inFull: z.boolean().optional(),
});
type HistoryArgs = z.infer<typeof schema>;

/** By period, then by name. */
function rowsOf(people: readonly Person[], { during }: HistoryArgs, { overview }: Context): PersonRow[] {
  const isAsked = (period: string): boolean =>
    !during || (comparePeriods(during.first, period) <= 0 && comparePeriods(period, during.last) <= 0);
  return people
    .map((person) => ({ person, key: person.name.toLowerCase() }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .flatMap(({ person }) => overview.rowsOf(person).map((row) => ({ person, row })))
    .filter(({ row }) => isAsked(row.period))
    .sort((a, b) => comparePeriods(a.row.period, b.row.period));
}

function run(args: HistoryArgs, context: Context): Result {
  const { during, inFull } = args;
  const person = personAsked(args, context);
  const people = person ? [person] : context.people;
  const rows = rowsOf(people, args, context);
  const data = { rows: rows.map(({ person, row }) => rowData(row, person.name, context.team)) };
  const whose = person?.name ?? "The team";
  if (rows.length === 0) {
    const blocks = [
      headline(`${whose} has no history ${during ? `for ${during.label}` : "yet"}`),
      ...note("A manager can add some with import or record."),
    ];
    return { data, blocks };
  }
  const periods = subtotals(rows, ({ row }) => row.period, context);
  // Of the team in a given time, the question is who did what; otherwise it is how things went.
  const byPerson = !person && (during !== undefined || periods.length === 1);
  const lines = byPerson
    ? subtotals(rows, (row) => row.person.name, context).sort(
        (a, b) => (b.output ?? -Number.MAX_VALUE) - (a.output ?? -Number.MAX_VALUE),
      )
    : periods;
  const shown = byPerson ? firstRows(lines, inFull).shown : lines.slice(inFull ? 0 : -PERIODS_TABLED);
  const title = byPerson ? "Person" : capitalised(context.overview.span);
  const last = rows[rows.length - 1];
  const isPartial = context.overview
    .suspectsOf(last.person)
    .some((suspect) => suspect.kind === "partial" && suspect.rows.includes(last.row));
  const figures = subtotalTable(title, shown, !byPerson || periods.length === 1, context);
  const latest = last.row.period;
  return {
    data,
    blocks: [
      ...warning(isPartial && `The figures for ${latest} are not complete yet.`),
      historyHeadline(whose, periods, during?.label, context),
      figures,
      ...(byPerson || inFull ? [] : historyChart(whose, periods, context)),
      ...note(
        shown.length < lines.length &&
          `These are the ${byPerson ? "highest" : "latest"} ${shown.length} of ${lines.length}.`,
        rows.some(({ row }) => row.output === null) && "Totals leave out what is unknown.",
        figures.rows.some((cells) => cells.includes("?")) && "? is unknown.",
      ),
    ],
    buttons: [
      ...(shown.length < lines.length
        ? button(`All ${lines.length}`, { command: "history", args: { ...args, inFull: true } })
        : []),
      ...(person || byPerson
        ? []
        : button(`${latest} by person`, {
            command: "history",
            args: { during: { label: latest, first: latest, last: latest } },
          })),
      ...(person && context.overview.hasLeft(person)
        ? []
        : button("Forecast", { command: "forecast", args: { person: person?.id } })),
      ...button("Download", { command: "export", args: { person: person?.id } }),
    ],
  };
}

export const history = defineCommand<HistoryArgs>({
  name: "history",
  aliases: ["rows"],
  access: "member",
  help: {
    summary: "What is recorded, with a chart",
    examples: ({ person, span }) => [
      [`history ${person}`, `${span} by ${span}`],
      ["history", "for a manager, the team's totals"],
    ],
    notes: ["Add a period, or a longer one such as a year, to see only that."],
  },
  schema,
  read: (sentence) => {
    const first = sentence.take("^<person>")?.people[0];
    const inFull = readInFull(sentence);
    const during = sentence.take("<range>")?.ranges[0];
    sentence.ignore("done so_far write publish produce sell hold");
    const person = first ?? (sentence.take("team|everyone|all") ? undefined : readPerson(sentence));
    return { person: person?.id, during, inFull };
  },
  format: ({ person, during, inFull }, context) =>
    spelled("history", typedName(person, context), during?.label, inFull && "in full"),
  scope: scopeOf,
  run,
});
