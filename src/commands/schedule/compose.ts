import type { Context } from "../../bot/context.js";
import type { Reply } from "../../reply/reply.js";
import type { Schedule, ScheduleRun } from "../../store/schema/schedules.js";
import type { Scope } from "../../team/overview.js";
import type { Share } from "../../team/plan-request.js";
import { withSourceAge } from "../admin/source/wording.js";
import { authorName } from "../author-name.js";
import { missingRows } from "../edit/missing.js";
import { makePlan } from "../plan/make-plan.js";
import { firstShares, planPost } from "../plan/wording/plan-post.js";

export function scheduleScope({ task }: Pick<Schedule, "task">): Scope {
  return { units: task.kind === "plan" ? [task.request.unit] : [] };
}

/** What a schedule would send now, or null if it has nothing to say. */
export async function composeScheduled(
  { task, owner, timing }: Omit<Schedule, "id" | "paused" | "since">,
  last: ScheduleRun["lastPost"],
  context: Context,
): Promise<{ reply: Reply; allocation: Share[] } | null> {
  if (task.kind === "reminder") {
    const reply = missingRows(context);
    return reply ? { reply: { blocks: reply.blocks, buttons: reply.buttons }, allocation: [] } : null;
  }
  const planned = await makePlan(task.request, context);
  const origin = `Set up by ${authorName(owner, context)} to post ${timing.words} (${timing.zone}).`;
  const post = planPost(planned, context, { showForecasts: task.showForecasts, origin, last: last ?? null });
  return {
    reply: withSourceAge(post, context.state.sources, context.services.now()),
    allocation: firstShares(planned),
  };
}
