import { roleOf } from "../access/policy.js";
import type { ChatUser } from "../access/roles.js";
import { AllotError } from "../errors.js";
import type { SourceParts } from "../importer/sources/read.js";
import { type SourceFailure, syncForSchedule } from "../importer/sources/sync.js";
import { faultFields, type Log } from "../log.js";
import { warning } from "../reply/blocks.js";
import { type Courier, DeliveryError } from "../reply/conversation.js";
import { someOf } from "../reply/figures.js";
import type { Reply } from "../reply/reply.js";
import { type Schedule, unitOf } from "../store/schema/schedules.js";
import type { State } from "../store/state.js";
import type { Store } from "../store/store.js";
import type { Account, PlatformName } from "../team/values.js";
import { MINUTE } from "./calendar.js";

/** A private message. `name` is how its reader is called if it cannot be delivered. */
export interface Letter {
  to: Account;
  name: string;
  reply: Reply;
}

export interface Post {
  /** For the task's channel, or else for its owner. */
  reply?: Reply;
  letters?: Letter[];
  /** For the owner, once the channel has its post. */
  notice?: Reply;
  /** What to store once it has gone out. */
  keep?(state: State): State;
}

export interface SchedulerParts extends SourceParts {
  store: Store;
  couriers: Partial<Record<PlatformName, Courier>>;
  log: Log;
  firstManagers: readonly string[];
  mayRun(schedule: Schedule, owner: ChatUser, state: State): boolean;
  /** Null when there is nothing to say. An `AllotError` is reported to the owner. */
  compose(schedule: Schedule, owner: ChatUser): Promise<Post | null>;
}

type PreparedPost =
  | { kind: "ready"; owner: ChatUser; post: Post | null; unread: SourceFailure[] }
  | { kind: "forbidden" }
  | { kind: "failed"; error: DeliveryError };

/** Shorter than a lease's life, so that no other process gives up on a post that is still awaited. */
const CALL_TIMEOUT_MS = 5 * MINUTE;
const PASSING_STORE_FAULTS = ["store_busy", "store_unwritable", "store_unreachable"];
const UNEXPECTED = "Something went wrong inside Allot. The server's log has the details.";

export function missingPlatform({ couriers }: SchedulerParts, { owner, task }: Schedule): PlatformName | undefined {
  const needed = "channel" in task ? [owner.platform, task.channel.platform] : [owner.platform];
  return needed.find((platform) => !couriers[platform]);
}

function courierFor({ couriers }: SchedulerParts, platform: PlatformName): Courier {
  const courier = couriers[platform];
  if (courier) return courier;
  throw new DeliveryError("permanent", `This copy of Allot is not connected to ${platform}. Ask the bot there.`);
}

async function withTimeout<Result>(work: Promise<Result>): Promise<Result> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(new DeliveryError("unknown", "It took too long.")), CALL_TIMEOUT_MS).unref();
  });
  try {
    return await Promise.race([work, late]);
  } finally {
    clearTimeout(timer);
  }
}

function asDeliveryError({ log }: SchedulerParts, schedule: Schedule, error: unknown): DeliveryError {
  if (error instanceof DeliveryError) return error;
  if (error instanceof AllotError) {
    return new DeliveryError(PASSING_STORE_FAULTS.includes(error.code) ? "temporary" : "permanent", error.message);
  }
  log.error({ schedule: schedule.id, ...faultFields(error) }, "a schedule met an unexpected fault");
  return new DeliveryError("unknown", UNEXPECTED);
}

/** All that comes before sending. It takes no lease, so a crash here loses no run. */
export async function preparePost(parts: SchedulerParts, schedule: Schedule, state: State): Promise<PreparedPost> {
  const { task } = schedule;
  try {
    const owner = await withTimeout(courierFor(parts, schedule.owner.platform).lookUp(schedule.owner.id));
    if (!parts.mayRun(schedule, owner, state)) return { kind: "forbidden" };
    if ("channel" in task) {
      // The channel may have been opened to outsiders since the schedule was set up.
      await withTimeout(courierFor(parts, task.channel.platform).findChannel({ id: task.channel.id }, owner));
    }
    const role = roleOf(owner, state, parts.firstManagers);
    const unread: SourceFailure[] = [];
    for (const unit of task.kind === "reminder" && !role.organisation ? role.units : [unitOf(task)])
      unread.push(...(await withTimeout(syncForSchedule(parts, unit))));
    for (const { source, error } of unread)
      parts.log.warn({ source: source.name, code: error.code }, "a source could not be read");
    const post = await withTimeout(parts.compose(schedule, owner));
    return { kind: "ready", owner, post, unread };
  } catch (caught) {
    const { fault, message } = asDeliveryError(parts, schedule, caught);
    return { kind: "failed", error: new DeliveryError(fault === "permanent" ? fault : "temporary", message) };
  }
}

/** Gives the failure, if nothing is known to have arrived. Once one letter has, none is sent again. */
export async function send(parts: SchedulerParts, schedule: Schedule, post: Post): Promise<DeliveryError | undefined> {
  const { task } = schedule;
  const { reply, notice, letters = [] } = post;
  if (reply && "channel" in task) {
    const error = await failureOf(parts, schedule, () =>
      courierFor(parts, task.channel.platform).post(task.channel, reply),
    );
    if (!error && notice) await tellOwner(parts, schedule, notice);
    return error;
  }
  if (letters.length === 0) return reply && tellOwner(parts, schedule, reply);
  const failures: { name: string; error: DeliveryError }[] = [];
  for (const letter of letters) {
    const { platform, id } = letter.to;
    const error = await failureOf(parts, schedule, () => courierFor(parts, platform).tell(id, letter.reply));
    if (error) failures.push({ name: letter.name, error });
  }
  if (failures.length === letters.length)
    return (failures.find(({ error }) => error.fault === "unknown") ?? failures[0]).error;
  const missed =
    failures.length > 0 &&
    `${someOf(failures.map(({ name }) => name))} may not have got it. ${failures[0].error.message}`;
  if (reply || missed)
    await tellOwner(parts, schedule, { ...reply, blocks: [...warning(missed), ...(reply?.blocks ?? [])] });
  return undefined;
}

export function tellOwner(parts: SchedulerParts, schedule: Schedule, reply: Reply): Promise<DeliveryError | undefined> {
  const { platform, id } = schedule.owner;
  return failureOf(parts, schedule, () => courierFor(parts, platform).tell(id, reply));
}

async function failureOf(
  parts: SchedulerParts,
  schedule: Schedule,
  call: () => Promise<void>,
): Promise<DeliveryError | undefined> {
  try {
    await withTimeout(call());
    return undefined;
  } catch (caught) {
    const error = asDeliveryError(parts, schedule, caught);
    parts.log.warn({ schedule: schedule.id, fault: error.fault }, "a schedule's message was not delivered");
    return error;
  }
}
