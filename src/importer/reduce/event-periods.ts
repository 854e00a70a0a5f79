import { countPeriod, type Grain, PERIODS_A_YEAR } from "../../team/period.js";
import type { ImportContext } from "../context.js";
import { badFile } from "../table.js";
import { grainOfDates, offerLengths, writtenGrain } from "./grain.js";
import { spanOf } from "./presence.js";
import type { EventLog } from "./tally.js";
import { daysOf, type Timeline, timelineOf, wantedTimeline } from "./timeline.js";

/** Fewer periods than this show no trend. */
const ENOUGH_PERIODS = 6;
const FEWEST_WEEKS = 3;

/** Months, which most teams plan by. Shorter where the file is brief, longer where a month has under one event a head. */
function sensibleGrain({ byPerson }: EventLog, written: Grain, days: number[]): Grain {
  const periodsIn = (grain: Grain, { first, last } = spanOf(days)): number =>
    timelineOf(grain).indexOf(last) - timelineOf(grain).indexOf(first) + 1;
  const people = [...byPerson.values()].map((periods) => ({
    span: spanOf([...periods.keys()].map((period) => daysOf(period).first)),
    events: [...periods.values()].reduce((sum, { length }) => sum + length, 0),
  }));
  const isDense = (grain: Grain): boolean =>
    people.reduce((sum, { span, events }) => sum + events - periodsIn(grain, span), 0) >= 0;
  if (written !== "day") return written;
  if (periodsIn("week") < FEWEST_WEEKS) return "day";
  if (periodsIn("month") < ENOUGH_PERIODS) return isDense("week") || periodsIn("month") === 1 ? "week" : "month";
  if (isDense("month") || periodsIn("quarter") < ENOUGH_PERIODS) return "month";
  return isDense("quarter") || periodsIn("year") < ENOUGH_PERIODS ? "quarter" : "year";
}

/** The periods to count events in, and what the file's dates stand for: all month ends stand for months. */
export function eventTimeline(
  log: EventLog,
  known: Grain | undefined,
  context: ImportContext,
): { timeline: Timeline; standsFor: Grain } {
  const written = writtenGrain(log.periods);
  const days = [...log.periods.keys()].map((period) => daysOf(period).first).sort((one, other) => one - other);
  const standsFor = written === "day" ? grainOfDates(days) : written;
  const timeline = wantedTimeline(days[0], context) ?? timelineOf(known ?? sensibleGrain(log, standsFor, days));
  const isTooLong = PERIODS_A_YEAR[written] < PERIODS_A_YEAR[timeline.grain];
  if (written === "sprint" || timeline.grain === "sprint" ? written !== timeline.grain : isTooLong) {
    const [[period, row]] = log.periods;
    throw badFile(
      `Row ${row} is for a ${countPeriod(period).grain} (${period}), but the history is kept by ${timeline.length}. ` +
        `Name a column that gives the ${timeline.length} with \`period=\`.`,
    );
  }
  offerLengths(timeline.length, written, context);
  return { timeline, standsFor };
}
