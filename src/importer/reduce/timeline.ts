import { Calendar } from "../../team/calendar.js";
import type { Grain } from "../../team/period.js";
import {
  comparePeriods,
  countPeriod,
  firstDay,
  formatPeriod,
  PERIODS_A_YEAR,
  periodOfDate,
} from "../../team/period.js";
import type { Team } from "../../team/team.js";
import { type Answers, answer, menu } from "../answers.js";
import type { ImportContext } from "../context.js";
import { badFile, question } from "../table.js";
import { teamGrain } from "../team-terms.js";

type PeriodLength = NonNullable<Answers["every"]>;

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

function otherLength(known: PeriodLength, every: PeriodLength): Error {
  return badFile(`The history is kept by ${known}, so it cannot take ${answer("every", every)}.`);
}

/** The periods that the team keeps or the user asked for, if either says. New fortnights start on a Monday. */
export function wantedTimeline(earliestDay: number, { team, answers }: ImportContext): Timeline | undefined {
  const [known, { every }] = [teamTimeline(team), answers];
  const isDatesAlone =
    known?.length === "day" && every === "fortnight" && new Set(team.rows.map(({ period }) => period)).size === 1;
  if (isDatesAlone) return fortnights(daysOf(team.rows[0].period).first, "day");
  if (known && every && known.length !== every) throw otherLength(known.length, every);
  const weeks = timelineOf("week");
  if (known || !every) return known;
  return every === "fortnight" ? fortnights(weeks.firstDay(weeks.indexOf(earliestDay)), "day") : timelineOf(every);
}

/** Dates that repeat in a pattern this often are no accident. */
const PATTERN_LENGTH = 3;
const SHORTEST_MONTH_GAP = 25;

function periodOfDay(grain: Grain, day: number): number {
  return periodOfDate(grain, firstDay("day", day));
}

function gapsOf(numbers: number[]): number[] {
  return numbers.slice(1).map((number, at) => number - numbers[at]);
}

/** Whether all are first days, or all last days, of such periods. */
function markEdges(days: number[], grain: Grain): boolean {
  return [-1, 1].some((step) => days.every((day) => periodOfDay(grain, day + step) !== periodOfDay(grain, day)));
}

/** What sorted, distinct dates plainly stand for. */
export function grainOfDates(days: number[]): Grain {
  const gaps = gapsOf(days);
  const monthGaps = gapsOf(days.map((day) => periodOfDay("month", day)));
  const isPattern = days.length >= PATTERN_LENGTH;
  const sameDayOfMonth = new Set(days.map((day) => firstDay("day", day).getUTCDate())).size === 1;
  const oneAMonth = monthGaps.every((gap, at) => gap === monthGaps[0] && gap > 0 && gaps[at] >= SHORTEST_MONTH_GAP);
  if (days.length > 1 && (markEdges(days, "month") || (isPattern && (sameDayOfMonth || oneAMonth)))) {
    if (monthGaps.every((gap) => gap % 12 === 0)) return "year";
    return monthGaps.every((gap) => gap % 3 === 0) ? "quarter" : "month";
  }
  // A fortnight is stored as its date.
  return isPattern && gaps.every((gap) => gap % 7 === 0) && gaps.some((gap) => gap % 14 !== 0) ? "week" : "day";
}

function standsFor(days: number[], wanted: Grain | undefined): Grain {
  const plain = grainOfDates(days);
  if (!wanted) return plain;
  if (wanted === "week") return gapsOf(days).every((gap) => gap % 7 === 0) ? wanted : plain;
  return wanted === "day" || markEdges(days, wanted) ? wanted : plain;
}

/** The one grain in which the periods are spelled. `periods` gives the first row of each. */
export function writtenGrain(periods: Map<string, number>): Grain {
  const [[first, firstRow]] = periods;
  const written = countPeriod(first).grain;
  for (const [period, row] of periods) {
    const { grain } = countPeriod(period);
    if (grain === written) continue;
    const mixed = `Row ${firstRow} is for a ${written} (${first}) but row ${row} for a ${grain} (${period})`;
    throw badFile(`${mixed}. Keep to one length of period.`);
  }
  return written;
}

/** The grain that `every=` asks for. */
export function answeredGrain({ answers }: ImportContext): Grain | undefined {
  return answers.every === "fortnight" ? "day" : answers.every;
}

/** The grain in which a file is stored. `periods` gives the first row of each, and `titled` what their column is called. */
export function chooseGrain(
  periods: Map<string, number>,
  context: ImportContext,
  known?: Grain,
  titled?: Grain,
): Grain {
  const every = answeredGrain(context);
  if (every && known && every !== known) throw otherLength(known, context.answers.every ?? every);
  const [[first, firstRow]] = periods;
  const written = writtenGrain(periods);
  const days = [...periods.keys()].map((period) => countPeriod(period).index).sort((one, other) => one - other);
  const found = written === "day" ? standsFor(days, known ?? titled) : written;
  const wanted = every ?? known ?? found;
  if (found === wanted) return wanted;
  const cause = `Row ${firstRow} is for a ${found} (${first}), but the history is kept by ${wanted}.`;
  const isLonger = PERIODS_A_YEAR[written] < PERIODS_A_YEAR[wanted];
  if (isLonger || written === "sprint" || wanted === "sprint") throw badFile(`${cause} Give the figures by ${wanted}.`);
  if (every) return every;
  const how = "output and what is spent add up, and what is held is averaged";
  const advice = `Add ${answer("every", wanted)} to put each row in its ${wanted}: ${how}.`;
  throw question(`${cause} ${advice}`, menu("every", [wanted]));
}

export function offerLengths(chosen: PeriodLength, written: Grain, { team, menus }: ImportContext): void {
  const lengths = (["day", "week", "fortnight", "month", "quarter", "year"] as const).filter((length) =>
    length === "fortnight" ? written === "day" : PERIODS_A_YEAR[length] <= PERIODS_A_YEAR[written],
  );
  menus.set("every", menu("every", [chosen, ...(team.rows.length > 0 || written === "sprint" ? [] : lengths)]));
}
