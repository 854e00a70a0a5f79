import { isConfirmed } from "../../access/audience.js";
import { button } from "../../bot/buttons.js";
import type { Context } from "../../bot/context.js";
import { headline, note, paragraph } from "../../reply/blocks.js";
import type { Reply } from "../../reply/reply.js";
import type { Post } from "../../schedule/delivery.js";
import type { Author } from "../../store/schema/common.js";
import { type ChannelTask, type Schedule, unitOf } from "../../store/schema/schedules.js";
import type { Scope } from "../../team/overview.js";
import { withSourceAge } from "../admin/source/wording.js";
import { pacePost } from "../ask/pace/post.js";
import { duePeriod } from "../check-ins/due.js";
import { userName } from "../check-ins/reach.js";
import { checkInPost } from "../check-ins/round.js";
import { missingRows } from "../edit/missing.js";
import { scheduledPost } from "../plan/post/scheduled.js";
import { channelName } from "../plan/request/channel.js";
import { exposureFor } from "./task.js";

export function scheduleScope({ task }: Pick<Schedule, "task">): Scope {
  return { units: task.kind === "reminder" ? [] : [unitOf(task)] };
}

export function ownerName(owner: Author, context: Context): string {
  const { user } = context.role;
  return userName(user.id === owner.id ? user : owner, context);
}

async function channelPost({ id, owner, timing }: Schedule, task: ChannelTask, context: Context): Promise<Post> {
  const origin = `Set up by ${ownerName(owner, context)} to post ${timing.words}.`;
  const isAgreed = isConfirmed(await exposureFor(task, context), task.audience);
  const post: Post & { reply: Reply } =
    task.kind === "plan"
      ? { ...(await scheduledPost(task, origin, context)), notice: undefined }
      : await pacePost({ unit: task.unit, named: task.named && isAgreed }, context);
  const blocks = [...post.reply.blocks, ...note(task.kind === "pace" && origin)];
  const notice = {
    blocks: [
      headline(`I left people's figures out of the post in ${channelName(task.channel)} (schedule ${id})`),
      ...paragraph("The channel has readers who could not ask me for them, and whom you have not agreed to."),
    ],
    buttons: button("Review its readers", { command: "schedule", args: { verb: "confirm", id } }),
  };
  return {
    reply: withSourceAge({ ...post.reply, blocks }, context.state.sources, context.services.now()),
    keep: post.keep,
    notice: isAgreed ? undefined : notice,
  };
}

/** What a schedule would send now, or null if it has nothing to say. */
export async function composePost(schedule: Schedule, context: Context): Promise<Post | null> {
  const { task } = schedule;
  if (task.kind === "checkin") return checkInPost(task.unit, context.within({ units: [task.unit] }));
  if (task.kind !== "reminder") return context.overview.latest ? channelPost(schedule, task, context) : null;
  const reply = missingRows(context, (overview) => duePeriod(overview, context.services.now()));
  return reply ? { reply } : null;
}
