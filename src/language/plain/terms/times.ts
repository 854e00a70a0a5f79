import { AllotError } from "../../../errors.js";
import { readPeriod } from "../../../importer/cells/periods.js";
import { comparePeriods } from "../../../team/period.js";
import type { Vocabulary } from "../../exact/slots.js";
import { readFigure, readOrdinal } from "../../text/numbers.js";
import {
  latestSoCalled,
  type PeriodRange,
  periodsIn,
  rangeOf,
  readLabel,
  readPartOfYear,
  readRangeWords,
  readSpan,
  type Span,
  wrongGrain,
} from "../../text/periods.js";
import type { Term } from "./term.js";

type TimeFound = Pick<Term, "entity" | "time" | "fault"> & { length: number };

const RATES = new Map<string, Span>([
  ["yearly", "year"],
  ["annually", "year"],
  ["quarterly", "quarter"],
  ["monthly", "month"],
  ["weekly", "week"],
  ["daily", "day"],
]);
const LEADS_A_PERIOD = /^(?:in|for|of|by|on|during|since|from|until|till|through|thru|to|after|before|starting|'s)$/;
// A bare number is a year only this near to the history; 2000 leads are not.
const [YEARS_BEHIND, YEARS_AHEAD] = [30, 15];
// Loose lengths get a usual value, which the answer states.
const [A_FEW, YEARS_IN_LONG_TERM] = [3, 5];

function attempt(length: number, read: () => Omit<TimeFound, "length">): TimeFound {
  try {
    return { ...read(), length };
  } catch (fault) {
    if (fault instanceof AllotError) return { entity: "WHEN", fault, length };
    throw fault;
  }
}

function dated(range: PeriodRange, { overview: { latest } }: Vocabulary): Omit<TimeFound, "length"> {
  const isGone = latest !== undefined && comparePeriods(range.last, latest) <= 0;
  return { entity: isGone ? "LAST" : "NEXT", time: { coming: range, gone: range } };
}

function named(words: string[], vocabulary: Vocabulary): Omit<TimeFound, "length"> {
  const found = readRangeWords(
    words.map((word) => word.toLowerCase()),
    vocabulary.overview,
    vocabulary.now,
  );
  if (found) return dated(found.range, vocabulary);
  throw wrongGrain(words.join(" "), vocabulary.overview, vocabulary.now);
}

function rate(words: string[], before: string, { overview }: Vocabulary): TimeFound | undefined {
  const adverb = RATES.get(words[0]);
  const span = adverb ?? (/^(?:a|per|each|every)$/.test(words[0]) ? readSpan(words[1]) : undefined);
  if (
    !span ||
    (words[0] === "a" && (/^(?:in|for|over|than)$/.test(before) || /^(?:ago|from|later|earlier)$/.test(words[2])))
  )
    return undefined;
  return attempt(adverb ? 1 : 2, () => ({ entity: "RATE", time: { count: periodsIn(1, span, overview) } }));
}

/** "3 years", "the next 6 months", "in 5 years", "2 months ago". */
function duration(words: string[], before: string, vocabulary: Vocabulary): TimeFound | undefined {
  const lead = Number(/^(?:next|coming|following|upcoming|last|past|previous)$/.test(words[0]));
  const rest = words.slice(lead).filter((word, at) => at > 2 || !/^(?:working|business)$/.test(word));
  const couple = rest[0] === "couple" && { value: 2, length: rest[1] === "of" ? 2 : 1 };
  const few = rest[0] === "few" && lead > 0 && { value: A_FEW, length: 1 };
  const decade = rest[0] === "decade" && { value: 10, length: 0 };
  const half = rest[0] === "half" && { value: 0.5, length: /^(?:a|the)$/.test(rest[1]) ? 2 : 1 };
  const figure =
    couple || few || decade || half || (rest[0] === "a" && !lead ? { value: 1, length: 1 } : readFigure(rest));
  const span = decade ? "year" : figure && readSpan(rest[figure.length]);
  // "2026 year end" holds no length of time.
  if (!figure || !span || (figure.value > 1000 && !rest[figure.length].endsWith("s"))) return undefined;
  const end = words.length - rest.length + figure.length + 1;
  const tail = /^(?:ago|from now|from today|out|ahead|later|earlier|down the (?:line|road))\b/.exec(
    words.slice(end).join(" "),
  )?.[0];
  const { calendar, latest } = vocabulary.overview;
  return attempt(end + (tail?.split(" ").length ?? 0), () => {
    const count = half
      ? periodsIn(1, span, vocabulary.overview) / 2
      : periodsIn(figure.value, span, vocabulary.overview);
    if (/^(?:last|past|previous)$/.test(words[0])) return { entity: "LAST", time: { count } };
    if (tail === "later" || tail === "earlier")
      return { entity: tail === "later" ? "NEXT" : "LAST", time: { step: tail === "later" ? count : -count } };
    const isPoint = !lead && (tail !== undefined || before === "in") && Number.isInteger(count) && count > 0;
    if (!isPoint || !calendar || !latest) return { entity: "LEN", time: { count } };
    const present = calendar.at(vocabulary.now) ?? latest;
    return named([tail === "ago" ? calendar.shift(present, -count) : calendar.shift(latest, count)], vocabulary);
  });
}

/** "Long term", and "the rest of the year", which is all of the next once this one is recorded. */
function looseLength(words: string[], vocabulary: Vocabulary): TimeFound | undefined {
  const { overview } = vocabulary;
  if (/^long(?:er)?$/.test(words[0]) && /^(?:term|run|range|haul)$/.test(words[1])) {
    const count = Math.max(YEARS_IN_LONG_TERM, overview.calendar?.periodsIn(1, "year") ?? 1);
    return { entity: "LEN", time: { count }, length: 2 };
  }
  if (/^(?:medium|mid)$/.test(words[0]) && words[1] === "term")
    return { entity: "LEN", time: { count: A_FEW }, length: 2 };
  const [said, span] = /^(?:rest|remainder) of (?:the |this )?(year|quarter)\b/.exec(words.join(" ")) ?? [];
  const { calendar, latest } = overview;
  if (!said || !calendar || !latest) return undefined;
  return attempt(said.split(" ").length, () => {
    const ends = ["this", "next"].map((which) => named([which, span], vocabulary).time?.coming?.last ?? latest);
    const count = ends.map((end) => calendar.index(end) - calendar.index(latest)).find((left) => left > 0);
    return { entity: "LEN", time: { count } };
  });
}

/** "The year after", "the whole quarter", "the upcoming sprint", "year end". */
function bySpan(words: string[], before: string, vocabulary: Vocabulary): TimeFound | undefined {
  const phrase = words.slice(0, 5).join(" ");
  const stepped =
    /^(?:the )?(?:(following|previous|prior) (\w+)|(\w+) (after|before)(?: that| last)?)(?! next)(?= \W|$)/.exec(
      phrase,
    );
  const step = stepped && readSpan(stepped[2] ?? stepped[3]);
  if (step) {
    const sign = /following|after/.test(stepped[0]) ? 1 : -1;
    return attempt(stepped[0].split(" ").length, () => {
      const time = { step: sign * periodsIn(1, step, vocabulary.overview) };
      return { entity: sign > 0 ? "NEXT" : "LAST", time };
    });
  }
  const ending = /^(?:(year|quarter|month) end|(?:the )?end of (?:the )?(year|quarter|month))\b/.exec(phrase);
  const finished = /^(?:finish|end|close|out)$/.test(before) ? /^the (year|quarter|month)\b/.exec(phrase) : null;
  const current = ending ?? finished;
  if (current)
    return attempt(current[0].split(" ").length, () => named(["this", current[1] ?? current[2]], vocabulary));
  const whole =
    /^(?:the (?:whole |full |entire |upcoming |new )?|whole |full |entire |upcoming |all of next )(\w+)/.exec(phrase);
  const length = whole?.[0].split(" ").length ?? 0;
  if (!whole || !readSpan(whole[1]) || whole[1].endsWith("s") || /^(?:after|before)$/.test(words[length]))
    return undefined;
  return attempt(length, () => {
    const [coming, gone] = ["next", "this"].map((which) => named([which, whole[1]], vocabulary).time?.coming);
    return { entity: "WHEN", time: { coming, gone } };
  });
}

/** A month, quarter or week, or the two quarters of "H1". */
function partsOfYear(words: string[], before: string): { parts: string[]; length: number } | undefined {
  const half = Number(/^h([12])$/.exec(words[0] ?? "")?.[1] ?? (words[1] === "half" && readOrdinal(words[0])));
  if (half === 1 || half === 2)
    return { parts: half === 1 ? ["Q1", "Q2"] : ["Q3", "Q4"], length: words[1] === "half" ? 2 : 1 };
  if (words[0] === "may" && !LEADS_A_PERIOD.test(before) && !/^(?:and|about|next|last)$/.test(before)) return undefined;
  const found = readPartOfYear(words);
  return found && { parts: [found.part], length: found.length };
}

/** "March", "Q2", "H1", with or without "next" before it and a year after it. */
function withinYear(words: string[], before: string, vocabulary: Vocabulary): TimeFound | undefined {
  const lead = Number(/^(?:next|last|this|coming)$/.test(words[0]));
  const found = partsOfYear(words.slice(lead), lead ? words[0] : before);
  if (!found) return undefined;
  const { overview, now } = vocabulary;
  const after = words.slice(lead + found.length).join(" ");
  const [said = "", full, short, which] = /^(?:of )?(?:(20\d\d)|' (\d\d)|(next|last|this) year)\b/.exec(after) ?? [];
  const length = lead + found.length + (said ? said.split(" ").length : 0);
  return attempt(length, () => {
    const { latest } = overview;
    const recorded = (latest && overview.calendar?.firstDay(latest)?.getUTCFullYear()) || now.getUTCFullYear();
    const relative = which && (which === "next" ? recorded + 1 : now.getUTCFullYear() - Number(which === "last"));
    const stated = Number(full ?? (short ? `20${short}` : relative));
    const sole = stated || latest ? undefined : latestSoCalled(found.parts[0], now);
    const years = stated ? [stated] : sole ? [Number(sole.slice(0, 4))] : [recorded - 1, recorded, recorded + 1];
    const ranges = years.flatMap((year) => {
      const labels = found.parts.flatMap((part) => readPeriod(`${year}-${part}`) ?? []);
      const [first, last = first] = labels.map((label) => rangeOf(label, overview));
      return first && last ? { label: first === last ? first.label : "", first: first.first, last: last.last } : [];
    });
    if (ranges.length === 0) throw wrongGrain(words.slice(0, length).join(" "), overview, now);
    if (stated || !latest) return dated(ranges[0], vocabulary);
    const coming = ranges.find(({ last }) => comparePeriods(last, latest) > 0) ?? ranges[ranges.length - 1];
    const gone = ranges.findLast(({ first }) => comparePeriods(first, latest) <= 0) ?? ranges[0];
    if (lead && words[0] !== "this") return dated(words[0] === "last" ? gone : coming, vocabulary);
    return { entity: "WHEN", time: { coming, gone } };
  });
}

function isYear(word: string, before: string, { overview, now }: Vocabulary): boolean {
  const away = Number(word) - now.getUTCFullYear();
  if (LEADS_A_PERIOD.test(before)) return away > -YEARS_BEHIND * 2 && away < YEARS_AHEAD * 2;
  return overview.grain === "year" ? away > -YEARS_BEHIND && away < YEARS_AHEAD : Math.abs(away) <= 2;
}

function spelledOut(words: string[], before: string, vocabulary: Vocabulary): TimeFound | undefined {
  if (/^(?:today|yesterday|tomorrow)$/.test(words[0]) && vocabulary.overview.grain !== "day") return undefined;
  if (/^['’]$/.test(words[0]) && /^\d\d$/.test(words[1] ?? ""))
    return attempt(2, () => named([`20${words[1]}`], vocabulary));
  const found = readLabel(words, vocabulary.overview, vocabulary.now);
  if (!found) return undefined;
  const said = words.slice(0, found.length);
  if (said.length === 1 && /^\d+$/.test(said[0]) && !isYear(said[0], before, vocabulary)) return undefined;
  return attempt(found.length, () => named(said, vocabulary));
}

/** The period, length of time or rate that `words` begin with. `before` is the word before them. */
export function readTime(words: string[], before: string, vocabulary: Vocabulary): TimeFound | undefined {
  return (
    rate(words, before, vocabulary) ??
    duration(words, before, vocabulary) ??
    looseLength(words, vocabulary) ??
    withinYear(words, before, vocabulary) ??
    spelledOut(words, before, vocabulary) ??
    bySpan(words, before, vocabulary)
  );
}
