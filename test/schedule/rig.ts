import type { ChatUser } from "../../src/access/roles.js";
import { type Courier, DeliveryError, type DeliveryFault } from "../../src/reply/conversation.js";
import type { Reply } from "../../src/reply/reply.js";
import type { SchedulerParts } from "../../src/schedule/delivery.js";
import { createScheduler } from "../../src/schedule/scheduler.js";
import { readTiming } from "../../src/schedule/timing.js";
import { memoryStore } from "../../src/store/memory-store.js";
import type { Schedule, Task } from "../../src/store/schema/schedules.js";
import { emptyState } from "../../src/store/state.js";

export const OWNER = { platform: "slack", id: "U1" } as const;

function planFor(id: number): Task {
  return {
    kind: "plan",
    request: { resource: "r1", budget: { kind: "each", amounts: [10] }, goal: "total", cautious: false, personal: [] },
    channel: { platform: "slack", id: `C${id}`, name: "planning" },
    showForecasts: false,
  };
}

/** Set up on Friday 1 January 2027, so by default first due on Monday the 4th at 09:00 UTC. */
export function schedule(id = 1, words = "every Monday", changes: Partial<Schedule> = {}): Schedule {
  const { timing } = readTiming(words, "UTC");
  return { id, owner: OWNER, timing, task: planFor(id), paused: false, since: "2027-01-01T00:00:00.000Z", ...changes };
}

export const fault = (kind: DeliveryFault) => new DeliveryError(kind, `A ${kind} fault.`);

/** One store, clock and chat, on which any number of schedulers can be started. Times read "01-04 09:00", in 2027. */
export function rig(schedules = [schedule()]) {
  let time = new Date("2027-01-01T00:00Z");
  const now = () => time;
  const stamp = () => time.toISOString().slice(5, 16).replace("T", " ");
  const store = memoryStore({ ...emptyState(), schedules }, now);
  const posts: string[] = [];
  const told: string[] = [];
  const logged: string[] = [];
  const before: Partial<Record<keyof Courier, (id?: string) => unknown>> = {};
  const wordsOf = ({ blocks }: Reply) => blocks.map((block) => ("text" in block ? block.text : "")).join(" ");
  const courier: Courier = {
    async findChannel({ id = "" }) {
      await before.findChannel?.(id);
      return { platform: "slack", id, name: "planning" };
    },
    async post({ id }) {
      await before.post?.(id);
      posts.push(stamp());
    },
    async tell(id, reply) {
      await before.tell?.(id);
      told.push(`${stamp()} ${id} ${wordsOf(reply)}`);
    },
    async lookUp(id): Promise<ChatUser> {
      await before.lookUp?.(id);
      return { platform: "slack", id, standing: "staff" };
    },
  };
  const write = (fields: object, message: string) => void logged.push(`${message} ${JSON.stringify(fields)}`);
  const parts: SchedulerParts = {
    store,
    couriers: { slack: courier },
    log: { info: write, warn: write, error: write },
    now,
    firstManagers: [OWNER.id],
    mayRun: () => true,
    compose: async () => ({
      reply: { blocks: [{ type: "headline", text: "The message" }] },
    }),
  };
  const setClock = (moment: string) => {
    time = new Date(`2027-${moment.replace(" ", "T")}Z`);
  };
  return {
    ...{ store, parts, posts, told, logged, before, stamp, setClock },
    fail(call: keyof Courier, error: Error, times = Number.POSITIVE_INFINITY) {
      let left = times;
      before[call] = () => {
        if (left-- > 0) throw error;
      };
    },
    /** Each tick is made by a newly started scheduler, so nothing can rest on memory. */
    async tickAt(...moments: string[]) {
      for (const moment of moments) {
        setClock(moment);
        await createScheduler(parts).tick();
      }
    },
    async tickEvery(minutes: number, from: string, count: number) {
      setClock(from);
      for (let tick = 0; tick < count; tick++) {
        await createScheduler(parts).tick();
        time = new Date(time.getTime() + minutes * 60_000);
      }
    },
    edit: (changes: Partial<Schedule>) =>
      store.note((state) => ({ ...state, schedules: state.schedules.map((one) => ({ ...one, ...changes })) })),
  };
}
