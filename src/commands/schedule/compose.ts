import { isConfirmed } from "../../access/audience.js";
import { button } from "../../bot/buttons.js";
import type { Context } from "../../bot/context.js";
import { headline, note, paragraph } from "../../reply/blocks.js";
import type { Reply } from "../../reply/reply.js";
import type { Post } from "../../schedule/delivery.js";
import type { Author, Channel } from "../../store/schema/common.js";
import { type Schedule, type ScheduleRun, unitOf } from "../../store/schema/schedules.js";
import type { Scope } from "../../team/overview.js";
import { withSourceAge } from "../admin/source/wording.js";
import { pacePost } from "../ask/pace/post.js";
import { duePeriod } from "../check-ins/due.js";
import { userName } from "../check-ins/reach.js";
import { checkInPost } from "../check-ins/round.js";
import { missingRows } from "../edit/missing.js";
import { makePlan } from "../plan/make-plan.js";
import { channelName } from "../plan/request/channel.js";
import { firstShares, planPost } from "../plan/wording/plan-post.js";
import { exposureFor } from "./task.js";

export function scheduleScope({ task }: Pick<Schedule, "task">): Scope {
  return { units: task.kind === "reminder" ? [] : [unitOf(task)] };
}

export function ownerName(owner: Author, context: Context): string {
  const { user } = context.role;
  return userName(user.id === owner.id ? user : owner, context);
}

function audienceNotice(id: number, channel: Channel): Reply {
  return {
    blocks: [
      headline(`I left people's figures out of the post in ${channelName(channel)} (schedule ${id})`),
      ...paragraph("The channel has readers who could not ask me for them, and whom you have not agreed to."),
    ],
    buttons: button("Review its readers", { command: "schedule", args: { verb: "confirm", id } }),
  };
}

/** What a schedule would send now, or null if it has nothing to say. */
export async function composeScheduled(
  { id, task, owner, timing }: Schedule,
  last: ScheduleRun["lastPost"],
  context: Context,
): Promise<Post | null> {
  if (task.kind === "reminder") {
    const reply = missingRows(context, (overview) => duePeriod(overview, context.services.now()));
    return reply ? { reply: { blocks: reply.blocks, buttons: reply.buttons }, allocation: [] } : null;
  }
  if (task.kind === "checkin") return checkInPost(task.unit, context.within({ units: [task.unit] }));
  if (context.overview.latest === undefined) return null;
  const origin = `Set up by ${ownerName(owner, context)} to post ${timing.words} (${timing.zone}).`;
  if (task.kind === "pace") {
    const isAgreed = isConfirmed(await exposureFor(task, context), task.audience);
    const { reply } = await pacePost({ unit: task.unit, named: task.named && isAgreed }, context);
    const signed = { ...reply, blocks: [...reply.blocks, ...note(origin)] };
    return {
      reply: withSourceAge(signed, context.state.sources, context.services.now()),
      notice: isAgreed ? undefined : audienceNotice(id, task.channel),
      allocation: [],
    };
  }
  const planned = await makePlan(task.request, context);
  const post = planPost(planned, context, { showForecasts: task.showForecasts, origin, last: last ?? null });
  return {
    reply: withSourceAge(post, context.state.sources, context.services.now()),
    allocation: firstShares(planned),
  };
}
