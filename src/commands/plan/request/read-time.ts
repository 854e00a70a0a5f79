import { AllotError } from "../../../errors.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import type { Match } from "../../../language/exact/slots.js";
import { MONTH_PATTERN, readMonth } from "../../../language/text/dates.js";
import { checked } from "../../../language/text/numbers.js";
import { type PeriodRange, periodsIn, type Span } from "../../../language/text/periods.js";
import { asTyped } from "../../../language/text/tokens.js";
import { indexes } from "../../../numbers.js";
import { counted } from "../../../reply/figures.js";
import type { Overview } from "../../../team/overview.js";
import { isBefore } from "../../../team/period.js";
import { HORIZON_LIMIT } from "../../../team/plan-request.js";

/** A bare number this close to the present is taken for a year. */
const YEARS_AROUND = 10;
/** One person's amount may plausibly be this many times the most that anyone has held. */
const PLAUSIBLE_LEAP = 3;

function nearYears({ vocabulary }: Sentence): string[] {
  const years = [vocabulary.now.getUTCFullYear(), Number.parseInt(vocabulary.overview.latest ?? "", 10)];
  return years
    .filter((year) => year > 0)
    .flatMap((year) => indexes(2 * YEARS_AROUND + 1).map((step) => String(year - YEARS_AROUND + step)));
}

/** Whether a number with no unit after it reads as a year, as in "accept 2027". */
export function isYear(typed: string, sentence: Sentence): boolean {
  return nearYears(sentence).includes(typed);
}

/** Refuses "Eva 2027" as one person's amount, unless the team deals in amounts of that size. */
export function checkNotYear(match: Match, sentence: Sentence): void {
  const { overview } = sentence.vocabulary;
  const { resources } = overview.team;
  const last =
    sentence
      .typed(match)
      .split(/[\s:=]/)
      .at(-1) ?? "";
  if (!isYear(last, sentence) || resources.length === 0) return;
  if (resources.some((resource) => Number(last) <= PLAUSIBLE_LEAP * overview.mostHeld(resource))) return;
  throw new AllotError(
    "ambiguous",
    `Is ${last} a year or an amount? Write “for ${last}”, or “${last} ${asTyped(resources[0].name)}”.`,
  );
}

const REGULARLY: Record<string, Span> = {
  yearly: "year",
  annually: "year",
  quarterly: "quarter",
  monthly: "month",
  weekly: "week",
  daily: "day",
};
/** How far off a plan may start where a year is no whole number of periods. */
const LONGEST_WAIT = 26;

function checkedLength(what: string, periods: number): number {
  return checked(periods, {
    what,
    example: "allocate 40 phd over 5 years",
    least: 1,
    most: HORIZON_LIMIT,
    whole: true,
  });
}

/** "3 years", in the team's periods. */
export function lengthOf(what: string, { numbers, spans }: Match, overview: Overview): number {
  return checkedLength(what, periodsIn(numbers[0].value, spans[0] ?? "period", overview));
}

/** Takes "a year" or "monthly", and gives how many of the team's periods that is. */
export function readRegularity(sentence: Sentence, overview: Overview): number | undefined {
  const match = sentence.take("a|per|each|every|/ <span>", Object.keys(REGULARLY).join("|"));
  return match && periodsIn(1, match.spans[0] ?? REGULARLY[match.words[0]], overview);
}

/** The period that holds a month (January is 0). Without a year, it is the first such month that can be planned for. */
export function startInMonth(month: number, year: number | undefined, overview: Overview): string | undefined {
  const { calendar, next, today } = overview;
  const soonest = next && calendar?.firstDay(next);
  if (!calendar || !soonest) return undefined;
  const firstIn = (one: number): Date => new Date(Date.UTC(one, month));
  const first = soonest.getUTCFullYear() + Number(month < soonest.getUTCMonth());
  const isOver = today !== undefined && Number(today) >= Date.UTC(first, month + 1);
  const start = calendar.at(firstIn(year ?? first + Number(isOver)));
  return start && year === undefined && isBefore(start, next) ? next : start;
}

/** Takes "starting in September" or "from September 2027", whatever the length of the team's periods. */
export function readStartMonth(sentence: Sentence, overview: Overview): PeriodRange | undefined {
  // Where periods are shorter than a month, "from March 8" names a day.
  const isFine = ["week", "day"].includes(overview.grain ?? "");
  const lead = isFine ? "starting|beginning|arriving in" : "from|starting|beginning|arriving in|next|this?";
  const match = sentence.take(`${lead} ${MONTH_PATTERN}`);
  if (!match) return undefined;
  const year = sentence.takeNext(match, nearYears(sentence).join("|"))?.words.map(Number)[0];
  const start = startInMonth(readMonth(match.words.at(-1)) ?? 0, year, overview);
  if (start) return { label: start, first: start, last: start };
  throw new AllotError("bad_value", `This team's periods have no dates. Name one, as in: from ${overview.next}`);
}

/** The first period of a plan for `range`, and its length if that is more than one period. */
export function windowOf({ label, first, last }: PeriodRange, overview: Overview): { start?: string; length?: number } {
  const { calendar, next, latest, span } = overview;
  if (!calendar || !next) return {};
  const [from, to, soonest] = [first, last, next].map((period) => calendar.index(period));
  if (from < soonest && to >= soonest) {
    throw new AllotError(
      "bad_value",
      `${label} has begun: the history runs to ${latest}. Give what is left of the budget, and add: over ${counted(to - soonest + 1, span)}`,
    );
  }
  if (from < soonest || from - soonest > (calendar.periodsIn(1, "year") ?? LONGEST_WAIT)) {
    throw new AllotError(
      "bad_value",
      `A plan starts with the next ${span}, ${next}, or within a year of it, so not in ${label}. To reach further, add for example: a ${span} for 3 ${span}s`,
    );
  }
  return {
    start: calendar.period(from),
    length: to > from ? checkedLength("The number of periods", to - from + 1) : undefined,
  };
}
