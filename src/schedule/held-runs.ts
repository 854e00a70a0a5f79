import { AllotError } from "../errors.js";
import { clamp } from "../numbers.js";
import type { Schedule } from "../store/schema/schedules.js";
import { MINUTE } from "./calendar.js";
import { type SchedulerParts, tellOwner } from "./delivery.js";
import { heldNotice } from "./notices.js";

/** A database that restarts is back sooner than this, and worth no message. A full disk is reported at once. */
const GRACE_MS = 5 * MINUTE;
/** Each attempt fetches the sources, so the wait grows with the outage: a quarter of its length, within these. */
const LEAST_WAIT_MS = MINUTE;
const MOST_WAIT_MS = 15 * MINUTE;

/** The runs that are due while the store fails. Of necessity this is in memory, so each replica tells the owner once. */
export class HeldRuns {
  readonly #parts: SchedulerParts;
  readonly #held = new Map<number, { since: number; triedAt: number; isTold: boolean }>();

  constructor(parts: SchedulerParts) {
    this.#parts = parts;
  }

  isWaiting(id: number): boolean {
    const held = this.#held.get(id);
    if (!held) return false;
    const waited = Math.abs(this.#parts.now().getTime() - held.triedAt);
    return waited < clamp((held.triedAt - held.since) / 4, LEAST_WAIT_MS, MOST_WAIT_MS);
  }

  async hold(schedule: Schedule, error: unknown): Promise<void> {
    const now = this.#parts.now().getTime();
    const held = { since: now, isTold: false, ...this.#held.get(schedule.id), triedAt: now };
    this.#held.set(schedule.id, held);
    const isLasting = error instanceof AllotError && error.code === "store_unwritable";
    if (held.isTold || !(isLasting || now - held.since >= GRACE_MS)) return;
    const reason = isLasting
      ? "I cannot write to my store: its disk may be full or read-only."
      : "I cannot use my store.";
    held.isTold = true;
    if ((await tellOwner(this.#parts, schedule, heldNotice(schedule, reason)))?.fault === "temporary")
      held.isTold = false;
  }

  release(id: number): void {
    this.#held.delete(id);
  }
}
