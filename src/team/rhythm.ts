import { quantile } from "../numbers.js";
import { firstDay, type Grain, PERIODS_A_YEAR, periodOfDate } from "./period.js";

/** Numbers the periods that a team keeps, among all those of its grain, so that each is the one before plus 1. */
export interface Rhythm {
  /** What replies call one period. */
  span: string;
  perYear: number;
  /** A period that is not kept gets the number of the next one that is. */
  toKept(index: number): number;
  fromKept(kept: number): number;
}

/** Fewer periods than this fall into a pattern by chance too easily. */
const PATTERN_LENGTH = 4;
/** A weekday counts as a day off once it has been passed over for this long. */
const WEEKS_TO_SHOW_A_DAY_OFF = 3;
/** So does one that has rows in at most this share of the weeks that the busiest has, as with a Saturday's overtime. */
const RARE_SHARE = 0.25;
/** A holiday may move a date by this many days without breaking a rhythm of whole weeks. */
const MOVED_DAYS = 3;
/** Stands for the last day of any month. */
const MONTH_END = 31;
const WEEKDAYS = [0, 1, 2, 3, 4, 5, 6];
// Day 0, 1970-01-01, was a Thursday, so these are Saturday and Sunday.
const WEEKEND = [2, 3];

function modulo(value: number, divisor: number): number {
  return ((value % divisor) + divisor) % divisor;
}

function gapsOf(indexes: number[]): number[] {
  return indexes.slice(1).map((index, at) => index - indexes[at]);
}

function everyPeriod(grain: Grain): Rhythm {
  return { span: grain, perYear: PERIODS_A_YEAR[grain], toKept: (index) => index, fromKept: (kept) => kept };
}

function spanOfStep(grain: Grain, step: number): string {
  if (grain === "day" && step % 7 === 0) return spanOfStep("week", step / 7);
  if (step === 1) return grain;
  const names: Partial<Record<string, string>> = {
    "2 week": "fortnight",
    "3 month": "quarter",
    "6 month": "half-year",
    "2 quarter": "half-year",
    "12 month": "year",
  };
  return names[`${step} ${grain}`] ?? `${step}-${grain} period`;
}

/** Every second week, every sixth month and the like. Some may be missing. */
function regularStep(grain: Grain, indexes: number[]): Rhythm | undefined {
  const gaps = gapsOf(indexes).sort((one, other) => one - other);
  const middle = gaps[Math.floor((gaps.length - 1) / 2)];
  const inWeeks = grain === "day" && middle >= 7 && gaps.some((gap) => gap % 7 === 0);
  const step = inWeeks ? 7 * Math.round(middle / 7) : middle;
  if (!(step > 1) || (!inWeeks && indexes.length < PATTERN_LENGTH)) return undefined;
  const slots = indexes.map((index) => Math.round((index - indexes[0]) / step));
  const starts = indexes.map((index, at) => index - slots[at] * step);
  const anchor = Math.round(quantile(starts, 0.5));
  const moved = starts.filter((start) => start !== anchor);
  const fits = inWeeks
    ? 2 * moved.length < indexes.length && moved.every((start) => Math.abs(start - anchor) <= MOVED_DAYS)
    : moved.length === 0;
  const recorded = new Map(slots.map((slot, at) => [slot, indexes[at]]));
  if (!fits || recorded.size < indexes.length) return undefined;
  const fromKept = (kept: number): number => recorded.get(kept) ?? anchor + kept * step;
  return {
    span: spanOfStep(grain, step),
    perYear: (inWeeks ? 7 * PERIODS_A_YEAR.week : PERIODS_A_YEAR[grain]) / step,
    toKept(index): number {
      const nearest = Math.round((index - anchor) / step);
      return fromKept(nearest) < index ? nearest + 1 : nearest;
    },
    fromKept,
  };
}

function dayOfMonth(day: number): number {
  return firstDay("day", day + 1).getUTCDate() === 1 ? MONTH_END : firstDay("day", day).getUTCDate();
}

/** The same one or two days of each month, as with pay days. */
function daysOfMonth(days: number[]): Rhythm | undefined {
  const kept = [...new Set(days.map(dayOfMonth))].sort((one, other) => one - other);
  if (kept.length > 2 || days.length < kept.length + 2) return undefined;
  const monthOf = (day: number): number => periodOfDate("month", firstDay("day", day));
  const start = (month: number): number => periodOfDate("day", firstDay("month", month));
  return {
    span: kept.length === 1 ? "month" : "half-month",
    perYear: PERIODS_A_YEAR.month * kept.length,
    toKept: (day) => monthOf(day) * kept.length + kept.filter((date) => date < dayOfMonth(day)).length,
    fromKept(number): number {
      const month = Math.floor(number / kept.length);
      return Math.min(start(month) + kept[modulo(number, kept.length)], start(month + 1)) - 1;
    },
  };
}

/** `rhythm` with a few more periods, ascending, that it would skip. */
function withExceptions(rhythm: Rhythm, extra: number[]): Rhythm {
  const numbers = extra.map((index, at) => rhythm.toKept(index) + at);
  return {
    ...rhythm,
    toKept: (index) => rhythm.toKept(index) + extra.filter((other) => other < index).length,
    fromKept: (kept) =>
      extra[numbers.indexOf(kept)] ?? rhythm.fromKept(kept - numbers.filter((other) => other < kept).length),
  };
}

function countsByWeekday(days: number[]): number[] {
  return WEEKDAYS.map((weekday) => days.filter((day) => modulo(day, 7) === weekday).length);
}

/** Tells the weekdays that someone does not work, from the ascending days on which they did. One week shows none. */
export function daysOff(days: number[]): (day: number) => boolean {
  const counts = countsByWeekday(days);
  const busiest = Math.max(...counts);
  return (day) => busiest > 1 && counts[modulo(day, 7)] <= RARE_SHARE * busiest;
}

function workingDays(days: number[]): Rhythm | undefined {
  const counts = countsByWeekday(days);
  const seen = WEEKDAYS.filter((weekday) => counts[weekday] > 0);
  const isLong = days[days.length - 1] - days[0] >= 7 * WEEKS_TO_SHOW_A_DAY_OFF && days.length >= 2 * seen.length;
  const worksWeekends = WEEKEND.some((weekday) => seen.includes(weekday));
  const worked = WEEKDAYS.filter((weekday) =>
    isLong ? counts[weekday] > RARE_SHARE * Math.max(...counts) : worksWeekends || !WEEKEND.includes(weekday),
  );
  if (worked.length === 7) return undefined;
  const usual: Rhythm = {
    span: "working day",
    perYear: PERIODS_A_YEAR.week * worked.length,
    toKept: (day) => Math.floor(day / 7) * worked.length + worked.filter((weekday) => weekday < modulo(day, 7)).length,
    fromKept: (kept) => Math.floor(kept / worked.length) * 7 + worked[modulo(kept, worked.length)],
  };
  return withExceptions(
    usual,
    days.filter((day) => !worked.includes(modulo(day, 7))),
  );
}

/** The pattern in the distinct, ascending indexes of a team's recorded periods. */
export function rhythmOf(grain: Grain, indexes: number[]): Rhythm {
  if (grain === "sprint" || indexes.length === 0) return everyPeriod(grain);
  const found =
    grain === "day"
      ? (daysOfMonth(indexes) ?? regularStep(grain, indexes) ?? workingDays(indexes))
      : regularStep(grain, indexes);
  return found ?? everyPeriod(grain);
}
