import { isDeepStrictEqual } from "node:util";
import type { SourceFailure } from "../importer/sources/sync.js";
import type { DeliveryError } from "../reply/conversation.js";
import type { Reply } from "../reply/reply.js";
import type { Schedule, ScheduleRun } from "../store/schema/schedules.js";
import type { State } from "../store/state.js";
import { MINUTE } from "./calendar.js";
import { type Post, preparePost, type SchedulerParts, send, tellOwner } from "./delivery.js";
import { failureNotice, pauseNotice, TASK_NAMES, unconfirmedNotice, unreadNotice } from "./notices.js";
import { isDue, type Lease, leased, release, runOf, withRun } from "./runs.js";

/** Minutes from each failed attempt to the next. After the last, the owner is told. */
const RETRY_WAITS = [1, 5, 15, 60];
/** A failure stays open for this many attempts while its owner cannot be reached either. */
const ATTEMPT_LIMIT = 30;

export interface Sent {
  post: Post;
  /** The lease that this post settles. */
  lease: Lease;
}

/** Makes one attempt at a run that is due. What was sent is for the caller to record. */
export async function attempt(parts: SchedulerParts, schedule: Schedule, seen: State): Promise<Sent | undefined> {
  const prepared = await preparePost(parts, schedule, seen);
  const run = leased(schedule, runOf(seen, schedule.id), parts.now());
  const lease = run.pending;
  const stillAllowed = (state: State): boolean =>
    prepared.kind === "failed" || prepared.kind === "forbidden" || parts.mayRun(schedule, prepared.owner, state);
  if (!(await replaceRun(parts, schedule, seen, run, stillAllowed))) return undefined;
  // Only now, so that of several replicas one alone tells the owner.
  if (prepared.kind === "ready" && lease.attempts === 1) await reportUnread(parts, schedule, prepared.unread);
  if (prepared.kind === "forbidden") await pause(parts, schedule, lease);
  else if (prepared.kind === "failed") await fail(parts, schedule, lease, prepared.error);
  else if (!prepared.post) await parts.store.note((state) => release(state, schedule.id, lease));
  else {
    const error = await send(parts, schedule, prepared.post);
    if (!error) return { post: prepared.post, lease };
    await fail(parts, schedule, lease, error);
  }
  return undefined;
}

export async function reportUnread(parts: SchedulerParts, schedule: Schedule, unread: SourceFailure[]): Promise<void> {
  if (unread.length > 0) await tellOwner(parts, schedule, unreadNotice(schedule, unread));
}

/** Takes over the lease of a process that died while posting, and warns the owner. */
export async function takeOverLease(parts: SchedulerParts, schedule: Schedule, seen: State): Promise<void> {
  const run = runOf(seen, schedule.id);
  const lease = { attempts: (run.pending?.attempts ?? 0) + 1, startedAt: parts.now().toISOString() };
  if (await replaceRun(parts, schedule, seen, { ...run, pending: lease }))
    await reportUnconfirmed(parts, schedule, lease);
}

/** Writes only if neither the schedule nor its run has changed since `seen`, so that one process alone wins. */
export async function replaceRun(
  { store }: SchedulerParts,
  schedule: Schedule,
  seen: State,
  run: ScheduleRun,
  allowed: (state: State) => boolean = () => true,
): Promise<boolean> {
  // Through JSON, since a state that was read back from disk lacks the keys whose values were undefined.
  const facts = (state: State): unknown =>
    JSON.parse(JSON.stringify([state.schedules.find(({ id }) => id === schedule.id), runOf(state, schedule.id)]));
  let won = false;
  await store.note((state) => {
    won = isDeepStrictEqual(facts(state), facts(seen)) && allowed(state);
    return won ? withRun(state, run) : state;
  });
  return won;
}

async function pause(parts: SchedulerParts, schedule: Schedule, lease: Lease): Promise<void> {
  await parts.store.change((state) => ({
    state: {
      ...release(state, schedule.id, lease),
      schedules: state.schedules.map((other) => (other.id === schedule.id ? { ...other, paused: true } : other)),
    },
    change: {
      by: schedule.owner,
      action: `lost the right to run schedule ${schedule.id}, which was paused`,
      people: [],
    },
    result: undefined,
  }));
  parts.log.warn({ schedule: schedule.id }, "paused a schedule whose owner may no longer run it");
  await tellOwner(parts, schedule, pauseNotice(schedule));
}

/** The outage that stopped a post may stop its failure notice too. "open" means that the notice is still owed. */
async function report(
  parts: SchedulerParts,
  schedule: Schedule,
  lease: Lease,
  notice: Reply,
): Promise<"closed" | "open"> {
  const error = await tellOwner(parts, schedule, notice);
  return error?.fault === "temporary" && lease.attempts < ATTEMPT_LIMIT ? "open" : "closed";
}

async function fail(parts: SchedulerParts, schedule: Schedule, lease: Lease, error: DeliveryError): Promise<void> {
  parts.log.warn({ schedule: schedule.id, fault: error.fault, attempts: lease.attempts }, "a scheduled run failed");
  if (error.fault === "unknown") return reportUnconfirmed(parts, schedule, lease);
  const again =
    (error.fault === "temporary" && lease.attempts <= RETRY_WAITS.length) ||
    (await report(parts, schedule, lease, failureNotice(schedule, error.message, lease.attempts))) === "open";
  const wait = RETRY_WAITS[Math.min(lease.attempts, RETRY_WAITS.length) - 1] * MINUTE;
  const retry = { ...lease, retryAt: new Date(parts.now().getTime() + wait).toISOString() };
  await parts.store.note((state) => release(state, schedule.id, lease, again ? retry : undefined));
}

/** If the notice fails, the lease is kept: its expiry sends the notice again. It is released once the next run is due. */
async function reportUnconfirmed(parts: SchedulerParts, schedule: Schedule, lease: Lease): Promise<void> {
  const open = (await report(parts, schedule, lease, unconfirmedNotice(schedule))) === "open";
  await parts.store.note((state) =>
    open && !isDue(schedule, runOf(state, schedule.id), parts.now()) ? state : release(state, schedule.id, lease),
  );
}

export async function record(
  { store }: SchedulerParts,
  { id, task, owner }: Schedule,
  { post, lease }: Sent,
): Promise<void> {
  const action = `${"channel" in task ? "posted" : "sent"} the ${TASK_NAMES[task.kind]} of schedule ${id}`;
  // Apart from the change, since no undo can take a post back.
  if (post.keep) await store.note(post.keep);
  await store.change((state) => ({
    state: release(state, id, lease),
    change: { by: owner, action, people: [] },
    result: undefined,
  }));
}
