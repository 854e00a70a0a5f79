import { z } from "zod";
import { authorise } from "../../access/policy.js";
import { isManager } from "../../access/roles.js";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { readQuery } from "../../language/record/read-query.js";
import { readParts, unplaced } from "../../language/record/read-record.js";
import { mean } from "../../numbers.js";
import { headline, note, paragraph } from "../../reply/blocks.js";
import type { Button } from "../../reply/reply.js";
import { comparePeriods, countPeriod } from "../../team/period.js";
import { isTime, querySchema, type RecordQuery } from "../../team/query.js";
import { type Compared, type QueryResult, runQuery } from "../../team/run-query.js";
import { endsOf, rangeName } from "../../team/times.js";
import { answerOf } from "./query/answer.js";
import { caveatsOf } from "./query/caveats.js";
import { dimensionName, growthOf, phrasingOf } from "./query/figures.js";
import { formatQuery } from "./query/format.js";
import { queryChart, queryFile, queryTable } from "./query/reply.js";
import { checkGrain, checkUnit, spelled } from "./subject.js";

const schema = querySchema.extend({ inFull: z.boolean().optional(), asFile: z.boolean().optional() });
type QueryArgs = z.infer<typeof schema>;

const known = z.number().nullable();
const figuresSchema = z.object({
  value: known,
  unknown: z.number(),
  partial: z.number(),
  against: known.optional(),
  change: known.optional(),
  growth: known.optional(),
});
export const queryDataSchema = figuresSchema.extend({
  measure: z.string(),
  from: z.string().nullable(),
  to: z.string().nullable(),
  count: z.number(),
  mean: known,
  lines: z.array(
    figuresSchema.extend({
      person: z.string().optional(),
      unit: z.string().nullable().optional(),
      period: z.string().optional(),
      complete: z.boolean(),
    }),
  ),
});
type QueryData = z.infer<typeof queryDataSchema>;

function figuresData(figures: Compared): z.infer<typeof figuresSchema> {
  const { value, unknown, partial, against, change } = figures;
  return { value, unknown, partial, ...(against && { against: against.value, change, growth: growthOf(figures) }) };
}

export function queryData(query: RecordQuery, { overall, lines, passed }: QueryResult, context: Context): QueryData {
  const keys = (query.by ?? []).map((dimension) => (isTime(dimension) ? "period" : dimension));
  const values = lines.flatMap(({ value }) => value ?? []);
  return {
    measure: phrasingOf(query, context).name,
    from: overall.periods[0] ?? null,
    to: overall.periods.at(-1) ?? null,
    ...figuresData(overall),
    count: passed,
    mean: values.length > 0 ? mean(values) : null,
    lines: lines.map((line) => ({
      ...Object.fromEntries(keys.map((key, at) => [key, line.labels[at] || null])),
      ...figuresData(line),
      complete: line.complete,
    })),
  };
}

function check(query: RecordQuery, context: Context): void {
  const { during = {}, against = {}, by = [], average = [], units = [], without = {}, order } = query;
  const refuse = (message: string): AllotError => new AllotError("bad_value", message);
  const ends = [during.from, during.to, against.from, against.to].flatMap((end) =>
    end ? [countPeriod(end).grain] : [],
  );
  for (const grain of [...ends, ...[...by, ...average].filter(isTime)]) checkGrain(grain, context);
  authorise(context.role, "member", { people: without.people?.map((id) => context.person(id)) });
  for (const unit of [...units, ...(without.units ?? [])]) checkUnit(unit, context);
  for (const range of [during, against]) {
    const { from, to } = endsOf(range, context.overview);
    if (from && to && range.to && comparePeriods(from, to) > 0)
      throw refuse(`${rangeName(range)} ends before it begins.`);
  }
  if (by.filter(isTime).length > 1) throw refuse("I can group by one length of time, such as by month or by year.");
  if ((order === "rise" || order === "fall") && !query.against)
    throw refuse("A rise or fall needs two times, such as: 2026 vs 2025");
  if (query.share && (query.per || query.average))
    throw refuse("A share is of a total, and not of an average or a ratio.");
  const isRanking = by.some((one) => !isTime(one)) && (order ?? query.threshold);
  if (!isManager(context.role) && (query.share || isRanking || units.length > 0))
    throw new AllotError("not_allowed", "You can ask about your own figures only. For example: my total last year");
}

/** A member's question is about themself. What is known to be held is averaged over time, since its sum means little. */
function settled(args: QueryArgs, context: Context): RecordQuery {
  const { role, overview } = context;
  const { measure = "output", per, average, share, by = [] } = args;
  const isHeld = measure !== "output" && context.resource(measure).spent === false && !per && !average && !share;
  return {
    ...args,
    ...(!isManager(role) && role.person && { people: [role.person.id] }),
    ...(isHeld && overview.grain && !by.includes(overview.grain) && { average: [overview.grain] }),
  };
}

function breakdowns(args: QueryArgs, { overall }: QueryResult, context: Context): Button[] {
  const { by = [], people = [], threshold } = args;
  const { grain } = context.overview;
  const isSeveral = isManager(context.role) && people.length !== 1;
  const hasUnits = new Set(context.people.map(({ unit }) => unit)).size > 1;
  return [
    isSeveral && ("person" as const),
    isSeveral && hasUnits && ("unit" as const),
    overall.periods.length > 1 && grain,
  ]
    .flatMap((dimension) => (dimension && !by.includes(dimension) && !threshold ? [dimension] : []))
    .flatMap((dimension) => {
      const other = {
        ...args,
        by: [dimension],
        order: undefined,
        limit: undefined,
        limitEach: undefined,
        inFull: undefined,
      };
      return button(`By ${dimensionName(dimension, context)}`, { command: "query", args: other });
    });
}

export function answerQuery(args: QueryArgs, context: Context): Result<QueryData> {
  check(args, context);
  const query = settled(args, context);
  const result = runQuery(query, context.people, context.overview);
  const { lines, overall } = result;
  const data = queryData(query, result, context);
  const [answer, background] = answerOf(query, result, context);
  const isEmpty = overall.value === null;
  const words = [
    headline(answer),
    ...paragraph(
      background,
      ...caveatsOf(query, result, context),
      isEmpty && `The history runs to ${context.period(context.index(context.next) - 1)}.`,
    ),
  ];
  const whole = { ...overall, labels: [], complete: true };
  if (args.asFile) return { data, blocks: words, file: queryFile(query, query.by?.length ? lines : [whole], context) };
  const { table, more } = queryTable(query, result, args.inFull, context);
  const figures = [table, ...queryChart(query, lines, `${answer}.`, context)];
  return {
    data,
    blocks: [...words, ...(lines.length > 0 && !isEmpty ? figures : []), ...note(more)],
    buttons: [
      ...(more ? button("Show all", { command: "query", args: { ...args, inFull: true } }) : []),
      ...(isEmpty
        ? []
        : [
            ...breakdowns(args, result, context),
            ...button("Download", { command: "query", args: { ...args, asFile: true } }),
          ]),
    ],
  };
}

export const query = defineCommand<QueryArgs, QueryData>({
  name: "query",
  access: "member",
  help: {
    summary: "Totals, averages and rankings of what is recorded",
    examples: ({ output, person, resource, span }) => [
      [`query ${output} for ${person} by ${span}`, `${span} by ${span}`],
      [`query ${output} per ${resource} by person top 3`, "a ratio, ranked"],
      [`query ${output} last ${span} vs the ${span} before`, "one time against another"],
    ],
    notes: ["Plain questions work too. Add without NAME, by unit, average, above 10, or since a period."],
  },
  schema,
  output: queryDataSchema,
  read: (sentence) =>
    readParts(sentence, (parts) => {
      const [inFull, asFile] = [parts.flag("inFull"), parts.flag("asFile")];
      const asked = readQuery(parts, sentence.choose, true);
      if (!asked) throw unplaced(undefined);
      return { ...asked, inFull, asFile };
    }),
  format: (args, context) =>
    spelled("query", formatQuery(args, context), args.inFull && "in full", args.asFile && "as file"),
  scope: ({ people = [] }, context) => ({ people: people.map((id) => context.person(id)) }),
  run: answerQuery,
});
