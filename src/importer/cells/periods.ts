import { MONTHS, WEEKDAY_PATTERN } from "../../language/text/dates.js";
import { memoise } from "../../memoise.js";
import { parsePeriod } from "../../team/period.js";

export type DateOrder = "dmy" | "mdy" | "ymd";

const MONTH_LANGUAGES = ["de", "fr", "es", "it", "pt", "nl"];
/** Only in a full date, since some of their short forms are also names and titles. */
const DATE_LANGUAGES = ["ru", "uk", "pl", "cs", "tr", "sv", "da", "ro", "id", "zh"];
/** Two-digit years below this are in the 2000s. */
const CENTURY_PIVOT = 50;

/** A time of day after a date, with its zone. */
const TIME =
  /(?<=\d|日)(?:t|,? {1,2}(?:at |- |(?:[上下]午|오[전후]) ?)?)\d\d?:\d\d(?::\d\d(?:[.,]\d+)?)?\s?(?:[ap]\.?\s?m\.?|[上下]午|午[前後]|오[전후]|uhr)? ?(?:z|gmt|utc|[a-z]{1,3}[sd]?t)? ?(?:[+-]\d\d?(?::?\d\d)?)?(?: \([^)]*\)?)?$/i;
/** git and Twitter put the time before the year. */
const TIME_BEFORE_YEAR = / \d\d:\d\d:\d\d (?:[a-z]{3,4} |[+-]\d{4} )?(\d{4})(?: [+-]\d{4})?$/i;
const WEEKDAY = new RegExp(`^(?:${WEEKDAY_PATTERN})\\.?,? `);

/** The date of a timestamp, as it is written. */
export function dateOf(text: string): string {
  return text.replace(TIME_BEFORE_YEAR, " $1").replace(TIME, "");
}

/** The first year that a text mentions, or nothing. */
export function yearIn(text: string): string {
  return /(?<!\d)(?:1[89]|20)\d\d(?!\d)/.exec(text)?.[0] ?? "";
}

function plain(text: string): string {
  const words = text
    .normalize("NFKD")
    .replace(/[\p{M}\p{Cf}]/gu, "")
    .replace(/[\p{Pd}−]/gu, "-")
    .normalize("NFC")
    .replace(/[‘’]/g, "'")
    .replace(/[\s_]+/g, " ")
    .trim()
    .toLowerCase();
  return dateOf(words).replace(WEEKDAY, "");
}

/** As they stand in a date, which in Slavic languages is another form. */
const monthsIn = memoise((language: string): string[] => {
  if (language === "en") return MONTHS.map((month) => month.toLowerCase());
  const day = language === "zh" ? undefined : "numeric";
  const format = new Intl.DateTimeFormat(language, { month: "long", day, timeZone: "UTC" });
  return Array.from({ length: 12 }, (_, month) =>
    plain(format.formatToParts(Date.UTC(2001, month)).find(({ type }) => type === "month")?.value ?? ""),
  );
});

/** From 1 to 12, or 0 for a word that is no month or could be two. */
function monthNumber(word: string, isInDate: boolean): number {
  for (const languages of [["en"], MONTH_LANGUAGES, isInDate ? DATE_LANGUAGES : []]) {
    const months = languages.flatMap((language) =>
      monthsIn(language).flatMap((name, month) => (name.startsWith(word) ? month + 1 : [])),
    );
    if (months.length > 0) return new Set(months).size === 1 ? months[0] : 0;
  }
  return 0;
}

function year(text: string): string {
  if (text.length !== 2) return text;
  return `${Number(text) < CENTURY_PIVOT ? 20 : 19}${text}`;
}

function pad(part: string, isInDate = false): string {
  return String(/^\d/.test(part) ? part : monthNumber(part, isInDate)).padStart(2, "0");
}

function checked(stored: string): string | undefined {
  return parsePeriod(stored) ? stored : undefined;
}

function spelling(pattern: string): RegExp {
  const expanded = pattern
    .replaceAll("YEAR", "(?:fy ?)?(?<year>\\d{4})")
    .replaceAll("SHORT", "(?:fy ?)?'?(?<year>\\d{4}|\\d\\d)")
    .replaceAll("NAME", "(?<month>[a-z]{3,10})\\.?")
    .replaceAll("DAY", "(?<day>\\d\\d?)(?:st|nd|rd|th|\\.)?")
    .replaceAll("QUARTER", "(?:q|qtr|quarter|quartal|kw?artaa?l|t|trim(?:estre)?)\\.? ?(?<quarter>[1-4])")
    .replaceAll("WEEK", "(?:w|wk|week|cw|kw) ?(?<week>\\d\\d?)")
    .replaceAll("~", "[-/., ]{0,3}");
  return new RegExp(`^${expanded}$`, "u");
}

const SPELLINGS = [
  "(?:[ac]y ?|year )?YEAR(?:[.,]0+)?",
  "fy[ -]?SHORT",
  "YEAR~QUARTER",
  "fy ?SHORT~QUARTER",
  "QUARTER~SHORT",
  "(?<quarter>[1-4])(?:q|t|(?:st|nd|rd|th|er|e|o|°|\\.)? ?(?:qtr|quarter|quartal|trim(?:estre)?))~SHORT",
  "YEAR~WEEK",
  "WEEK[-/., ]{1,3}YEAR",
  "YEAR(?:[-/]|[- ]?m)(?<month>\\d\\d?)",
  "(?<year>(?:19|20)\\d\\d)(?<month>\\d\\d)(?<day>\\d\\d)?",
  "(?<month>\\d\\d?)[-/]YEAR",
  "(?<month>0\\d|1[0-2])\\.YEAR",
  "NAME~YEAR",
  "month ?(?<month>\\d\\d?)[-/, ]{1,2}YEAR",
  "(?<month>\\d\\d?)[月월]份? YEAR",
  "NAME(?:-| ?')(?<year>\\d\\d)",
  "YEAR~NAME",
  "YEAR[-/.] ?(?<month>\\d\\d?)[-/.] ?(?<day>\\d\\d?)\\.?",
  "DAY/(?<month>\\d\\d?)[月월]/SHORT",
  "YEAR[-/ ]NAME[-/ ]DAY",
  "DAY~NAME~SHORT",
  "DAY[-/ ](?<foreign>\\p{L}{2,12})\\.?[-/ ]SHORT",
  "NAME~DAY[-/, ]{1,2}YEAR",
  "DAY de NAME de YEAR",
  "YEAR[年년] ?(?:(?<month>\\d\\d?)[月월] ?(?:(?<day>\\d\\d?)[日일])?)?",
].map(spelling);

const SPRINT = /^(?:(?:.{0,40}[ -])?(?:sprint|iteration)|s) ?[#-]? ?0*(\d{1,4})(?: ?[:(].*| - .*)?$/;
/** The first and last month of each term, in the northern academic year. */
const SEMESTERS: [RegExp, first: string, last: string][] = [
  [/^(wi(nter)?|hilary|lent)$/, "01", "03"],
  [/^sp(r|ring)?$/, "01", "05"],
  [/^su(m|mmer)?$/, "06", "08"],
  [/^(fa(ll)?|au(t|tumn)?|michaelmas)$/, "09", "12"],
];
const GERMAN_SEMESTER = /^(?:(ws|wise|wintersemester)|(ss|sose|sommersemester)) ?(\d{4}|\d\d)(?:\/(?:\d\d){1,2})?$/;
const SPAN = /^(?:[af]y ?)?(\d{4}) ?[-/] ?(\d\d|\d{4})$/;
const NUMERIC_DATE = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/;

/** A year that runs into the next, such as 2018/19, goes by the year in which it starts. */
export function readSpan(text: string): string | undefined {
  const [, first, second] = SPAN.exec(plain(text)) ?? [];
  return first && String(Number(first) + 1).endsWith(second) ? checked(first) : undefined;
}

/** Reads a date such as 03/04/2019, whose parts do not show their order. */
export function readDate(text: string, order: DateOrder): string | undefined {
  const [, first, , second, third] = NUMERIC_DATE.exec(plain(text)) ?? [];
  if (!first) return undefined;
  if (order === "ymd") return checked(`${year(first)}-${pad(second)}-${pad(third)}`);
  const [day, month] = order === "dmy" ? [first, second] : [second, first];
  return checked(`${year(third)}-${pad(month)}-${pad(day)}`);
}

/** The German winter semester runs into the next year. */
function readGermanSemester(words: string): [first: string, last: string] | undefined {
  const [, winter, summer, written] = GERMAN_SEMESTER.exec(words) ?? [];
  const start = winter || summer ? checked(`${year(written)}-${winter ? "10" : "04"}`) : undefined;
  return start ? [start, winter ? `${Number(year(written)) + 1}-03` : `${year(written)}-09`] : undefined;
}

/** "Fall 2017" or "2017 Fall" as its first and last month. */
export function readSemester(text: string): [first: string, last: string] | undefined {
  const words = plain(text).replace(/ (semester|term|quarter)/, "");
  if (GERMAN_SEMESTER.test(words)) return readGermanSemester(words);
  const [, before, name = "", after] = /^(\d{4})?[-/, ]{0,2}([a-z]+)[-/,' ]{0,2}(\d{4}|\d\d)?$/.exec(words) ?? [];
  const [, first, last] = SEMESTERS.find(([pattern]) => pattern.test(name)) ?? [];
  if (!first || (before === undefined) === (after === undefined)) return undefined;
  const start = checked(`${year(before ?? after)}-${first}`);
  return start ? [start, `${year(before ?? after)}-${last}`] : undefined;
}

/** Every spelling but a semester, a span of years and a date such as 03/04/2019. */
export function readSpelledOut(text: string): string | undefined {
  const words = plain(text);
  const sprint = SPRINT.exec(words)?.[1];
  if (sprint) return `Sprint ${sprint}`;
  const parts = SPELLINGS.find((pattern) => pattern.test(words))?.exec(words)?.groups;
  if (!parts) return undefined;
  const { quarter, week, day } = parts;
  const month = parts.month ?? parts.foreign;
  const rest = [quarter && `Q${quarter}`, week && `W${pad(week)}`, month && pad(month, Boolean(day)), day && pad(day)];
  return checked([year(parts.year), ...rest.filter(Boolean)].join("-"));
}

/** The stored spelling of a period as people write it, unless it could be read in two ways. */
export function readPeriod(text: string): string | undefined {
  if (parsePeriod(text.trim())) return text.trim();
  const readings = new Set([readSpelledOut(text), readSpan(text), readDate(text, "dmy"), readDate(text, "mdy")]);
  readings.delete(undefined);
  return readings.size === 1 ? [...readings][0] : undefined;
}
