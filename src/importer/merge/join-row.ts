import { type Entry, figureIn, type Ledger, OUTPUT } from "../../team/ledger.js";
import { TYPED_ORIGIN } from "../../team/origin.js";
import type { Row } from "../../team/row.js";
import { ALL_DAYS } from "./days.js";
import type { EventJoin } from "./event-join.js";
import { type Claim, isSameFigure, joinFigure } from "./join-figure.js";
import type { Part, ReadRow } from "./reading.js";
import type { Measure, Merge } from "./under-way.js";

/** A person's period, as it is stored and as the file has it. The ledger is brought up to date in place. */
export interface Meeting {
  person: number;
  name: string;
  period: string;
  old: Row | undefined;
  ledger: Ledger;
  read: ReadRow | undefined;
}

function claimOf(row: ReadRow | undefined, { resource, isAveraged }: Measure, merge: Merge): Claim | undefined {
  if (!row) return { value: undefined, entries: [], days: undefined, isAveraged };
  if (!(resource === undefined ? row.covers.output : row.covers.resources.includes(resource))) return undefined;
  const valueIn = ({ output, amounts }: Part | ReadRow): number | undefined =>
    resource === undefined ? (output ?? undefined) : amounts.find(([name]) => name === resource)?.[1];
  const entries: Entry[] = [];
  for (const part of row.parts ?? []) {
    const [value, { key = "", first, last }] = [valueIn(part), part];
    if (value !== undefined) entries.push({ key, origin: merge.author.origin, first, last, value });
  }
  const days = merge.reading.edges?.get(row.period) ?? ALL_DAYS;
  return { value: valueIn(row), entries: row.parts && entries, days, isAveraged };
}

/**
 * A three-way merge of each stored figure, what files said of it before, and what this file says. It gives the row's
 * figures if any has changed, and the ids of those that were kept against the file.
 */
export function joinRow(
  { name, period, old, ledger, read }: Meeting,
  merge: Merge,
  events: EventJoin | undefined,
): { figures: Pick<Row, "output" | "amounts"> | undefined; keptIds: string[] } {
  const { author, tally } = merge;
  const figures = { output: old?.output ?? null, amounts: { ...old?.amounts } };
  const keptIds: string[] = [];
  let [isChanged, isOverwritten] = [false, false];
  for (const measure of merge.measures) {
    const { id } = measure;
    const claim = claimOf(read, measure, merge);
    if (!claim) continue;
    const [stored, before] = [figureIn(old, id), ledger.figures.get(id)];
    const typed = !before && stored !== undefined ? { value: stored, origin: TYPED_ORIGIN } : undefined;
    const { filed, overwrites, kept } = joinFigure(typed ?? before, claim, author, events);
    const isSame = isSameFigure(stored, filed?.value);
    if (!filed) ledger.figures.delete(id);
    else if (!typed || !isSame) ledger.figures.set(id, filed);

    // An import may overrule a correction only with a total that is itself new.
    const isCorrected = before !== undefined && before.value !== stored;
    const mayOverrule = (read && author.overlap === "replace") || (!author.isSource && !claim.entries && overwrites);
    const stands = isCorrected && !isSame && !mayOverrule;
    const cause = stands || (typed && kept && kept !== "empty") ? "manual" : kept;
    const difference = { name, period, measure: measure.name, stored: stored ?? null };
    if (read && cause && !isSameFigure(stored, claim.value)) {
      tally.conflicts.push({ ...difference, read: claim.value ?? null, cause });
      keptIds.push(id);
    }
    if (stands || isSame) continue;
    if (stored !== undefined) merge.changes.push({ ...difference, read: filed?.value ?? null });
    if (id === OUTPUT) figures.output = filed?.value ?? null;
    else if (filed) figures.amounts[id] = filed.value;
    else delete figures.amounts[id];
    isChanged = true;
    isOverwritten ||= isCorrected || overwrites === true;
  }
  tally.changed += Number(old !== undefined && isChanged);
  tally.overwritten += Number(isOverwritten);
  return { figures: isChanged || !old ? figures : undefined, keptIds };
}
