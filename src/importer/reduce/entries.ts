import { periodOfDate } from "../../team/period.js";
import { anyPeriod, withoutTime } from "../cells/dates.js";
import type { SheetContext } from "../context.js";
import { eventKey } from "../merge/event-key.js";
import type { Cell, Line } from "../table.js";
import type { MappedSheet } from "./collection.js";
import { type FirstRows, readPeriods } from "./read-periods.js";
import { daysOf } from "./timeline.js";

/** One sheet of a list of events or papers. */
export interface Entries extends MappedSheet {
  /** Those that count, if one of their people is kept. */
  lines: Line[];
  /** Of every line that has one, since they all show what the file covers. */
  dates: Map<Line, string>;
  keys: Map<Line, string>;
  /** As the file spells them. */
  namesOn(line: Line): string[];
}

/** Tells the lines of a whole file apart. */
export class Keys {
  readonly all = new Set<string>();
  readonly #places = new Map<string, number>();
  readonly #seen = new Map<string, Line | Set<string>>();

  /** Whether a line has come before, id and all. `text` is what has to be the same beside the id. */
  isRepeat(id: string, line: Line, text = ({ cells }: Line): string => cells.join("\t")): boolean {
    const earlier = this.#seen.get(id);
    if (id === "" || !earlier) {
      this.#seen.set(id, line);
      return false;
    }
    const texts = earlier instanceof Set ? earlier : new Set([text(earlier)]);
    const isRepeat = texts.has(text(line));
    this.#seen.set(id, texts.add(text(line)));
    return isRepeat;
  }

  /** Lines that share an id, as those of an order do, go by their place among them. */
  of(lines: Line[], idOf: (line: Line) => string): Map<Line, string> {
    const keys = new Map<Line, string>();
    for (const line of lines) {
      const id = idOf(line);
      const text = id || line.cells.join("\t");
      const place = (this.#places.get(text) ?? 0) + 1;
      const key = eventKey(text, place, id !== "");
      this.#places.set(text, place);
      this.all.add(key);
      keys.set(line, key);
    }
    return keys;
  }
}

/**
 * The period of each line that has one and is not in the future. Below the last line that has one, what is no date is
 * a footer. So is it on a line that `namesNobody`.
 */
export function datesOf(
  all: Line[],
  kept: Line[],
  dateOf: (line: Line) => Cell,
  namesNobody: (line: Line) => boolean,
  context: SheetContext,
): Map<Line, string> {
  const written = all.map((line) => withoutTime(dateOf(line)));
  const last = written.findLastIndex((text) => anyPeriod(text) !== undefined);
  const isKept = new Set(kept);
  const cells: FirstRows = new Map();
  context.ledger.sift(all, (line, at) => {
    const text = written[at];
    if (cells.has(text) || !/\d/.test(text)) return false;
    const isAside = namesNobody(line) || !isKept.has(line) || (last >= 0 && line.number > all[last].number + 1);
    if (isAside && anyPeriod(text) === undefined) return at > last && "footer";
    cells.set(text, line.number);
    return false;
  });
  const periods = readPeriods(cells, undefined, context);
  // A day's grace, since the file may come from a time zone that is ahead.
  const tomorrow = periodOfDate("day", context.now) + 1;
  const past = new Map([...periods].filter(([, period]) => daysOf(period).first <= tomorrow));
  const dates = new Map<Line, string>();
  context.ledger.sift(all, (line, at) => {
    const period = (past.size > 0 ? past : periods).get(written[at]);
    if (period) dates.set(line, period);
    return !period && periods.has(written[at]) && "future";
  });
  return dates;
}
