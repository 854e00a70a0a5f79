import { AllotError } from "../errors.js";
import type { Overview } from "../history/overview.js";
import {
  countPeriod,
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

const DAY_WORDS = new Map([
  ["yesterday", "last day"],
  ["today", "this day"],
  ["tomorrow", "next day"],
]);

/** "Next" follows the latest period recorded, as everywhere in Allot. "This" and "last" follow the calendar. */
function relative(words: string[], overview: Overview, now: Date): { period: string; length: number } | undefined {
  const dayWord = DAY_WORDS.get(words[0]);
  const afterNext = words[1] === "after" && words[2] === "next";
  const [which, unit] = afterNext ? ["next", words[0]] : (dayWord?.split(" ") ?? words);
  const span = readSpan(unit);
  if (!span || !["next", "coming", "this", "last"].includes(which)) return undefined;
  const length = afterNext ? 3 : dayWord ? 1 : 2;
  const grain = overview.grain ?? (span === "period" ? "year" : span);
  if (span !== "period" && span !== grain) throw wrongGrain(words.slice(0, length).join(" "), overview, now);
  const current = formatPeriod(grain, periodOfDate(grain, today(overview, now)));
  if (which === "this") return { period: current, length };
  if (which === "last")
    return { period: span === "period" && overview.latest ? overview.latest : shiftPeriod(current, -1), length };
  return { period: shiftPeriod(overview.latest ?? current, afterNext ? 2 : 1), length };
}

/** Reads 2027, Q1 2027, March 2027 or "next year" from the first of `words`. */
export function readPeriodWords(
  words: string[],
  overview: Overview,
  now: Date,
): { period: string; length: number } | undefined {
  for (let length = Math.min(3, words.length); length > 0; length--) {
    const said = words.slice(0, length).join(" ");
    const period = /\d{2}/.test(said) ? readPeriod(said) : undefined;
    if (period === undefined) continue;
    if (overview.grain && countPeriod(period).grain !== overview.grain) throw wrongGrain(said, overview, now);
    return { period, length };
  }
  return relative(words, overview, now);
}
