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
import { authorName } from "../author-name.js";
import { courierOf } from "../plan/request/channel.js";
import { planScope } from "../plan/request/request.js";
import { composeScheduled, scheduleScope } from "./compose.js";
import {
  comingRuns,
  createdSchema,
  createSchedule,
  formatNewSchedule,
  newScheduleSchema,
  readNewSchedule,
  taskWords,
} from "./create.js";

const verbSchema = z.enum(["preview", "run", "pause", "resume", "remove"]);
const schema = z.union([
  newScheduleSchema,
  z.object({ verb: z.literal("list") }),
  z.object({ verb: verbSchema, id: z.number().optional() }),
]);
type ScheduleArgs = z.infer<typeof schema>;

const listedSchema = createdSchema.extend({ what: z.string(), paused: z.boolean(), owner: z.string() });
const flag = z.boolean().optional();
const output = z.union([
  createdSchema,
  z.object({ schedules: z.array(listedSchema) }),
  z.object({ id: z.number(), silent: flag, sent: flag, paused: flag, resumed: flag, removed: flag }),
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
    owner: authorName(owner, context),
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
  const post = await composeScheduled(
    one,
    context.state.runs.find((run) => run.schedule === one.id)?.lastPost,
    context,
  );
  return {
    data: { id: one.id, silent: post === null },
    blocks: [
      headline(`Preview of schedule ${one.id}, seen by you alone`),
      ...((post?.reply ?? post?.letters?.[0].reply)?.blocks ??
        paragraph("No rows are missing, so it would send nothing.")),
    ],
  };
}

async function runNow(one: Schedule, context: Context): Promise<Answer> {
  courierOf(context);
  if (!("channel" in one.task) && !(await composeScheduled(one, undefined, context))) return preview(one, context);
  // Written first: a full disk or a repeated event must stop the post, not follow it with an error.
  await context.change(`asked for schedule ${one.id} to be sent ahead of time`, (state) => ({ state }));
  await context.services.runSchedule(one.id);
  return {
    data: { id: one.id, sent: true },
    blocks: [headline(`Sent: ${taskWords(one.task, context)}`), ...note("Its regular dates stay as they were.")],
  };
}

async function alter(verb: "pause" | "resume" | "remove", { id, timing }: Schedule, context: Context): Promise<Answer> {
  const since = context.services.now().toISOString();
  function altered(one: Schedule): Schedule[] {
    if (one.id !== id) return [one];
    if (verb === "remove") return [];
    return [
      verb === "pause" ? { ...one, paused: true } : { ...one, paused: false, since: one.paused ? since : one.since },
    ];
  }
  await context.change(`${verb}d schedule ${id}`, (state) => ({
    state: { ...state, schedules: state.schedules.flatMap(altered) },
  }));
  const next =
    verb === "resume" && `Next: ${formatRun(comingRuns(timing, context)[0], timing.zone)}, ${timing.zone} time.`;
  return { data: { id, [`${verb}d`]: true }, blocks: [headline(`Schedule ${id} is ${verb}d`), ...note(next)] };
}

function run(args: ScheduleArgs, context: Context): Promise<Answer> | Answer {
  if (args.verb === "add") return createSchedule(args, context);
  if (args.verb === "list") return listAll(context);
  const one = find(args.id, context);
  if (args.verb === "preview") return preview(one, context);
  return args.verb === "run" ? runNow(one, context) : alter(args.verb, one, context);
}

function format(args: ScheduleArgs, context: Context): string {
  if (args.verb === "add") return formatNewSchedule(args, context);
  return `schedule ${args.verb}${"id" in args && args.id !== undefined ? ` ${args.id}` : ""}`;
}

function confirm(args: ScheduleArgs, context: Context): Confirmation<ScheduleArgs> {
  if (args.verb === "add") return { question: `Send this ${args.timing.words}, ${args.timing.zone} time?` };
  const { id, task } = find("id" in args ? args.id : undefined, context);
  const question = `${capitalised(args.verb)} schedule ${id}, ${taskWords(task, context)}?`;
  return { question, args: args.verb === "list" ? args : { ...args, id } };
}

export const schedule = defineCommand({
  name: "schedule",
  aliases: ["schedules", "remind_me"],
  access: "manager",
  writes: true,
  help: {
    summary: "Post a plan to a channel regularly",
    examples: ({ budget, resource }) => [
      [`schedule allocate ${budget} ${resource} every first Monday at 9:00 in #planning`, "a monthly post"],
      ["schedule reminder every Friday at 15:00 Europe/Berlin", "tells you which rows are missing"],
      ["schedule list", "all schedules"],
      ["schedule preview 1", "also run, pause, resume and remove"],
    ],
    notes: [
      "Timings: every Monday; monthly on the 15th; quarterly; yearly on 1 September; or cron and its five fields in quotes.",
      "Posts hide individual forecasts unless you add “with forecasts”.",
    ],
  },
  schema,
  output,
  read,
  format,
  changes: ({ verb }) => verb !== "list" && verb !== "preview",
  confirm,
  scope: (args, context) =>
    args.verb === "add" && args.plan
      ? planScope(args.plan.request, context)
      : args.verb === "add" && args.checkIn?.unit
        ? { units: [args.checkIn.unit] }
        : {},
  run,
});
