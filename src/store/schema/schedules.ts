import { z } from "zod";
import { nameSchema } from "../../team/names.js";
import { planRequestSchema } from "../../team/plan-request.js";
import { authorSchema, channelSchema, exposureSchema, timeSchema } from "./common.js";

export const WEEKS_LIMIT = 52;

export const timingSchema = z.object({
  cron: z.string(),
  zone: z.string(),
  /** The same in words, such as "every first Monday at 9:00". */
  words: z.string(),
  /** It runs only in every so many weeks, counted from the week of `from`. */
  weeks: z.number().int().min(2).max(WEEKS_LIMIT).optional(),
  /** No run comes before this date in the zone. */
  from: z.iso.date().optional(),
});
export type Timing = z.infer<typeof timingSchema>;

/** `audience` is who a manager agreed may read named figures there, beyond those who could ask for them. */
const postedSchema = z.object({ channel: channelSchema, audience: exposureSchema.optional() });

const taskSchema = z.discriminatedUnion("kind", [
  postedSchema.extend({ kind: z.literal("plan"), request: planRequestSchema, showForecasts: z.boolean() }),
  postedSchema.extend({ kind: z.literal("pace"), unit: nameSchema.optional(), named: z.boolean() }),
  /** To its owner alone. */
  z.object({ kind: z.literal("reminder") }),
  z.object({ kind: z.literal("checkin"), unit: nameSchema.optional() }),
]);
export type Task = z.infer<typeof taskSchema>;
export type ChannelTask = Extract<Task, { channel: unknown }>;

const scheduleSchema = z.object({
  id: z.number().int(),
  owner: authorSchema,
  timing: timingSchema,
  task: taskSchema,
  paused: z.boolean(),
  /** When it was set up or last resumed: nothing before this is due. */
  since: timeSchema,
});
export type Schedule = z.infer<typeof scheduleSchema>;

/** Kept apart from the schedule, so that an undo can never make a run due again. */
const scheduleRunSchema = z.object({
  schedule: z.number().int(),
  /** Every run due up to this time has been taken on. */
  coveredUntil: timeSchema.optional(),
  /** A run that is being posted, or that waits for another attempt. */
  pending: z.object({ attempts: z.number().int(), startedAt: timeSchema, retryAt: timeSchema.optional() }).optional(),
});
export type ScheduleRun = z.infer<typeof scheduleRunSchema>;

export const scheduleParts = { schedules: z.array(scheduleSchema), runs: z.array(scheduleRunSchema) };

export function unitOf(task: Task): string | undefined {
  return task.kind === "plan" ? task.request.unit : "unit" in task ? task.unit : undefined;
}
