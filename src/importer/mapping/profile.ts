import { memoise } from "../../memoise.js";
import { nameKey } from "../../team/names.js";

import { anyPeriod, isDay, isRecentPeriod, withoutTime } from "../cells/dates.js";

import { isDuration, isNumber, isUnknown, readNumber } from "../cells/numbers.js";
import { NESTED } from "../cells/text-cells.js";
import { type Cell, type Column, cellAt, type Line, mostly, valuesOf } from "../table.js";

import type { Role } from "./roles/roles.js";
import { titleScore } from "./titles.js";

const SAMPLE_SIZE = 500;
/** Reading a cell as a date is slow, and this many show what a column holds. */
const CELLS_TESTED = 60;
/** A pattern in fewer cells than this may be chance. */
const PATTERN_CELLS = 4;

/** An export may skip some numbers of a series. */
const SERIAL_STEP = 5;
/** A column with more values than this is no category to choose from. */
export const CATEGORY_LIMIT = 12;

export function isYes(cell: Cell): boolean {
  return /^(y|yes|true|1|ja|oui|s[ií]|sim)$/i.test(String(cell));
}

const isYesOrNo = (cell: Cell): boolean => /^(y|n|yes|no|true|false|ja|nein|oui|non|sim|não)$/i.test(String(cell));

function isPeriod(cell: Cell): boolean {
  return anyPeriod(withoutTime(cell)) !== undefined;
}

function isText(cell: Cell): boolean {
  return cell !== NESTED && !isNumber(cell) && !isDuration(cell) && !isPeriod(cell) && !/^https?:/.test(String(cell));
}

/** Five digits are a date to Excel, but with no title to say so they are more likely a figure. */
function isPlainPeriod(cell: Cell): boolean {
  return isRecentPeriod(cell) && !/^\d{5,6}([.,]|$)/.test(String(cell));
}

/** A column, with what its title and a sample of its cells show. Only the column is copied or serialised. */
export class Profile implements Column {
  readonly title: string;
  readonly index: number;
  readonly position: Column["position"];
  readonly made: Column["made"];
  readonly #cells: Cell[] = [];
  readonly #lines: Line[];
  readonly #team: ReadonlySet<string>;
  readonly #scores = memoise((role: Role) => titleScore(this.title, role));
  readonly #holds = memoise((test: (cell: Cell) => boolean) => {
    const spread = this.#cells.filter((_, at) => at % Math.ceil(this.#cells.length / CELLS_TESTED) === 0);
    return mostly(spread, test);
  });

  /** `team` has the keys of the team's names. */
  constructor({ title, index, position, made }: Column, lines: Line[], team: ReadonlySet<string>) {
    [this.title, this.index, this.position, this.made] = [title, index, position, made];
    [this.#lines, this.#team] = [lines, team];
    for (const line of lines) {
      const cell = cellAt(line, this);
      if (cell !== "" && !isUnknown(cell) && this.#cells.push(cell) === SAMPLE_SIZE) break;
    }
  }

  /** The first that are filled. */
  get cells(): Cell[] {
    return this.#cells;
  }

  holds(test: (cell: Cell) => boolean): boolean {
    return this.#holds(test);
  }

  titleScore(role: Role): number {
    return this.#scores(role);
  }

  is(...roles: Role[]): boolean {
    return roles.some((role) => this.titleScore(role) > 0);
  }

  /** Its distinct cells, the blank included; none if they are too many for a category. */
  get categories(): Cell[] {
    const values = valuesOf(this.#lines, this, CATEGORY_LIMIT);
    return values.length > CATEGORY_LIMIT ? [] : values;
  }

  get distinctShare(): number {
    return new Set(this.cells).size / Math.max(1, this.cells.length);
  }

  get isFilled(): boolean {
    return this.cells.length > 0;
  }

  get hasBlanks(): boolean {
    return this.#lines.some((line) => isUnknown(cellAt(line, this)));
  }

  get isUnique(): boolean {
    return this.cells.length > 1 && this.distinctShare === 1;
  }

  get isNumeric(): boolean {
    return this.holds(isNumber);
  }

  get isUsed(): boolean {
    return this.#lines.some((line) => (readNumber(cellAt(line, this)) ?? { point: 0 }).point !== 0);
  }

  get isDurations(): boolean {
    return this.holds(isDuration);
  }

  get isInHours(): boolean {
    return /\((h|hrs?|hours|decimal)\)/i.test(this.title);
  }

  get isDays(): boolean {
    return this.holds(isDay);
  }

  get isPeriods(): boolean {
    return this.holds(isPeriod);
  }

  get isPlainPeriods(): boolean {
    return this.holds(isPlainPeriod);
  }

  get isAboutTime(): boolean {
    return this.titleScore("period") >= 5;
  }

  /** Yes and no, or 1 and 0. */
  get isMarks(): boolean {
    const isMark = (cell: Cell): boolean => isYesOrNo(cell) || /^[01]$/.test(String(cell));
    return this.isFilled && !this.title.includes("%") && this.cells.every(isMark);
  }

  get isYesOrNo(): boolean {
    return this.isMarks && (/\?$|^(is|has)[ _A-Z]/.test(this.title) || this.cells.every(isYesOrNo));
  }

  get isNames(): boolean {
    return this.holds(isText) && !this.isYesOrNo;
  }

  get isOfTeam(): boolean {
    return this.#team.size > 0 && mostly(this.cells, (cell) => this.#team.has(nameKey(String(cell))));
  }

  /** 1, 2, 3 and so on down the whole file. A short run proves it only in the first column. */
  get isRowNumbers(): boolean {
    const numbers = this.cells.map(Number);
    const enough = this.index === 0 ? PATTERN_CELLS : 2 * PATTERN_CELLS;
    return numbers.length >= enough && numbers[0] <= 1 && numbers.every((number, at) => number === numbers[0] + at);
  }

  /** A first column of long whole numbers that lie close together, and none of them twice. */
  get isSerials(): boolean {
    const numbers = this.cells.filter((cell) => /^\d{4,}$/.test(String(cell))).map(Number);
    const isClose = Math.max(...numbers) - Math.min(...numbers) < SERIAL_STEP * numbers.length;
    return this.index === 0 && this.isUnique && numbers.length >= PATTERN_CELLS && isClose;
  }

  /** Numbers that measure something: no id, serial, zip or phone number, price or yes-or-no mark. */
  get isFigures(): boolean {
    const isCode = (cell: Cell): boolean => /^(\+\d[\d ]{8,}|0\d{4,}|\d{9,}[1-9])$/.test(String(cell));
    const isCounting = (this.isRowNumbers || this.isSerials) && !this.is("output", "resource");
    if (!this.isNumeric || this.is("code", "staffId", "price") || isCounting) return false;
    return !this.isYesOrNo && !mostly(this.cells, isCode);
  }
}
