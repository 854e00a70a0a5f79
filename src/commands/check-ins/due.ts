import { Calendar, dateIn } from "../../team/calendar.js";
import type { Overview } from "../../team/overview.js";
import { countPeriod, DAY_MS, firstDay, isBefore } from "../../team/period.js";
import type { Person } from "../../team/team.js";
import { rowOf } from "../edit/team/rows.js";

/** A period is ending from the Friday of a week, or in its last tenth. */
const LAST_DAYS = 3;
const LAST_SHARE = 0.1;

/** The period that is ending, or else the last that has ended. A day is ending from noon. */
export function endingPeriod(calendar: Calendar, zone: string, now: Date): string | undefined {
  const isDaily = calendar.span.endsWith("day");
  const today = dateIn(zone, isDaily ? new Date(now.getTime() - DAY_MS / 2) : now);
  const current = calendar.at(today);
  if (current === undefined || isDaily) return current;
  const [start, end] = [0, 1].map((steps) => Number(calendar.firstDay(calendar.shift(current, steps))) / DAY_MS);
  const daysLeft = end - Number(today) / DAY_MS;
  return daysLeft <= Math.max(LAST_DAYS, LAST_SHARE * (end - start)) ? current : calendar.shift(current, -1);
}

/** Whether they were on the team then. Someone with no start and no row yet has been since day one. */
export function isExpected(person: Person, period: string, overview: Overview): boolean {
  const start = person.start ?? overview.rowsOf(person)[0]?.period ?? period;
  return !isBefore(period, start) && !isBefore(person.left ?? period, period);
}

export function lacksResult(person: Person, period: string, overview: Overview): boolean {
  const row = rowOf(overview, person, period);
  return isExpected(person, period, overview) && !row?.away && (row?.output ?? null) === null;
}

export function lacksAnyFigure(person: Person, period: string, overview: Overview): boolean {
  const row = rowOf(overview, person, period);
  const lacksAmount = row && !row.away && overview.team.resources.some(({ id }) => row.amounts[id] === undefined);
  return lacksAmount || lacksResult(person, period, overview);
}

/** The period that a figure is for, if none is named. There is none before the team has a length of period. */
export function duePeriod(overview: Overview, now: Date): string | undefined {
  const { calendar, team, latest, next } = overview;
  if (calendar?.grain !== "sprint") return calendar && endingPeriod(calendar, team.settings.timezone, now);
  if (latest === undefined) return team.people.find(({ start }) => start)?.start;
  // Sprints have no dates, so the latest is over once most people have a result for it.
  const results = team.people.filter((person) => rowOf(overview, person, latest)).length;
  const previous = team.people.filter((person) => rowOf(overview, person, calendar.shift(latest, -1))).length;
  return 2 * results > previous ? next : latest;
}

/** The first period of a team that counts in such lengths. */
export function firstPeriod(grain: Calendar["grain"], zone: string, now: Date): string {
  return endingPeriod(new Calendar(grain), zone, now) ?? "Sprint 1";
}

/** A week with its dates, since few people know one by its number. */
export function periodWords(period: string): string {
  const { grain, index } = countPeriod(period);
  if (grain !== "week") return period;
  const monday = firstDay(grain, index);
  const format = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", timeZone: "UTC" });
  return `${period} (${format.formatRange(monday, new Date(monday.getTime() + 6 * DAY_MS)).replace(/\s?–\s?/, " to ")})`;
}
