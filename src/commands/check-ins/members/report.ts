import { randomUUID } from "node:crypto";
import { z } from "zod";
import { button } from "../../../bot/buttons.js";
import { defineCommand } from "../../../bot/command.js";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import { resourceNamed, unknownResource } from "../../../language/resources.js";
import { headline, note } from "../../../reply/blocks.js";
import { capitalised } from "../../../reply/figures.js";
import { ON, type Reply } from "../../../reply/reply.js";
import { memberRequestSchema } from "../../../store/schema/check-ins.js";
import type { State } from "../../../store/state.js";
import { overviewOf } from "../../../team/overview.js";
import { isBefore, periodSchema } from "../../../team/period.js";
import { figureSchema } from "../../../team/values.js";
import { readFigures } from "../../edit/team/read-figures.js";
import { formatFigures } from "../../edit/team/read-row.js";
import { rowData, rowDataSchema } from "../../edit/team/row-data.js";
import { checkEmployed, rowOf, withRows } from "../../edit/team/rows.js";
import { checkGrain } from "../../edit/team/team-edits.js";
import { periodWords } from "../due.js";
import { figureIn } from "../form.js";
import { periodAsked } from "../period-asked.js";
import { askerOf, sendRequest } from "./send.js";
import { isSelfReporting } from "./stored.js";
import { type Asked, askedWords, byName, requestDataSchema } from "./wording.js";

const schema = z.object({
  /** Without one, the period that is ending. */
  period: periodSchema.optional(),
  output: figureSchema.optional(),
  away: z.boolean().optional(),
  amounts: memberRequestSchema.shape.amounts,
});
type Args = z.infer<typeof schema>;
const output = z.union([requestDataSchema, rowDataSchema, z.object({ period: z.string() })]);

function read(sentence: Sentence): Args {
  const { resources } = sentence.vocabulary.overview.team;
  const period = sentence.take("^in|for? <period>", "in|for <period>")?.periods[0];
  const { output: figure, away, amounts } = readFigures(sentence);
  const held = amounts.map(([name, amount]) => {
    const resource = resourceNamed(name, resources);
    if (!resource) throw unknownResource(name, resources);
    return { resource: resource.id, amount };
  });
  return { period, output: figure ?? undefined, away, amounts: held };
}

function format({ period, amounts, ...rest }: Args, context: Context): string {
  return ["report", period, formatFigures({ ...rest, amounts: byName(amounts, context) })].filter(Boolean).join(" ");
}

function saysAnything({ output: figure, away, amounts }: Args): boolean {
  return figure !== undefined || away === true || amounts.length > 0;
}

function askedBy({ period: named, output: figure, away, amounts }: Args, context: Context): Asked {
  const { calendar, today, next, span } = context.overview;
  const due = periodAsked(context);
  const period = named ?? due;
  if (!period || !due)
    throw new AllotError("no_data", "Your team has no periods yet. Please tell your manager directly.");
  checkGrain(context.team, period);
  checkEmployed(askerOf(context), period);
  if (isBefore((today && calendar?.at(today)) ?? next ?? due, period))
    throw new AllotError("bad_value", `${period} has not begun. Tell me once that ${span} is under way.`);
  if (away) return { kind: "absence", period, amounts: [] };
  return { kind: "figures", period, ...(figure !== undefined && { output: figure }), amounts };
}

/** Only a first result for the period that is ending. Anything else would overrule a manager. */
function countsAtOnce({ kind, period, amounts }: Asked, state: State, context: Context): boolean {
  const person = askerOf(context);
  const row = rowOf(overviewOf(state.team), person, period);
  const isFirst = !row || (row.output === null && !row.away);
  const isOwnResult = kind === "figures" && amounts.length === 0 && period === periodAsked(context);
  return isSelfReporting(state, person.unit) && isOwnResult && isFirst;
}

async function run(args: Args, context: Context): Promise<Result<z.infer<typeof output>>> {
  const asked = askedBy(args, context);
  if (!saysAnything(args)) return { ...ownForm(asked.period, context), data: { period: asked.period } };
  if (!countsAtOnce(asked, context.state, context)) return sendRequest(asked, context);
  const { id, name, unit } = askerOf(context);
  const { period } = asked;
  const row = await context.services.store.change((state) => {
    if (!countsAtOnce(asked, state, context))
      throw new AllotError("out_of_date", `Your manager has just recorded ${period}. To correct it, report it again.`);
    const { team, recorded } = withRows(state.team, [{ person: id, period, output: asked.output, amounts: [] }]);
    // In the unit's name, so that no lead's undo reaches past it to the same row.
    const change = {
      by: context.author,
      units: unit ? [unit] : [],
      action: `reported their result for ${period}`,
      people: [id],
    };
    return { state: { ...state, team }, change, result: recorded[0].row };
  });
  return {
    data: rowData(row, name, context.team),
    blocks: [
      headline(`Recorded: ${askedWords(asked, context)}`),
      ...note("To correct it, report it again. That goes to your manager."),
    ],
  };
}

/** What a check-in sends a member who reports for themself. */
export function ownForm(period: string, { team }: Context): Reply {
  return {
    blocks: [headline(`Your result for ${periodWords(period)}`)],
    fields: [
      { id: "output", label: capitalised(team.settings.output) },
      { id: "away", label: "I was away", toggle: true },
    ],
    buttons: button(
      "Send",
      { command: "report", args: { period, amounts: [] }, ticket: randomUUID() },
      { primary: true },
    ),
  };
}

export const report = defineCommand({
  name: "report",
  access: "member",
  writes: true,
  help: {
    summary: "Tell your manager your result, a correction or an absence",
    examples: () => [
      ["report 6", "your result for the period that is ending"],
      ["report away", "no reason is asked for or stored"],
    ],
    notes: ["Name an earlier period to correct it. Your manager accepts or declines, and you hear which."],
  },
  schema,
  output,
  read,
  format,
  submit: (args, values, { team }) => ({
    ...args,
    output: figureIn(values.output, team.settings.output) ?? args.output,
    away: values.away === ON || args.away,
  }),
  scope: (_args, context) => ({ people: [askerOf(context)] }),
  changes: saysAnything,
  confirm: (args, context) => {
    const asked = askedBy(args, context);
    const verb = countsAtOnce(asked, context.state, context) ? "Record" : "Tell your manager";
    return { question: `${verb}: ${askedWords(asked, context)}?`, args: { ...args, period: asked.period } };
  },
  run,
});
