import { Calendar } from "../../team/calendar.js";
import { comparePeriods, countPeriod, firstDay, formatPeriod, type Grain, periodOfDate } from "../../team/period.js";
import type { Team } from "../../team/team.js";
import { type Answers, answer } from "../answers.js";
import type { ImportContext } from "../context.js";
import { badFile } from "../table.js";
import { teamGrain } from "../team-terms.js";

export type PeriodLength = NonNullable<Answers["every"]>;

/** Periods of one length, numbered in a row. Days are counted from 1970; a sprint, having no dates, is its own day. */
export interface Timeline {
  length: PeriodLength;
  grain: Grain;
  indexOf(day: number): number;
  firstDay(index: number): number;
  period(index: number): string;
}

const FORTNIGHT_DAYS = 14;

function dayOf(grain: Grain, index: number): number {
  return grain === "sprint" ? index : periodOfDate("day", firstDay(grain, index));
}

export function daysOf(period: string): { first: number; last: number } {
  const { grain, index } = countPeriod(period);
  return { first: dayOf(grain, index), last: dayOf(grain, index + 1) - 1 };
}

export function isWeekend(day: number): boolean {
  return firstDay("day", day).getUTCDay() % 6 === 0;
}

export function timelineOf(grain: Grain): Timeline {
  return {
    length: grain,
    grain,
    indexOf: (day) => (grain === "sprint" ? day : periodOfDate(grain, firstDay("day", day))),
    firstDay: (index) => dayOf(grain, index),
    period: (index) => formatPeriod(grain, index),
  };
}

/** A fortnight goes by its first day. `start` is that of any one of them. */
function fortnights(start: number, grain: Grain): Timeline {
  const spelled = timelineOf(grain);
  return {
    length: "fortnight",
    grain,
    indexOf: (day) => Math.floor((day - start) / FORTNIGHT_DAYS),
    firstDay: (index) => start + index * FORTNIGHT_DAYS,
    period: (index) => spelled.period(spelled.indexOf(start + index * FORTNIGHT_DAYS)),
  };
}

function teamTimeline(team: Team): Timeline | undefined {
  const grain = teamGrain(team);
  if (grain !== "day" && grain !== "week") return grain && timelineOf(grain);
  const periods = [...new Set(team.rows.map(({ period }) => period))].sort(comparePeriods);
  const isFortnightly = new Calendar(grain, periods).span === "fortnight";
  return isFortnightly ? fortnights(daysOf(periods[periods.length - 1]).first, grain) : timelineOf(grain);
}

/** The periods that the team keeps or the user asked for, if either says. New fortnights start on a Monday. */
export function wantedTimeline(earliestDay: number, { team, answers }: ImportContext): Timeline | undefined {
  const [known, { every }] = [teamTimeline(team), answers];
  const isDatesAlone =
    known?.length === "day" && every === "fortnight" && new Set(team.rows.map(({ period }) => period)).size === 1;
  if (isDatesAlone) return fortnights(daysOf(team.rows[0].period).first, "day");
  if (known && every && known.length !== every)
    throw badFile(`The history is kept by ${known.length}, so it cannot take ${answer("every", every)}.`);
  const weeks = timelineOf("week");
  if (known || !every) return known;
  return every === "fortnight" ? fortnights(weeks.firstDay(weeks.indexOf(earliestDay)), "day") : timelineOf(every);
}
