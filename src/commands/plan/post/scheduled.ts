import { isConfirmed } from "../../../access/audience.js";
import type { Context } from "../../../bot/context.js";
import type { Reply } from "../../../reply/reply.js";
import type { Channel, Exposure } from "../../../store/schema/common.js";
import type { StoredPlan } from "../../../store/schema/plans.js";
import type { State } from "../../../store/state.js";
import { isInUnit } from "../../../team/names.js";
import type { Overview } from "../../../team/overview.js";
import { comparePeriods } from "../../../team/period.js";
import type { PlanRequest } from "../../../team/plan-request.js";
import { recordsOf, withPosted } from "../current/records.js";
import { standingPart } from "../current/status.js";
import { propose } from "../make-plan.js";
import { postExposure } from "./audience.js";
import { type Detail, planPost } from "./compose.js";

/** A period is still to come until this much of it has passed: a week up to Wednesday, a month up to the 10th. */
const EARLY = 0.33;

interface PostTask {
  request: PlanRequest;
  channel: Channel;
  showForecasts: boolean;
  /** The readers whom its owner confirmed. */
  audience?: Exposure;
}

interface ScheduledPost {
  reply: Reply;
  /** Stores a fresh proposal, once it has really been posted. */
  keep(state: State): State;
}

function comingPeriod({ calendar, today }: Overview): string | undefined {
  const running = today && calendar?.at(today);
  if (!calendar || !running) return undefined;
  const [start, end] = [0, 1].map((steps) => Number(calendar.firstDay(calendar.shift(running, steps))));
  return Number(today) - start <= EARLY * (end - start) ? running : calendar.shift(running, 1);
}

function accepted({ resource, unit }: PlanRequest, period: string, context: Context): StoredPlan | undefined {
  return context.state.plans
    .filter(({ proposed, request }) => !proposed && request.resource === resource && isInUnit({ unit }, request.unit))
    .map((plan) => standingPart(plan, context, unit))
    .map((plan) => ({ ...plan, lines: plan.lines.filter((line) => line.period === period) }))
    .findLast(({ lines }) => lines.length > 0);
}

/** The plan for the coming period: the one that was accepted, or else a fresh proposal. */
export async function scheduledPost(task: PostTask, origin: string, asker: Context): Promise<ScheduledPost> {
  const { request, channel, showForecasts } = task;
  const { unit } = request;
  const context = asker.within({ units: [unit] });
  const starts = [context.next, request.start ?? [], comingPeriod(context.overview) ?? []].flat();
  const [start] = starts.sort(comparePeriods).reverse();
  const current = accepted(request, start, context);
  const group = current ? [current] : await recordsOf(await propose([{ ...request, start }], context));
  const exposure = await postExposure(channel, { unit, showForecasts }, context);
  const [asked, lesser]: Detail[] = [showForecasts ? "forecasts" : "amounts", exposure?.guests ? "totals" : "amounts"];
  return {
    reply: planPost(group, { detail: isConfirmed(exposure, task.audience) ? asked : lesser, unit, origin }, context),
    keep: (state) => withPosted(state, group, channel.name, context),
  };
}
