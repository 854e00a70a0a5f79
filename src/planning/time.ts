import type { TimeLeft } from "./problem.js";

/** A clock that runs out once the given share of the time now left has passed. */
export function shareOfTime(timeLeft: TimeLeft, share: number): TimeLeft {
  const now = timeLeft();
  const kept = Number.isFinite(now) ? Math.max(0, now) * (1 - share) : 0;
  return () => timeLeft() - kept;
}
