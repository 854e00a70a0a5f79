import { Calendar } from "./calendar.js";
import type { Overview } from "./overview.js";
import { countPeriod, enclosing, type Grain, type Range, shiftPeriod, undated } from "./period.js";

/** The period that holds today, or one some steps from it. Sprints have no dates: this one follows the latest recorded. */
export function periodNow(grain: Grain, { calendar, today, next }: Overview, steps = 0): string {
  const own = calendar?.grain === grain ? calendar : new Calendar(grain);
  return own.shift((today && own.at(today)) ?? (grain === calendar?.grain && next ? next : "Sprint 1"), steps);
}

export function only(period: string): Range {
  return { from: period, to: period };
}

/** Both ends in the team's own periods. An open end is that of the history. */
export function endsOf({ from, to }: Range, { calendar, latest }: Overview): Range {
  return {
    from: from && (calendar?.partsOf(from)[0] ?? from),
    to: to ? (calendar?.partsOf(to).at(-1) ?? to) : latest,
  };
}

export function yearsEarlier(period: string, years: number): string {
  if (countPeriod(period).grain === "sprint") throw undated();
  // Neither 29 February nor week 53 comes every year.
  const rest = period.slice(4).replace("-02-29", "-02-28").replace("W53", "W52");
  return `${Number(period.slice(0, 4)) - years}${rest}`;
}

/** The time of the same length that ends where this one begins. */
export function rangeBefore({ from, to }: Required<Range>): Range {
  const { grain, index } = countPeriod(to);
  const length = index - countPeriod(enclosing(from, grain)).index + 1;
  return { from: shiftPeriod(enclosing(from, grain), -length), to: shiftPeriod(to, -length) };
}

/** "2026", "2022 to 2026", "since 2020" or "up to 2024". Empty for the whole history. */
export function rangeName({ from, to }: Range = {}): string {
  if (from && to) return from === to ? from : `${from} to ${to}`;
  return from ? `since ${from}` : to ? `up to ${to}` : "";
}

/** The same, fit to follow a figure: "in 2026", "from 2022 to 2026". */
export function rangeWords(range: Range = {}): string {
  const { from, to } = range;
  return `${from && to ? (from === to ? "in " : "from ") : ""}${rangeName(range)}`;
}
