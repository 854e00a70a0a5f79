import { Cron } from "croner";
import { memoise } from "../memoise.js";
import type { Timing } from "../store/schema/schedules.js";
import { dateIn } from "../team/calendar.js";
import { DAY_MS, periodOfDate } from "../team/period.js";

export const MINUTE = 60_000;

/** How far clocks are put back, in minutes, somewhere in the world. */
const CLOCK_SHIFTS = [30, 60, 120];

const formatIn = memoise(
  (timeZone: string) =>
    new Intl.DateTimeFormat("en-US", {
      timeZone,
      weekday: "short",
      day: "numeric",
      month: "short",
      year: "numeric",
      hour: "2-digit",
      minute: "2-digit",
      hourCycle: "h23",
    }),
);

/** Such as "Mon 4 Jan 2027, 09:00". */
export function formatRun(date: Date, zone: string): string {
  const part = Object.fromEntries(
    formatIn(zone)
      .formatToParts(date)
      .map(({ type, value }) => [type, value]),
  );
  return `${part.weekday} ${part.day} ${part.month} ${part.year}, ${part.hour}:${part.minute}`;
}

/** The runs strictly after a moment. A time that the clocks show twice runs once. */
export function nextRuns(timing: Omit<Timing, "words">, after: Date, count: number): Date[] {
  const { cron, zone, from } = timing;
  const pattern = new Cron(cron, { timezone: zone, mode: "5-part", fixedTimeRule: "no-wildcard" });
  const runs: Date[] = [];
  let run: Date | null = from ? new Date(Math.max(after.getTime(), Date.parse(from) - DAY_MS)) : after;
  while (runs.length < count) {
    run = pattern.nextRun(run);
    if (!run) break;
    if (isInTurn(run, timing) && !isRepeat(run, zone)) runs.push(run);
  }
  return runs;
}

function isInTurn(run: Date, { zone, from, weeks = 1 }: Omit<Timing, "words">): boolean {
  if (!from) return true;
  const [first, day] = [new Date(from), dateIn(zone, run)];
  return day >= first && (periodOfDate("week", day) - periodOfDate("week", first)) % weeks === 0;
}

/** Fixes the week from which every so many are counted: that of the first run. */
export function anchored(timing: Timing, now: Date): Timing {
  if (!timing.weeks) return timing;
  const { from } = timing;
  const [first] = nextRuns({ ...timing, weeks: undefined }, from ? new Date(0) : now, 1);
  return { ...timing, from: dateIn(timing.zone, first).toISOString().slice(0, 10) };
}

function isRepeat(run: Date, zone: string): boolean {
  const shown = formatRun(run, zone);
  return CLOCK_SHIFTS.some((shift) => formatRun(new Date(run.getTime() - shift * MINUTE), zone) === shown);
}
