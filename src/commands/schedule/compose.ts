import type { Context } from "../../bot/context.js";
import type { Post } from "../../schedule/delivery.js";
import { type Schedule, type ScheduleRun, unitOf } from "../../store/schema/schedules.js";
import type { Scope } from "../../team/overview.js";
import { withSourceAge } from "../admin/source/wording.js";
import { authorName } from "../author-name.js";
import { duePeriod } from "../check-ins/due.js";
import { checkInPost } from "../check-ins/round.js";
import { missingRows } from "../edit/missing.js";
import { makePlan } from "../plan/make-plan.js";
import { firstShares, planPost } from "../plan/wording/plan-post.js";

export function scheduleScope({ task }: Pick<Schedule, "task">): Scope {
  return { units: task.kind === "reminder" ? [] : [unitOf(task)] };
}

/** What a schedule would send now, or null if it has nothing to say. */
export async function composeScheduled(
  { task, owner, timing }: Omit<Schedule, "id" | "paused" | "since">,
  last: ScheduleRun["lastPost"],
  context: Context,
): Promise<Post | null> {
  if (task.kind === "reminder") {
    const reply = missingRows(context, (overview) => duePeriod(overview, context.services.now()));
    return reply ? { reply: { blocks: reply.blocks, buttons: reply.buttons }, allocation: [] } : null;
  }
  if (task.kind === "checkin") return checkInPost(task.unit, context.within({ units: [task.unit] }));
  const planned = await makePlan(task.request, context);
  const origin = `Set up by ${authorName(owner, context)} to post ${timing.words} (${timing.zone}).`;
  const post = planPost(planned, context, { showForecasts: task.showForecasts, origin, last: last ?? null });
  return {
    reply: withSourceAge(post, context.state.sources, context.services.now()),
    allocation: firstShares(planned),
  };
}
