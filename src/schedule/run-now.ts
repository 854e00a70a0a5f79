import { AllotError } from "../errors.js";
import type { Schedule } from "../store/schema/schedules.js";
import type { State } from "../store/state.js";
import { replaceRun, reportUnread, type Sent } from "./attempt.js";
import { preparePost, type SchedulerParts, send } from "./delivery.js";
import { release, runOf } from "./runs.js";

/** Sends outside the schedule's timing. The lease is written first, so a store that fails stops the post, too. */
export async function sendNow(parts: SchedulerParts, schedule: Schedule, seen: State): Promise<Sent | undefined> {
  const refusal = (reason: string): AllotError => new AllotError("cannot_post", `Schedule ${schedule.id} ${reason}`);
  const underWay = refusal("is being sent at this moment. Have a look before you try again.");
  const run = runOf(seen, schedule.id);
  if (run.pending && !run.pending.retryAt) throw underWay;
  const prepared = await preparePost(parts, schedule, seen);
  if (prepared.kind === "forbidden") throw refusal("was set up by someone who may no longer run it. Set up a new one.");
  if (prepared.kind === "failed") throw refusal(`was not sent. ${prepared.error.message}`);
  if (!prepared.post) return undefined;
  // It takes the place of a retry that is waiting, which would only post the same again.
  const lease = { attempts: 1, startedAt: parts.now().toISOString() };
  if (!(await replaceRun(parts, schedule, seen, { ...run, pending: lease }))) throw underWay;
  await reportUnread(parts, schedule, prepared.unread);
  const error = await send(parts, schedule, prepared.post);
  if (!error) return { post: prepared.post, lease };
  const isUnknown = error.fault === "unknown";
  // Should this write fail, the lease runs out and the owner is told to look.
  await parts.store
    .note((state) => release(state, schedule.id, lease, isUnknown ? undefined : run.pending))
    .catch(() => undefined);
  throw refusal(`${isUnknown ? "may not have appeared: look before you try again" : "was not sent"}. ${error.message}`);
}
