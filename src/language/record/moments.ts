import type { Overview } from "../../team/overview.js";
import { enclosing, fitsIn, type Grain, parsePeriod, type Range, shiftPeriod } from "../../team/period.js";
import { only, periodNow } from "../../team/times.js";
import type { Vocabulary } from "../exact/slots.js";
import { readMonth } from "../text/dates.js";
import { readFigure, readOrdinal } from "../text/numbers.js";
import { isYearSettled, readLabel, readSpanWords, type Span } from "../text/periods.js";

/** One mention of a time: whole, lacking its year ("Q2", as "-Q2" at both ends), or told from another ("the year before"). */
export type Moment = { range: Range } | { ends: [string, string] } | { before: Span; isToDate?: boolean };

type Found = { moment: Moment; length: number } | undefined;

const STEPS: Partial<Record<string, number>> = { this: 0, current: 0, last: -1, next: 1, coming: 1 };
const DAYS: Partial<Record<string, number>> = { today: 0, yesterday: -1 };
const TO_DATE: Partial<Record<string, Grain>> = { ytd: "year", qtd: "quarter", mtd: "month" };
/** A number this close to the history's years is a year. */
const YEARS_AROUND = 15;

function grainOf(span: Span, overview: Overview): Grain {
  const isOwn = span === "period" || (span === "sprint" && overview.span === "fortnight");
  return isOwn ? (overview.grain ?? "year") : span;
}

export function toDate(grain: Grain, overview: Overview): Range {
  const from = periodNow(grain, overview);
  const own = overview.grain ?? grain;
  if (own === grain || !fitsIn(own, grain)) return only(from);
  const parts = overview.calendar?.partsOf(from) ?? [];
  const now = periodNow(own, overview);
  return { from: parts[0] ?? from, to: parts.includes(now) ? now : (parts[0] ?? from) };
}

/** Whole periods: they end with the one before today's, unless today's is all recorded already. */
function lastFew(count: number, grain: Grain, overview: Overview): Range {
  const now = periodNow(grain, overview);
  const { latest, calendar, running } = overview;
  const isRecorded = latest !== undefined && calendar?.partsOf(now).at(-1) === latest && !running.includes(latest);
  const [from, to] = [count, 1].map((back) => periodNow(grain, overview, Number(isRecorded) - back));
  return { from, to };
}

function relative(words: string[], overview: Overview): Found {
  const said = words.slice(0, 5).join(" ");
  const [first, ...rest] = words;
  const whole = (range: Range, length: number): Found => ({ moment: { range }, length });
  const phrase = (pattern: RegExp): number => pattern.exec(said)?.[0].split(" ").length ?? 0;

  const allTime = phrase(
    /^(?:all[ -]time|lifetime|career|over the years|since the (?:start|beginning)(?! of)|since \w+ (?:joined|started))\b/,
  );
  if (allTime) return whole({}, allTime);
  const decade = /^([12]\d\d)0s$/.exec(first)?.[1];
  if (decade) return whole({ from: `${decade}0`, to: `${decade}9` }, 1);
  if (/^(?:last|past) decade\b/.test(said)) return whole(lastFew(10, "year", overview), 2);
  // "The last 3 months of 2026" leaves its year to be read next.
  const closing = /^last (\w+) (months|quarters) (?:of|in) /.exec(said);
  const few = closing && readFigure([closing[1]])?.value;
  if (few) {
    const ends: [string, string] =
      closing[2] === "months" ? [`-${String(13 - few).padStart(2, "0")}`, "-12"] : [`-Q${5 - few}`, "-Q4"];
    return { moment: { ends }, length: 3 };
  }
  const opening = /^(?:start|beginning) of (?:the|this) (year|quarter|month)\b/.exec(said);
  if (opening) return whole(only(periodNow(opening[1] as Grain, overview)), 4);
  if (/^(?:last|previous|one before)\W*$/.test(said))
    return { moment: { before: "period" }, length: phrase(/^[a-z]+(?: before)?/) };
  const yearAgo = phrase(/^(?:same (?:\w+ )(?:last year|a year (?:ago|earlier))|this time last year|year earlier)\b/);
  if (yearAgo) return { moment: { before: "year", isToDate: true }, length: yearAgo };
  const dated = TO_DATE[first] ?? /^(year|quarter|month)[ -]to[ -]date\b/.exec(said)?.[1];
  if (dated) return whole(toDate(dated as Grain, overview), phrase(/^\w+ to date/) || 1);
  const day = DAYS[first];
  if (day !== undefined) return whole(only(periodNow("day", overview, day)), 1);

  const own = readSpanWords(words);
  if (own && words[own.length] === "before" && !/^\d/.test(words[own.length + 1] ?? "")) {
    const isBeforeLast = words[own.length + 1] === "last";
    if (isBeforeLast) return whole(only(periodNow(grainOf(own.span, overview), overview, -2)), own.length + 2);
    return { moment: { before: own.span }, length: own.length + 1 };
  }
  const ago = readFigure(words);
  const agoSpan = ago && Number.isInteger(ago.value) && ago.value < 500 && readSpanWords(words.slice(ago.length));
  if (agoSpan && words[ago.length + agoSpan.length] === "ago")
    return whole(
      only(periodNow(grainOf(agoSpan.span, overview), overview, -ago.value)),
      ago.length + agoSpan.length + 1,
    );

  const count = readFigure(rest);
  const counted = readSpanWords(rest.slice(count?.length ?? 0));
  if (!counted || (count && !(Number.isInteger(count.value) && count.value >= 1 && count.value < 500)))
    return undefined;
  const grain = grainOf(counted.span, overview);
  const length = 1 + (count?.length ?? 0) + counted.length;
  if (/^(?:previous|prior|preceding)$/.test(first))
    return { moment: { before: count ? "period" : counted.span }, length };
  if (first === "latest" && overview.latest && !count && fitsIn(overview.grain ?? grain, grain))
    return whole(only(enclosing(overview.latest, grain)), length);
  if (first === "past" || (count && /^(?:last|latest|trailing|recent)$/.test(first))) {
    const rolling = count ? undefined : overview.calendar?.periodsIn(1, grain);
    return whole(
      rolling ? lastFew(rolling, overview.grain ?? grain, overview) : lastFew(count?.value ?? 1, grain, overview),
      length,
    );
  }
  const steps = count ? undefined : STEPS[first];
  // Early in a year that has no rows yet, "next year" still means that one.
  const isUnbegun = steps === 1 && grain === "year" && overview.latest && overview.latest < periodNow(grain, overview);
  if (isUnbegun && !(overview.today && isYearSettled(overview.today)))
    return whole(only(periodNow(grain, overview)), length);
  return steps === undefined ? undefined : whole(only(periodNow(grain, overview, steps)), length);
}

function yearless([first, second, third]: string[]): Found {
  const ends = (from: string, to: string, length: number): Found => ({ moment: { ends: [from, to] }, length });
  const ordinal = readOrdinal(first);
  const many = ordinal === 1 && second ? readFigure([second])?.value : undefined;
  if (many && third === "months") return ends("-01", `-${String(many).padStart(2, "0")}`, 3);
  if (many && third === "quarters") return ends("-Q1", `-Q${many}`, 3);
  const quarter =
    /^q([1-4])$/.exec(first)?.[1] ?? (second === "quarter" && ordinal && ordinal <= 4 ? ordinal : undefined);
  if (quarter) return ends(`-Q${quarter}`, `-Q${quarter}`, ordinal ? 2 : 1);
  const half = Number(/^h([12])$/.exec(first)?.[1] ?? (second === "half" ? ordinal : 0));
  if (half === 1 || half === 2) return ends(`-Q${2 * half - 1}`, `-Q${2 * half}`, ordinal ? 2 : 1);
  const week = /^(?:w|wk ?|week )(\d\d?)(?: |$)/.exec(`${first} ${second}`)?.[1].padStart(2, "0");
  if (week && week >= "01" && week <= "53") return ends(`-W${week}`, `-W${week}`, /\d/.test(first) ? 1 : 2);
  const month = readMonth(first);
  const suffix = `-${String((month ?? 0) + 1).padStart(2, "0")}`;
  return month === undefined ? undefined : ends(suffix, suffix, 1);
}

function absolute(words: string[], { overview, now }: Vocabulary): Found {
  const sprints = /^sprints? (\d+)(?: (?:to|through|and|-) |-)(\d+)\b/.exec(words.slice(0, 4).join(" "));
  if (sprints) {
    const [from, to] = [sprints[1], sprints[2]].map((number) => `Sprint ${Number(number)}`);
    if (parsePeriod(from) && parsePeriod(to))
      return { moment: { range: { from, to } }, length: sprints[0].split(" ").length };
  }
  // A comma or a year before it would join two mentions into one date.
  const stop = /^\d{4}$/.test(words[0]) ? 1 : words.findIndex((word) => word === "," || word === "-");
  const isDated = /\d/.test(words.slice(0, 3).join("")) && !(words[0] in STEPS) && !/^\d{4}-\d{4}$/.test(words[0]);
  const found = isDated ? readLabel(words.slice(0, stop < 0 ? undefined : stop), overview, now) : undefined;
  if (!found) return undefined;
  const isFar = /^\d+$/.test(found.label) && !isNearHistory(Number(found.label), overview, now);
  return isFar ? undefined : { moment: { range: only(found.label) }, length: found.length };
}

function isNearHistory(year: number, { team }: Overview, now: Date): boolean {
  const earliest = shiftPeriod(String(year), YEARS_AROUND);
  const thisYear = now.getUTCFullYear();
  return (
    year <= thisYear + YEARS_AROUND &&
    (year >= thisYear - YEARS_AROUND || team.rows.some(({ period }) => period < earliest))
  );
}

/** The time that `words` begin with. */
export function readMoment(words: string[], vocabulary: Vocabulary): Found {
  return relative(words, vocabulary.overview) ?? absolute(words, vocabulary) ?? yearless(words);
}
