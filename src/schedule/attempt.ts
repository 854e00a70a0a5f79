import { isDeepStrictEqual } from "node:util";
import type { DeliveryError } from "../reply/conversation.js";
import type { Reply } from "../reply/reply.js";
import type { Schedule, ScheduleRun, State } from "../store/state.js";
import { MINUTE } from "./calendar.js";
import { draft, type Post, type SchedulerParts, send, tellOwner } from "./delivery.js";
import { doubtNotice, failureNotice, pauseNotice } from "./notices.js";
import { type Claim, claimed, isDue, release, runOf, withRun } from "./runs.js";

/** Minutes from each failed attempt to the next. After the last, the owner is told. */
const RETRY_WAITS = [1, 5, 15, 60];
/** A failure stays open for this many attempts while its owner cannot be reached either. */
const ATTEMPT_LIMIT = 30;

export interface Sent {
  post: Post;
  at: string;
  /** The claim that this post settles. */
  claim?: Claim;
}

/** Makes one attempt at a run that is due. What was sent is for the caller to record. */
export async function attempt(parts: SchedulerParts, schedule: Schedule, seen: State): Promise<Sent | undefined> {
  const drafted = await draft(parts, schedule, seen);
  const run = claimed(schedule, runOf(seen, schedule.id), parts.now());
  const claim = run.pending;
  const stillAllowed = (state: State): boolean =>
    drafted.kind === "failed" || drafted.kind === "forbidden" || parts.mayRun(schedule, drafted.owner, state);
  if (!(await replaceRun(parts, schedule, seen, run, stillAllowed))) return undefined;
  if (drafted.kind === "forbidden") await pause(parts, schedule, claim);
  else if (drafted.kind === "failed") await fail(parts, schedule, claim, drafted.error);
  else if (!drafted.post) await parts.store.note((state) => release(state, schedule.id, claim));
  else {
    const error = await send(parts, schedule, drafted.post.reply);
    if (!error) return { post: drafted.post, at: parts.now().toISOString(), claim };
    await fail(parts, schedule, claim, error);
  }
  return undefined;
}

/** Takes over the claim of a process that died while posting, and warns the owner. */
export async function warnOfDoubt(parts: SchedulerParts, schedule: Schedule, seen: State): Promise<void> {
  const run = runOf(seen, schedule.id);
  const claim = { attempts: (run.pending?.attempts ?? 0) + 1, startedAt: parts.now().toISOString() };
  if (await replaceRun(parts, schedule, seen, { ...run, pending: claim })) await doubt(parts, schedule, claim);
}

/** Writes only if neither the schedule nor its run has changed since `seen`, so that one process alone wins. */
async function replaceRun(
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

async function pause(parts: SchedulerParts, schedule: Schedule, claim: Claim): Promise<void> {
  await parts.store.change((state) => ({
    state: {
      ...release(state, schedule.id, claim),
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

/** An outage that stops a post stops the word of it too, so the matter stays open until the owner can be reached. */
async function report(
  parts: SchedulerParts,
  schedule: Schedule,
  claim: Claim,
  notice: Reply,
): Promise<"closed" | "open"> {
  const error = await tellOwner(parts, schedule, notice);
  return error?.fault === "temporary" && claim.attempts < ATTEMPT_LIMIT ? "open" : "closed";
}

async function fail(parts: SchedulerParts, schedule: Schedule, claim: Claim, error: DeliveryError): Promise<void> {
  parts.log.warn({ schedule: schedule.id, fault: error.fault, attempts: claim.attempts }, "a scheduled run failed");
  if (error.fault === "unknown") return doubt(parts, schedule, claim);
  const again =
    (error.fault === "temporary" && claim.attempts <= RETRY_WAITS.length) ||
    (await report(parts, schedule, claim, failureNotice(schedule, error.message, claim.attempts))) === "open";
  const wait = RETRY_WAITS[Math.min(claim.attempts, RETRY_WAITS.length) - 1] * MINUTE;
  const retry = { ...claim, retryAt: new Date(parts.now().getTime() + wait).toISOString() };
  await parts.store.note((state) => release(state, schedule.id, claim, again ? retry : undefined));
}

/** A claim that is kept runs out and brings the warning up again, but it may not hold up the next run. */
async function doubt(parts: SchedulerParts, schedule: Schedule, claim: Claim): Promise<void> {
  const open = (await report(parts, schedule, claim, doubtNotice(schedule))) === "open";
  await parts.store.note((state) =>
    open && !isDue(schedule, runOf(state, schedule.id), parts.now()) ? state : release(state, schedule.id, claim),
  );
}

export async function record({ store }: SchedulerParts, schedule: Schedule, { post, at, claim }: Sent): Promise<void> {
  const { id, task, owner } = schedule;
  const action = task.kind === "plan" ? `posted the plan of schedule ${id}` : `was sent the reminder of schedule ${id}`;
  await store.change((state) => {
    const settled = claim ? release(state, id, claim) : state;
    return {
      state: withRun(settled, { ...runOf(settled, id), lastPost: { at, allocation: post.allocation } }),
      change: { by: owner, action, people: [] },
      result: undefined,
    };
  });
}
