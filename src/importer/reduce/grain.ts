import { countPeriod, firstDay, type Grain, PERIODS_A_YEAR, periodOfDate } from "../../team/period.js";
import { answer } from "../answers.js";
import { menu } from "../choices.js";
import type { ImportContext } from "../context.js";
import { badFile, question } from "../table.js";
import type { PeriodLength } from "./timeline.js";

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
    throw badFile(
      `Row ${firstRow} is for a ${written} (${first}) but row ${row} for a ${grain} (${period}). ` +
        "Keep to one length of period.",
    );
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
  { known, titled }: { known?: Grain; titled?: Grain },
  context: ImportContext,
): Grain {
  const every = answeredGrain(context);
  if (every && known && every !== known) {
    throw badFile(
      `The history is kept by ${known}, so it cannot take ${answer("every", context.answers.every ?? every)}.`,
    );
  }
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
  throw question(
    `${cause} Add ${answer("every", wanted)} to put each row in its ${wanted}: output and what is spent add up, ` +
      "and what is held is averaged.",
    menu("every", [wanted]),
  );
}

export function offerLengths(chosen: PeriodLength, written: Grain, { team, menus }: ImportContext): void {
  const lengths = (["day", "week", "fortnight", "month", "quarter", "year"] as const).filter((length) =>
    length === "fortnight" ? written === "day" : PERIODS_A_YEAR[length] <= PERIODS_A_YEAR[written],
  );
  menus.set("every", menu("every", [chosen, ...(team.rows.length > 0 || written === "sprint" ? [] : lengths)]));
}
