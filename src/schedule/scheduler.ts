import { AllotError } from "../errors.js";
import { faultFields } from "../log.js";
import type { Schedule } from "../store/schema/schedules.js";
import type { State } from "../store/state.js";
import { attempt, record, type Sent, takeOverLease } from "./attempt.js";
import { MINUTE } from "./calendar.js";
import { missingPlatform, type SchedulerParts, tellOwner } from "./delivery.js";
import { HeldRuns } from "./held-runs.js";
import { clockNotice } from "./notices.js";
import { sendNow } from "./run-now.js";
import { nextStep, runOf } from "./runs.js";

export interface Scheduler {
  /** Does whatever is due. Never rejects. */
  tick(): Promise<void>;
  /** Sends a schedule's message once, even if it is paused, and leaves its regular timing alone. */
  runNow(id: number): Promise<void>;
  start(): void;
  /** Waits for the posts under way. */
  stop(): Promise<void>;
}

const TICK_INTERVAL = MINUTE / 3;
/** A clock that is set back delays a schedule by as much. Past this, the owner is told. */
const CLOCK_SLACK = 24 * 60 * MINUTE;

export function createScheduler(parts: SchedulerParts): Scheduler {
  return new StoreScheduler(parts);
}

class StoreScheduler implements Scheduler {
  readonly #parts: SchedulerParts;
  readonly #underWay = new Set<Promise<void>>();
  readonly #busy = new Set<number>();
  /** Posts that went out while the store could not be written. */
  readonly #unrecorded = new Map<Sent, Schedule>();
  readonly #reported = new Set<string>();
  readonly #held: HeldRuns;
  /** Says which runs are due while the store cannot be read. */
  #lastRead: Pick<State, "schedules" | "runs"> = { schedules: [], runs: [] };
  #timer: NodeJS.Timeout | undefined;

  constructor(parts: SchedulerParts) {
    this.#parts = parts;
    this.#held = new HeldRuns(parts);
  }

  tick = (): Promise<void> => this.#track(this.#runAllDue().catch((error: unknown) => this.#logFault(error)));

  runNow = (id: number): Promise<void> => this.#track(this.#runNow(id));

  start = (): void => {
    if (this.#timer) return;
    this.#timer = setInterval(this.tick, TICK_INTERVAL);
    void this.tick();
  };

  stop = async (): Promise<void> => {
    clearInterval(this.#timer);
    this.#timer = undefined;
    await Promise.allSettled(this.#underWay);
  };

  #track(work: Promise<void>): Promise<void> {
    const tracked = work.finally(() => this.#underWay.delete(tracked));
    this.#underWay.add(tracked);
    return tracked;
  }

  #logFault(error: unknown, schedule?: Schedule): void {
    this.#parts.log.error({ schedule: schedule?.id, ...faultFields(error) }, "the scheduler met a fault");
  }

  #isFirstReport(fact: string): boolean {
    return !this.#reported.has(fact) && Boolean(this.#reported.add(fact));
  }

  async #runAllDue(): Promise<void> {
    await Promise.all([...this.#unrecorded].map(([sent, schedule]) => this.#record(schedule, sent)));
    const state = await this.#read();
    const unrecorded = new Set([...this.#unrecorded.values()].map(({ id }) => id));
    const free = state.schedules.filter(({ id }) => !this.#busy.has(id) && !unrecorded.has(id));
    await Promise.all(
      free.map((one) => this.#runIfDue(one, state).catch((error: unknown) => this.#logFault(error, one))),
    );
  }

  async #read(): Promise<State> {
    try {
      const state = await this.#parts.store.read();
      this.#lastRead = { schedules: state.schedules, runs: state.runs };
      return state;
    } catch (error) {
      const known = this.#lastRead;
      const isDue = (one: Schedule): boolean =>
        !missingPlatform(this.#parts, one) && nextStep(one, runOf(known, one.id), this.#parts.now()) === "post";
      await Promise.allSettled(known.schedules.map(async (one) => isDue(one) && this.#held.hold(one, error)));
      throw error;
    }
  }

  async #post(schedule: Schedule, state: State): Promise<void> {
    if (this.#held.isWaiting(schedule.id)) return;
    try {
      await this.#record(schedule, await attempt(this.#parts, schedule, state));
      this.#held.release(schedule.id);
    } catch (error) {
      await this.#held.hold(schedule, error);
      throw error;
    }
  }

  async #runIfDue(schedule: Schedule, state: State): Promise<void> {
    const parts = this.#parts;
    const run = runOf(state, schedule.id);
    const step = nextStep(schedule, run, parts.now());
    const platform = missingPlatform(parts, schedule);
    if (step !== "post") this.#held.release(schedule.id);
    if (platform) {
      // The run is left for a process that serves that platform.
      if (step !== "wait" && this.#isFirstReport(`${schedule.id} needs ${platform}`)) {
        parts.log.warn({ schedule: schedule.id, platform }, "a schedule is due on a platform that is not served here");
      }
    } else if (step === "warn") {
      await this.#exclusively(schedule, () => takeOverLease(parts, schedule, state));
    } else if (step === "post") {
      await this.#exclusively(schedule, () => this.#post(schedule, state));
    } else if (!schedule.paused && run.coveredUntil) {
      await this.#checkClock(schedule, new Date(run.coveredUntil));
    }
  }

  async #checkClock(schedule: Schedule, coveredUntil: Date): Promise<void> {
    const behind = coveredUntil.getTime() - this.#parts.now().getTime();
    if (behind <= CLOCK_SLACK || !this.#isFirstReport(`${schedule.id} ran at ${coveredUntil.getTime()}`)) return;
    this.#parts.log.warn({ schedule: schedule.id }, "the clock is behind a schedule's last run");
    await tellOwner(this.#parts, schedule, clockNotice(schedule, coveredUntil));
  }

  async #exclusively({ id }: Schedule, work: () => Promise<void>): Promise<void> {
    this.#busy.add(id);
    await work().finally(() => this.#busy.delete(id));
  }

  async #record(schedule: Schedule, sent: Sent | undefined): Promise<void> {
    if (!sent) return;
    this.#unrecorded.delete(sent);
    try {
      await record(this.#parts, schedule, sent);
      this.#parts.log.info({ schedule: schedule.id }, "sent a schedule's message");
    } catch (error) {
      this.#unrecorded.set(sent, schedule);
      this.#logFault(error, schedule);
    }
  }

  async #runNow(id: number): Promise<void> {
    const state = await this.#parts.store.read();
    const schedule = state.schedules.find((candidate) => candidate.id === id);
    if (!schedule) throw new AllotError("not_found", `There is no schedule ${id}. "schedule list" shows them all.`);
    if (this.#busy.has(id)) throw new AllotError("cannot_post", `Schedule ${id} is being sent at this moment.`);
    await this.#exclusively(schedule, async () => this.#record(schedule, await sendNow(this.#parts, schedule, state)));
  }
}
