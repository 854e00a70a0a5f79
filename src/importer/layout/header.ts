import { nameKey } from "../../team/names.js";
import { type Answers, answer } from "../answers.js";
import { isDay } from "../cells/dates.js";
import { isNumber } from "../cells/numbers.js";
import type { ImportContext, SheetContext } from "../context.js";
import type { Role } from "../mapping/roles/roles.js";
import { isTitled, titleScore } from "../mapping/titles.js";
import type { Cell, Column, Line, Sheet, Table } from "../table.js";
import { badFile, columnCalled, lookUp, mostly, question, quote, rowList } from "../table.js";
import { withoutExtremes } from "./groups.js";
import { goesOnBelow, isPartOfYear, isPivotHeader, splitTitle, titlesOf, withHalvesNamed } from "./titles.js";

const ADVICE = "Put each table on a sheet or in a file of its own.";

function keyOf({ cells }: Line, indexes: number[]): string {
  return indexes.map((index) => nameKey(String(cells[index] ?? ""))).join("\t");
}

function indexesOf(header: Line, test: (title: string) => boolean): number[] {
  return header.cells.flatMap((cell: Cell, index) => (test(String(cell)) ? index : []));
}

/** Side by side, one row of the sheet would mix two people's figures. */
function refuseTableBeside(header: Line, lines: Line[]): void {
  // A list of papers may have a column for each of its authors.
  const isPaperList = header.cells.some((title) => isTitled(String(title), "paperTitle", "journal"));
  const [first, ...others] = indexesOf(header, (title) => titleScore(title, "person") >= 6 && !isPaperList);
  const again = others.find((index) => header.cells[index] === header.cells[first]);
  const mixed = again && lines.find((line) => keyOf(line, [first]) !== keyOf(line, [again]));
  if (mixed)
    throw badFile(`Row ${mixed.number} names two different people, so two tables stand side by side. ${ADVICE}`);
}

/** Under a heading of its own, a table about the same people holds another measure, not corrections to the first. */
function refuseTableBelow(header: Line, below: Line[], isHeaderAgain: (line: Line) => boolean): void {
  const at = below.findIndex(isHeaderAgain);
  if (at < 1 || below[at - 1].cells.filter((cell) => cell !== "").length !== 1) return;
  const keys = indexesOf(header, (title) => isTitled(title, "person", "period"));
  const earlier = new Set(below.slice(0, at - 1).map((line) => keyOf(line, keys)));
  if (keys.length === 0 || at + 1 === below.length || !earlier.has(keyOf(below[at + 1], keys))) return;
  throw badFile(`Row ${below[at].number} starts a second table about the same people. ${ADVICE}`);
}

const SEARCH_DEPTH = 30;
/** Up to this many cells, a line of filters above a table may look like its header. */
const NARROW_TABLE = 6;
const PIVOT_CAPTION =
  /^(sum|count|counta|countunique|average) of .|^(summe|anzahl) von .|^(somme|nombre|suma|cuenta|soma|contagem) de ./i;
/** Naming the people, or the periods, outweighs the two lesser signs of a header together. */
const KEY_SCORE = 3;
export const SURE_SCORE = 2 * KEY_SCORE;

/** The cells that name a period. Five digits are dates only in a row of them, rising as periods do; else an amount. */
function datedIndexes(cells: Cell[]): number[] {
  const dated = cells.flatMap((cell, index) => (splitTitle(cell) ? index : []));
  const serials = dated.filter((index) => /^\d{5}([.,]\d+)?$/.test(String(cells[index])));
  const days = [...new Set(serials.map((index) => Number(cells[index])))].sort((one, other) => one - other);
  const isRow = days.length > 1 && days.every((day, at) => Number.isInteger(day) && day - (days[at - 1] ?? day) <= 366);
  return isRow ? dated : dated.filter((index) => !serials.includes(index));
}

function score({ cells }: Line, below: Line[], answers: Answers): number {
  const titles = withHalvesNamed(cells.filter((cell) => cell !== "").map(String));
  if (titles.length < 2) return 0;
  const columns = titles.map((title, index) => ({ title, index }));
  const isAnswered = (wanted?: string): boolean =>
    wanted !== undefined && !/^\d+$/.test(wanted) && lookUp(columns, wanted) !== undefined;
  const has = (least: number, ...roles: Role[]): boolean =>
    titles.some((title) => roles.some((role) => titleScore(title, role) >= least));
  const dated = datedIndexes(cells);
  const hasFigures = cells.some((cell, index) => isNumber(cell) && !dated.includes(index));
  // "Owner" and "Done" are titles only in a line of words; in a row of data they are values.
  // Nor are they in a pivot table's filter, which is far narrower than the table below it.
  const isFilter = titles.length === 2 && below.some((line) => line.cells.filter((cell) => cell !== "").length > 3);
  const isListed = (...roles: Role[]): boolean => !hasFigures && !isFilter && !cells.some(isDay) && has(3, ...roles);
  const namesPeople =
    isAnswered(answers.person) || has(6, "person", "lastName", "email") || isListed("owner", "authors", "supervisor");
  const namesPeriods = isAnswered(answers.period) || has(5, "period") || isListed("eventDate", "published", "entered");
  // In a row of data, too, cells may look like periods; but then so do the cells below.
  const under = below.map((line) => line.cells[dated[0]] ?? "").filter((cell) => cell !== "");
  const overDates = mostly(under, (cell) => !isNumber(cell) && splitTitle(cell) !== undefined);
  const overPeriods = mostly(under, (cell) => splitTitle(cell) !== undefined && !/^\d{5}([.,]|$)/.test(String(cell)));
  const isOverFigures = namesPeople ? !overDates : dated.length > 1 && below.length > 0 && !overPeriods;
  const isWide = !hasFigures && dated.length > 0 && isOverFigures;
  const partsOfYear = titles.filter(isPartOfYear).length;
  const isPivot = !hasFigures && (namesPeople ? partsOfYear > 0 : partsOfYear * 2 >= Math.max(3, titles.length));
  const isWords =
    !hasFigures && dated.length === 0 && titles.length >= (below[0]?.cells.filter(Boolean).length ?? 0) - 1;
  const keys = Number(namesPeople) + Number(namesPeriods || isWide || isPivot);
  return keys * KEY_SCORE + Number(has(6, "output")) + Number(isWords);
}

/** The line most like a header, among the first few. */
export function findHeader({ lines }: Sheet, answers: Answers): { at: number; score: number } {
  const caption = lines.slice(0, SEARCH_DEPTH).findIndex(({ cells }) => PIVOT_CAPTION.test(String(cells[0])));
  const labels = lines.findIndex(({ cells }, at) => at > caption && cells[0] !== "");
  if (caption >= 0 && labels > 0 && isPivotHeader(lines[caption], lines[labels]))
    return { at: labels, score: SURE_SCORE };
  const scores: number[] = [];
  for (const [at, line] of lines.slice(0, SEARCH_DEPTH).entries()) {
    scores.push(score(line, lines.slice(at + 1, at + 9), answers));
    // Nothing below a full line of titles for both is its header, whatever words the data holds.
    if (scores[at] > SURE_SCORE && line.cells.length > NARROW_TABLE) break;
  }
  const best = Math.max(0, ...scores);
  const at = scores.indexOf(best);
  const isWider = (): boolean => lines[at + 1].cells.filter(Boolean).length > lines[at].cells.filter(Boolean).length;
  const hasTwoRows = (best >= SURE_SCORE && scores[at + 1] === best && isWider()) || goesOnBelow(lines, at);
  return { at: best > 0 && hasTwoRows ? at + 1 : at, score: best };
}

/** A line with more or fewer cells than its header may have its figures under the wrong titles. */
function checkWidths(lines: Line[], titles: string[], separator: string | undefined, context: ImportContext): void {
  const width = titles.length;
  const short: number[] = [];
  const long: number[] = [];
  // A remark may stand in a last column that has no title. A shifted cell would push a figure there.
  const isRemarks = lines.every(({ cells }) => cells.length <= width + 1 && !isNumber(cells[width] ?? ""));
  const isCommon = lines.filter(({ cells }) => cells.length > width).length * 2 > lines.length && lines.length > 1;
  for (const { number, cells } of lines) {
    if (cells.length === width) continue;
    const extra = cells.slice(width).filter((cell) => cell !== "");
    const hasFigures = (): boolean => cells.slice(1).some(isNumber) && !cells.some((cell) => /total/i.test(`${cell}`));
    const isShifted =
      separator === " " ? hasFigures() : separator === "," && extra.length > 0 && !(isRemarks && isCommon);
    if (isShifted || (separator !== undefined && extra.some(isNumber))) {
      const advice =
        separator === " "
          ? "Put two spaces between columns and a dash in each empty cell"
          : "Give each column a title, and put quotes around a cell that holds the separator";
      throw badFile(`Row ${number} has ${cells.length} cells but the header has ${width}. ${advice}.`);
    }
    if (extra.length > 0) long.push(number);
    else if (cells.length <= titles.findLastIndex(Boolean) && separator === "," && hasFigures()) short.push(number);
  }
  if (long.length > 0) context.warnings.add(`Left out what stands to the right of the table in ${rowList(long)}.`);
  if (short.length > 0) context.warnings.add(`The last cells are missing in ${rowList(short)}, and count as unknown.`);
}

function noHeader({ number, cells }: Line): Error {
  const advice = "The first row should be like person,period,output.";
  if (cells.length < 2) return badFile(`Row ${number}, ${quote(cells[0])}, does not start a table. ${advice}`);
  const example = cells.map((_, index) => ["person", "period", "output"][index] ?? `resource${index - 2}`).slice(0, 8);
  const naming = `Name the columns in their order, like ${answer("columns", example.join(","))}.`;
  return question(`Row ${number} is not a header, so it is unclear what each column holds. ${naming}`);
}

/** One answer serves every sheet, so among several a sheet may lack the column. */
function ignoredColumns(all: Column[], { answers, warnings, isOnlySheet }: SheetContext): Column[] {
  return (answers.ignore ?? []).flatMap((wanted) => {
    const email = all.find(({ title }) => wanted === "email" && isTitled(title, "email"));
    const column = lookUp(all, wanted) ?? email;
    if (column || isOnlySheet) return column ?? columnCalled(all, wanted);
    warnings.add(`There is no column ${quote(wanted)} to leave out.`);
    return [];
  });
}

/** A title that is merged over a column for each author stands only in the first. */
function withFurtherAuthors(titles: string[], { lines, separator }: Sheet): string[] {
  const last = titles.findLastIndex((title) => title !== "");
  if (!isTitled(titles[last] ?? "", "authors") || !titles.some((title) => isTitled(title, "paperTitle"))) return titles;
  const width = separator
    ? titles.length
    : lines.reduce((most, { cells }) => Math.max(most, cells.length), titles.length);
  return Array.from({ length: width }, (_, index) => titles[Math.min(index, last)]);
}

export function toTable(sheet: Sheet, context: SheetContext): Table {
  const { answers } = context;
  const found = findHeader(sheet, answers);
  if (found.score === 0 && !answers.columns) throw noHeader(sheet.lines[0]);
  const at = found.score === 0 ? -1 : found.at;
  const header = sheet.lines[Math.max(at, 0)];
  const titles = answers.columns ?? withFurtherAuthors(titlesOf(sheet.lines, Math.max(at, 0)), sheet);
  const skipped = new Set(answers.skip);
  const isHeaderAgain = ({ cells }: Line): boolean =>
    at >= 0 && header.cells.every((cell, index) => cell === cells[index]);
  const { ledger } = context;
  const below = ledger.sift(sheet.lines.slice(at + 1), ({ number }) => skipped.has(number) && "skipped");
  if (below.length < sheet.lines.length - at - 1) context.used.add("skip");
  const once = ledger.sift(below, (line) => isHeaderAgain(line) && "header");
  const lines = withoutExtremes(once, ledger);
  if (lines.length === 0) throw badFile(`There is a header in row ${header.number}, but no rows below it.`);
  if (at >= 0) refuseTableBeside(header, lines);
  refuseTableBelow(header, below, isHeaderAgain);
  // R and pandas print the row labels with no title above them.
  const hasLabels =
    sheet.separator !== "," &&
    lines.every(({ cells }) => cells.length === titles.length + 1 && /^\d+$/.test(`${cells[0]}`));
  const aligned = hasLabels && !answers.columns && !isTitled(titles[0], "period") ? ["", ...titles] : titles;
  checkWidths(lines, aligned, sheet.separator, context);
  if (at > 0) context.reading.add(`The header is in row ${header.number}; what stands above it is not data.`);
  const all = aligned.map((title, index) => ({ title, index, position: index + 1 }));
  const ignored = ignoredColumns(all, context);
  const isUsed = (index: number): boolean =>
    aligned[index] !== "" || lines.some(({ cells }) => (cells[index] ?? "") !== "");
  const columns = all.filter((column) => !ignored.includes(column) && isUsed(column.index));
  return { ...sheet, headerRow: header.number, columns, lines };
}
