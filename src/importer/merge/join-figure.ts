import type { Days, Entry, Filed } from "../../team/ledger.js";
import { rounded } from "../cells/numbers.js";
import type { Author } from "./author.js";
import type { Conflict } from "./conflicts.js";
import { ALL_DAYS, isWithin, overlaps } from "./days.js";
import type { EventJoin } from "./event-join.js";

/** What a file says of one figure in one row. */
export interface Claim {
  value: number | undefined;
  /** Undefined if the value is the period's total. */
  entries: Entry[] | undefined;
  /** The days of the period that the file covers. Without them it has no such row, and only takes events away. */
  days: Days | undefined;
  isAveraged: boolean;
}

interface Joined {
  filed: Filed | undefined;
  /** Something stored gave way, where otherwise the file only added. */
  overwrites?: boolean;
  kept?: Conflict["cause"];
}

function totalOf(entries: Entry[], isAveraged: boolean): number {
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
  if (!filed) return { filed: value === undefined ? undefined : { value, origin: author.origin } };
  if (isSameFigure(filed.value, value))
    return { filed: filed.entries ? filed : { ...filed, origin: author.originOfAgreed(filed.origin) } };
  const origins = entriesOf(filed).map(({ origin }) => origin);
  if (value === undefined) {
    const isCleared = origins.length > 0 && origins.every((origin) => author.mayClear(origin));
    return isCleared ? { filed: undefined, overwrites: true } : { filed, kept: "empty" };
  }
  if (!origins.every((origin) => author.mayReplace(origin))) return { filed, kept: "other" };
  return { filed: { value, origin: author.origin }, overwrites: true };
}

/** A total cannot be told apart from what else lies on its days, so the two sides are weighed, and never added. */
function weigh(
  stored: Entry[],
  fresh: Entry[],
  claim: Claim,
  author: Author,
): Pick<Joined, "kept"> & { entries: Entry[] } {
  const { days = ALL_DAYS } = claim;
  const totals = fresh.filter(({ key }) => key === "");
  const isList = totals.length === 0;
  const old = stored.filter((entry) =>
    isList ? entry.key === "" && overlaps(entry, days) : totals.some((total) => overlaps(total, entry)),
  );
  if (old.length === 0) return { entries: [...stored, ...fresh] };
  const rivals = fresh.filter((entry) => old.some((other) => overlaps(entry, other)));
  const without = (all: Entry[], some: Set<Entry>): Entry[] => all.filter((entry) => !some.has(entry));
  const [was, is] = [totalOf(old, claim.isAveraged), totalOf(rivals, claim.isAveraged)];
  const isCovered = old.every((entry) => isWithin(entry, days));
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

/** Sorts stored entries into those that the file has just so and the others, and gives the file's new ones. */
function compared(stored: Entry[], read: Entry[]): Record<"agreed" | "others" | "fresh", Entry[]> {
  if (stored.length === 0) return { agreed: [], others: [], fresh: read };
  const nameOf = ({ key, first, last, value }: Entry): string => `${key} ${first} ${last} ${value}`;
  const fresh = new Map(read.map((entry) => [nameOf(entry), entry]));
  const [agreed, others]: Entry[][] = [[], []];
  for (const entry of stored) (fresh.delete(nameOf(entry)) ? agreed : others).push(entry);
  return { agreed, others, fresh: [...fresh.values()] };
}

/** What the files say of a figure once this one is among them. */
export function joinFigure(filed: Filed | undefined, claim: Claim, author: Author, events?: EventJoin): Joined {
  if (!claim.entries) return joinTotal(filed, claim, author);
  const stored = entriesOf(filed);
  const { agreed, others, fresh } = compared(stored, claim.entries);
  const storedEvents = others.filter(({ key }) => key !== "");
  const rest = [
    ...others.filter(({ key }) => key === ""),
    ...(events?.remaining(storedEvents, claim.days && fresh) ?? storedEvents),
  ];
  // A list's zero is a claim too, though it has no entry.
  const isZero = events !== undefined && agreed.length === 0 && claim.value !== undefined;
  const { entries: weighed, kept } = fresh.length > 0 || isZero ? weigh(rest, fresh, claim, author) : { entries: rest };

  const adopted = agreed.map((entry) => {
    const origin = author.originOfAgreed(entry.origin);
    return origin === entry.origin ? entry : { ...entry, origin };
  });
  const entries = [...adopted, ...weighed];
  const staying = new Set(stored.length > 0 ? entries : []);
  if (filed && entries.length === stored.length && stored.every((entry) => staying.has(entry))) return { filed, kept };
  if (entries.length === 0 && claim.value === undefined && (!filed || claim.isAveraged))
    return { filed: undefined, overwrites: filed !== undefined };
  const total = totalOf(entries, claim.isAveraged);
  const value = [filed?.value, claim.value].find((known) => isSameFigure(known, total)) ?? total;
  const overwrites = value !== filed?.value && others.some((entry) => !staying.has(entry));
  return { filed: { value, entries }, overwrites, kept };
}
