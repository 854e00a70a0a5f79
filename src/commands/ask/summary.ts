import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { readParts, unplaced } from "../../language/record/read-record.js";
import { readAim } from "../../language/record/read-targets.js";
import { headline, note, paragraph } from "../../reply/blocks.js";
import type { Block } from "../../reply/reply.js";
import { isBefore } from "../../team/period.js";
import type { RecordQuery } from "../../team/query.js";
import { runQuery } from "../../team/run-query.js";
import { only } from "../../team/times.js";
import { currentPlanBlocks } from "../plan/current/summary.js";
import { remedyFor } from "./pace/close-gap.js";
import { basisWords, paceBlocks } from "./pace/reply.js";
import { paceSchema, type Standing, standingOf } from "./pace/standing.js";
import { paceData, paceDataSchema } from "./pace.js";
import { answerOf } from "./query/answer.js";
import { caveatsOf } from "./query/caveats.js";
import { queryData, queryDataSchema } from "./query.js";
import { quoted, scopeOf, spelled } from "./subject.js";
import { pageOf } from "./summary/page.js";

const schema = paceSchema.pick({ unit: true, period: true }).extend({ asFile: z.boolean().optional() });
type SummaryArgs = z.infer<typeof schema>;

const planSchema = z.object({
  id: z.number(),
  resource: z.string(),
  periods: z.array(z.string()),
  allocation: z.array(z.object({ person: z.string(), amount: z.number(), reason: z.string().optional() })),
});
const output = z.object({ results: queryDataSchema, pace: paceDataSchema, plans: z.array(planSchema) });
type SummaryData = z.infer<typeof output>;

/** The latest whole period up to the end of the one asked about, against the one before. */
function resultsQuery({ holder, periods }: Standing, context: Context): RecordQuery {
  const { overview, people, next } = context;
  const units = holder.unit === undefined ? undefined : [holder.unit];
  const { lines } = runQuery(
    { units, by: [overview.grain ?? "year"], during: { to: periods.at(-1) } },
    people,
    overview,
  );
  const whole = lines.findLast(({ complete, labels }) => complete && isBefore(labels[0], next)) ?? lines.at(-1);
  const latest = whole?.labels[0] ?? next;
  return { units, during: only(latest), against: only(context.period(context.index(latest) - 1)), by: ["person"] };
}

async function run(args: SummaryArgs, context: Context): Promise<Result<SummaryData>> {
  const standing = await standingOf(args, context);
  const remedy = await remedyFor(standing, context);
  const query = resultsQuery(standing, context);
  const results = runQuery(query, context.people, context.overview);
  const [result, leader] = answerOf(query, results, context);
  const plans = currentPlanBlocks(standing.holder.unit, context);
  const pace = paceBlocks(standing, { inFull: args.asFile, advice: remedy?.words }, context);
  const blocks: Block[] = [
    ...pace.blocks,
    headline("Latest results"),
    ...paragraph(`${result}.`, leader, ...caveatsOf(query, results, context)),
    headline("The current plan"),
    ...(plans.blocks.length > 0 ? plans.blocks : paragraph("No plan has been accepted for this time.")),
    ...note(
      pace.more,
      ...basisWords(standing, context),
      "This names people: share it only with those who may see their figures.",
    ),
  ];
  const data = {
    results: queryData(query, results, context),
    pace: { ...paceData(standing), remedy: remedy?.data },
    plans: plans.data,
  };
  if (args.asFile) {
    const name = `${standing.name}: summary for ${standing.period}`;
    const made = note(`Made on ${context.overview.today?.toISOString().slice(0, 10)}.`);
    return {
      data,
      blocks: [headline(name)],
      file: { name: "allot-summary.html", content: pageOf(name, [...blocks, ...made]) },
    };
  }
  return {
    data,
    blocks,
    buttons: [
      ...button("Download as a page", { command: "summary", args: { ...args, asFile: true } }),
      ...(remedy?.buttons ?? []),
    ],
  };
}

export const summary = defineCommand<SummaryArgs, SummaryData>({
  name: "summary",
  access: "manager",
  help: {
    summary: "One page for a meeting: pace, results and the current plan",
    examples: () => [
      ["summary", "in the chat"],
      ["summary as file", "a page to print or send on"],
    ],
  },
  schema,
  output,
  read: (sentence) =>
    readParts(sentence, (parts) => {
      parts.each("meeting");
      const asFile = parts.flag("asFile");
      const { person, amount, unit, period } = readAim(parts, "nearest");
      if (person !== undefined || amount !== undefined) throw unplaced(undefined);
      return { unit, period, asFile };
    }),
  format: ({ unit, period, asFile }) =>
    spelled("summary", unit && `for unit ${quoted(unit)}`, period && `in ${period}`, asFile && "as file"),
  scope: scopeOf,
  run,
});
