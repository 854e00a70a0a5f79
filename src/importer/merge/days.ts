import type { Days } from "../../team/ledger.js";
import type { Edge } from "./reading.js";

export const ALL_DAYS: Days = { first: Number.NEGATIVE_INFINITY, last: Number.POSITIVE_INFINITY };

export function overlaps(one: Days, other: Days): boolean {
  return one.first <= other.last && other.first <= one.last;
}

export function isWithin(inner: Days, outer: Days): boolean {
  return outer.first <= inner.first && inner.last <= outer.last;
}

/** The same days in as few stretches as possible, in order. */
export function united(stretches: Days[]): Days[] {
  const joined: Days[] = [];
  for (const { first, last } of stretches.toSorted((one, other) => one.first - other.first)) {
    const previous = joined.at(-1);
    if (previous && first <= previous.last + 1) previous.last = Math.max(previous.last, last);
    else joined.push({ first, last });
  }
  return joined;
}

export function isCutOff({ workingDays, tolerance }: Edge, covered: Days[]): boolean {
  const missing = workingDays.filter((day) => covered.every(({ first, last }) => day < first || day > last));
  return missing.length > 0 && missing.length >= tolerance;
}
