import { z } from "zod";
import type { Context } from "../../bot/context.js";
import { readUnit } from "../../language/exact/clauses.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { asTyped } from "../../language/text/tokens.js";
import { formatTiming, readTiming } from "../../schedule/timing.js";
import type { Exposure } from "../../store/schema/common.js";
import { type Task, timingSchema } from "../../store/schema/schedules.js";
import { isInUnit, nameSchema } from "../../team/names.js";
import type { Scope } from "../../team/overview.js";
import { planRequestSchema } from "../../team/plan-request.js";
import { exposureIn } from "../audience.js";
import { ownUnit } from "../own-unit.js";
import { postExposure } from "../plan/post/audience.js";
import {
  channelName,
  confirmChannel,
  courierOf,
  readChannel,
  readShowForecasts,
  type WantedChannel,
  wantedChannelSchema,
} from "../plan/request/channel.js";
import { describeRequest } from "../plan/request/describe-request.js";
import { readPlanRequest } from "../plan/request/read-request.js";
import { planScope } from "../plan/request/request.js";

const unit = nameSchema.optional();
const channel = wantedChannelSchema.optional();

/** With no plan, pace or check-in, it is a reminder. */
export const newScheduleSchema = z.object({
  verb: z.literal("add"),
  timing: timingSchema,
  plan: z.object({ request: planRequestSchema, channel, showForecasts: z.boolean() }).optional(),
  pace: z.object({ unit, channel, named: z.boolean().optional() }).optional(),
  checkIn: z.object({ unit }).optional(),
  /** A digest of the channel's readers, as they were shown. */
  audience: z.string().optional(),
});
export type NewSchedule = z.infer<typeof newScheduleSchema>;

export function readNewSchedule(sentence: Sentence): NewSchedule {
  const { timing } = sentence.pass((text) => readTiming(text, sentence.vocabulary.overview.team.settings.timezone));
  const base = { verb: "add" as const, timing };
  if (sentence.opening.includes("remind me") || sentence.take("reminder|reminders|remind_me|remind")) {
    sentence.ignore("missing rows");
    return base;
  }
  if (sentence.take("^a? checkin|checkins|check-in|check-ins|check_in"))
    return { ...base, checkIn: { unit: readUnit(sentence) } };
  if (sentence.take("^the? pace")) {
    const named = !sentence.take("without|no names");
    return { ...base, pace: { named, channel: readChannel(sentence), unit: readUnit(sentence) } };
  }
  const showForecasts = readShowForecasts(sentence);
  const wanted = readChannel(sentence);
  sentence.take("allocate|split|share_out|share|distribute|spend");
  return { ...base, plan: { showForecasts, channel: wanted, request: readPlanRequest(sentence) } };
}

function inChannel(wanted: WantedChannel | undefined): string | undefined {
  return wanted && `in ${wanted.name ? `#${wanted.name}` : `<#${wanted.id}>`}`;
}

export function formatNewSchedule({ timing, plan, pace, checkIn }: NewSchedule, context: Context): string {
  const only = (pace ?? checkIn)?.unit;
  const words = [
    plan ? describeRequest(plan.request, context) : pace ? "pace" : checkIn ? "checkin" : "reminder",
    plan?.showForecasts && "with forecasts",
    pace?.named === false && "without names",
    formatTiming(timing),
    inChannel((plan ?? pace)?.channel),
    only && `in unit ${asTyped(only)}`,
  ];
  return `schedule ${words.filter(Boolean).join(" ")}`;
}

export function newScheduleScope({ plan, pace, checkIn }: NewSchedule, context: Context): Scope {
  if (plan) return planScope(plan.request, context);
  return pace || checkIn ? { units: [ownUnit((pace ?? checkIn)?.unit, context)] } : {};
}

/** With its channel looked up, and with the asker's own unit where they name none. */
export async function taskOf({ plan, pace, checkIn }: NewSchedule, context: Context): Promise<Task> {
  courierOf(context);
  if (plan) {
    const request = { ...plan.request, unit: ownUnit(plan.request.unit, context) };
    return {
      kind: "plan",
      request,
      showForecasts: plan.showForecasts,
      channel: await confirmChannel(plan.channel, context),
    };
  }
  if (pace) {
    const found = await confirmChannel(pace.channel, context);
    return { kind: "pace", unit: ownUnit(pace.unit, context), named: pace.named ?? true, channel: found };
  }
  return checkIn ? { kind: "checkin", unit: ownUnit(checkIn.unit, context) } : { kind: "reminder" };
}

export function taskWords(task: Task, context: Context): string {
  if (task.kind === "reminder") return "a reminder of missing rows";
  if (task.kind === "plan") return `${describeRequest(task.request, context)} in ${channelName(task.channel)}`;
  const whose = task.unit ? ` for ${task.unit}` : "";
  return task.kind === "pace" ? `the pace${whose} in ${channelName(task.channel)}` : `a check-in${whose}`;
}

/** Who would read named figures in a task's posts, and could not ask for them. Rejects with a `DeliveryError`. */
export async function exposureFor(task: Task, context: Context): Promise<Exposure | undefined> {
  if (task.kind === "plan") return postExposure(task.channel, { ...task, unit: task.request.unit }, context);
  if (task.kind !== "pace" || !task.named) return undefined;
  return exposureIn(
    task.channel,
    context.managed.filter((person) => isInUnit(person, task.unit)),
    context,
  );
}
