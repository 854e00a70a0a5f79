import { z } from "zod";
import { button } from "../../bot/buttons.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { headline, list, note, paragraph, warning } from "../../reply/blocks.js";
import { anchored, formatRun, nextRuns } from "../../schedule/calendar.js";
import { checkCron } from "../../schedule/cron.js";
import { TASK_NAMES } from "../../schedule/notices.js";
import { checkZone } from "../../schedule/zone.js";
import { type Schedule, type Task, type Timing, timingSchema } from "../../store/schema/schedules.js";
import { makePlan } from "../plan/make-plan.js";
import { channelName } from "../plan/request/channel.js";
import { farWords } from "../plan/wording/outlook.js";
import { withAudience } from "./audience.js";
import { type NewSchedule, taskOf, taskWords } from "./task.js";

/** For each owner, so that no unit's manager can use up another's share. */
const SCHEDULE_LIMIT = 200;
const DATES_SHOWN = 3;

export const createdSchema = z.object({ id: z.number(), timing: timingSchema, next: z.array(z.string()) });

export function comingRuns(timing: Timing, { services }: Context): Date[] {
  return nextRuns(timing, services.now(), DATES_SHOWN);
}

function whatToExpect(task: Task, { overview }: Context): string {
  if (task.kind === "reminder") return "It comes to you in private, and only when rows are missing.";
  if (task.kind === "checkin")
    return "Each lead gets a form for their unit in private. You get it for a unit with no lead.";
  if (overview.latest === undefined) return "Posts begin once there is some history.";
  if (task.kind === "pace") return task.named ? "Posts say who is behind." : "Posts show the total alone.";
  return task.showForecasts ? "Posts show people's forecasts." : "Posts show nobody's forecast.";
}

export async function createSchedule(
  args: NewSchedule,
  context: Context,
): Promise<Result<z.infer<typeof createdSchema>>> {
  checkCron(args.timing.cron);
  const timing = anchored({ ...args.timing, zone: checkZone(args.timing.zone) }, context.services.now());
  const dates = comingRuns(timing, context);
  const task = await withAudience(await taskOf(args, context), args.audience, context);
  // Limits that clash should show now, and not at the first post.
  const planned = task.kind === "plan" && context.overview.latest ? await makePlan(task.request, context) : undefined;
  const fresh = { owner: context.author, timing, task, paused: false, since: context.services.now().toISOString() };
  const where = `${task.kind === "pace" ? "the" : "a"} ${TASK_NAMES[task.kind]}${"channel" in task ? ` in ${channelName(task.channel)}` : ""}`;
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

  return {
    data: { id, timing, next: dates.map((date) => date.toISOString()) },
    blocks: [
      ...warning(planned && farWords(planned)),
      headline(`Schedule ${id}: ${where} ${timing.words}`),
      ...paragraph(`The next three, in ${timing.zone} time:`),
      ...list(dates.map((date) => formatRun(date, timing.zone))),
      ...note(task.kind === "plan" && `Understood as: ${taskWords(task, context)}.`, whatToExpect(task, context)),
    ],
    buttons: [
      ...button("Preview", { command: "schedule", args: { verb: "preview", id } }),
      ...button("All schedules", { command: "schedule", args: { verb: "list" } }),
    ],
  };
}
