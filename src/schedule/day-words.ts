import { MONTH_PATTERN, readMonth, readWeekday, WEEKDAY_PATTERN } from "../language/text/dates.js";
import { ORDINALS, readFigure, readOrdinal } from "../language/text/numbers.js";
import { WEEKS_LIMIT } from "../store/schema/schedules.js";
import { AFTER_TIMING, atMostOne, type PhraseMatch, type Phrases, timingError } from "./phrases.js";

type Cycle = "day" | "week" | "month" | "quarter" | "year";

/** Weekdays count from Sunday and months from January, both at 0. Places and days of the month count from 1. */
export type Day =
  | { kind: "weekdays"; weekdays: number[] }
  | { kind: "nthWeekday"; places: (number | "last")[]; weekday: number }
  | { kind: "date"; date: number | "last"; month?: number };

export interface DayWords {
  text: string;
  cycle: Cycle;
  day?: Day;
  /** Set for every second week or fewer. */
  weeks?: number;
}

interface DayPhrase {
  text: string;
  day: Day;
  /** The cycle that its own words name. */
  cycle?: Cycle;
  /** The cycle to assume when none is named. Without one, the words may mean a single date. */
  implied?: Cycle;
}

const WEEKDAY = `(?:${WEEKDAY_PATTERN})(?:(?<=day)s)?`;
const MONTH = `(?<month>${MONTH_PATTERN})`;
const PLACE = `(?:${ORDINALS.slice(0, 5).join("|")}|last|1st|2nd|3rd|4th|5th)`;
const AND = "(?:,? and |, ?| & )";
const LEAD = `(?:(?<lead>(?:on )?every|(?<!(?:least|most) \\S+ )each|on) |${AFTER_TIMING})(?:the )?`;
const OF_CYCLE = "(?: (?:of|in) (?:the|each|every|a) (?<cycle>month|quarter|year))?";
const DATE = String.raw`(?<date>\d{1,2}(?:st|nd|rd|th)?|first|last)`;
/** "Every year for 5 years" says what is allocated, not when to post. */
const HORIZON = String.raw` (?:for|over) (?:the next )?\S+ (?:day|week|month|quarter|year)s?\b`;
/** In "every Monday, Sun at most 2", Sun is a person. */
const NO_LIMIT = "(?<!sun(?= at (?:most|least)))";
const ADVERBS: Record<string, Cycle> = {
  daily: "day",
  weekly: "week",
  monthly: "month",
  quarterly: "quarter",
  yearly: "year",
  annually: "year",
};

/** The words that say on which days something recurs. */
export function takeDayWords(phrases: Phrases): DayWords | undefined {
  const intervals = phrases.take(
    `fortnightly|(?:every|once a) fortnight|every (?<count>other|alternate|(?<ordinal>second|third|fourth|\\d+(?:nd|rd|th))(?= week)|\\S+(?= weeks))(?: weeks?|(?= ${WEEKDAY}))(?!${HORIZON})`,
  );
  const cycles = phrases.take(
    `(?:(?<adverb>${Object.keys(ADVERBS).join("|")})|(?<!(?:of|in) )(?:every|once a) (?<cycle>day|week|month|quarter|year))(?!${HORIZON})`,
  );
  const cycle = atMostOne([...intervals, ...cycles], "rhythm");
  const day = atMostOne(
    [...takeNthWeekdays(phrases), ...takeWeekdays(phrases), ...takeDates(phrases)],
    "rule for its days",
  );
  const weeks = intervals.length > 0 ? weeksOf(intervals[0]) : undefined;
  const named = cycle && (cycleOf(cycle) ?? ADVERBS[cycle.adverb?.toLowerCase() ?? "weekly"]);
  if (!day) return named && { text: cycle.text, cycle: named, weeks };
  if (named && day.cycle && named !== day.cycle) throw clash(`${cycle.text} ${day.text}`);
  const settled = named ?? day.cycle ?? day.implied;
  if (!settled) throw timingError(`"${day.text}" does not say how often.`);
  return { text: cycle ? `${cycle.text} ${day.text}` : day.text, cycle: settled, day: day.day, weeks };
}

function weeksOf({ text, count = "other", ordinal }: PhraseMatch): number | undefined {
  const weeks = /^(?:other|alternate)$/i.test(count)
    ? 2
    : (readOrdinal(ordinal) ?? readFigure([count.toLowerCase()])?.value);
  if (weeks && Number.isInteger(weeks) && weeks >= 1 && weeks <= WEEKS_LIMIT) return weeks > 1 ? weeks : undefined;
  throw timingError(`I can't schedule "${text}": give a whole number of weeks, up to ${WEEKS_LIMIT}.`);
}

export function clash(words: string): Error {
  return timingError(`I can't tell which days "${words}" means.`);
}

function cycleOf({ cycle }: PhraseMatch): Cycle | undefined {
  return Object.values(ADVERBS).find((known) => known === cycle?.toLowerCase());
}

function placeOf(word = ""): number | "last" {
  return word.toLowerCase() === "last" ? "last" : (readOrdinal(word) ?? Number.parseInt(word, 10));
}

function recurs({ lead = "" }: PhraseMatch): boolean {
  return /every|each/i.test(lead);
}

function takeNthWeekdays(phrases: Phrases): DayPhrase[] {
  const places = `(?<places>${PLACE}(?:${AND}(?:the )?${PLACE}){0,4})`;
  return phrases.take(`(?:${LEAD}|the )?${places} (?<weekday>${WEEKDAY})${OF_CYCLE}`).map((found) => ({
    text: found.text,
    day: {
      kind: "nthWeekday",
      places: [...new Set(found.places?.match(new RegExp(PLACE, "gi"))?.map(placeOf))].sort(),
      weekday: readWeekday(found.weekday) ?? 0,
    },
    cycle: cycleOf(found),
    implied: recurs(found) || /\W/.test(found.places ?? "") ? "month" : undefined,
  }));
}

function takeWeekdays(phrases: Phrases): DayPhrase[] {
  const list = `${WEEKDAY}(?:${AND}(?:on |every )?${WEEKDAY})*`;
  return phrases
    .take(`(?:${LEAD}|(?=\\p{L}+days))(?:weekdays?|working days?|(?<list>${list}))${NO_LIMIT}`)
    .map((found) => {
      const named = found.list?.split(/\W+/).map(readWeekday) ?? [1, 2, 3, 4, 5];
      return {
        text: found.text,
        day: { kind: "weekdays", weekdays: [1, 2, 3, 4, 5, 6, 0].filter((weekday) => named.includes(weekday)) },
        implied: recurs(found) || /days\b/i.test(found.text) ? "week" : undefined,
      };
    });
}

function takeDates(phrases: Phrases): DayPhrase[] {
  const dates = [
    ...phrases.take(`${LEAD}${DATE}(?: day)?(?: of)? ${MONTH}`),
    ...phrases.take(`${LEAD}${MONTH} (?:the )?${DATE}`),
    ...phrases.take(String.raw`${LEAD}(?:day |(?=\d+\p{L}|\p{L}+ (?:day|of))|(?<=on the ))${DATE}(?: day)?${OF_CYCLE}`),
  ];
  return dates.map((found) => {
    const month = readMonth(found.month);
    // "Every 3rd day" is not the 3rd of the month.
    const monthly = recurs(found) && !/\d\S* day$/i.test(found.text);
    return {
      text: found.text,
      day: { kind: "date", date: placeOf(found.date), month },
      cycle: cycleOf(found),
      implied: monthly ? (month === undefined ? "month" : "year") : undefined,
    };
  });
}
