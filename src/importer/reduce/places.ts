import { DAY_MS } from "../../team/period.js";
import { answer } from "../answers.js";
import { isUnknown, readNumber } from "../cells/numbers.js";
import { readSemester } from "../cells/periods.js";
import { rosterDate } from "../cells/terms.js";
import type { ImportContext } from "../context.js";
import { fillGroups } from "../layout/groups.js";
import { filterLines } from "../mapping/where.js";
import { splitNames } from "../names/name-lists.js";
import { badFile, type Cell, type Column, cellAt, type Line, quote, rowList } from "../table.js";
import type { MappedSheet } from "./collection.js";
import type { Span } from "./presence.js";
import { readFigures } from "./read-figures.js";
import { type FirstRows, readPeriods } from "./read-periods.js";
import { daysOf } from "./timeline.js";

/** Rosters write "no end" as 2099 or the like. */
const LONGEST_PLACE_DAYS = 50 * 365;
const OVER = /graduated|alumn|complet|finish|defended|withdr|dropped|left|former|terminated|inactive|resigned/i;

/** One student or member of staff, without their name. Days are counted from 1970. */
export interface Place extends Line {
  /** The supervisor's. */
  names: [string];
  amount: number;
  first: number;
  last?: number;
  /** Its status says that it has ended, whether or not the roster says when. */
  isOver: boolean;
}

/** Brackets hold a co-supervisor, a share or a department. */
function supervisorsIn(text: string, hasSemicolons: boolean): string[] {
  const listed = text.replace(/ ?\((?:co-?\w*|with|joint\w*)\b([^)]*)\)/gi, " & co $1").replace(/ ?\([^)]*\)/g, "");
  return splitNames(listed.replace(/,? (?:co-?\w+ |jointly )?with | \+ | (?:und|et) /g, " & "), hasSemicolons);
}

function daysIn(lines: Line[], columns: Column[], context: ImportContext): (cell: Cell) => Span | undefined {
  const cells: FirstRows = new Map();
  for (const line of lines)
    for (const text of columns.map((column) => rosterDate(cellAt(line, column))))
      if (/\d/.test(text) && !cells.has(text) && !readSemester(text)) cells.set(text, line.number);
  const periods = readPeriods(cells, context.answers.every === "year" ? "year" : undefined, context);
  return (cell) => {
    const period = periods.get(rosterDate(cell));
    const [from, to] = readSemester(rosterDate(cell)) ?? [period, period];
    return from && to ? { first: daysOf(from).first, last: daysOf(to).last } : undefined;
  };
}

/** The last day of a place whose length is given in years or months. */
function endAfter(first: number, line: Line, length: Column | undefined): number | undefined {
  const { point, comma } = readNumber(cellAt(line, length)) ?? {};
  const months = Math.round((point ?? comma ?? 0) * (/month/i.test(length?.title ?? "") ? 1 : 12));
  const start = new Date(first * DAY_MS);
  const last = start.setUTCMonth(start.getUTCMonth() + months) / DAY_MS - 1;
  return last >= first ? last : undefined;
}

export function readPlaces(sheet: MappedSheet): Place[] {
  const { table, mapping, context } = sheet;
  const [[supervisor], [start], ends = []] = [mapping.people, mapping.dates, mapping.ends];
  const { length, share, status } = mapping.others;
  const { ledger, warnings } = context;
  const lines = filterLines(fillGroups(table.lines, supervisor, context), mapping.where, ledger);
  const named = ledger.sift(lines, (line) => isUnknown(cellAt(line, supervisor)) && "unplaced");
  const daysFor = daysIn(named, [start, ...ends], context);
  const shares = share && readFigures(named, [share], sheet)[0].figures;
  const hasSemicolons = named.some((line) => String(cellAt(line, supervisor)).includes(";"));
  const places: Place[] = [];
  const shared: number[] = [];
  ledger.sift(named, (line, at) => {
    const supervisors = supervisorsIn(String(cellAt(line, supervisor)), hasSemicolons);
    const first = daysFor(cellAt(line, start))?.first;
    if (supervisors.length === 0 || first === undefined) return "unplaced";
    if (supervisors.length > 1) shared.push(line.number);
    const end =
      ends.map((column) => daysFor(cellAt(line, column))).find(Boolean)?.last ?? endAfter(first, line, length);
    if (end !== undefined && end < first) {
      const skip = answer("skip", line.number);
      throw badFile(
        `Row ${line.number} ends before it starts in ${quote(cellAt(line, start))}. Correct it, or add ${skip} to leave it out.`,
      );
    }
    const last = (end ?? 0) - first > LONGEST_PLACE_DAYS ? undefined : end;
    const isOver = OVER.test(String(cellAt(line, status)));
    places.push({ ...line, names: [supervisors[0]], amount: shares?.[at] ?? 1, first, last, isOver });
    return undefined;
  });
  if (places.length === 0)
    throw badFile("No row has both a supervisor and a start. Name their columns with `person=` and `start=`.");
  if (shared.length > 0) warnings.add(`A place with several supervisors counts for the first: ${rowList(shared)}.`);
  return places;
}
