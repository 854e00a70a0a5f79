import { AllotError } from "../../errors.js";
import { readPeriod } from "../../importer/cells/periods.js";
import { indexes } from "../../numbers.js";
import { Calendar, dateIn } from "../../team/calendar.js";
import type { Overview } from "../../team/overview.js";
import { countPeriod, type Grain, grainSchema } from "../../team/period.js";
import { readMonth } from "./dates.js";
import { readOrdinal } from "./numbers.js";

/** "period" is whatever the team's history counts in. */
export type Span = Grain | "period";

/** The team's periods from `first` to `last`, and the name of them all, such as 2027-Q1 on monthly rows. */
export interface PeriodRange {
  label: string;
  first: string;
  last: string;
}

const OTHER_SPANS = new Map<string, Span>([
  ["period", "period"],
  ["season", "period"],
  ["yr", "year"],
  ["fortnight", "sprint"],
  ["iteration", "sprint"],
  ["workday", "day"],
]);

export function readSpan(word = ""): Span | undefined {
  const one = word.replace(/s$/, "");
  return OTHER_SPANS.get(one) ?? grainSchema.options.find((grain) => grain === one);
}

/** The span that `words` begin with. "Working day" takes two. */
export function readSpanWords(words: string[]): { span: Span; length: number } | undefined {
  const length = /^(?:working|business)$/.test(words[0]) ? 2 : 1;
  const span = readSpan(words[length - 1]);
  return span && { span, length };
}

export function examplePeriod({ next, grain }: Overview, now: Date): string {
  return next ?? new Calendar(grain ?? "year").at(now) ?? "Sprint 1";
}

/** How many of the team's periods make up `count` spans: three years are twelve quarters. */
export function periodsIn(count: number, span: Span, { calendar }: Overview): number {
  if (span === "period" || calendar === undefined) return count;
  const periods = calendar.periodsIn(count, span);
  if (periods !== undefined) return periods;
  const spans = `${calendar.span}s`;
  throw new AllotError(
    "bad_value",
    `This team's history counts in ${spans}, so give the time in ${spans}, such as: 3 ${spans}`,
  );
}

export function wrongGrain(said: string, overview: Overview, now: Date): AllotError {
  return new AllotError(
    "bad_value",
    `This team's history counts in ${overview.span}s, and “${said}” is not one. Write a period like ${examplePeriod(overview, now)}.`,
  );
}

/** None, if the period is shorter than the team's, or only one of the two has dates. */
export function rangeOf(label: string, { calendar }: Overview): PeriodRange | undefined {
  const { grain } = countPeriod(label);
  if (calendar === undefined || grain === calendar.grain) return { label, first: label, last: label };
  const parts = calendar.partsOf(label);
  return parts.length > 0 ? { label, first: parts[0], last: parts[parts.length - 1] } : undefined;
}

const YEARS_BETWEEN_LONG_YEARS = 7;
const DAY_WORDS = new Map([
  ["yesterday", "last"],
  ["today", "this"],
  ["tomorrow", "next"],
]);
const STEPS = new Map(Object.entries({ next: 1, coming: 1, this: 0, last: -1 }));

/** Until then, "next year" is still said of a year that has no results yet. January is 0. */
const FIRST_MONTH_OF_SETTLED_YEAR = 2;

export function isYearSettled(now: Date): boolean {
  return now.getUTCMonth() >= FIRST_MONTH_OF_SETTLED_YEAR;
}

/** "Next" follows the latest period recorded, unless that makes it a year well under way. The rest follow the calendar. */
function relative(steps: number, span: Span, overview: Overview, now: Date): string {
  const own = overview.calendar;
  const isOwn = own && (span === "period" || own.periodsIn(1, span) === 1);
  const calendar = isOwn ? own : new Calendar(span === "period" ? "year" : span);
  const latestDay = overview.latest && own?.firstDay(overview.latest);
  const latest = isOwn ? overview.latest : latestDay && calendar.at(latestDay);
  // Sprints have no dates, so this one is the one after the latest recorded.
  const current =
    calendar.at(dateIn(overview.team.settings.timezone, now)) ?? (latest ? calendar.shift(latest, 1) : "Sprint 1");
  if (steps < 0 && span === "period" && latest) return latest;
  const isUnderWay = span === "year" && latest && calendar.shift(latest, 1) === current && isYearSettled(now);
  return calendar.shift(steps > 0 && latest && !isUnderWay ? latest : current, steps);
}

/** The end of a period's spelling, for a part of a year: "03" for March, "Q2" for the second quarter, "W07" for week 7. */
export function readPartOfYear([word = "", next = ""]: string[]): { part: string; length: number } | undefined {
  const month = readMonth(word);
  if (month !== undefined) return { part: String(month + 1).padStart(2, "0"), length: 1 };
  if (/^q[1-4]$/.test(word)) return { part: word.toUpperCase(), length: 1 };
  const place = readOrdinal(word) ?? 0;
  if (place > 0 && place <= 4 && next === "quarter") return { part: `Q${place}`, length: 2 };
  const week = /^(?:week|wk|w|cw) ?(\d\d?)(?: |$)/.exec(`${word} ${next}`)?.[1];
  return week ? { part: `W${week.padStart(2, "0")}`, length: /\d/.test(word) ? 1 : 2 } : undefined;
}

/** The latest period so called that has begun. Not every year has a week 53. */
export function latestSoCalled(part: string, now: Date): string | undefined {
  return indexes(YEARS_BETWEEN_LONG_YEARS + 1)
    .flatMap((back) => readPeriod(`${now.getUTCFullYear() + 1 - back}-${part}`) ?? [])
    .find((label) => (new Calendar(countPeriod(label).grain).firstDay(label) ?? now) <= now);
}

/** Reads 2027, Q1 2027, March 2027, Sprint 4 or "next year" from the first of `words`, in its stored spelling. */
export function readLabel(
  words: string[],
  overview: Overview,
  now: Date,
): { label: string; length: number } | undefined {
  for (let length = Math.min(3, words.length); length > 0; length--) {
    const said = words.slice(0, length).join(" ");
    const sprint = /^sprint[ #-]*(\d+)$/.exec(said)?.[1];
    const isDate = !said.includes("sprint") && /\d{2}/.test(said);
    const label = sprint ? readPeriod(`Sprint ${Number(sprint)}`) : isDate ? readPeriod(said) : undefined;
    if (label !== undefined) return { label, length };
  }
  const dayWord = DAY_WORDS.get(words[0]);
  const afterNext = words[1] === "after" && words[2] === "next";
  const steps = afterNext ? 2 : STEPS.get(dayWord ?? words[0]);
  const found = steps === undefined ? undefined : readSpanWords(dayWord ? ["day"] : words.slice(Number(!afterNext)));
  if (steps === undefined || !found) return undefined;
  return { label: relative(steps, found.span, overview, now), length: afterNext ? 3 : dayWord ? 1 : 1 + found.length };
}

/** The same, as the team's periods. One that is shorter than they are is refused. */
export function readRangeWords(
  words: string[],
  overview: Overview,
  now: Date,
): { range: PeriodRange; length: number } | undefined {
  const found = readLabel(words, overview, now);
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
  // A month's name alone may be a person's, so it counts only on monthly rows.
  const named = found ? undefined : readPartOfYear(words);
  const period = named && latestSoCalled(named.part, now);
  const grain = period && countPeriod(period).grain;
  if (named && period && grain === (overview.grain ?? (grain === "month" ? undefined : grain)))
    return { period, length: named.length };
  if (!found || found.range.first === found.range.last)
    return found && { period: found.range.first, length: found.length };
  throw wrongGrain(words.slice(0, found.length).join(" "), overview, now);
}
