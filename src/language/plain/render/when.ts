import { comparePeriods } from "../../../team/period.js";
import { type PeriodRange, readSpan } from "../../text/periods.js";
import { is, isTime, type Term, type Time } from "../terms.js";
import { Doubt, type Utterance } from "../utterance.js";
import { ask, type Situation } from "./situation.js";

/** Time to come: one named range, or a number of periods from the next. Often it is both. */
export interface Horizon {
  range?: PeriodRange;
  count?: number;
  term: Term;
}

export function timeOf(term: Term): Time {
  if (term.fault) throw new Doubt(term.fault, { term });
  return term.time ?? {};
}

export function periods(count: number, { overview }: Situation): string {
  return `${count} ${overview.span}${count === 1 ? "" : "s"}`;
}

/** The range that a term names, with "the year after" counted from the period last spoken of. */
export function rangeAt(
  term: Term,
  direction: "coming" | "gone",
  { last, overview }: Situation,
): PeriodRange | undefined {
  const { step, [direction]: range } = timeOf(term);
  const spoken = last?.utterance.terms.find(isTime)?.time?.[direction];
  const from = spoken ?? (direction === "coming" ? overview.next : overview.latest);
  if (step === undefined || !from || !overview.calendar) return range;
  const [first, end] = (typeof from === "string" ? [from, from] : [from.first, from.last]).map(
    (period) => overview.calendar?.shift(period, step) ?? period,
  );
  return { label: first === end ? first : "", first, last: end };
}

function periodsUntil(period: string, { overview: { calendar, latest } }: Situation): number | undefined {
  return calendar && latest ? calendar.index(period) - calendar.index(latest) : undefined;
}

/** Whether a month or quarter with no year, in a message with no tense, is nearer as one to come than as one gone by. */
export function leansTo(utterance: Utterance, situation: Situation): "coming" | "gone" | undefined {
  const { coming, gone } =
    utterance.terms.find((term) => is(term, "WHEN") && !readSpan(term.text.split(" ").at(-1)))?.time ?? {};
  if (
    !coming ||
    !gone ||
    utterance.has("FORECAST", "FUTURE", "PAST", "HISTORY", "IF", "N", "NEXT", "LAST", "since") ||
    utterance.terms.some(({ text }) => /..ed$/.test(text))
  )
    return undefined;
  const [ahead, behind] = [periodsUntil(coming.first, situation) ?? 0, -(periodsUntil(gone.last, situation) ?? 0)];
  return ahead <= behind ? "coming" : "gone";
}

/** Takes the times to come. Several that run on from the next period, such as "January to March", count as one. */
export function takeHorizon(utterance: Utterance, situation: Situation): Horizon | undefined {
  const terms = utterance.free("NEXT", "WHEN").filter((term) => !is(utterance.near(term, -1), "not", "INSTEAD"));
  for (const term of utterance.free("NEXT", "WHEN"))
    if (!terms.includes(term) && terms.length > 0) utterance.place(term, utterance.near(term, -1));
  const [length] = utterance.free("LEN");
  const ranges = terms
    .flatMap((term) => rangeAt(term, "coming", situation) ?? [])
    .sort((a, b) => comparePeriods(a.first, b.first));
  const [range] = ranges;
  if (!range) {
    utterance.place(length);
    return length && { count: timeOf(length).count, term: length };
  }
  const start = periodsUntil(range.first, situation) ?? 1;
  const end = Math.max(...ranges.map(({ last }) => periodsUntil(last, situation) ?? 1));
  if (length && start > 1)
    throw ask(`A run of periods starts with the next one, ${situation.overview.next}.`, terms[0]);
  utterance.place(...terms, length);
  if (length) return { count: timeOf(length).count, term: length };
  const runsUpTo = utterance
    .clause(terms[0])
    .some(
      (term) =>
        is(term, "through", "thru", "until", "till", "up to") ||
        (is(term, "to") &&
          terms.length === 1 &&
          utterance.near(term, 1) === terms[0] &&
          !is(utterance.near(term, -1), "COMPARE", "ahead", "forward", "it", "that")) ||
        (is(term, "by") && term.start < terms[0].start && utterance.has("HOW_MANY", "total", "cumulative")) ||
        (is(term, "and", "to") && is(utterance.near(term, -1), "now")),
    );
  const isOneRange = ranges.every(({ label }) => label === range.label);
  if (isOneRange && range.label && start >= 1 && !runsUpTo)
    return { range, count: start === 1 ? end : undefined, term: terms[0] };
  if (utterance.has("vs", "versus", "or") && !isOneRange) throw ask("Ask about one period at a time, please.");
  if (start <= 1 || (runsUpTo && isOneRange)) return { count: end, term: terms[0] };
  throw ask("Give one period, a quarter, a year, or a run of periods from the next one.", terms[0]);
}

/** Places a clause that only tells what happened before, as in "Gus had 8 last year, what about next?". */
export function passOverBackground(utterance: Utterance): void {
  for (const term of utterance.free("LAST", "NOW")) {
    const clause = utterance.clause(term);
    const tells = clause.some((other) => is(other, "PAST", "has", "have", "is") || other.text.endsWith("ed"));
    const asks = clause.some((other) =>
      is(
        other,
        "FUTURE",
        "FORECAST",
        "ALLOCATE",
        "REBALANCE",
        "IF",
        "KEEP",
        "WHO",
        "HOW_MANY",
        "what",
        "same",
        "promised",
        "MAX",
        "MIN",
      ),
    );
    const hasOwner = clause.some((other) => is(other, "P"));
    if (tells && !asks && (hasOwner || is(term, "LAST")) && utterance.terms.length > clause.length + 2) {
      utterance.place(...clause.filter((other) => !is(other, "P")));
    }
  }
}
