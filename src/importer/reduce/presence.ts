import { memoise } from "../../memoise.js";
import { nameKey, unitKey } from "../../team/names.js";
import type { Row } from "../../team/row.js";
import type { Person, Team } from "../../team/team.js";
import { daysOf, type Timeline } from "./timeline.js";

/** A silence of this many periods, in which this many events were to be expected, is no run of chance zeros. */
const SILENCE = { periods: 3, events: 8 };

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
export function absentMembers(
  members: Map<string, Member>,
  present: Set<Member | undefined>,
  file: Span,
): { absent: Member[]; areCovered: boolean } {
  const units = new Set([...present].flatMap((member) => (member ? unitKey(member.person.unit) : [])));
  const colleagues = [...members.values()].filter(({ person }) => units.has(unitKey(person.unit)));
  const latest = Math.min(file.last, spanOf(colleagues.map(({ rows }) => spanOf(rows.keys()).last)).last);
  const current = colleagues.filter(
    ({ rows, left = file.last }) => left >= file.first && (rows.size === 0 || spanOf(rows.keys()).last >= latest),
  );
  const absent = current.filter((member) => !present.has(member));
  return { absent, areCovered: absent.length * 2 <= current.length && latest >= file.first - 1 };
}
