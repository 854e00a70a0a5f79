import { AllotError } from "../errors.js";
import { MONTHS, WEEKDAYS } from "../language/text/dates.js";
import type { Timing } from "../store/schema/schedules.js";
import { parsePeriod } from "../team/period.js";
import { takeCron } from "./cron.js";
import { takeDayWords } from "./day-words.js";
import { AFTER_TIMING, atMostOne, Phrases, timingError } from "./phrases.js";
import { recurrenceOf } from "./recurrence.js";
import { type TimeOfDay, takeTime, takeZone } from "./time-of-day.js";
import { checkZone } from "./zone.js";

const DEFAULT_TIME: TimeOfDay = { hour: 9, minute: 0 };
/** In characters. Some of the patterns take quadratic time on nonsense. */
const REQUEST_LIMIT = 4000;
const WEEKDAY = `(?:${WEEKDAYS.join("|")})s?`;
const SPAN = `(?:second|minute|min|hour|day|weekday|week|month|quarter|year|time|run)s?|${WEEKDAY}`;
const COUNT = String.raw`\d+|an?|one|two|three|four|five|six|seven|eight|nine|ten|twelve|few`;

const UNSUPPORTED = [
  `every (?!\\S+ weeks?\\b|(?:other|alternate) ${WEEKDAY})(?:other|alternate|${COUNT}) (?:${SPAN})`,
  String.raw`every (?:second|third|fourth|\d+(?:st|nd|rd|th)) (?:month|quarter|year)`,
  "every (?:minute|hour|weekend|semester|term)|hourly",
  "(?:first|last) (?:weekday|week|(?:working|business) day)",
  "(?:bi|semi|half)-?(?:weekly|monthly|yearly|annually)",
  String.raw`(?:twice|thrice|\S+ times)(?: (?:an?|per|each|every) (?:${SPAN})| \p{L}+ly)`,
].join("|");

/** Timing words that would otherwise be lost, or be read as part of the allocation. */
const LEFT_OVER = [
  String.raw`(?:until|till|starting|beginning|ending|tomorrow|tonight)(?: \S+)?`,
  `(?:every|on|and|or|except|not|but|next|this|to|through) (?:the )?(?:${WEEKDAY}|weekends?|holidays)`,
  String.raw`(?:and|or) (?:on )?(?:the )?(?:\d+(?:st|nd|rd|th)|last)`,
  String.raw`every (?:first|second|third|fourth|last|morning|afternoon|evening|night|\S+day\S+)(?: \S+)?`,
  `${AFTER_TIMING}(?:in the |at )?(?:morning|afternoon|evening|night)s?`,
  `${AFTER_TIMING}(?:in|of|from|except(?: in)?) (?:${MONTHS.join("|")})`,
  String.raw`${AFTER_TIMING}(?:(?:of|on|from|before|after|between|around|@|(?:and |or )?at(?= \d| half| quarter)) \S+|(?:and|or) \d+|\d{4}|\d+h\d*|${WEEKDAY})`,
].join("|");

function takeStart(phrases: Phrases): Pick<Timing, "from"> {
  const from = atMostOne(
    phrases.take(String.raw`(?:starting|beginning)(?: on| from)? (?<date>\d{4}-\d\d-\d\d)`),
    "start",
  );
  if (from && !parsePeriod(from.date ?? "")) throw timingError(`There is no date ${from.date}.`);
  return from ? { from: from.date } : {};
}

export function formatTiming({ words, zone, from }: Timing): string {
  return `${words} ${zone}${from ? ` starting ${from}` : ""}`;
}

/** Finds when to post anywhere in a request, and gives back the rest of the request. */
export function readTiming(text: string, defaultZone: string): { timing: Timing; rest: string } {
  if (text.length > REQUEST_LIMIT) {
    throw new AllotError("too_large", `A schedule's request can have at most ${REQUEST_LIMIT} characters. Shorten it.`);
  }
  const phrases = new Phrases(text);
  const cron = takeCron(phrases);
  phrases.hideNames();
  phrases.refuse(UNSUPPORTED, (words) => `I can't schedule "${words}".`);
  const from = takeStart(phrases);
  const days = takeDayWords(phrases);
  const time = takeTime(phrases);
  const zone = takeZone(phrases) ?? checkZone(defaultZone);
  phrases.refuse(LEFT_OVER, (words) => `I can't fit "${words}" into a schedule.`);
  phrases.refuse(
    `${AFTER_TIMING}for (?:the next )?(?:${COUNT}) (?:${SPAN})`,
    (words) => `A schedule runs until it is removed. If "${words}" is how far to plan, put it before the timing.`,
  );
  const rest = phrases.rest();
  if (cron) {
    if (days || time)
      throw timingError("A cron pattern already says the days and the time. Give it or words, not both.");
    return { timing: { cron, zone, words: `cron "${cron}"`, ...from }, rest };
  }
  if (!days) throw timingError("How often should it be sent?");
  const { fields, words } = recurrenceOf(days);
  const { hour, minute } = time ?? DEFAULT_TIME;
  const clock = `${hour}:${String(minute).padStart(2, "0")}`;
  return {
    timing: {
      cron: `${minute} ${hour} ${fields}`,
      zone,
      words: `${words} at ${clock}`,
      ...(days.weeks && { weeks: days.weeks }),
      ...from,
    },
    rest,
  };
}
