import { memoise } from "../memoise.js";
import { clamp, indexes } from "../numbers.js";
import {
  countPeriod,
  firstDay,
  fitsIn,
  formatPeriod,
  type Grain,
  isWithin,
  PERIODS_A_YEAR,
  periodOfDate,
  weekOne,
} from "./period.js";
import { type Rhythm, rhythmOf } from "./rhythm.js";

/** The periods that a team keeps, as its rows show them: every month, working days only, every second Monday. */
export class Calendar {
  readonly grain: Grain;
  /** What replies call one period: "month", "fortnight", "working day". The plural adds an s. */
  readonly span: string;
  readonly #rhythm: Rhythm;

  /** `recorded` is distinct and ascending. */
  constructor(grain: Grain, recorded: readonly string[] = []) {
    const counted = recorded.map((period) => countPeriod(period).index);
    this.grain = grain;
    this.#rhythm = rhythmOf(grain, counted);
    this.span = this.#rhythm.span;
  }

  /** Consecutive for consecutive periods of the team. One that it skips, such as a Sunday, counts as the next. */
  index(period: string): number {
    return this.#rhythm.toKept(countPeriod(period).index);
  }

  period(index: number): string {
    return formatPeriod(this.grain, this.#rhythm.fromKept(index));
  }

  has(period: string): boolean {
    const { grain, index } = countPeriod(period);
    return grain === this.grain && this.#rhythm.fromKept(this.#rhythm.toKept(index)) === index;
  }

  shift(period: string, steps: number): string {
    return this.period(this.index(period) + steps);
  }

  /** The latest period that has begun by a UTC date. Sprints have no dates. */
  at(date: Date): string | undefined {
    if (this.grain === "sprint") return undefined;
    return this.period(this.#rhythm.toKept(periodOfDate(this.grain, date) + 1) - 1);
  }

  firstDay(period: string): Date | undefined {
    return this.grain === "sprint" ? undefined : firstDay(this.grain, countPeriod(period).index);
  }

  /** The team's periods that make up this one, in order. None if it is shorter than they are. */
  partsOf(period: string): string[] {
    const { grain, index } = countPeriod(period);
    if (grain === this.grain) return this.has(period) ? [period] : [];
    if (!fitsIn(this.grain, grain)) return [];
    const [first, last] = [index, index + 1].map((at) =>
      this.#rhythm.toKept(periodOfDate(this.grain, firstDay(grain, at))),
    );
    return indexes(last - first + 1)
      .map((step) => this.period(first + step))
      .filter((part) => isWithin(part, { from: period, to: period }));
  }

  /** How much of one of the team's periods lies before a date, from 0 to 1. */
  elapsed(period: string, date: Date): number | undefined {
    const [start, end] = [0, 1].map((steps) => this.firstDay(this.shift(period, steps)));
    return start && end && clamp((Number(date) - Number(start)) / (Number(end) - Number(start)), 0, 1);
  }

  /** How many of the team's periods make up `count` spans, if a whole number does: three years are twelve quarters. */
  periodsIn(count: number, span: Grain): number | undefined {
    if (span === this.span || (span === "day" && this.span === "working day")) return count;
    if (span === "sprint") return this.span === "fortnight" ? count : undefined;
    if (this.grain === "sprint") return undefined;
    if (span === "week" && this.span === "day") return count * 7;
    const periods = (count * this.#rhythm.perYear) / PERIODS_A_YEAR[span];
    return Number.isInteger(periods) ? periods : undefined;
  }

  /** The periods in a week, for daily rows; else those in a quarter and in a year. Yearly rows and sprints have no seasons. */
  cycles(): number[] {
    if (this.grain === "sprint") return [];
    const { perYear } = this.#rhythm;
    const isDaily = this.span === "day" || this.span === "working day";
    const cycles = isDaily ? [Math.round(perYear / PERIODS_A_YEAR.week)] : [perYear / PERIODS_A_YEAR.quarter, perYear];
    return cycles.filter((cycle) => Number.isInteger(cycle) && cycle > 1);
  }

  /** For a weekly team, the index of week 1 of each of these years. Some years have 53 weeks, so it cannot be counted. */
  yearStarts(first: number, last: number): number[] | undefined {
    if (this.span !== "week") return undefined;
    return Array.from({ length: last - first + 1 }, (_, step) =>
      this.#rhythm.toKept(periodOfDate(this.grain, firstDay("week", weekOne(first + step)))),
    );
  }
}

const dateFormat = memoise((timeZone: string) => new Intl.DateTimeFormat("en-CA", { timeZone }));

/** The date in a time zone, as midnight UTC. */
export function dateIn(timeZone: string, now: Date): Date {
  // Loading the zone tables takes longer than most commands do.
  const day = timeZone === "UTC" ? now.toISOString() : dateFormat(timeZone).format(now);
  return new Date(`${day.slice(0, 10)}T00:00:00Z`);
}
