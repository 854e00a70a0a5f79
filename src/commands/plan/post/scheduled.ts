import { isConfirmed } from "../../../access/audience.js";
import type { Context } from "../../../bot/context.js";
import type { Reply } from "../../../reply/reply.js";
import type { Channel, Exposure } from "../../../store/schema/common.js";
import type { State } from "../../../store/state.js";
import { isInUnit } from "../../../team/names.js";
import type { Overview } from "../../../team/overview.js";
import { comparePeriods } from "../../../team/period.js";
import type { PlanRequest } from "../../../team/plan-request.js";
import type { Shown } from "../current/names.js";
import { linesIn } from "../current/queries.js";
import { recordsOf, withPosted } from "../current/records.js";
import { standingLines } from "../current/status.js";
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

function accepted({ resource, unit }: PlanRequest, period: string, context: Context): Shown | undefined {
  const { plans } = context.state;
  return plans
    .filter(({ proposed, request }) => !proposed && request.resource === resource && isInUnit({ unit }, request.unit))
    .map((plan) => ({
      plan,
      lines: linesIn(unit, standingLines(plan, plans), context).filter((line) => line.period === period),
    }))
    .findLast(({ lines }) => lines.length > 0);
}

/** The plan for the coming period: the one that was accepted, or else a fresh proposal. */
export async function scheduledPost(task: PostTask, origin: string, asker: Context): Promise<ScheduledPost> {
  const { request, channel, showForecasts } = task;
  const { unit } = request;
  const context = asker.within({ units: [unit] });
  const start =
    [context.next, request.start ?? [], comingPeriod(context.overview) ?? []].flat().sort(comparePeriods).at(-1) ??
    context.next;
  const current = accepted(request, start, context);
  const records = current ? [] : await recordsOf(await propose([{ ...request, start }], context));
  const group = current ? [current] : records.map((plan) => ({ plan, lines: plan.lines }));

  const exposure = await postExposure(channel, { unit, showForecasts }, context);
  const isSafe = isConfirmed(exposure, task.audience);
  const lesser = exposure?.guests ? "totals" : "amounts";
  const detail: Detail = !isSafe ? lesser : showForecasts ? "forecasts" : "amounts";
  return {
    reply: planPost(group, { detail, unit, origin }, context),
    keep: (state) =>
      // After `forget`, the records may name someone who must not come back.
      current || state.erasures !== context.state.erasures
        ? state
        : { ...state, plans: withPosted(state.plans, records, channel.name) },
  };
}
