import type { Cell } from "../table.js";
import { anyPeriod, withoutTime } from "./dates.js";
import { yearIn } from "./periods.js";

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
