import { type Entry, type Filed, figureIn, type Ledger, OUTPUT, packLedger } from "../../team/ledger.js";
import { TYPED_ORIGIN } from "../../team/origin.js";
import type { Row } from "../../team/row.js";
import type { Author } from "./author.js";
import { ALL_DAYS } from "./days.js";
import type { EventJoin } from "./event-join.js";
import { type Cause, type Claim, isSameFigure, joinFigure, totalOf } from "./join-figure.js";
import type { Part, Reading, ReadRow } from "./reading.js";

export interface Joining {
  reading: Reading;
  author: Author;
  /** By the file's name for them. */
  resourceIds: Map<string, string>;
  events: EventJoin | undefined;
}

/** A stored row with its ledger, on its way to the next. */
export interface Draft {
  old: Row | undefined;
  ledger: Ledger;
  figures: Map<string, number | undefined>;
  overwrites: boolean;
  kept: { figure: string; stored: number | null; read: number | null; cause: Cause }[];
}

export function draftOf(old: Row | undefined, ledger: Ledger): Draft {
  return { old, ledger, figures: new Map(), overwrites: false, kept: [] };
}

/** By figure. */
export function claimsOf(row: ReadRow, { reading, author, resourceIds }: Joining): Map<string, Claim> {
  const days = reading.edges?.get(row.period) ?? ALL_DAYS;
  function claim(valueIn: (figures: Part | ReadRow) => number | undefined, isAveraged: boolean): Claim {
    const entries: Entry[] = [];
    for (const part of row.parts ?? []) {
      const value = valueIn(part);
      const { key = "", first, last } = part;
      if (value !== undefined) entries.push({ key, origin: author.origin, first, last, value });
    }
    return { value: valueIn(row), entries: row.parts && entries, days, isAveraged };
  }
  const outputIn = ({ output }: Part | ReadRow): number | undefined => output ?? undefined;
  const claims = new Map<string, Claim>();
  if (row.covers.output) claims.set(OUTPUT, claim(outputIn, false));
  for (const name of row.covers.resources) {
    const amountIn = ({ amounts }: Part | ReadRow): number | undefined => amounts.find(([one]) => one === name)?.[1];
    claims.set(resourceIds.get(name) ?? "", claim(amountIn, reading.averaged?.includes(name) ?? false));
  }
  return claims;
}

function setFiled({ ledger }: Draft, name: string, filed: Filed | undefined): void {
  if (filed) ledger.figures.set(name, filed);
  else ledger.figures.delete(name);
}

/** A three-way merge of the stored figure, what files said of it before, and what this file says. */
export function takeClaim(draft: Draft, name: string, claim: Claim, { author, events }: Joining): void {
  const stored = figureIn(draft.old, name);
  const before = draft.ledger.figures.get(name);
  const isTyped = !before && stored !== undefined;
  const isCorrected = before !== undefined && before.value !== stored;
  const { filed, overwrites, kept } = joinFigure(
    isTyped ? { value: stored, origin: TYPED_ORIGIN } : before,
    claim,
    author,
    events,
  );
  const isUnchanged = isSameFigure(stored, filed?.value);
  if (!isTyped || !isUnchanged) setFiled(draft, name, filed);

  // An import may overrule a correction only with a total that is itself new.
  const isNewTotal = !author.isSource && !claim.entries && overwrites;
  const stands = isCorrected && !isUnchanged && author.overlap !== "replace" && !isNewTotal;
  const cause = stands || (isTyped && kept && kept !== "empty") ? "manual" : kept;
  if (cause && !isSameFigure(stored, claim.value))
    draft.kept.push({ figure: name, stored: stored ?? null, read: claim.value ?? null, cause });
  if (stands || isUnchanged) return;
  draft.figures.set(name, filed?.value);
  draft.overwrites ||= isCorrected || overwrites === true;
}

/** For a row that the file has none for: takes out the events that the file counts elsewhere, or not at all. */
export function takeMoves(draft: Draft, names: Map<string, boolean>, events: EventJoin): void {
  for (const [name, isAveraged] of names) {
    const filed = draft.ledger.figures.get(name);
    const entries = filed?.entries?.filter((entry) => !events.supersedes(entry, false));
    if (!filed || !entries || entries.length === filed.entries?.length) continue;
    const value = isAveraged && entries.length === 0 ? undefined : totalOf(entries, isAveraged);
    setFiled(draft, name, value === undefined ? undefined : { value, entries });
    if (figureIn(draft.old, name) !== filed.value || value === filed.value) continue;
    draft.figures.set(name, value);
    draft.overwrites = true;
  }
}

/** The stored row itself, if nothing differs. */
export function rowOf(
  { old, ledger, figures }: Draft,
  facts: Pick<Row, "person" | "period" | "partial" | "away">,
): Row {
  const packed = packLedger(ledger);
  const { person, period, partial = false, away = old?.away } = facts;
  if (old && figures.size === 0 && packed === old.ledger && partial === (old.partial ?? false) && away === old.away)
    return old;
  const amounts = { ...old?.amounts };
  for (const [name, value] of figures) {
    if (value === undefined) delete amounts[name];
    else if (name !== OUTPUT) amounts[name] = value;
  }
  return {
    person,
    period,
    output: (figures.has(OUTPUT) ? figures.get(OUTPUT) : old?.output) ?? null,
    amounts,
    ...(partial && { partial }),
    ...(packed && { ledger: packed }),
    ...(away && { away }),
    ...(old?.trusted && figures.size === 0 && { trusted: true }),
  };
}
