import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { readPerson } from "../../language/exact/clauses.js";
import { headline, note, paragraph } from "../../reply/blocks.js";
import { capitalised, counted, recorded, recordedOutput } from "../../reply/figures.js";
import { comparePeriods, isWithin, parsePeriod } from "../../team/period.js";
import type { RecordQuery } from "../../team/query.js";
import { type QueryResult, runQuery, selectPeople } from "../../team/run-query.js";
import { only } from "../../team/times.js";
import { personIdSchema } from "../../team/values.js";
import { rowData, rowDataSchema } from "../edit/team/row-data.js";
import { duringSchema } from "./forecast/read-forecast.js";
import { historyChart, type Subtotal, subtotals, subtotalTable } from "./history/history-reply.js";
import { firstRows, readInFull } from "./in-full.js";
import { answerOf } from "./query/answer.js";
import { caveatsOf } from "./query/caveats.js";
import { subjectOf } from "./query/figures.js";
import { personAsked, scopeOf, spelled, typedName } from "./subject.js";

/** The chart shows the rest. */
const PERIODS_TABLED = 6;

const schema = z.object({
  person: personIdSchema.optional(),
  during: duringSchema.optional(),
  ranked: z.boolean().optional().describe("Lead with who had the most"),
  inFull: z.boolean().optional(),
});
type HistoryArgs = z.infer<typeof schema>;

const output = z.object({
  rows: z.array(rowDataSchema),
  total: z.number().nullable(),
  people: z.array(z.object({ person: z.string(), total: z.number().nullable() })),
});
type HistoryData = z.infer<typeof output>;

/** As they are stored: by period, then by name. */
function rowsOf(query: RecordQuery, { people, overview, team }: Context): HistoryData["rows"] {
  return selectPeople(query, people)
    .map((person) => ({ person, key: person.name.toLowerCase() }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .flatMap(({ person }) => overview.rowsOf(person).map((row) => rowData(row, person.name, team)))
    .filter(({ period }) => isWithin(period, query.during ?? {}))
    .sort((a, b) => comparePeriods(a.period, b.period));
}

function answerWords(
  { overall }: QueryResult,
  periods: Subtotal[],
  during: string | undefined,
  { team, overview }: Context,
): string {
  const latest = periods.findLast(({ output }) => output !== null);
  const money = (value: number | null): string => recorded(value, team.settings.currency);
  if (overall.value === null || !latest)
    return `no ${team.settings.output} recorded ${during ? `for ${during}` : "yet"}`;
  if (!during) {
    const all =
      periods.length > 1 ? `, and ${money(overall.value)} over ${counted(periods.length, overview.span)}` : "";
    return `${recordedOutput(latest.output ?? 0, team)} in ${latest.label}${all}`;
  }
  return `${recordedOutput(overall.value, team)} in ${during}`;
}

function run(args: HistoryArgs, context: Context): Result<HistoryData> {
  const { during, inFull } = args;
  const { overview } = context;
  const person = personAsked(args, context);
  const query: RecordQuery = {
    people: person && [person.id],
    during: during && { from: during.first, to: during.last },
  };
  const ranking = runQuery({ ...query, by: ["person"] }, context.people, overview);
  const people = ranking.lines.map(({ labels, value }) => ({ person: labels[0], total: value }));
  const data = { rows: rowsOf(query, context), total: ranking.overall.value, people };
  const whose = subjectOf(query, context);
  if (data.rows.length === 0 || !overview.grain) {
    const none = headline(`${whose} has no history ${during ? `for ${during.label}` : "yet"}`);
    const end = overview.latest && `The history runs to ${overview.latest}.`;
    return { data, blocks: [none, ...note(end, "A manager can add to it with import or record.")] };
  }
  const periods = subtotals({ ...query, by: [overview.grain] }, context);
  // Of the team in a given time, the question is who did what; otherwise it is how things went.
  const byPerson = !person && (during !== undefined || periods.length === 1);
  const lines = byPerson ? subtotals({ ...query, by: ["person"] }, context) : periods;
  const shown = byPerson ? firstRows(lines, inFull).shown : lines.slice(inFull ? 0 : -PERIODS_TABLED);
  const hasMore = shown.length < lines.length;
  const latest = periods[periods.length - 1].label;
  const named = { ...query, during: during && parsePeriod(during.label) ? only(during.label) : query.during };
  const [answer, background] = args.ranked
    ? answerOf({ ...named, by: ["person"], order: "highest" }, ranking, context)
    : [`${whose}: ${answerWords(ranking, periods, during?.label, context)}`];
  const latestOnly = { during: { label: latest, first: latest, last: latest } };
  return {
    data,
    blocks: [
      headline(answer),
      ...paragraph(background, ...caveatsOf(named, ranking, context)),
      subtotalTable(
        byPerson ? "Person" : capitalised(overview.span),
        shown,
        !byPerson || periods.length === 1,
        context,
      ),
      ...(byPerson || inFull ? [] : historyChart(whose, periods, context)),
      ...note(hasMore && `These are the ${byPerson ? "highest" : "latest"} ${shown.length} of ${lines.length}.`),
    ],
    buttons: [
      ...(hasMore ? button(`All ${lines.length}`, { command: "history", args: { ...args, inFull: true } }) : []),
      ...(person || byPerson ? [] : button(`${latest} by person`, { command: "history", args: latestOnly })),
      ...(person && overview.hasLeft(person)
        ? []
        : button("Forecast", { command: "forecast", args: { person: person?.id } })),
      ...button("Download", { command: "export", args: { person: person?.id } }),
    ],
  };
}

export const history = defineCommand<HistoryArgs, HistoryData>({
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
  output,
  read: (sentence) => {
    const first = sentence.take("^<person>")?.people[0];
    const inFull = readInFull(sentence);
    const ranked = sentence.take("ranked") !== undefined;
    const during = sentence.take("<range>")?.ranges[0];
    sentence.ignore("done so_far write publish produce sell hold");
    const person = first ?? (sentence.take("team|everyone|all") ? undefined : readPerson(sentence));
    return { person: person?.id, during, ranked, inFull };
  },
  format: ({ person, during, ranked, inFull }, context) =>
    spelled("history", typedName(person, context), during?.label, ranked && "ranked", inFull && "in full"),
  scope: scopeOf,
  run,
});
