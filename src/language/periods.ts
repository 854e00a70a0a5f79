import { AllotError } from "../errors.js";
import type { Overview } from "../history/overview.js";
import {
  countPeriod,
  firstDay,
  formatPeriod,
  type Grain,
  grainSchema,
  PERIODS_A_YEAR,
  periodOfDate,
  shiftPeriod,
} from "../history/period.js";
import { readPeriod } from "../importer/cells/periods.js";

/** "period" is whatever the team's history counts in. */
export type Span = Grain | "period";

export function readSpan(word: string | undefined): Span | undefined {
  const one = word?.replace(/s$/, "");
  if (one === "period" || one === "season") return "period";
  return grainSchema.safeParse(one === "yr" ? "year" : one).data;
}

export function examplePeriod({ next, grain }: Overview, now: Date): string {
  return next ?? formatPeriod(grain ?? "year", periodOfDate(grain ?? "year", now));
}

/** How many of the team's periods make up `count` spans: three years are twelve quarters. */
export function periodsIn(count: number, span: Span, grain: Grain | undefined): number {
  if (span === "period" || grain === undefined || span === grain) return count;
  const periods =
    span === "week" && grain === "day" ? count * 7 : (count * PERIODS_A_YEAR[grain]) / PERIODS_A_YEAR[span];
  if (Number.isInteger(periods)) return periods;
  throw new AllotError(
    "bad_value",
    `This team's history counts in ${grain}s, so give the time in ${grain}s, such as: 3 ${grain}s`,
  );
}

function wrongGrain(said: string, overview: Overview, now: Date): AllotError {
  const example = examplePeriod(overview, now);
  return new AllotError(
    "bad_value",
    `This team's history counts in ${overview.grain}s, and “${said}” is not one. Write a period like ${example}.`,
  );
}

export function today(overview: Overview, now: Date): Date {
  const day = new Intl.DateTimeFormat("en-CA", { timeZone: overview.team.settings.timezone }).format(now);
  return new Date(`${day}T00:00:00Z`);
}

/** The team's periods from `first` to `last`, and the name of them all, such as 2027-Q1 on monthly rows. */
export interface PeriodRange {
  label: string;
  first: string;
  last: string;
}

const DAY_MS = 86_400_000;

/** None, if the period is shorter than the team's. */
export function rangeOf(label: string, { grain }: Overview): PeriodRange | undefined {
  const named = countPeriod(label);
  if (grain === undefined || named.grain === grain) return { label, first: label, last: label };
  if (PERIODS_A_YEAR[named.grain] > PERIODS_A_YEAR[grain]) return undefined;
  const startingFrom = (index: number): number =>
    periodOfDate(grain, new Date(firstDay(named.grain, index).getTime() - DAY_MS)) + 1;
  const [first, after] = [startingFrom(named.index), startingFrom(named.index + 1)];
  return { label, first: formatPeriod(grain, first), last: formatPeriod(grain, after - 1) };
}

const DAY_WORDS = new Map([
  ["yesterday", "last day"],
  ["today", "this day"],
  ["tomorrow", "next day"],
]);

/** "Next" follows the latest period recorded, as everywhere in Allot. "This" and "last" follow the calendar. */
function relative(words: string[], overview: Overview, now: Date): { label: string; length: number } | undefined {
  const dayWord = DAY_WORDS.get(words[0]);
  const afterNext = words[1] === "after" && words[2] === "next";
  const [which, unit] = afterNext ? ["next", words[0]] : (dayWord?.split(" ") ?? words);
  const span = readSpan(unit);
  if (!span || !["next", "coming", "this", "last"].includes(which)) return undefined;
  const length = afterNext ? 3 : dayWord ? 1 : 2;
  const grain = span === "period" ? (overview.grain ?? "year") : span;
  const current = formatPeriod(grain, periodOfDate(grain, today(overview, now)));
  if (which === "this") return { label: current, length };
  if (which === "last")
    return { label: span === "period" && overview.latest ? overview.latest : shiftPeriod(current, -1), length };
  const recorded = overview.latest && countPeriod(overview.latest);
  const latest = recorded
    ? formatPeriod(grain, periodOfDate(grain, firstDay(recorded.grain, recorded.index)))
    : current;
  return { label: shiftPeriod(latest, afterNext ? 2 : 1), length };
}

function absolute(words: string[]): { label: string; length: number } | undefined {
  for (let length = Math.min(3, words.length); length > 0; length--) {
    const said = words.slice(0, length).join(" ");
    const label = /\d{2}/.test(said) ? readPeriod(said) : undefined;
    if (label !== undefined) return { label, length };
  }
  return undefined;
}

/** Reads 2027, Q1 2027, March 2027 or "next year" from the first of `words`, if it is no shorter than a period. */
export function readRangeWords(
  words: string[],
  overview: Overview,
  now: Date,
): { range: PeriodRange; length: number } | undefined {
  const found = absolute(words) ?? relative(words, overview, now);
  if (!found) return undefined;
  const range = rangeOf(found.label, overview);
  if (range) return { range, length: found.length };
  throw wrongGrain(words.slice(0, found.length).join(" "), overview, now);
}

/** The same, for exactly one of the team's periods. */
export function readPeriodWords(
  words: string[],
  overview: Overview,
  now: Date,
): { period: string; length: number } | undefined {
  const found = readRangeWords(words, overview, now);
  if (!found || found.range.first === found.range.last)
    return found && { period: found.range.first, length: found.length };
  throw wrongGrain(words.slice(0, found.length).join(" "), overview, now);
}
