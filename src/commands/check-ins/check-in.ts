import { z } from "zod";
import { type Confirmation, defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { readUnit } from "../../language/exact/clauses.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { asTyped } from "../../language/text/tokens.js";
import { headline, paragraph } from "../../reply/blocks.js";
import { someOf } from "../../reply/figures.js";
import { nameSchema, unitKey } from "../../team/names.js";
import type { Scope } from "../../team/overview.js";
import { periodSchema } from "../../team/period.js";
import { formatEntries, rowEntrySchema } from "../edit/team/read-row.js";
import { confirmRows, recordedSchema, recordRows } from "../edit/team/record-rows.js";
import { ownUnit } from "../own-unit.js";
import { asAllotError } from "../plan/request/channel.js";
import { lacksResult } from "./due.js";
import { checkInForm, entriesOf, pageSchema, peopleAsked } from "./form.js";
import { lateSchema, nudge, nudgedSchema, whoIsLate } from "./late.js";
import { requirePeriod } from "./period-asked.js";
import { standings } from "./round.js";

const unit = nameSchema.optional();
const askingSchema = z.object({
  verb: z.enum(["form", "late", "nudge"]),
  period: periodSchema.optional(),
  unit,
});
const savingSchema = z.object({ verb: z.literal("save"), page: pageSchema, entries: z.array(rowEntrySchema) });
const schema = z.union([
  askingSchema,
  savingSchema,
  z.object({ verb: z.literal("self-report"), on: z.boolean(), unit }),
]);
type Args = z.infer<typeof schema>;
type Asking = z.infer<typeof askingSchema>;

const output = z.union([
  lateSchema,
  nudgedSchema,
  recordedSchema,
  z.object({ period: z.string(), people: z.array(z.string()) }),
  z.object({ selfReporting: z.boolean(), unit: z.string().nullable() }),
]);
type Answer = Result<z.infer<typeof output>>;

function read(sentence: Sentence): Args {
  const switched = sentence.take("^self-report|self-reporting|self_reporting on|off")?.words[1];
  const verb = askingSchema.shape.verb.catch("form").parse(sentence.take("^late|nudge")?.words[0]);
  const period = switched ? undefined : sentence.take("for|in? <period>")?.periods[0];
  const unit = readUnit(sentence) ?? sentence.take("<unit>")?.units[0];
  return switched ? { verb: "self-report", on: switched === "on", unit } : { verb, period, unit };
}

function format(args: Args, context: Context): string {
  if (args.verb === "save") return formatEntries(args.entries, true, (id) => context.person(id).name);
  const words =
    args.verb === "self-report"
      ? [args.verb, args.on ? "on" : "off"]
      : [args.verb !== "form" && args.verb, args.period];
  return ["checkin", ...words, args.unit && `in unit ${asTyped(args.unit)}`].filter(Boolean).join(" ");
}

function periodOf(args: Asking, context: Context): string {
  const { grain, latest } = context.overview;
  // A sprint is late for some units while the others have moved on.
  const isOpen = (period: string): boolean => context.managed.some((one) => lacksResult(one, period, context.overview));
  if (!args.period && args.verb !== "form" && grain === "sprint" && latest && isOpen(latest)) return latest;
  return args.period ?? requirePeriod(context, (period) => ({ command: "checkin", args: { ...args, period } }));
}

export function openForm(args: Asking, context: Context): Result<{ period: string; people: string[] }> {
  const period = context.managed.length > 0 ? periodOf(args, context) : undefined;
  const people = period ? peopleAsked({ period, unit: args.unit }, context) : [];
  if (!period || people.length === 0) {
    const when = period ? ` for ${period}` : "";
    throw new AllotError("no_data", `There is nobody to check in${when}. Add people with: person add @Ana @Ben`);
  }
  const unit = new Set(people.map((person) => unitKey(person.unit))).size === 1 ? people[0].unit : undefined;
  return {
    ...checkInForm({ period, unit }, people, context),
    data: { period, people: people.map(({ name }) => name) },
  };
}

/** Stores a page, and goes on to the next. */
async function save({ page, entries }: z.infer<typeof savingSchema>, context: Context): Promise<Answer> {
  const isOpen = (id: number): boolean =>
    !entries.some((entry) => entry.person === id && (entry.away || entry.output !== undefined)) &&
    lacksResult(context.person(id), page.period, context.overview);
  const open = page.people.filter(isOpen).map((id) => context.person(id).name);
  const saved: Answer =
    entries.length > 0
      ? await recordRows(entries, true, context)
      : { data: { rows: [], warnings: [] }, blocks: [headline(`Nothing new for ${page.period}`)] };
  const [title, ...details] = saved.blocks;
  const blocks = [title, ...paragraph(open.length > 0 && `Still to come: ${someOf(open)}.`), ...details];
  const everyone = peopleAsked(page, context);
  const rest = everyone.slice(everyone.findLastIndex(({ id }) => page.people.includes(id)) + 1);
  if (page.isLast || rest.length === 0) return { ...saved, blocks };
  const next = checkInForm(page, rest, context);
  return {
    ...next,
    data: saved.data,
    blocks: [...blocks.filter(({ type }) => type !== "list" && type !== "note"), ...next.blocks],
  };
}

async function switchSelfReporting(on: boolean, unit: string | undefined, context: Context): Promise<Answer> {
  const where = unit ? ` in ${unit}` : "";
  await context.change(`turned self-reporting ${on ? "on" : "off"}${where}`, (state) => {
    const others = state.selfReporting.filter((entry) => unit && unitKey(entry.unit) !== unitKey(unit));
    return { state: { ...state, selfReporting: [...others, { ...(unit && { unit }), on }] } };
  });
  return {
    data: { selfReporting: on, unit: unit ?? null },
    blocks: [
      headline(`Self-reporting is ${on ? "on" : "off"}${where}`),
      ...paragraph(
        on
          ? "A check-in asks each member for their own result, which counts at once. A change to a recorded figure still comes to their manager."
          : "Whatever a member reports comes to their manager first.",
      ),
    ],
  };
}

async function run(args: Args, context: Context): Promise<Answer> {
  if (args.verb === "save") return save(args, context);
  if (args.verb === "self-report") return switchSelfReporting(args.on, ownUnit(args.unit, context), context);
  if (args.verb === "form") return openForm(args, context);
  const period = periodOf(args, context);
  const units = await standings(period, args.unit, context).catch((error: unknown) => {
    throw asAllotError(error);
  });
  return args.verb === "late" ? whoIsLate(period, args.unit, units, context) : nudge(period, units, context);
}

function confirm(args: Args, context: Context): Confirmation<Args> {
  // A form may be days old, and somebody may have corrected a figure since.
  if (args.verb === "save") return confirmRows(args.entries, context, true);
  if (args.verb === "self-report") return { question: `Turn members' self-reporting ${args.on ? "on" : "off"}?` };
  const period = periodOf(args, context);
  return { question: `Send the form for ${period} again to the leads who are late?`, args: { ...args, period } };
}

function scope(args: Args, context: Context): Scope {
  if (args.verb !== "save") return { units: args.unit === undefined ? [] : [args.unit] };
  const ids = [
    ...args.page.people,
    ...args.entries.flatMap(({ person }) => (typeof person === "number" ? person : [])),
  ];
  return { people: ids.map((id) => context.person(id)) };
}

export const checkIn = defineCommand({
  name: "checkin",
  aliases: ["check-in", "check_in"],
  access: "manager",
  writes: true,
  help: {
    summary: "Enter a whole unit's figures in one form",
    examples: () => [
      ["checkin", "the form for the period that is ending"],
      ["checkin late", "whose figures are still to come"],
      ["checkin nudge", "sends late leads their form again"],
      ["checkin self-report on", "members record their own results"],
    ],
    notes: [
      "Add a period or a unit for another one. To send each lead their form regularly: schedule checkin every Friday",
    ],
  },
  schema,
  output,
  read,
  format,
  submit: (args, values, context) =>
    args.verb === "save" ? { ...args, entries: entriesOf(args.page, values, context) } : args,
  scope,
  changes: (args) =>
    args.verb === "save" ? args.entries.length > 0 : args.verb === "nudge" || args.verb === "self-report",
  confirm,
  run,
});
