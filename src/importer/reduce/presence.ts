import { memoise } from "../../memoise.js";
import { nameKey, unitKey } from "../../team/names.js";
import type { Grain } from "../../team/period.js";
import type { Row } from "../../team/row.js";
import type { Person, Team } from "../../team/team.js";
import type { Edge } from "../merge/reading.js";
import { daysOf, isWeekend, type Timeline, timelineOf } from "./timeline.js";

/** A silence of this many periods, in which this many events were to be expected, is no run of chance zeros. */
const SILENCE = { periods: 3, events: 8 };

type Absence = { absent: Member[]; areCovered: boolean };
type Edges = Map<string, Edge>;

export interface Span {
  first: number;
  last: number;
}

/** What the team already knows of someone, in the numbers of a timeline. */
export interface Member {
  person: Person;
  rows: Map<number, Row>;
  start?: number;
  left?: number;
}

export function membersOf(team: Team, timeline: Timeline): Map<string, Member> {
  const indexOf = memoise((period: string) => timeline.indexOf(daysOf(period).first));
  const members = new Map<number, Member>();
  for (const person of team.people) {
    const [start, left] = [person.start, person.left].map((period) => (period ? indexOf(period) : undefined));
    members.set(person.id, { person, rows: new Map(), start, left });
  }
  for (const row of team.rows) members.get(row.person)?.rows.set(indexOf(row.period), row);
  return new Map([...members.values()].map((member) => [nameKey(member.person.name), member]));
}

export function spanOf(indexes: Iterable<number>): Span {
  const span = { first: Number.POSITIVE_INFINITY, last: Number.NEGATIVE_INFINITY };
  for (const index of indexes) [span.first, span.last] = [Math.min(span.first, index), Math.max(span.last, index)];
  return span;
}

export function isLongSilence(periods: number, eventsAPeriod: number): boolean {
  return periods >= SILENCE.periods && periods * eventsAPeriod >= SILENCE.events;
}

/** When someone was on the team, within the file: from their start or first trace, until they left or fell silent. */
export function timeOnTeam(own: Span, events: number, file: Span, member: Member | undefined): Span {
  const stored = spanOf(member?.rows.keys() ?? []);
  const first = Math.min(own.first, member?.start ?? stored.first);
  const isSilent = isLongSilence(file.last - own.last, events / (own.last - own.first + 1));
  const last = Math.max(own.last, member?.left ?? (isSilent ? stored.last : file.last));
  return { first: Math.max(first, file.first), last: Math.min(last, file.last) };
}

/**
 * The current members whom a file does not mention. `areCovered` says that it has most of their colleagues in the
 * same units, so that it is about them too.
 */
export function absentMembers(members: Map<string, Member>, present: Set<Member | undefined>, file: Span): Absence {
  const units = new Set([...present].flatMap((member) => (member ? unitKey(member.person.unit) : [])));
  const colleagues = [...members.values()].filter(({ person }) => units.has(unitKey(person.unit)));
  const latest = Math.min(file.last, spanOf(colleagues.map(({ rows }) => spanOf(rows.keys()).last)).last);
  const current = colleagues.filter(
    ({ rows, left = file.last }) => left >= file.first && (rows.size === 0 || spanOf(rows.keys()).last >= latest),
  );
  const absent = current.filter((member) => !present.has(member));
  return { absent, areCovered: absent.length * 2 <= current.length && latest >= file.first - 1 };
}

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
export function edgesOf(covered: Span, events: number, timeline: Timeline, isWorked: (day: number) => boolean): Edges {
  const eventsADay = events / (covered.last - covered.first + 1);
  const edges = new Map<string, Edge>();
  for (const index of [covered.first, covered.last].map(timeline.indexOf)) {
    const [first, next] = [index, index + 1].map(timeline.firstDay);
    const days = Array.from({ length: next - first }, (_, at) => first + at).filter(isWorked);
    const tolerance = Math.max(CUT_OFF.share * days.length, CUT_OFF.events / eventsADay);
    const within = { first: Math.max(first, covered.first), last: Math.min(next - 1, covered.last) };
    const edge = { ...within, workingDays: days, tolerance };
    if (daysMissing(edge) > 0) edges.set(timeline.period(index), edge);
  }
  return edges;
}
