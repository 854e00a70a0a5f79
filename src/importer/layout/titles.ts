import { isRecentPeriod } from "../cells/dates.js";
import { isNumber, isUnknown } from "../cells/numbers.js";
import { readPeriod } from "../cells/periods.js";
import { mentionsTotal } from "../cells/text-cells.js";
import type { Cell, Line } from "../table.js";

const TITLE_WORD_LIMIT = 8;

/** A title that is a period, or a figure's name and a period, such as "Papers 2019". */
export function splitTitle(title: Cell): { period: string; measure: string } | undefined {
  const words = String(title)
    .replace(/^((?:sprint|iteration) ?\d+) ?\(.*\d.*\)$/i, "$1")
    // R puts an X before a title that is a number.
    .replace(/^[xy](?=(19|20)\d\d$)/i, "")
    .replace(/^(\p{L}{4,})(?=(19|20)\d\d$)/u, "$1 ")
    .split(/[\s_()]+/)
    .filter(Boolean);
  const couldBeDated = /\d\d|(sprint|iteration)\W*\d/i.test(String(title)) && !/^\w+ ?:\D/.test(String(title));
  if (words.length > TITLE_WORD_LIMIT || !couldBeDated) return undefined;
  for (let size = words.length; size > 0; size--) {
    for (const from of [words.length - size, 0]) {
      const period = words.slice(from, from + size).join(" ");
      // "Points Sprint 3" is a figure's name and a sprint, not one board's sprint.
      if (isRecentPeriod(period) && !/^s ?\d|. (sprint|iteration)/i.test(period))
        return { period, measure: words.toSpliced(from, size).join(" ") };
    }
  }
  return undefined;
}

/** A title such as Jan or Qtr1. */
export function isPartOfYear(title: Cell): boolean {
  const isWorded = /\p{L}/u.test(String(title)) && !/\d\d[-/ ]\p{L}/u.test(String(title));
  return isWorded && readPeriod(`${title} 2001`)?.includes("-") === true;
}

/** A pivot table has a row of titles for each of years, quarters and months. */
const MOST_TITLE_ROWS = 3;

function filledIndexes({ cells }: Line): number[] {
  return cells.flatMap((cell, index) => (cell === "" ? [] : index));
}

/** Under "Sum of Amount" and the name of a field stands a wider row, with that field's values. */
export function isPivotHeader(caption: Line, line: Line): boolean {
  return filledIndexes(caption).length === 2 && filledIndexes(line).length > 2;
}

/** Months or quarters, the first of them below its year. */
function isUnderYears(line: Line | undefined, above: Line | undefined): boolean {
  const parts = line?.cells.flatMap((cell, index) => (isPartOfYear(cell) ? index : [])) ?? [];
  return parts.length > 1 && /^(FY ?)?(19|20)\d\d$/.test(String(above?.cells[parts[0]]));
}

/** Titles over figures and under a cell that is merged across, beside a first title that is merged down. */
function isUnderMerged(line: Line | undefined, above: Line | undefined, below: Line | undefined): boolean {
  if (!line || !above || !below) return false;
  const own = filledIndexes(line);
  const isTitle = (cell: Cell): boolean => !isNumber(cell) || /^(19|20)\d\d$/.test(String(cell));
  const isOverFigure = (index: number): boolean =>
    isNumber(below.cells[index] ?? "") || isUnknown(below.cells[index] ?? "");
  return (
    own[0] > filledIndexes(above)[0] &&
    (above.cells[own[0]] ?? "") !== "" &&
    own.some((index) => (above.cells[index] ?? "") === "") &&
    own.every((index) => isTitle(line.cells[index]) && isOverFigure(index))
  );
}

export function goesOnBelow(lines: Line[], at: number): boolean {
  return isUnderYears(lines[at + 1], lines[at]) || isUnderMerged(lines[at + 1], lines[at], lines[at + 2]);
}

/** Side by side, "First" and "Last" are the halves of a name. */
export function withHalvesNamed(titles: string[]): string[] {
  const isPair = (at: number): boolean => /^(first last|last first)$/i.test(`${titles[at]} ${titles[at + 1]}`);
  return titles.map((title, at) => (isPair(at) || isPair(at - 1) ? `${title} name` : title));
}

/** A pivot table may number its months, and say only above them that they are months. */
function numberedPeriods(titles: string[], above: Line | undefined): string[] {
  const first = titles.findIndex((title) => /^\d\d?$/.test(title));
  const length = /(?:^|[^a-z])(month|quarter|week|sprint)s?\)?$/i.exec(String(above?.cells[first]))?.[1];
  return length ? titles.map((title) => title.replace(/^\d\d?$/, `${length} $&`)) : titles;
}

/** The titles of the line `at`. Under merged cells, such as 2018 and 2019 under both Papers and PhD, joins two rows. */
export function titlesOf(lines: Line[], at: number): string[] {
  const [header, above] = [lines[at], lines[at - 1]];
  const stack = lines.slice(Math.max(0, at - MOST_TITLE_ROWS), at);
  const totalOver = (index: number): Cell => stack.map(({ cells }) => cells[index] ?? "").find(mentionsTotal) ?? "";
  const isMerged = isUnderMerged(header, above, lines[at + 1]);
  const totals = stack.map(({ cells }) => cells.findLastIndex(mentionsTotal) + 1);
  const width = Math.max(header.cells.length, ...totals, isMerged ? above.cells.length : 0);
  const written = Array.from({ length: width }, (_, index) => String(header.cells[index] ?? ""));
  const titles = numberedPeriods(withHalvesNamed(written), above);
  const repeats = (title: string): boolean => title !== "" && titles.indexOf(title) !== titles.lastIndexOf(title);
  const isGrouped = titles.some(repeats) && above !== undefined && filledIndexes(above).length > 1;
  const first = isMerged
    ? filledIndexes(header)[0]
    : titles.findIndex(isUnderYears(header, above) ? isPartOfYear : (title) => isGrouped && repeats(title));
  let group = "";
  return titles.map((title, index) => {
    const over = first < 0 ? "" : String(above.cells[index] ?? "");
    group = over || group;
    return index < first || title === ""
      ? title || over || String(index > 0 ? totalOver(index) : "")
      : `${group} ${title}`.trim();
  });
}
