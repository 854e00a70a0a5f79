import type { Grain } from "../../team/period.js";
import type { Edge } from "../merge/reading.js";
import { type Span, spanOf } from "./presence.js";
import { isWeekend, type Timeline, timelineOf } from "./timeline.js";

/** A period counts as cut off if this share of it is missing, and this many events were to be expected there. */
const CUT_OFF = { share: 0.1, events: 2 };

/** Whether a day could have had events: weekends cannot, in a file that has none on one. */
export function workingDays(days: number[]): (day: number) => boolean {
  return days.some(isWeekend) ? () => true : (day) => !isWeekend(day);
}

/** The days from the first date to the last, where each date stands for a period of this grain. */
export function daysCovered(days: number[], grain: Grain): Span {
  const [{ firstDay, indexOf }, { first, last }] = [timelineOf(grain), spanOf(days)];
  return { first: firstDay(indexOf(first)), last: firstDay(indexOf(last) + 1) - 1 };
}

function daysMissing({ first, last, workingDays: days }: Edge): number {
  return days.filter((day) => day < first || day > last).length;
}

export function isCutOff(edge: Edge | undefined): boolean {
  return edge !== undefined && daysMissing(edge) >= edge.tolerance;
}

/** The first and the last period of a file, where it does not cover all of their working days. */
export function edgesOf(
  covered: Span,
  events: number,
  timeline: Timeline,
  isWorked: (day: number) => boolean,
): Map<string, Edge> {
  const eventsADay = events / (covered.last - covered.first + 1);
  const edges = new Map<string, Edge>();
  for (const index of [covered.first, covered.last].map(timeline.indexOf)) {
    const [first, next] = [index, index + 1].map(timeline.firstDay);
    const days = Array.from({ length: next - first }, (_, at) => first + at).filter(isWorked);
    const tolerance = Math.max(CUT_OFF.share * days.length, CUT_OFF.events / eventsADay);
    const edge = {
      first: Math.max(first, covered.first),
      last: Math.min(next - 1, covered.last),
      workingDays: days,
      tolerance,
    };
    if (daysMissing(edge) > 0) edges.set(timeline.period(index), edge);
  }
  return edges;
}
