import { z } from "zod";
import { button } from "../../bot/buttons.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { readUnit } from "../../language/exact/clauses.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { asTyped } from "../../language/text/tokens.js";
import { headline, list, note, paragraph, warning } from "../../reply/blocks.js";
import { anchored, formatRun, nextRuns } from "../../schedule/calendar.js";
import { checkCron } from "../../schedule/cron.js";
import { TASK_NAMES } from "../../schedule/notices.js";
import { formatTiming, readTiming } from "../../schedule/timing.js";
import { checkZone } from "../../schedule/zone.js";
import { type Schedule, type Task, type Timing, timingSchema } from "../../store/schema/schedules.js";
import { nameSchema } from "../../team/names.js";
import { planRequestSchema } from "../../team/plan-request.js";
import { ownUnit } from "../own-unit.js";
import { makePlan, type Planned } from "../plan/make-plan.js";
import {
  channelName,
  confirmChannel,
  courierOf,
  readChannel,
  readShowForecasts,
  wantedChannelSchema,
} from "../plan/request/channel.js";
import { describeRequest } from "../plan/request/describe-request.js";
import { readPlanRequest } from "../plan/request/read-request.js";
import { farWords } from "../plan/wording/outlook.js";

/** For each owner, so that no unit's manager can use up another's share. */
const SCHEDULE_LIMIT = 200;
const DATES_SHOWN = 3;

export const newScheduleSchema = z.object({
  verb: z.literal("add"),
  timing: timingSchema,
  /** With neither a check-in nor a plan, it is a reminder. */
  checkIn: z.object({ unit: nameSchema.optional() }).optional(),
  plan: z
    .object({ request: planRequestSchema, channel: wantedChannelSchema.optional(), showForecasts: z.boolean() })
    .optional(),
});
type NewSchedule = z.infer<typeof newScheduleSchema>;

export function readNewSchedule(sentence: Sentence): NewSchedule {
  const { timing } = sentence.pass((text) => readTiming(text, sentence.vocabulary.overview.team.settings.timezone));
  if (sentence.opening.includes("remind me") || sentence.take("reminder|reminders|remind_me|remind")) {
    sentence.ignore("missing rows");
    return { verb: "add", timing };
  }
  if (sentence.take("^a? checkin|checkins|check-in|check-ins|check_in"))
    return { verb: "add", timing, checkIn: { unit: readUnit(sentence) } };
  const showForecasts = readShowForecasts(sentence);
  const channel = readChannel(sentence);
  sentence.take("allocate|split|share_out|share|distribute|spend");
  return { verb: "add", timing, plan: { showForecasts, channel, request: readPlanRequest(sentence) } };
}

export function formatNewSchedule({ timing, plan, checkIn }: NewSchedule, context: Context): string {
  if (checkIn)
    return `schedule checkin ${formatTiming(timing)}${checkIn.unit ? `, unit ${asTyped(checkIn.unit)}` : ""}`;
  if (!plan) return `schedule reminder ${formatTiming(timing)}`;
  const where = plan.channel ? ` in ${plan.channel.name ? `#${plan.channel.name}` : `<#${plan.channel.id}>`}` : "";
  return `schedule ${describeRequest(plan.request, context)}${plan.showForecasts ? ", with forecasts" : ""}${where} ${formatTiming(timing)}`;
}

export const createdSchema = z.object({ id: z.number(), timing: timingSchema, next: z.array(z.string()) });

export function comingRuns(timing: Timing, { services }: Context): Date[] {
  return nextRuns(timing, services.now(), DATES_SHOWN);
}

export function taskWords(task: Task, context: Context): string {
  if (task.kind === "checkin") return `a check-in${task.unit ? ` for ${task.unit}` : ""}`;
  return task.kind === "reminder"
    ? "a reminder of missing rows"
    : `${describeRequest(task.request, context)} in ${channelName(task.channel)}`;
}

async function checkedTask(
  { plan, checkIn }: NewSchedule,
  context: Context,
): Promise<{ task: Task; planned?: Planned }> {
  courierOf(context);
  if (checkIn) return { task: { kind: "checkin", unit: ownUnit(checkIn.unit, context) } };
  if (!plan) return { task: { kind: "reminder" } };
  const channel = await confirmChannel(plan.channel, context);
  // Limits that clash should show now, and not at the first post.
  const planned = await makePlan(plan.request, context);
  return { task: { kind: "plan", request: planned.request, channel, showForecasts: plan.showForecasts }, planned };
}

export async function createSchedule(
  args: NewSchedule,
  context: Context,
): Promise<Result<z.infer<typeof createdSchema>>> {
  checkCron(args.timing.cron);
  const timing = anchored({ ...args.timing, zone: checkZone(args.timing.zone) }, context.services.now());
  const dates = comingRuns(timing, context);
  const { task, planned } = await checkedTask(args, context);
  const fresh = { owner: context.author, timing, task, paused: false, since: context.services.now().toISOString() };
  const where = task.kind === "plan" ? `a plan in ${channelName(task.channel)}` : `a ${TASK_NAMES[task.kind]}`;
  const id = await context.change(`scheduled ${where} ${timing.words}`, (state) => {
    if (state.schedules.filter(({ owner }) => owner.id === fresh.owner.id).length >= SCHEDULE_LIMIT)
      throw new AllotError("too_large", `You have ${SCHEDULE_LIMIT} schedules already. Remove one first.`);
    // Runs outlive their schedules, so an id is never used twice.
    const taken = [...state.schedules.map((known) => known.id), ...state.runs.map((run) => run.schedule)];
    const schedule: Schedule = { id: taken.reduce((most, used) => Math.max(most, used), 0) + 1, ...fresh };
    return {
      state: { ...state, schedules: [...state.schedules, schedule], runs: [...state.runs, { schedule: schedule.id }] },
      result: schedule.id,
    };
  });

  const shown =
    task.kind === "plan" &&
    (task.showForecasts
      ? "Each person's forecast will be shown."
      : "Posts show amounts and general reasons, and nobody's forecast.");
  return {
    data: { id, timing, next: dates.map((date) => date.toISOString()) },
    blocks: [
      ...warning(planned && farWords(planned)),
      headline(`Schedule ${id}: ${where} ${timing.words}`),
      ...paragraph(`The next three, in ${timing.zone} time:`),
      ...list(dates.map((date) => formatRun(date, timing.zone))),
      ...note(
        `Understood as: ${taskWords(task, context)}.`,
        shown || "It comes to you in private, and only when rows are missing.",
      ),
    ],
    buttons: [
      ...button("Preview", { command: "schedule", args: { verb: "preview", id } }),
      ...button("All schedules", { command: "schedule", args: { verb: "list" } }),
    ],
  };
}
