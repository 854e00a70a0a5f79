import { AFTER_TIMING, atMostOne, type PhraseMatch, type Phrases, timingError } from "./phrases.js";

export const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);
export const ORDINALS = ["first", "second", "third", "fourth", "fifth"];

type Cycle = "day" | "week" | "month" | "quarter" | "year";

/** Weekdays count from Sunday and months from January, both at 0. Places and days of the month count from 1. */
export type Day =
  | { kind: "weekdays"; weekdays: number[] }
  | { kind: "nthWeekday"; place: number | "last"; weekday: number }
  | { kind: "date"; date: number | "last"; month?: number };

export interface DayWords {
  text: string;
  cycle: Cycle;
  day?: Day;
}

interface DayPhrase {
  text: string;
  day: Day;
  /** The cycle that its own words name. */
  cycle?: Cycle;
  /** The cycle to assume when none is named. Without one, the words may mean a single date. */
  implied?: Cycle;
}

const WEEKDAY = "(?:(?:sun|mon|tues|wednes|thurs|fri|satur)days?|sun|mon|tues?|wed|thu(?:rs?)?|fri|sat)";
const MONTH = `(?<month>${MONTHS.flatMap((month) => [month, month.slice(0, 3)]).join("|")}|sept)`;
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
  const cycles = phrases.take(
    `(?:(?<adverb>${Object.keys(ADVERBS).join("|")})|(?<!(?:of|in) )(?:every|once a) (?<cycle>day|week|month|quarter|year))(?!${HORIZON})`,
  );
  const cycle = atMostOne(cycles, "rhythm");
  const day = atMostOne(
    [...takeNthWeekdays(phrases), ...takeWeekdays(phrases), ...takeDates(phrases)],
    "rule for its days",
  );
  const named = cycle && (cycleOf(cycle) ?? ADVERBS[cycle.adverb?.toLowerCase() ?? ""]);
  if (!day) return named && { text: cycle.text, cycle: named };
  if (named && day.cycle && named !== day.cycle) throw clash(`${cycle.text} ${day.text}`);
  const settled = named ?? day.cycle ?? day.implied;
  if (!settled) throw timingError(`"${day.text}" does not say how often.`);
  return { text: cycle ? `${cycle.text} ${day.text}` : day.text, cycle: settled, day: day.day };
}

export function clash(words: string): Error {
  return timingError(`I can't tell which days "${words}" means.`);
}

function cycleOf({ cycle }: PhraseMatch): Cycle | undefined {
  return Object.values(ADVERBS).find((known) => known === cycle?.toLowerCase());
}

function indexIn(names: readonly string[], word = ""): number {
  return names.findIndex((name) => name.slice(0, 3).toLowerCase() === word.slice(0, 3).toLowerCase());
}

function placeOf(word = ""): number | "last" {
  if (word.toLowerCase() === "last") return "last";
  return /^\d/.test(word) ? Number.parseInt(word, 10) : indexIn(ORDINALS, word) + 1;
}

function recurs({ lead = "" }: PhraseMatch): boolean {
  return /every|each/i.test(lead);
}

function takeNthWeekdays(phrases: Phrases): DayPhrase[] {
  const place = `(?<place>${ORDINALS.join("|")}|last|1st|2nd|3rd|4th|5th)`;
  return phrases.take(`(?:${LEAD}|the )?${place} (?<weekday>${WEEKDAY})${OF_CYCLE}`).map((found) => ({
    text: found.text,
    day: { kind: "nthWeekday", place: placeOf(found.place), weekday: indexIn(WEEKDAYS, found.weekday) },
    cycle: cycleOf(found),
    implied: recurs(found) ? "month" : undefined,
  }));
}

function takeWeekdays(phrases: Phrases): DayPhrase[] {
  const list = `${WEEKDAY}(?:(?:,? and |, ?| & )(?:on |every )?${WEEKDAY})*`;
  return phrases
    .take(`(?:${LEAD}|(?=\\p{L}+days))(?:weekdays?|working days?|(?<list>${list}))${NO_LIMIT}`)
    .map((found) => {
      const named = found.list?.split(/\W+/).map((word) => indexIn(WEEKDAYS, word)) ?? [1, 2, 3, 4, 5];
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
    const month = found.month ? indexIn(MONTHS, found.month) : undefined;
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
