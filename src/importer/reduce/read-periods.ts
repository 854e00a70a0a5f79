import { countPeriod, formatPeriod, type Grain } from "../../team/period.js";
import { answer, menu } from "../answers.js";
import { periodIn, undoFormatting } from "../cells/dates.js";
import { isUnknown } from "../cells/numbers.js";
import { type DateOrder, readDate, readSpan, readSpelledOut } from "../cells/periods.js";
import type { ImportContext } from "../context.js";
import { badFile, type Cell, type Column, cellAt, type Line, question, quote, whichOf } from "../table.js";
import { daysOf, timelineOf } from "./timeline.js";

/** The distinct cells of a column, each with the first row that has it. */
export type FirstRows = Map<Cell, number>;
export type Periods = Map<Cell, string>;

export function firstRows(lines: Line[], column: Column | undefined): FirstRows {
  const rows: FirstRows = new Map();
  for (const line of column ? lines : []) {
    const cell = cellAt(line, column);
    if (!rows.has(cell) && !isUnknown(cell)) rows.set(cell, line.number);
  }
  return rows;
}

/** The first period of this grain that `period` covers, or the last. */
export function inGrain(period: string, grain: Grain, isLast = false): string {
  if (countPeriod(period).grain === grain) return period;
  return formatPeriod(grain, timelineOf(grain).indexOf(daysOf(period)[isLast ? "last" : "first"]));
}

interface PeriodCell {
  cell: Cell;
  text: string;
  row: number;
}

/** Over a year of 01/02, 01/03 and so on is months, not the first days of January; so is less, if months are expected. */
function isMonthly(dates: PeriodCell[], order: DateOrder, grain: Grain | undefined): boolean {
  const isLikely = dates.length > 12 || grain === "month" || grain === "quarter";
  return isLikely && dates.every(({ text }) => readDate(text, order)?.endsWith("-01"));
}

function chooseOrder(entries: PeriodCell[], context: ImportContext, grain: Grain | undefined): DateOrder {
  if (context.answers.dates) return context.answers.dates;
  const dates = entries.filter(({ text }) => readDate(text, "dmy") ?? readDate(text, "mdy"));
  const dayFirst = dates.find(({ text }) => !readDate(text, "mdy"));
  const monthFirst = dates.find(({ text }) => !readDate(text, "dmy"));
  const shown = ({ row, cell }: PeriodCell, part: string): string => `${row} has the ${part} first (${quote(cell)})`;
  if (dayFirst && monthFirst)
    throw badFile(`Row ${shown(dayFirst, "day")} but row ${shown(monthFirst, "month")}. Write all like 2019-03-25.`);
  if (dayFirst || monthFirst) return dayFirst ? "dmy" : "mdy";
  const monthly = (["dmy", "mdy"] as const).find((order) => isMonthly(dates, order, grain));
  if (monthly) return monthly;
  for (const { cell, text, row } of dates) {
    const [dmy, mdy] = (["dmy", "mdy"] as const).map((order) => inGrain(readDate(text, order) ?? "", grain ?? "day"));
    if (dmy === mdy) continue;
    const doubt = `Row ${row} has the date ${quote(cell)}, which could be ${dmy} or ${mdy}`;
    const advice = "Add `dates=dmy` if the day comes first, or `dates=mdy` if the month does.";
    const day = { value: "dmy", label: `Day first: ${cell} is ${dmy}` };
    const month = { value: "mdy", label: `Month first: ${cell} is ${mdy}` };
    throw question(`${doubt}. ${advice}`, menu("dates", [day, month]));
  }
  return "dmy";
}

/** 2011/12 is a year that runs into the next, or a December; its neighbours tell which. */
function meansYears(entries: PeriodCell[], grain: Grain | undefined): boolean {
  const open = entries.filter(({ text }) => readSpan(text) && readSpelledOut(text));
  if (open.length === 0) return false;
  if (open.length < entries.length) return entries.some(({ text }) => readSpan(text) && !readSpelledOut(text));
  if (grain) return grain === "year";
  const { cell, text, row } = open[0];
  if (open.length === 1 && text === readSpelledOut(text)) return false;
  const readings = `the year from ${readSpan(text)} or the month ${readSpelledOut(text)}`;
  throw whichOf(`Row ${row} has ${quote(cell)}, which could be ${readings}`, menu("every", ["year", "month"]));
}

/** Reads each cell in the light of the others. `grain` is what they will become, if that is known. */
export function readPeriods(cells: FirstRows, grain: Grain | undefined, context: ImportContext, ignore = ""): Periods {
  const entries = [...cells].map(([cell, row]) => ({ cell, row, text: undoFormatting(cell) }));
  const order = chooseOrder(entries, context, grain);
  const years = meansYears(entries, grain);
  const read = ({ cell, text, row }: PeriodCell): [Cell, string] => {
    const period = (years && readSpan(text)) || periodIn(text, order);
    if (period) return [cell, period];
    const wayOut = ignore || `${answer("skip", row)} to leave out the row`;
    const advice = `Write it like 2019, 2019-Q1, 2019-03, 2019-W07 or 2019-03-25, or add ${wayOut}.`;
    throw badFile(`Row ${row} has ${quote(cell)} where a period should be. ${advice}`);
  };
  const periods = new Map(entries.map(read));
  const doubtful = entries.find(({ text }) => /^\d\d?([-/.])\d\d?\1\d\d$|T(?!00:00)\d\d:.*Z$/.test(text));
  if (doubtful && !context.answers.dates) {
    const { row, cell } = doubtful;
    context.warnings.add(`Check the dates: row ${row} has ${quote(cell)}, read as ${periods.get(cell)}.`);
  }
  return periods;
}
