import { memoise } from "../../memoise.js";
import { periodOfDate } from "../../team/period.js";
import { plainWords } from "../../team/protected.js";
import { anyPeriod, withoutTime } from "../cells/dates.js";
import { yearIn } from "../cells/periods.js";
import { isNameless, isUnassigned, mentionsTotal } from "../cells/text-cells.js";
import type { SheetContext } from "../context.js";
import { fillGroups } from "../layout/groups.js";
import { filterLines } from "../mapping/where.js";
import { eventKey } from "../merge/event-key.js";
import { authorReader } from "../names/authors.js";
import { badFile, type Cell, cellAt, type Line, nameOf } from "../table.js";
import { teamGrain } from "../team-terms.js";
import type { MappedSheet } from "./collection.js";
import { type FirstRows, readPeriods } from "./read-periods.js";
import { daysOf } from "./timeline.js";

const NOT_A_PERSON = /^(former user|deleted user|automation for jira|app\/.+|.+\[bot\])$/i;
/** Two papers seldom share a title of this many letters. */
const DISTINCT_TITLE = 20;

/** A line of a list of events or papers. */
export interface Entry extends Line {
  key: string;
  /** Lines that share an id, as those of an order do, go by their place among them. */
  place: number;
  names: string[];
  /** As the file writes it, and then as it is read. Empty if it has none, or one in the future. */
  period: string;
}

/** How the lines of one kind of list are read. */
interface LineReader {
  idOf(line: Line): string;
  /** What has to be the same, beside the id, for a line to repeat another. */
  textOf(line: Line): string;
  dateOf(line: Line, isKept: boolean): Cell;
  namesOn(line: Line): string[];
}

/** The lines of the whole file so far, by their id or else their text. */
export type Seen = Map<string, Line | { place: number; texts: Set<string> }>;

function wholeLine({ cells }: Line): string {
  return cells.join("\t");
}

function hasDigit(cell: Cell): boolean {
  return /\d/.test(String(cell));
}

/** The people in a cell. Azure DevOps and git put an address after each name. */
function peopleIn(cell: Cell, isShared: boolean): string[] {
  if (isNameless(cell) || isUnassigned(cell) || mentionsTotal(cell)) return [];
  const text = String(cell).replace(/(?<=\S) ?<[^<>]*>/g, "");
  const names = isShared ? text.replace(/^\[|\]$/g, "").split(/\s*[,;]\s*/) : [text];
  return names.map((name) => name.replace(/^'(.*)'$/, "$1")).filter((name) => name !== "" && !NOT_A_PERSON.test(name));
}

function eventReader({ mapping, context }: MappedSheet): LineReader {
  const [[person], [date, otherwise]] = [mapping.people, mapping.dates];
  const namesIn = memoise((cell: Cell) => peopleIn(cell, /(assignees|owners|members)$/i.test(person.title)));
  function dateOf(line: Line, isKept: boolean): Cell {
    if (!otherwise || !isKept || hasDigit(cellAt(line, date))) return cellAt(line, date);
    context.reading.add(`Finished rows with nothing under ${nameOf(date)} go by ${nameOf(otherwise)}.`);
    return cellAt(line, otherwise);
  }
  const idOf = (line: Line): string => String(cellAt(line, mapping.others.id));
  return { idOf, textOf: wholeLine, dateOf, namesOn: (line) => namesIn(cellAt(line, person)) };
}

function paperReader({ table, mapping, context }: MappedSheet): LineReader {
  const { dates, others, options } = mapping;
  const isYearly = (options.every ?? teamGrain(context.team) ?? "year") === "year";
  const dateOf = (line: Line): Cell =>
    isYearly ? yearIn(dates.map((column) => cellAt(line, column)).join(" ")) : cellAt(line, dates[0]);
  // The title, since not every export has the DOI. A short one such as "Editorial" needs its date as well.
  function idOf(line: Line): string {
    const letters = plainWords(String(cellAt(line, others.title))).replaceAll(" ", "");
    return letters === "" || letters.length >= DISTINCT_TITLE ? letters : `${letters} ${dateOf(line)}`;
  }
  const textOf = (line: Line): string =>
    /10\.\d+\/.+/.exec(String(cellAt(line, others.doi)).toLowerCase())?.[0] ?? wholeLine(line);
  return { idOf, textOf, dateOf, namesOn: authorReader(table.lines, mapping, context) };
}

/** Its place is 0 if the line has come before, id and all. */
function toEntry(line: Line, { idOf, textOf, namesOn }: LineReader, seen: Seen): Entry {
  const id = idOf(line);
  const text = id || wholeLine(line);
  const earlier = seen.get(text);
  let place = 1;
  if (earlier) {
    const same = "texts" in earlier ? earlier : { place, texts: new Set([textOf(earlier)]) };
    place = id !== "" && same.texts.has(textOf(line)) ? 0 : ++same.place;
    same.texts.add(textOf(line));
    seen.set(text, same);
  } else seen.set(text, line);
  const key = eventKey(text, place, id !== "");
  return { number: line.number, cells: line.cells, key, place, names: namesOn(line), period: "" };
}

/** What is no date is a fault only in an entry that could count, and does not stand apart below the last date. */
function readDates(all: Entry[], kept: Set<Entry>, { dateOf }: LineReader, context: SheetContext): void {
  for (const entry of all) entry.period = withoutTime(dateOf(entry, kept.has(entry)));
  const last = all.findLast(({ period }) => anyPeriod(period))?.number ?? Number.POSITIVE_INFINITY;
  const cells: FirstRows = new Map();
  for (const entry of all) {
    const { period, names, number } = entry;
    const couldCount = kept.has(entry) && names.length > 0 && number <= last + 1;
    if (!cells.has(period) && hasDigit(period) && (couldCount || anyPeriod(period))) cells.set(period, number);
  }
  const periods = readPeriods(cells, undefined, context);
  // A day's grace, since the file may come from a time zone that is ahead.
  const tomorrow = periodOfDate("day", context.now) + 1;
  const past = new Map([...periods].filter(([, period]) => daysOf(period).first <= tomorrow));
  context.ledger.sift(all, (entry) => {
    const written = entry.period;
    entry.period = (past.size > 0 ? past : periods).get(written) ?? "";
    return entry.period === "" && (periods.has(written) ? "future" : "undated");
  });
}

/** `all` show what the file covers. `counted` are those that count, if one of their people is kept. */
export function readEntries(sheet: MappedSheet, seen: Seen): { all: Entry[]; counted: Entry[] } {
  const { table, mapping, context } = sheet;
  const { ledger } = context;
  const reader = mapping.kind === "papers" ? paperReader(sheet) : eventReader(sheet);
  const lines = mapping.kind === "papers" ? table.lines : fillGroups(table.lines, mapping.people[0], context);
  const entries = lines.map((line) => toEntry(line, reader, seen));
  const all = ledger.sift(entries, ({ place }) => place === 0 && "repeat");
  const kept = filterLines(all, mapping.where, ledger);
  readDates(all, new Set(kept), reader, context);
  const dated = kept.filter(({ period }) => period !== "");
  const counted = ledger.sift(dated, ({ names }) => names.length === 0 && "unassigned");
  if (counted.length > 0) return { all, counted };
  const [what, [column], key] =
    dated.length > 0 ? ["names anybody", mapping.people, "person"] : ["has a date", mapping.dates, "period"];
  throw badFile(`No row that could count ${what} under ${nameOf(column)}. Name another column with \`${key}=\`.`);
}
