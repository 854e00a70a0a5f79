import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { readPerson } from "../../language/exact/clauses.js";
import { headline, note } from "../../reply/blocks.js";
import { amountOf, resourceName } from "../../reply/figures.js";
import type { Block } from "../../reply/reply.js";
import { comparePeriods, isWithin, parsePeriod } from "../../team/period.js";
import type { RecordQuery } from "../../team/query.js";
import { runQuery, selectPeople } from "../../team/run-query.js";
import { only } from "../../team/times.js";
import { personIdSchema } from "../../team/values.js";
import { rowData, rowDataSchema } from "../edit/team/row-data.js";
import { duringSchema } from "./forecast/read-forecast.js";
import { ROWS_SHOWN, readInFull } from "./in-full.js";
import { subjectOf } from "./query/figures.js";
import { answerQuery } from "./query.js";
import { personAsked, scopeOf, spelled, typedName } from "./subject.js";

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

/** Sets the resources beside a query's output: all of them in its table, and the first under its line. */
function withAmounts(blocks: Block[], query: RecordQuery, { team, people, overview }: Context): Block[] {
  const held = team.resources.map((resource) => {
    const { lines } = runQuery({ ...query, measure: resource.id }, people, overview);
    return {
      resource,
      amounts: new Map(lines.flatMap(({ labels, value }) => (value === null ? [] : [[labels[0], value]]))),
    };
  });
  function words(label: string): string {
    const known = held.map(({ resource, amounts }) => [amounts.get(label.replace(/\*$/, "")), resource] as const);
    return known.flatMap(([amount, resource]) => (amount === undefined ? [] : amountOf(amount, resource))).join(", ");
  }
  return blocks.map((block) => {
    if (held.length === 0) return block;
    if (block.type === "table")
      return {
        ...block,
        columns: [...block.columns, { title: "With" }],
        rows: block.rows.map((row) => [...row, words(row[0])]),
      };
    if (block.type !== "chart" || block.chart.type !== "lines") return block;
    const [{ resource, amounts }] = held;
    const { series, ...chart } = block.chart;
    const under = {
      measure: resourceName(resource),
      currency: resource.currency,
      amounts: chart.labels.map((label) => amounts.get(label) ?? null),
    };
    return { type: "chart", chart: { ...chart, type: "history", recorded: series[0].values, held: under } };
  });
}

function run(args: HistoryArgs, context: Context): Result<HistoryData> {
  const { during, ranked, inFull } = args;
  const { grain, latest } = context.overview;
  const person = personAsked(args, context);
  const range = during && { from: during.first, to: during.last };
  const chosen = { people: person && [person.id], during: range };
  const { overall, lines } = runQuery({ ...chosen, by: ["person"] }, context.people, context.overview);
  const people = lines.map(({ labels, value }) => ({ person: labels[0], total: value }));
  const data = { rows: rowsOf(chosen, context), total: overall.value, people };
  if (data.rows.length === 0 || !grain) {
    const none = headline(`${subjectOf(chosen, context)} has no history ${during ? `for ${during.label}` : "yet"}`);
    return {
      data,
      blocks: [
        none,
        ...note(latest && `The history runs to ${latest}.`, "A manager can add to it with import or record."),
      ],
    };
  }
  // Of the team in a given time, the question is who did what; otherwise it is how things went.
  const byPerson = !person && (during !== undefined || ranked || overall.periods.length < 2);
  const query: RecordQuery = {
    ...chosen,
    during: during && parsePeriod(during.label) ? only(during.label) : range,
    by: [byPerson ? "person" : grain],
    order: ranked && byPerson ? "highest" : undefined,
  };
  const { blocks } = answerQuery({ ...query, inFull }, context);
  const hasMore = !inFull && (byPerson ? lines : overall.periods).length > ROWS_SHOWN;
  return {
    data,
    // What is held means little once it is added up over time.
    blocks: byPerson && overall.periods.length > 1 ? blocks : withAmounts(blocks, query, context),
    buttons: [
      ...(hasMore ? button("Show all", { command: "history", args: { ...args, inFull: true } }) : []),
      ...(person?.left ? [] : button("Forecast", { command: "forecast", args: { person: person?.id } })),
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
