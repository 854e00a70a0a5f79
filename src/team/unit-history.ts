import { memoise } from "../memoise.js";
import { Calendar } from "./calendar.js";
import { comparePeriods, countPeriod, DAY_MS } from "./period.js";
import type { Row } from "./row.js";
import { type ColumnReading, columnReadings } from "./suspects/columns.js";
import { leaveFinder } from "./suspects/leave.js";
import { findPartial, runningPeriod } from "./suspects/partial.js";
import { slipFinder } from "./suspects/slips.js";
import type { PersonRows, Suspect } from "./suspects/suspect.js";
import type { Resource } from "./team.js";

interface Finders {
  /** Whose rows they take as ordinary. */
  sample: PersonRows[];
  columns: ColumnReading[];
  slips(member: PersonRows): Suspect[];
  leave(member: PersonRows): Suspect[];
}

interface AmountRange {
  least: number;
  /** Suspect amounts aside. */
  most: number;
  mostRecorded: number;
  whole: boolean;
}

/** About this many rows show what is ordinary, so that checking one person costs the same in a team of any size. */
const SAMPLE_ROWS = 2000;
const LEAST_SAMPLE_PEOPLE = 10;
const DAYS_TO_REPORT = 7;

function sampleOf(team: PersonRows[]): PersonRows[] {
  const recorded = team.filter(({ rows }) => rows.length > 0);
  const count = recorded.reduce((total, { rows }) => total + rows.length, 0);
  const stride = Math.max(1, Math.round(Math.min(count / SAMPLE_ROWS, recorded.length / LEAST_SAMPLE_PEOPLE)));
  return recorded.filter((_, at) => at % stride === 0);
}

function readAs({ person, rows }: PersonRows, columns: ColumnReading[]): PersonRows {
  return { person, rows: columns.reduce((read, column) => column.read(read), rows) };
}

function isSameList<Item>(one: Item[], other: Item[]): boolean {
  return one.length === other.length && one.every((item, at) => item === other[at]);
}

/** The rows of one unit, or of everyone in none. Nothing here depends on any other unit, and all of it is lazy. */
export class UnitHistory {
  readonly members: PersonRows[];
  /** How many rows each recorded period has, oldest first. */
  readonly rowCounts: Map<string, number>;
  readonly latest: string | undefined;
  /** By resource id. */
  readonly held = memoise((resource: string) => this.#amountsHeld(resource));
  readonly #resources: readonly Resource[];
  /** A member's rows, with any column that misleads read as it was meant. */
  readonly read = memoise((member: number) => readAs(this.members[member], this.#find.columns));
  readonly #slips = memoise((member: number) => this.#asRecorded(member, this.#find.slips(this.read(member))));
  readonly #running = memoise((time: number) => runningPeriod(this.members, this.#calendar, new Date(time)));
  #knownCalendar: Calendar | undefined;
  #finders: Finders | undefined;

  constructor(members: PersonRows[], rowCounts: Map<string, number>, resources: readonly Resource[]) {
    const recorded = [...rowCounts].filter(([, count]) => count > 0);
    this.members = members;
    this.rowCounts = new Map(recorded.sort(([one], [other]) => comparePeriods(one, other)));
    this.latest = recorded.at(-1)?.[0];
    this.#resources = resources;
  }

  /** `changes` gives all the rows of some members, by their position. */
  withRows(changes: Map<number, Row[]> | undefined): UnitHistory {
    if (!changes) return this;
    const members = [...this.members];
    const counts = new Map(this.rowCounts);
    for (const [member, rows] of changes) {
      for (const { period } of members[member].rows) counts.set(period, (counts.get(period) ?? 0) - 1);
      for (const { period } of rows) counts.set(period, (counts.get(period) ?? 0) + 1);
      members[member] = { person: members[member].person, rows };
    }
    const next = new UnitHistory(members, counts, this.#resources);
    // In a large unit most changes touch neither the periods nor the sample, and what rests on those still holds.
    if (!isSameList([...this.rowCounts.keys()], [...next.rowCounts.keys()])) return next;
    next.#knownCalendar = this.#knownCalendar;
    if (this.#finders && isSameList(this.#finders.sample, sampleOf(members))) next.#finders = this.#finders;
    return next;
  }

  running(today: Date | undefined): string | undefined {
    return today && this.#running(Number(today));
  }

  /** Whether rows for the latest period are still coming in: it is hardly over, and more are missing than a leaver's. */
  isReporting(today: Date | undefined): boolean {
    const [expected, recorded] = [...this.rowCounts.values()].slice(-2);
    const { latest } = this;
    if (!today || !latest || recorded === undefined) return false;
    const [start, end] = [0, 1].map((steps) => this.#calendar.firstDay(this.#calendar.shift(latest, steps)) ?? today);
    const isRecent = start <= today && Number(today) - Number(end) < DAYS_TO_REPORT * DAY_MS;
    return isRecent && expected - recorded >= Math.min(2, expected / 2);
  }

  suspects(member: number, today: Date | undefined): Suspect[] {
    const partial = findPartial(this.members[member], this.running(today));
    // A period that has only begun is low for that reason.
    const isExplained = ({ kind, rows: [row], usual = 0 }: Suspect): boolean =>
      kind === "output" && (row.output ?? 0) < usual && partial.some(({ rows }) => rows[0] === row);
    const slips = this.#slips(member).filter((slip) => !isExplained(slip));
    const { person, rows } = this.members[member];
    const columns = (rows[0]?.period === this.#first ? this.#find.columns : []).map(
      ({ kind, resource, periods }): Suspect => ({
        kind,
        resource,
        periods,
        person,
        rows: [rows[0]],
        leftOut: periods?.includes(this.#first) ?? false,
      }),
    );
    return [...columns, ...slips, ...this.#asRecorded(member, this.#find.leave(this.read(member))), ...partial];
  }

  /** Unknown if it is suspect. */
  amountIn(member: number, row: Row, resource: string): number | undefined {
    const isSuspect = this.#slips(member).some((slip) => slip.resource?.id === resource && slip.rows[0] === row);
    const { rows } = this.read(member);
    const recorded = this.members[member].rows;
    return isSuspect ? undefined : ((rows === recorded ? row : rows[recorded.indexOf(row)]) ?? row).amounts[resource];
  }

  /** Suspects that were found among the rows as read, with the stored rows in their place. */
  #asRecorded(member: number, suspects: Suspect[]): Suspect[] {
    const stored = (row: Row): Row => this.members[member].rows[this.read(member).rows.indexOf(row)];
    return suspects.map((suspect) => ({ ...suspect, rows: suspect.rows.map(stored) }));
  }

  get #first(): string {
    return this.rowCounts.keys().next().value ?? "";
  }

  get #calendar(): Calendar {
    const { latest, rowCounts } = this;
    this.#knownCalendar ??= new Calendar(latest ? countPeriod(latest).grain : "year", [...rowCounts.keys()]);
    return this.#knownCalendar;
  }

  get #find(): Finders {
    if (this.#finders) return this.#finders;
    const sample = sampleOf(this.members);
    const columns = columnReadings(sample, this.#resources, this.#calendar, [...this.rowCounts.keys()]);
    const read = sample.map((member) => readAs(member, columns));
    const slips = slipFinder(read, this.#resources, this.#calendar);
    this.#finders = { sample, columns, slips, leave: leaveFinder(read, this.#calendar) };
    return this.#finders;
  }

  #amountsHeld(resource: string): AmountRange {
    const held = { least: Infinity, most: 0, mostRecorded: 0, whole: true };
    this.members.forEach(({ rows }, member) => {
      for (const row of rows) {
        const amount = row.amounts[resource];
        if (amount === undefined) continue;
        if (amount > held.most) held.most = Math.max(held.most, this.amountIn(member, row, resource) ?? 0);
        held.mostRecorded = Math.max(held.mostRecorded, amount);
        held.least = Math.min(held.least, amount);
        held.whole &&= Number.isInteger(amount);
      }
    });
    return held;
  }
}
