import { LRUCache } from "lru-cache";
import { z } from "zod";
import { AllotError } from "../errors.js";

/** How a period is spelled. Which of them a team keeps, such as working days only, is its `Calendar`. */
export const grainSchema = z.enum(["year", "quarter", "month", "week", "day", "sprint"]);
export type Grain = z.infer<typeof grainSchema>;

/** A calendar period, counted so that the next one is always this one plus 1. */
export interface CountedPeriod {
  grain: Grain;
  index: number;
}

export const DAY_MS = 86_400_000;
// Day 0, 1970-01-01, was a Thursday, and ISO weeks start on Monday.
const DAYS_SINCE_MONDAY = 3;
const PERIOD_PATTERN = /^([1-9]\d{3})(?:-Q([1-4])|-W(\d\d)|-(\d\d)(?:-(\d\d))?)?$/;
const SPRINT_PATTERN = /^Sprint (0|[1-9]\d{0,4})$/;

// Leaves room to forecast from any history without reaching a five-digit year.
const FIRST_YEAR_REFUSED = "3000";

// Four digits, for the same reason.
const LAST_SPRINT = 9999;

/** A sprint has no set length; two weeks is the commonest. */
export const PERIODS_A_YEAR: Record<Grain, number> = { year: 1, quarter: 4, month: 12, week: 52, day: 365, sprint: 26 };

export function undated(): AllotError {
  return new AllotError("bad_value", "Sprints have no dates here. Give the sprint's number, as in: Sprint 4");
}

/** The period that holds a UTC date. */
export function periodOfDate(grain: Grain, date: Date): number {
  if (grain === "sprint") throw undated();
  const day = Math.floor(date.getTime() / DAY_MS);
  if (grain === "day") return day;
  if (grain === "week") return Math.floor((day + DAYS_SINCE_MONDAY) / 7);
  const month = date.getUTCFullYear() * 12 + date.getUTCMonth();
  return Math.floor((month * PERIODS_A_YEAR[grain]) / 12);
}

export function firstDay(grain: Grain, index: number): Date {
  if (grain === "sprint") throw undated();
  if (grain === "day") return new Date(index * DAY_MS);
  if (grain === "week") return new Date((index * 7 - DAYS_SINCE_MONDAY) * DAY_MS);
  const month = (index * 12) / PERIODS_A_YEAR[grain];
  return new Date(Date.UTC(Math.floor(month / 12), month % 12));
}

export function weekOne(year: number): number {
  return periodOfDate("week", new Date(Date.UTC(year, 0, 4)));
}

export function formatPeriod(grain: Grain, index: number): string {
  switch (grain) {
    case "sprint":
      // There is none before the first, however far back a range reaches.
      return `Sprint ${Math.max(0, index)}`;
    case "year":
      return String(index);
    case "quarter":
      return `${Math.floor(index / 4)}-Q${(index % 4) + 1}`;
    case "month":
      return firstDay(grain, index).toISOString().slice(0, 7);
    case "day":
      return firstDay(grain, index).toISOString().slice(0, 10);
    case "week": {
      // A week belongs to the year that holds its Thursday.
      const year = new Date(index * 7 * DAY_MS).getUTCFullYear();
      return `${year}-W${String(index - weekOne(year) + 1).padStart(2, "0")}`;
    }
  }
}

function count([, yearText, quarter, week, month, day]: RegExpExecArray): CountedPeriod {
  const year = Number(yearText);
  if (quarter) return { grain: "quarter", index: year * 4 + Number(quarter) - 1 };
  if (week) return { grain: "week", index: weekOne(year) + Number(week) - 1 };
  if (day) return { grain: "day", index: Date.UTC(year, Number(month) - 1, Number(day)) / DAY_MS };
  if (month) return { grain: "month", index: year * 12 + Number(month) - 1 };
  return { grain: "year", index: year };
}

function isSprint(text: string): boolean {
  return text.startsWith("S");
}

/** A large history repeats a few periods many times. This holds over fifty years of days. */
const parsed = new LRUCache<string, CountedPeriod>({ max: 20_000 });

function parseAnyYear(text: string): CountedPeriod | undefined {
  const known = parsed.get(text);
  const match = known ? null : (PERIOD_PATTERN.exec(text) ?? SPRINT_PATTERN.exec(text));
  if (!match) return known;
  const period: CountedPeriod = isSprint(text) ? { grain: "sprint", index: Number(match[1]) } : count(match);
  // Month 13 or 30 February would roll over; writing the period back shows that.
  if (formatPeriod(period.grain, period.index) !== text) return undefined;
  parsed.set(text, period);
  return period;
}

/** Reads the stored spellings only: 2019, 2019-Q1, 2019-03, 2019-W07, 2019-03-05 and Sprint 7. */
export function parsePeriod(text: string): CountedPeriod | undefined {
  const period = parseAnyYear(text);
  return period && (isSprint(text) ? period.index <= LAST_SPRINT : text < FIRST_YEAR_REFUSED) ? period : undefined;
}

export const periodSchema = z
  .string()
  .refine((text) => parsePeriod(text) !== undefined, "not a period such as 2019, 2019-Q1 or 2019-03");

/** For a period that has passed `periodSchema`, or was counted on from one. */
export function countPeriod(text: string): CountedPeriod {
  const period = parseAnyYear(text);
  if (!period) throw new RangeError("A period was used before it was checked.");
  return period;
}

/** Negative if `one` is the earlier. Text order will not do: it puts Sprint 10 before Sprint 9. */
export function comparePeriods(one: string, other: string): number {
  if (one.length !== other.length && isSprint(one)) return one.length - other.length;
  return one < other ? -1 : Number(one > other);
}

export function isBefore(one: string, other: string): boolean {
  return comparePeriods(one, other) < 0;
}

/** Steps through every period of the grain. A team's own periods are stepped by its `Calendar`. */
export function shiftPeriod(text: string, steps: number): string {
  const { grain, index } = countPeriod(text);
  return formatPeriod(grain, index + steps);
}

/** Both ends are included, and may be of any grain. An end that is left out is open. */
export const rangeSchema = z.object({ from: periodSchema.optional(), to: periodSchema.optional() });
export type Range = z.infer<typeof rangeSchema>;

/** Whether periods of `inner` can be added up into those of `outer`. Sprints have no dates, so they fit only sprints. */
export function fitsIn(inner: Grain, outer: Grain): boolean {
  return inner === outer || (![inner, outer].includes("sprint") && PERIODS_A_YEAR[inner] > PERIODS_A_YEAR[outer]);
}

/** The longer period that holds this one. A week goes with its Thursday, as in ISO 8601. */
export function enclosing(period: string, outer: Grain): string {
  const { grain, index } = countPeriod(period);
  if (grain === outer) return period;
  const day = grain === "week" ? new Date(index * 7 * DAY_MS) : firstDay(grain, index);
  return formatPeriod(outer, periodOfDate(outer, day));
}

export function isWithin(period: string, { from, to }: Range): boolean {
  const beside = (end: string): number => comparePeriods(enclosing(period, countPeriod(end).grain), end);
  return (from === undefined || beside(from) >= 0) && (to === undefined || beside(to) <= 0);
}
