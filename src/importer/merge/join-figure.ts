import type { Days, Entry, Filed } from "../../team/ledger.js";
import { rounded } from "../cells/numbers.js";
import type { Author } from "./author.js";
import { ALL_DAYS, isWithin, overlaps } from "./days.js";
import type { EventJoin } from "./event-join.js";

/** Why a stored figure stays although the file has another. */
export const CAUSES = ["manual", "deleted", "empty", "lower", "other"] as const;
export type Cause = (typeof CAUSES)[number];

/** What a file says of one figure in one row. */
export interface Claim {
  value: number | undefined;
  /** Undefined if the value is the period's total. */
  entries: Entry[] | undefined;
  /** The days of the period that the file covers. */
  days: Days;
  isAveraged: boolean;
}

export interface Joined {
  filed: Filed | undefined;
  /** Something stored gave way, where otherwise the file only added. */
  overwrites?: boolean;
  kept?: Cause;
}

export function totalOf(entries: Entry[], isAveraged: boolean): number {
  const sum = entries.reduce((total, { value }) => total + value, 0);
  return rounded(isAveraged && entries.length > 0 ? sum / entries.length : sum);
}

/** Sums in another order differ in their last digits. */
export function isSameFigure(one: number | undefined, other: number | undefined): boolean {
  return one === other || one?.toPrecision(12) === other?.toPrecision(12);
}

function entriesOf(filed: Filed | undefined): Entry[] {
  if (!filed) return [];
  return filed.entries ?? [{ key: "", ...ALL_DAYS, origin: filed.origin, value: filed.value }];
}

function joinTotal(filed: Filed | undefined, { value }: Claim, author: Author): Joined {
  const origins = entriesOf(filed).map(({ origin }) => origin);
  if (value === undefined) {
    const isCleared = origins.length > 0 ? origins.every((one) => author.mayClear(one)) : author.mayClear("");
    return !filed || isCleared ? { filed: undefined, overwrites: filed !== undefined } : { filed, kept: "empty" };
  }
  if (!filed) return { filed: { value, origin: author.origin } };
  if (isSameFigure(filed.value, value))
    return { filed: filed.entries ? filed : { ...filed, origin: author.originOfAgreed(filed.origin) } };
  if (!origins.every((origin) => author.mayReplace(origin))) return { filed, kept: "other" };
  return { filed: { value, origin: author.origin }, overwrites: true };
}

/** A total cannot be told apart from what else lies on its days, so the two sides are weighed, and never added. */
function weigh(stored: Entry[], fresh: Entry[], claim: Claim, author: Author): { entries: Entry[]; kept?: Cause } {
  const totals = fresh.filter(({ key }) => key === "");
  const isList = totals.length === 0;
  const old = stored.filter((entry) =>
    isList ? entry.key === "" && overlaps(entry, claim.days) : totals.some((total) => overlaps(total, entry)),
  );
  const rivals = fresh.filter((entry) => old.some((other) => overlaps(entry, other)));
  const without = (all: Entry[], some: Set<Entry>): Entry[] => all.filter((entry) => !some.has(entry));
  const [was, is] = [totalOf(old, claim.isAveraged), totalOf(rivals, claim.isAveraged)];
  const isCovered = old.every((entry) => isWithin(entry, claim.days));
  const mayFall = old.every(({ origin }) => author.mayDrop(origin));
  const isBetter =
    (isCovered && (!isList || mayFall)) || (is > was && !claim.isAveraged) || author.overlap === "replace";
  if (isSameFigure(was, is) || (isBetter && old.every(({ origin }) => author.mayReplace(origin))))
    return { entries: [...without(stored, new Set(old)), ...fresh] };
  const cause = is < was ? "lower" : "other";
  // A part that is less than the whole is no news.
  const isNews = isCovered || rivals.length > 0;
  return { entries: [...stored, ...without(fresh, new Set(rivals))], kept: isNews ? cause : undefined };
}

function joinEntries(filed: Filed | undefined, claim: Claim, author: Author, events?: EventJoin): Joined {
  const read = claim.entries ?? [];
  if (read.length === 0 && claim.value === undefined && !events) return { filed };
  const nameOf = ({ key, first, last, value }: Entry): string => `${key} ${first} ${last} ${value}`;
  const stored = entriesOf(filed);
  const fresh = new Map(read.map((entry) => [stored.length > 0 ? nameOf(entry) : entry, entry]));
  const [agreed, others]: Entry[][] = [[], []];
  for (const entry of stored) (fresh.delete(nameOf(entry)) ? agreed : others).push(entry);

  const added = [...fresh.values()];
  const storedEvents = others.filter(({ key }) => key !== "");
  const remaining = events?.remaining(storedEvents, added) ?? storedEvents;
  const isSilent = added.length === 0 && (agreed.length > 0 || claim.value === undefined || !events);
  const rest = [...others.filter(({ key }) => key === ""), ...remaining];
  const { entries: weighed, kept } = isSilent ? { entries: rest } : weigh(rest, added, claim, author);
  if (filed && !filed.entries && weighed[0] === stored[0]) return { filed, kept };

  const entries = [...agreed.map((entry) => ({ ...entry, origin: author.originOfAgreed(entry.origin) })), ...weighed];
  if (entries.length === 0 && claim.value === undefined && (!filed || claim.isAveraged))
    return { filed: undefined, overwrites: filed !== undefined };
  const staying = new Set(weighed);
  const hasLost = others.some((entry) => !staying.has(entry));
  const total = totalOf(entries, claim.isAveraged);
  const value = [filed?.value, claim.value].find((known) => isSameFigure(known, total)) ?? total;
  // In a fixed order, so that the same list again leaves the same ledger.
  entries.sort(
    (one, other) => compare(one.origin, other.origin) || one.first - other.first || compare(one.key, other.key),
  );
  return { filed: { value, entries }, overwrites: hasLost && value !== filed?.value, kept };
}

function compare(one: string, other: string): number {
  return one < other ? -1 : Number(one > other);
}

/** What the files say of a figure once this one is among them. */
export function joinFigure(filed: Filed | undefined, claim: Claim, author: Author, events?: EventJoin): Joined {
  return claim.entries ? joinEntries(filed, claim, author, events) : joinTotal(filed, claim, author);
}
