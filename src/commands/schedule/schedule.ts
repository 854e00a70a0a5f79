import { z } from "zod";
import { isAllowed, isNamedBy } from "../../access/policy.js";
import { type Confirmation, defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { headline, list, note, paragraph } from "../../reply/blocks.js";
import { capitalised, counted } from "../../reply/figures.js";
import { formatRun } from "../../schedule/calendar.js";
import type { Schedule } from "../../store/schema/schedules.js";
import { courierOf } from "../plan/request/channel.js";
import { confirmAudience, withAudience } from "./audience.js";
import { composePost, ownerName, scheduleScope } from "./compose.js";
import { comingRuns, createdSchema, createSchedule } from "./create.js";
import { formatNewSchedule, newScheduleSchema, newScheduleScope, readNewSchedule, taskOf, taskWords } from "./task.js";

const verbSchema = z.enum(["preview", "run", "pause", "resume", "remove", "confirm"]);
const schema = z.union([
  newScheduleSchema,
  z.object({ verb: z.literal("list") }),
  z.object({ verb: verbSchema, id: z.number().optional(), audience: z.string().optional() }),
]);
type ScheduleArgs = z.infer<typeof schema>;

const listedSchema = createdSchema.extend({ what: z.string(), paused: z.boolean(), owner: z.string() });
const flag = z.boolean().optional();
const output = z.union([
  createdSchema,
  z.object({ schedules: z.array(listedSchema) }),
  z.object({ id: z.number(), silent: flag, sent: flag, paused: flag, resumed: flag, removed: flag, confirmed: flag }),
]);
type Answer = Result<z.infer<typeof output>>;

const VERBS = `${verbSchema.options.join("|")}|delete|cancel`;

function read(sentence: Sentence): ScheduleArgs {
  const match = sentence.take(`^${VERBS} now? #? <number>? now?`, `^<number> ${VERBS} now?`);
  if (match) return { verb: verbSchema.safeParse(match.words[0]).data ?? "remove", id: match.numbers[0]?.value };
  return sentence.take("^list") || sentence.isEmpty() ? { verb: "list" } : readNewSchedule(sentence);
}

/** A unit's manager sees the plans for that unit, and their own reminders. */
function visibleSchedules({ state, role, author }: Context): Schedule[] {
  return state.schedules.filter((one) =>
    one.task.kind === "reminder" && !isNamedBy(one.owner.id, author)
      ? isAllowed(role, "organisation")
      : isAllowed(role, "manager", scheduleScope(one)),
  );
}

function find(id: number | undefined, context: Context): Schedule {
  const visible = visibleSchedules(context);
  const found = id === undefined && visible.length === 1 ? visible[0] : visible.find((one) => one.id === id);
  if (found) return found;
  throw new AllotError(
    "not_found",
    `${id === undefined ? "Which schedule? Add its number." : `I have no schedule ${id} for you.`} To see them, type: schedule list`,
  );
}

function listAll(context: Context): Answer {
  const schedules = visibleSchedules(context).map(({ id, task, timing, paused, owner }) => ({
    id,
    what: taskWords(task, context),
    timing,
    paused,
    owner: ownerName(owner, context),
    next: paused ? [] : comingRuns(timing, context).map((date) => date.toISOString()),
  }));
  const rows = schedules.map(({ id, what, timing, owner, next }) => {
    const when = next[0] ? `Next: ${formatRun(new Date(next[0]), timing.zone)}` : "Paused";
    return `Schedule ${id}: ${what}, ${timing.words} (${timing.zone}). ${when}. Set up by ${owner}.`;
  });
  const hint =
    rows.length > 0
      ? `After schedule, type preview, run, pause, resume or remove, and a number.`
      : "To set one up, see: help schedule";
  return {
    data: { schedules },
    blocks: [headline(counted(rows.length, "schedule")), ...list(rows), ...note(hint)],
  };
}

async function preview(one: Schedule, context: Context): Promise<Answer> {
  const post = await composePost(one, context);
  return {
    data: { id: one.id, silent: post === null },
    blocks: [
      headline(`Preview of schedule ${one.id}, seen by you alone`),
      ...((post?.reply ?? post?.letters?.[0].reply)?.blocks ??
        paragraph("It has nothing to say at the moment, so it would send nothing.")),
    ],
  };
}

async function runNow(one: Schedule, context: Context): Promise<Answer> {
  courierOf(context);
  if ((!("channel" in one.task) || !context.overview.latest) && !(await composePost(one, context)))
    return preview(one, context);
  // Written first: a full disk or a repeated event must stop the post, not follow it with an error.
  await context.change(`asked for schedule ${one.id} to be sent ahead of time`, (state) => ({ state }));
  await context.services.runSchedule(one.id);
  return {
    data: { id: one.id, sent: true },
    blocks: [headline(`Sent: ${taskWords(one.task, context)}`), ...note("Its regular dates stay as they were.")],
  };
}

const DONE = { pause: "paused", resume: "resumed", remove: "removed", confirm: "confirmed" };

async function alter(
  verb: keyof typeof DONE,
  found: Schedule,
  shown: string | undefined,
  context: Context,
): Promise<Answer> {
  const { id, timing } = found;
  const task = verb === "confirm" ? await withAudience(found.task, shown, context) : found.task;
  const since = context.services.now().toISOString();
  const altered = (one: Schedule): Schedule[] =>
    ({
      pause: [{ ...one, paused: true }],
      resume: [one.paused ? { ...one, paused: false, since } : one],
      remove: [],
      confirm: [{ ...one, task }],
    })[verb];
  await context.change(`${DONE[verb]} schedule ${id}`, (state) => ({
    state: { ...state, schedules: state.schedules.flatMap((one) => (one.id === id ? altered(one) : one)) },
  }));
  const next =
    verb === "resume" && `Next: ${formatRun(comingRuns(timing, context)[0], timing.zone)}, ${timing.zone} time.`;
  return { data: { id, [DONE[verb]]: true }, blocks: [headline(`Schedule ${id} is ${DONE[verb]}`), ...note(next)] };
}

function run(args: ScheduleArgs, context: Context): Promise<Answer> | Answer {
  if (args.verb === "add") return createSchedule(args, context);
  if (args.verb === "list") return listAll(context);
  const one = find(args.id, context);
  if (args.verb === "preview") return preview(one, context);
  return args.verb === "run" ? runNow(one, context) : alter(args.verb, one, args.audience, context);
}

function format(args: ScheduleArgs, context: Context): string {
  if (args.verb === "add") return formatNewSchedule(args, context);
  return `schedule ${args.verb}${"id" in args && args.id !== undefined ? ` ${args.id}` : ""}`;
}

async function confirm(args: ScheduleArgs, context: Context): Promise<Confirmation<ScheduleArgs>> {
  if (args.verb === "list") return { question: "List the schedules?" };
  if (args.verb === "add") {
    const task = await taskOf(args, context);
    // A yes may come from another place than the question did.
    const channel = "channel" in task ? { id: task.channel.id, name: task.channel.name } : undefined;
    const pinned = {
      ...args,
      plan: args.plan && { ...args.plan, channel },
      pace: args.pace && { ...args.pace, channel },
    };
    return confirmAudience(`Schedule ${taskWords(task, context)}, ${args.timing.words}?`, task, pinned, context);
  }
  const { id, task } = find(args.id, context);
  const question = `${capitalised(args.verb)} schedule ${id}, ${taskWords(task, context)}?`;
  return args.verb === "confirm"
    ? confirmAudience(question, task, { ...args, id }, context)
    : { question, args: { ...args, id } };
}

export const schedule = defineCommand({
  name: "schedule",
  aliases: ["schedules", "remind_me"],
  access: "manager",
  writes: true,
  help: {
    summary: "Post a plan or the pace, or send check-ins, regularly",
    examples: ({ budget, resource }) => [
      [`schedule allocate ${budget} ${resource} every first Monday at 9:00 in #planning`, "a monthly post"],
      ["schedule checkin every Friday at 15:00 Europe/Berlin", "a form for each unit's lead"],
      ["schedule list", "all schedules"],
      ["schedule preview 1", "also run, pause, resume and remove"],
    ],
    notes: [
      "Also: schedule pace, and schedule reminder, which tells you alone which rows are missing.",
      "Timings: every Monday; every 2 weeks on Monday; every first and third Monday; monthly on the 15th; quarterly; yearly on 1 September; or cron and its five fields in quotes.",
      "Posts hide individual forecasts unless you add “with forecasts”.",
    ],
  },
  schema,
  output,
  read,
  format,
  changes: ({ verb }) => verb !== "list" && verb !== "preview",
  confirm,
  scope: (args, context) => (args.verb === "add" ? newScheduleScope(args, context) : {}),
  run,
});
