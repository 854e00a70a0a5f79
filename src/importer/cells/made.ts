import type { Cell } from "../table.js";
import { splitTerm } from "./dates.js";
import { isUnknown, rounded } from "./numbers.js";
import { yearIn } from "./periods.js";
import { isNameless } from "./text-cells.js";

/** How a cell is worked out from others of its line. */
export interface Recipe {
  by: "fixed" | "name" | "either" | "period" | "sprint" | "hours" | "from" | "until";
  /** The cell itself if it is fixed; else the year of a period that has no column for it. */
  text?: string;
  /** What a bare number is short of, such as the Q of a quarter. */
  prefix?: string;
}

const TIME_OF_DAY = /(?:^|[ T])(\d\d?):([0-5]\d)(?::([0-5]\d))?(?: ?([ap])\.?m)?/i;

/** In hours since midnight. */
function timeOfDay(cell: Cell): number | undefined {
  const [, hours, minutes, seconds = 0, half] = TIME_OF_DAY.exec(String(cell)) ?? [];
  const whole = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  return hours ? whole + Number(minutes) / 60 + Number(seconds) / 3600 : undefined;
}

export const isTime = (cell: Cell): boolean => TIME_OF_DAY.test(String(cell));

/** A shift may run past midnight. */
function hoursBetween(cells: Cell[]): Cell {
  const [start, end] = cells.map(timeOfDay);
  return start === undefined || end === undefined ? "" : rounded(Number(((end - start + 24) % 24).toFixed(10)));
}

function wholePeriod([part, ownYear, day]: Cell[], { text = "2000", prefix = "" }: Recipe): Cell {
  const year = ownYear === undefined ? text : yearIn(String(ownYear)) || ownYear;
  if (isUnknown(part) || isUnknown(year)) return "";
  if (/\d{4}/.test(String(part))) return part;
  const number = /^(\d+)(\.0+)?$/.exec(String(part))?.[1];
  if (day !== undefined) return `${year}-${number ?? part}-${Number(day)}`;
  return number ? `${year}-${prefix}${number}` : `${part} ${year}`;
}

/** An issue that was carried over lists each of its sprints, and was finished in the last. */
function lastSprint(cells: Cell[]): Cell {
  const numbers = cells
    .flatMap((cell) => String(cell).split(/[;,]/))
    // Azure DevOps puts the project before a backslash.
    .flatMap((name) => /(?:sprint|iteration)\D*(\d+)|(?:^|\\)[^\d\\]*(\d+)(?:\.0+)?[^\d\\]*$/i.exec(name)?.slice(1))
    .filter(Boolean);
  return numbers.length > 0 ? `Sprint ${Math.max(...numbers.map(Number))}` : cells[0];
}

const MAKERS: Record<Recipe["by"], (cells: Cell[], recipe: Recipe) => Cell> = {
  fixed: (_, { text = "" }) => text,
  name: (cells) => cells.join(" ").trim(),
  either: (cells) => cells.find((cell) => !isNameless(cell)) ?? "",
  period: wholePeriod,
  sprint: lastSprint,
  hours: hoursBetween,
  from: ([term]) => splitTerm(term)[0],
  until: ([term]) => splitTerm(term)[1],
};

export function makeCell(recipe: Recipe, cells: Cell[]): Cell {
  return MAKERS[recipe.by](cells, recipe);
}
