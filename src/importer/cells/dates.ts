import { DAY_MS } from "../../team/period.js";
import type { Cell } from "../table.js";
import { type DateOrder, dateOf, readDate, readSemester, readSpan, readSpelledOut, yearIn } from "./periods.js";

const EXCEL_DAYS_BEFORE_1970 = 25_569;
const PERIOD_LENGTH_LIMIT = 50;

/** A serial date can fall a hair short of midnight, so it is taken half a second later. */
function excelDay(serial: number): string {
  const date = new Date((serial - EXCEL_DAYS_BEFORE_1970) * DAY_MS + 500);
  return Number.isNaN(date.getTime()) ? String(serial) : date.toISOString().slice(0, 10);
}

function isWholeDate(text: string): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(readSpelledOut(text) ?? readDate(text, "dmy") ?? readDate(text, "mdy") ?? "");
}

/** What a spreadsheet or a script makes of a period, and a person would not type. */
export function undoFormatting(cell: Cell): string {
  const text = String(cell)
    .slice(0, PERIOD_LENGTH_LIMIT)
    .normalize("NFKC")
    .replace(/^'|\*{1,3}$/g, "");
  const [, from, to] = /^(.{8,}?) (?:[-–—]|to) (.{8,})$/.exec(text) ?? [];
  // A week or a fortnight that is written from its first day to its last goes by the first.
  if (from && [from, to].every(isWholeDate)) return from;
  if (/^[2-6]\d{4}([.,]\d+)?$/.test(text)) return excelDay(Number.parseInt(text, 10));
  if (/^\d{7,8}00000$/.test(text)) return new Date(Number(text)).toISOString().slice(0, 10);
  return text.replace(/^(1(?=.9)|2(?=.0))[,. '](\d{3})(?:[.,]0+)?$/, "$1$2");
}

/** A cell without its time of day. A large file has few dates, but hardly two equal times. */
export function withoutTime(cell: Cell): string {
  const text = String(cell).slice(0, 2 * PERIOD_LENGTH_LIMIT);
  if (/^1\d{9}(\d{3})?$/.test(text)) return new Date(Number(text.padEnd(13, "0"))).toISOString().slice(0, 10);
  return dateOf(text).replace(/^([2-6]\d{4})[.,]\d+$/, "$1");
}

/** A semester goes by its last month, which differs for winter and spring. */
export function periodIn(text: string, order: DateOrder): string | undefined {
  return readSpelledOut(text) ?? readSpan(text) ?? readDate(text, order) ?? readSemester(text)?.[1];
}

/** Some period that the cell could mean. */
export function anyPeriod(cell: Cell): string | undefined {
  const text = undoFormatting(cell);
  return periodIn(text, "dmy") ?? readDate(text, "mdy");
}

export function isRecentPeriod(cell: Cell): boolean {
  return /^(19|20|Sprint)/.test(anyPeriod(cell) ?? "");
}

export function isDay(cell: Cell): boolean {
  return /^\d{4}-\d\d-\d\d$/.test(anyPeriod(withoutTime(cell)) ?? "");
}

const DATE = "(?:\\p{L}+\\.? |(?:\\d\\d?[/.]){1,2})?\\d{4}|\\d{4}(?:[/.]\\d\\d?){1,2}|\\d{4}-\\d\\d-\\d\\d";
/** "2019-2022", "2019–22", "09/2019 - 06/2023", "Fall 2019 to Spring 2023" or "2021–present". */
const TERM = new RegExp(`^(${DATE}) ?(?:[-–—~]| to ) ?(${DATE}|\\d\\d|present|now|current|ongoing|)$`, "iu");
const SEASONS: Record<string, string> = { f: "Fall", s: "Spring", w: "Winter" };

/** A start or an end without a remark such as "(expected)". Here F19 and S23 are semesters, and 2019.2 is half a year. */
export function rosterDate(cell: Cell): string {
  return (
    withoutTime(cell)
      .replace(/\([^\d)]*\)|\b(expected|anticipated|planned|exp|est|approx|ca)\b\.?|^~|[*?]/gi, "")
      .replace(/[()]/g, "")
      // Which months a numbered term has depends on the country, so only its year is known.
      .replace(/^(?:semester|sem|term) ?[1-3][ ,]+(?=\d{4}$)/i, "")
      .trim()
      .replace(/^([fsw]) ?'?(\d\d|\d{4})$/i, (_, letter: string, year) => `${SEASONS[letter.toLowerCase()]} ${year}`)
      .replace(/^(\d{4})\.(0[1-9]|1[0-2]|[3-9])$/, "$1-$2")
      .replace(/^(\d{4})[./]([12])$/, (_, year, half) => `${half === "1" ? "Spring" : "Fall"} ${year}`)
  );
}

export function splitTerm(cell: Cell): string[] {
  const [, start = "", end = ""] = TERM.exec(rosterDate(cell)) ?? [];
  if (!/^\d\d$/.test(end)) return [start, end];
  const first = Number(yearIn(start));
  return [start, String(first + ((Number(end) + 100 - (first % 100)) % 100))];
}

/** Whether a cell gives both a start and an end. A year that runs into the next, such as 2019-2020, is a period instead. */
export function isTerm(cell: Cell): boolean {
  const [start, end] = splitTerm(cell);
  const isOverAYear = /\D/.test(start) && Number(yearIn(end)) > Number(yearIn(start)) + 1;
  return start !== "" && (!anyPeriod(cell) || isOverAYear);
}
