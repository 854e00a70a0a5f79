import { AllotError } from "../../errors.js";
import { comparePeriods } from "../../team/period.js";
import type { PeriodRange } from "../text/periods.js";
import type { Slot, Slots } from "./slots.js";
import { is, type Time } from "./terms/term.js";

/** A month or quarter with no year is the next such, the latest such, or whichever of the two is nearer. */
export type Direction = "coming" | "gone" | "nearer";

/** Time to come: a range that was named, a number of periods from the next, or both. */
export interface Horizon {
  range?: PeriodRange;
  count?: number;
}

const RUNS_UP_TO = /\b(?:through|thru|until|till|(?:out|up|now) to|now and)$/;

export function timeAt(slot: Slot, slots: Slots): Time {
  slots.use(slot);
  if (slot.fault) throw slot.fault;
  return slot.time ?? {};
}

/** 1 for the next period, and 0 for the latest recorded. */
export function stepsTo(period: string, { overview: { calendar, latest } }: Slots): number {
  return calendar && latest ? calendar.index(period) - calendar.index(latest) : 1;
}

/** The periods that a slot names. "The year after" counts from `spoken`. Their label is empty if they have no name. */
export function rangeAt(slot: Slot, direction: Direction, slots: Slots, spoken?: PeriodRange): PeriodRange {
  const { step, count, coming, gone } = timeAt(slot, slots);
  const { calendar, next, latest } = slots.overview;
  if (coming && gone) {
    const isNearer = stepsTo(coming.first, slots) <= 1 - stepsTo(gone.last, slots);
    return direction === "coming" || (direction === "nearer" && isNearer) ? coming : gone;
  }
  if (!calendar || !next || !latest) throw new AllotError("bad_value", `Which period is “${slot.typed}”?`);
  const origin = direction === "coming" ? next : latest;
  const [first, last] =
    step === undefined
      ? [calendar.shift(latest, 1 - (count ?? 1)), latest]
      : [spoken?.first ?? origin, spoken?.last ?? origin].map((period) => calendar.shift(period, step));
  return { label: first === last ? first : "", first, last };
}

/** The one period that the times with this role name, if any. */
export function takePeriod(slots: Slots, direction: Direction, ...roles: string[]): string | undefined {
  const [slot, ...others] = slots.find("time", ...roles);
  if (!slot) return undefined;
  const { first, last } = rangeAt(slot, direction, slots);
  slots.use(...others.filter(({ time }) => time?.coming?.first === first || time?.gone?.first === first));
  if (first === last) return first;
  throw new AllotError(
    "bad_value",
    `This team's history counts in ${slots.overview.span}s. Which one in “${slot.typed}”?`,
  );
}

/** "Through March" is every period from the next to March. */
export function endsARun(slot: Slot, slots: Slots): boolean {
  return slot.role === "until" || RUNS_UP_TO.test([-2, -1].map((step) => slots.near(slot, step)?.text).join(" "));
}

/** Takes the times to come. A time with the role `until`, or several in a row, make a run from the next period. */
export function takeHorizon(slots: Slots, spoken?: PeriodRange): Horizon {
  const times = slots.find("time", "", "until").filter((slot) => !is(slot, "LAST") || slot.time?.step !== undefined);
  const ranges = times
    .map((slot) => rangeAt(slot, "coming", slots, spoken))
    .sort((a, b) => comparePeriods(a.first, b.first));
  const [length] = slots.find("length");
  const [range] = ranges;
  const start = range ? stepsTo(range.first, slots) : 1;
  if (length && start === 1) return { count: timeAt(length, slots).count };
  if (!range) return {};
  const count = Math.max(...ranges.map(({ last }) => stepsTo(last, slots)));
  const isOne = ranges.every(({ first, last }) => first === range.first && last === range.last);
  const isEach = slots.all.some(
    (slot) => is(slot, "by") && is(slots.near(slot, -1), "SPAN") && is(slots.near(slot, 1), "SPAN"),
  );
  if (isOne && isEach && range.first === range.last) return { count };
  if (isOne && times.some((slot) => endsARun(slot, slots))) return { count };
  if (isOne && range.label) return { range, count: start === 1 ? count : undefined };
  if (start <= 1 && !slots.has("vs", "versus", "or")) return { count };
  throw new AllotError("not_understood", "Give one period, a quarter, a year, or a run of periods from the next one.");
}
