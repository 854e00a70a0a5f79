import { AllotError } from "../errors.js";
import { MONTHS, WEEKDAYS } from "../language/text/dates.js";
import { ORDINALS } from "../language/text/numbers.js";
import { listed } from "../reply/figures.js";
import { clash, type Day, type DayWords } from "./day-words.js";

interface Recurrence {
  /** Cron's last three fields: day, month and weekday. */
  fields: string;
  words: string;
}

const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];
const WEEKS_IN_ANY_MONTH = 4;

/** The months in which a cycle begins and ends, as cron counts them, and the days that all of the former have. */
const CYCLES = {
  month: { first: "*", last: "*", days: 28 },
  quarter: { first: "1,4,7,10", last: "3,6,9,12", days: 30 },
  year: { first: "1", last: "12", days: 31 },
};
type LongCycle = keyof typeof CYCLES;

export function recurrenceOf({ text, cycle, day, weeks }: DayWords): Recurrence {
  if (cycle === "day" && !day) return { fields: "* * *", words: "every day" };
  if (cycle === "day" || cycle === "week") {
    if (day && day.kind !== "weekdays") throw clash(text);
    return onWeekdays(day?.weekdays ?? [1], weeks);
  }
  if (day?.kind === "weekdays") throw clash(text);
  if (day?.kind === "nthWeekday") return onNthWeekday(cycle, day);
  const date = day?.date ?? 1;
  if (cycle === "year" && (!day || day.month !== undefined)) return onDateOfYear(date, day?.month ?? 0);
  if (day?.month !== undefined || (cycle === "year" && date !== "last" && !/year$/i.test(text))) throw clash(text);
  return onDate(cycle, date);
}

function onWeekdays(weekdays: readonly number[], weeks: number | undefined): Recurrence {
  if (!weeks && weekdays.join() === "1,2,3,4,5") return { fields: "* * 1-5", words: "every weekday" };
  const names = listed(weekdays.map((weekday) => WEEKDAYS[weekday]));
  return { fields: `* * ${weekdays.join()}`, words: `every ${weeks ? `${weeks} weeks on ` : ""}${names}` };
}

function onNthWeekday(cycle: LongCycle, { places, weekday }: Extract<Day, { kind: "nthWeekday" }>): Recurrence {
  const name = `${WEEKDAYS[weekday]} of the ${cycle}`;
  if (places.some((place) => place !== "last" && place > WEEKS_IN_ANY_MONTH)) {
    throw new AllotError("bad_value", `Most months have no fifth ${WEEKDAYS[weekday]}. Say "every last ${name}".`);
  }
  const words = `every ${listed(places.map((place) => (place === "last" ? place : ORDINALS[place - 1])))} ${name}`;
  // A quarter's first and last weeks lie in different months, which one cron pattern cannot tell apart.
  if (cycle !== "month" && places.length > 1 && places.includes("last")) throw clash(words);
  const days = places.map((place) => `${weekday}#${place === "last" ? "L" : place}`);
  return { fields: `* ${CYCLES[cycle][places[0] === "last" ? "last" : "first"]} ${days.join()}`, words };
}

function onDate(cycle: LongCycle, date: number | "last"): Recurrence {
  const { first, last, days } = CYCLES[cycle];
  if (date === "last") return { fields: `L ${last} *`, words: `on the last day of every ${cycle}` };
  if (date < 1 || date > days) {
    const cause = date < 1 || date > 31 ? "No month has" : "Runs would be skipped, since not every month has";
    throw new AllotError(
      "bad_value",
      `${cause} a ${ordinal(date)}. Say "${cycle}ly on the last day", or an earlier day.`,
    );
  }
  return { fields: `${date} ${first} *`, words: `on the ${ordinal(date)} of every ${cycle}` };
}

function onDateOfYear(date: number | "last", month: number): Recurrence {
  const lastDay = `every year on the last day of ${MONTHS[month]}`;
  if (date === "last") return { fields: `L ${month + 1} *`, words: lastDay };
  if (date < 1 || date > MONTH_LENGTHS[month]) {
    throw new AllotError("bad_value", `${date} ${MONTHS[month]} does not come every year. You can say "${lastDay}".`);
  }
  return { fields: `${date} ${month + 1} *`, words: `every year on ${date} ${MONTHS[month]}` };
}

function ordinal(date: number): string {
  const suffixes: Partial<Record<string, string>> = { one: "st", two: "nd", few: "rd" };
  return `${date}${suffixes[new Intl.PluralRules("en", { type: "ordinal" }).select(date)] ?? "th"}`;
}
