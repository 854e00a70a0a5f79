import { groupBy } from "../../group-by.js";
import { type Dates, type Period, positionAtOrBefore } from "../../model/panel.js";
import { indexes, mean } from "../../numbers.js";
import type { Calendar } from "../../team/calendar.js";

/** As far as a forecast can be asked for. */
const PERIODS_AHEAD = 1000;
/** A whole month of days before the history, so that its first ones get their true places. */
const PERIODS_BEFORE = 31;
const DAY_MS = 86_400_000;
const WEEKS = 52;
/** Days this near either end of a month are counted from that end. The rest share one place. */
const MONTH_EDGE = 5;

/** What the calendar says of the periods from `since` until well after `next`. */
export function datesOf(calendar: Calendar, since: Period, next: Period): Dates | undefined {
  const { span } = calendar;
  const first = since - PERIODS_BEFORE;
  const periods = indexes(next + PERIODS_AHEAD - first).map((step) => first + step);
  const dates = (): Date[] => periods.flatMap((period) => calendar.firstDay(calendar.period(period)) ?? []);
  if (span === "day" || span === "working day") return { first, places: placesInMonth(dates(), MONTH_EDGE), days: [] };
  if (span === "week") {
    const mondays = dates();
    const yearStarts =
      calendar.yearStarts(mondays[0].getUTCFullYear() - 1, mondays[mondays.length - 1].getUTCFullYear()) ?? [];
    // A week 53 is taken as a second week 52.
    const weeks = periods.map((period) =>
      Math.min(WEEKS - 1, period - yearStarts[positionAtOrBefore(yearStarts, period)]),
    );
    return { first, places: [weeks, placesInMonth(mondays, 1)[0]], days: [] };
  }
  return calendar.grain === "month" && span === "month" ? { first, places: [], days: dayCounts(dates()) } : undefined;
}

/** By rank from the nearer end, as for a first or last working day; and by date, as for the 15th. */
function placesInMonth(dates: Date[], edge: number): number[][] {
  const months = groupBy(dates, (date) => 12 * date.getUTCFullYear() + date.getUTCMonth());
  const ranks = [...months.values()].flatMap((month) =>
    month.map((_, rank) => (rank < edge ? rank : edge + Math.max(0, edge + 1 - (month.length - rank)))),
  );
  return [ranks, dates.map((date) => date.getUTCDate() - 1)];
}

/** Each month's days from Monday to Friday, and all of its days. */
function dayCounts(starts: Date[]): number[][] {
  const months = starts.slice(1).map((end, at) => {
    const length = (end.getTime() - starts[at].getTime()) / DAY_MS;
    return indexes(length).map((day) => (starts[at].getUTCDay() + day) % 7);
  });
  const working = months.map((weekdays) => weekdays.filter((weekday) => weekday % 6 > 0).length);
  return [working, months.map(({ length }) => length)].map((counts) => {
    const usual = mean(counts);
    return counts.map((count) => count / usual);
  });
}
