import { Calendar, dateIn } from "./calendar.js";
import { ceilingOf } from "./ceiling.js";
import { unitKey } from "./names.js";
import { onOtherScale } from "./other-scale.js";
import { comparePeriods, countPeriod, type Grain, isBefore } from "./period.js";
import { daysOff } from "./rhythm.js";
import type { Row } from "./row.js";
import { type Suspect, withFigure } from "./suspects/suspect.js";
import type { Person, Resource, Team } from "./team.js";
import { indexTeam, latestOf, type TeamIndex } from "./team-index.js";
import type { UnitHistory } from "./unit-history.js";

/** Someone's working week is read from their latest rows, since it may have changed. */
const DAYS_COMPARED = 20;

/** What a request concerns. */
export interface Scope {
  /** People whose data is shown or changed. */
  people?: readonly Person[];
  /** Units that are planned for or joined; undefined stands for the whole organisation. */
  units?: readonly (string | undefined)[];
}

/** Someone who has not left, and yet is in no plan. `period` is that of their last row, or their start. */
export interface LeftOut {
  person: Person;
  reason: "no row" | "day off" | "not started";
  period: string;
}

/**
 * A team as seen from some of its units, on one day. Periods, limits and suspect rows come from those units alone, so
 * that no other unit can move them.
 */
export class Overview {
  readonly team: Team;
  /** Midnight UTC of the team's date. Without it, no period counts as still running. */
  readonly today: Date | undefined;
  /** The latest period recorded, and the one after it. Neither exists before the first row. */
  readonly latest: string | undefined;
  readonly next: string | undefined;
  readonly grain: Grain | undefined;
  readonly calendar: Calendar | undefined;
  /** What replies call one period. */
  readonly span: string;
  readonly #index: TeamIndex;
  readonly #units: UnitHistory[];
  readonly #previous: string | undefined;
  #suspects: Suspect[] | undefined;
  #unpooled: Set<number> | undefined;

  constructor(team: Team, index: TeamIndex, units: string[] | undefined, today: Date | undefined) {
    this.team = team;
    this.today = today;
    this.#index = index;
    const everyone = [...index.units.values()];
    this.#units = units?.flatMap((key) => index.units.get(key) ?? []) ?? everyone;
    // A unit of new hires has no periods of its own yet.
    const dated = this.#units.some(({ latest }) => latest) ? this.#units : everyone;
    const latest = latestOf(dated);
    const periods = [...new Set(dated.flatMap(({ rowCounts }) => [...rowCounts.keys()]))]
      .filter((period) => latest !== undefined && !isBefore(latest, period))
      .sort(comparePeriods);
    const sample = latest ?? team.people.flatMap(({ start, left }) => start ?? left ?? [])[0];
    this.latest = latest;
    this.#previous = periods.at(-2);
    this.grain = sample === undefined ? undefined : countPeriod(sample).grain;
    this.calendar = this.grain && new Calendar(this.grain, periods);
    this.span = this.calendar?.span ?? "period";
    this.next = latest && this.calendar?.shift(latest, 1);
  }

  /** The view from the one unit that a request concerns. This one, if it concerns several or the organisation. */
  within({ people = [], units = [] }: Scope): Overview {
    const keys = new Set([...units, ...people.map(({ unit }) => unit)].map(unitKey));
    const isAll = this.#index.units.size <= 1 && [...keys].every((key) => this.#index.units.has(key));
    return keys.size !== 1 || units.includes(undefined) || isAll ? this : viewOf(this.team, [...keys], this.today);
  }

  /** Everyone in the units of this view. */
  get #members(): Person[] {
    return this.#units.flatMap(({ members }) => members.map(({ person }) => person));
  }

  get suspects(): Suspect[] {
    this.#suspects ??= this.#members.flatMap((person) => this.suspectsOf(person));
    return this.#suspects;
  }

  /** The ids of people in other units whose figures would distort this view's fit. */
  get unpooled(): ReadonlySet<number> {
    if (this.#unpooled) return this.#unpooled;
    const others = [...this.#index.units.values()].filter((unit) => !this.#units.includes(unit));
    const [own, rest] = [this.#units, others].map((units) => units.flatMap(({ members }) => members));
    this.#unpooled = new Set(onOtherScale(own, rest, this.team.resources));
    return this.#unpooled;
  }

  /** The period of each unit of the team that is still running, if one is. */
  get running(): (string | undefined)[] {
    return [...this.#index.units.values()].map((unit) => unit.running(this.today));
  }

  suspectsOf({ id }: Person): Suspect[] {
    const suspects = this.#unitOf(id)?.suspects(this.#memberOf(id), this.today) ?? [];
    if (!this.#countsEveryRow) return suspects;
    return suspects.map((suspect) => ({ ...suspect, leftOut: false }));
  }

  /** The most that one output can be, as with a percentage. */
  get ceiling(): number | undefined {
    return this.#countsEveryRow ? undefined : ceilingOf(this.team);
  }

  person(id: number): Person | undefined {
    return this.team.people[this.position(id)];
  }

  position(id: number): number {
    return this.#index.places.get(id)?.position ?? -1;
  }

  /** Oldest first. */
  rowsOf({ id }: Person): readonly Row[] {
    return this.#unitOf(id)?.members[this.#memberOf(id)].rows ?? [];
  }

  /** `rowsOf`, with each period's own figures where a column holds totals so far, and blanks for uncounted zeros. */
  readRowsOf(person: Person): readonly Row[] {
    if (this.#countsEveryRow) return this.rowsOf(person);
    return this.#unitOf(person.id)?.read(this.#memberOf(person.id)).rows ?? [];
  }

  /** `readRowsOf` as the model sees them: figures that are left out as suspect, and those of time away, are unknown. */
  figuresOf(person: Person): readonly Row[] {
    const figures = this.readRowsOf(person).map((row) => (row.away ? { ...row, output: null, amounts: {} } : row));
    for (const { rows, resource } of this.suspectsOf(person).filter(({ leftOut }) => leftOut)) {
      for (const at of rows.map((row) => this.rowsOf(person).indexOf(row)))
        figures[at] = withFigure(figures[at], resource, undefined);
    }
    return figures;
  }

  observations(person: Person): number {
    return this.rowsOf(person).filter(({ output }) => output !== null).length;
  }

  isNovice(person: Person): boolean {
    return this.observations(person) < this.team.settings.novice;
  }

  /** False for someone whose last period is still to come. A hire who leaves before any row never came. */
  hasLeft(person: Person): boolean {
    const { left, start } = person;
    if (left === undefined) return false;
    return this.next === undefined || isBefore(left, this.next) || (this.rowsOf(person).length === 0 && left === start);
  }

  /** Those with a row in the latest period, and new hires who will have started, less those who have left. */
  isPlannedFor(person: Person): boolean {
    const { latest, next } = this;
    if (this.hasLeft(person)) return false;
    if (latest === undefined || next === undefined) return true;
    const rows = this.rowsOf(person);
    if (isBefore(next, person.start ?? rows[0]?.period ?? next)) return false;
    const last = rows.at(-1)?.period ?? latest;
    const due = this.#nextWorkingDay(person);
    if (due !== undefined && due !== this.calendar?.shift(last, 1)) return due === next;
    // A unit that has yet to report the latest period, or is in the middle of it, keeps its people.
    const unit = this.#unitOf(person.id);
    return (
      !isBefore(last, latest) || (last === this.#previous && (last === unit?.latest || !!unit?.isReporting(this.today)))
    );
  }

  /** The most recently seen first, then those still to start. */
  leftOut(): LeftOut[] {
    const absent: LeftOut[] = [];
    const coming: LeftOut[] = [];
    for (const person of this.#members.filter((member) => !this.hasLeft(member) && !this.isPlannedFor(member))) {
      const last = this.#lastRow(person, () => true);
      const due = this.#nextWorkingDay(person);
      const isOff = due !== undefined && this.next !== undefined && isBefore(this.next, due);
      if (last) absent.push({ person, reason: isOff ? "day off" : "no row", period: last.period });
      else coming.push({ person, reason: "not started", period: person.start ?? this.rowsOf(person)[0].period });
    }
    return [...absent.sort((one, other) => comparePeriods(other.period, one.period)), ...coming];
  }

  /** Unknown if it is suspect, or from time away. */
  amountIn(row: Row, { id }: Resource): number | undefined {
    if (row.away) return undefined;
    if (this.#countsEveryRow) return row.amounts[id];
    return this.#unitOf(row.person)?.amountIn(this.#memberOf(row.person), row, id);
  }

  /** False where `latestAmount` is zero only for want of a figure. */
  hasAmount(person: Person, resource: Resource): boolean {
    return this.#lastRow(person, (row) => this.amountIn(row, resource) !== undefined) !== undefined;
  }

  latestAmount(person: Person, resource: Resource): number {
    return this.#lastRow(person, (row) => this.amountIn(row, resource) !== undefined)?.amounts[resource.id] ?? 0;
  }

  /** Suspect amounts aside. */
  mostHeld({ id }: Resource): number {
    const which = this.#countsEveryRow ? "mostRecorded" : "most";
    return this.#units.reduce((most, unit) => Math.max(most, unit.held(id)[which]), 0);
  }

  leastHeld({ id }: Resource): number {
    const least = this.#units.reduce((found, unit) => Math.min(found, unit.held(id).least), Infinity);
    return Number.isFinite(least) ? least : 0;
  }

  isWhole({ id, whole }: Resource): boolean {
    return whole ?? this.#units.every((unit) => unit.held(id).whole);
  }

  /** The paper's method takes the history as it is typed, so there a suspect row is only named. */
  get #countsEveryRow(): boolean {
    return this.team.settings.method === "paper";
  }

  /** In a daily history, the first day after their last row on which they usually work. */
  #nextWorkingDay(person: Person): string | undefined {
    const { calendar } = this;
    const periods = this.rowsOf(person)
      .slice(-DAYS_COMPARED)
      .map(({ period }) => period);
    if (!calendar?.span.endsWith("day") || periods.length === 0) return undefined;
    const isOff = daysOff(periods.map((period) => countPeriod(period).index));
    let day = calendar.shift(periods[periods.length - 1], 1);
    for (let tries = 1; tries < 7 && isOff(countPeriod(day).index); tries++) day = calendar.shift(day, 1);
    return day;
  }

  #unitOf(person: number): UnitHistory | undefined {
    const place = this.#index.places.get(person);
    return place && this.#index.units.get(place.unit);
  }

  #memberOf(person: number): number {
    return this.#index.places.get(person)?.member ?? -1;
  }

  #lastRow(person: Person, fits: (row: Row) => boolean): Row | undefined {
    const { next } = this;
    return this.rowsOf(person).findLast((row) => next !== undefined && isBefore(row.period, next) && fits(row));
  }
}

/** A team is never changed in place, so its index and today's views last as long as it does. */
const known = new WeakMap<Team, { index: TeamIndex; day: number; views: Map<string, Overview> }>();

export function viewOf(team: Team, units: string[] | undefined, today: Date | undefined): Overview {
  const entry = known.get(team) ?? { index: indexTeam(team), day: Number(today), views: new Map<string, Overview>() };
  known.set(team, entry);
  if (today && entry.day !== Number(today)) Object.assign(entry, { day: Number(today), views: new Map() });
  const key = JSON.stringify([units, today]);
  const view = entry.views.get(key) ?? new Overview(team, entry.index, units, today);
  entry.views.set(key, view);
  return view;
}

/** The whole organisation's view. */
export function overviewOf(team: Team, now?: Date): Overview {
  return viewOf(team, undefined, now && dateIn(team.settings.timezone, now));
}
