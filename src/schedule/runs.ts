import type { Schedule, ScheduleRun } from "../store/schema/schedules.js";
import type { State } from "../store/state.js";
import { MINUTE, nextRuns } from "./calendar.js";

export type Lease = NonNullable<ScheduleRun["pending"]>;

/** A lease this old belongs to a process that died while posting. */
const LEASE_MS = 10 * MINUTE;

export function runOf(state: Pick<State, "runs">, id: number): ScheduleRun {
  return state.runs.find((run) => run.schedule === id) ?? { schedule: id };
}

export function withRun(state: State, run: ScheduleRun): State {
  return { ...state, runs: [...state.runs.filter((other) => other.schedule !== run.schedule), run] };
}

/** Ends a lease, or puts `next` in its place. A lease that another process has taken over is left alone. */
export function release(state: State, id: number, lease: Lease, next?: Lease): State {
  const { pending, ...run } = runOf(state, id);
  if (pending?.startedAt !== lease.startedAt || pending.attempts !== lease.attempts) return state;
  return withRun(state, next ? { ...run, pending: next } : run);
}

export function isDue(schedule: Schedule, run: ScheduleRun, now: Date): boolean {
  const covered = Math.max(Date.parse(schedule.since), Date.parse(run.coveredUntil ?? schedule.since));
  const [next] = nextRuns(schedule.timing, new Date(covered), 1);
  return !schedule.paused && next !== undefined && next <= now;
}

/** The failed attempt that is to be made again. Resuming a schedule forgets it. */
function failedAttempt(schedule: Schedule, { pending }: ScheduleRun): Lease | undefined {
  return pending?.retryAt && Date.parse(pending.startedAt) >= Date.parse(schedule.since) ? pending : undefined;
}

export function nextStep(schedule: Schedule, run: ScheduleRun, now: Date): "post" | "warn" | "wait" {
  const { pending } = run;
  if (pending && !pending.retryAt) {
    return Math.abs(now.getTime() - Date.parse(pending.startedAt)) >= LEASE_MS ? "warn" : "wait";
  }
  if (schedule.paused) return "wait";
  const failed = failedAttempt(schedule, run);
  // A clock that was set back must not hold a retry up.
  if (failed?.retryAt && (now >= new Date(failed.retryAt) || now < new Date(failed.startedAt))) return "post";
  return isDue(schedule, run, now) ? "post" : "wait";
}

/** One lease takes on every run due so far. What is covered never shrinks, whatever the clock does. */
export function leased(schedule: Schedule, run: ScheduleRun, now: Date): ScheduleRun & { pending: Lease } {
  const startedAt = now.toISOString();
  return {
    ...run,
    coveredUntil: run.coveredUntil && new Date(run.coveredUntil) > now ? run.coveredUntil : startedAt,
    pending: { attempts: (failedAttempt(schedule, run)?.attempts ?? 0) + 1, startedAt },
  };
}
