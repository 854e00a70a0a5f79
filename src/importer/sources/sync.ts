import { AllotError } from "../../errors.js";
import { listed } from "../../reply/figures.js";
import type { Source, State } from "../../store/state.js";
import type { Store } from "../../store/store.js";
import { isInUnit } from "../../team/names.js";
import { sourceOrigin, UNKNOWN_ORIGIN } from "../../team/origin.js";
import type { Row } from "../../team/row.js";
import type { Team } from "../../team/team.js";
import type { ParsedHistory } from "../import.js";
import { type MergedFile, mergeIntoState } from "../merge/merge-state.js";
import { resourceCalled } from "../team-terms.js";
import { checkFiguresKept } from "./changes.js";
import { readAgain, type SourceParts } from "./read.js";

interface SyncOptions {
  /** Changed columns, and the loss of the source's own rows or figures, are accepted. */
  anyway?: boolean;
  /** The source overrules managers and other files. */
  replace?: boolean;
}

export interface SourceFailure {
  source: Source;
  error: AllotError;
}
type SourceReading = { source: Source; parsed: ParsedHistory; options: SyncOptions } | SourceFailure;
type SyncOutcome = { source: Source; merged: MergedFile<ParsedHistory> } | SourceFailure;

function failed(source: Source, error: unknown): SourceFailure {
  if (error instanceof AllotError) return { source, error };
  throw error;
}

/** Changes nothing. */
export function readSources(
  sources: Source[],
  state: State,
  parts: SourceParts,
  options: SyncOptions = {},
): Promise<SourceReading[]> {
  return Promise.all(
    sources.map(async (source) => {
      try {
        return { source, parsed: await readAgain(source, state, parts, options.anyway === true), options };
      } catch (error) {
        return failed(source, error);
      }
    }),
  );
}

function hasGiven(origin: string, rows: Row[]): boolean {
  return rows.some(({ ledger }) => ledger?.includes(`@${origin} `));
}

/** A source has the same columns each time, so a resource of it that the team lacks was removed by a manager. */
function withoutRemoved(parsed: ParsedHistory, { name }: Source, team: Team): ParsedHistory {
  const removed = parsed.resources.filter((resource) => !resourceCalled(team, resource));
  if (removed.length === 0 || !hasGiven(sourceOrigin(name), team.rows)) return parsed;
  const isKept = (resource: string): boolean => !removed.includes(resource);
  return {
    ...parsed,
    resources: parsed.resources.filter(isKept),
    rows: parsed.rows.map((row) => ({
      ...row,
      covers: { ...row.covers, resources: row.covers.resources.filter(isKept) },
    })),
    warnings: [
      `Left out ${listed(removed)}, which the team has no resource for. To add it, type: sync ${name} replace`,
      ...parsed.warnings,
    ],
  };
}

function mergeReading(state: State, source: Source, reading: SourceReading): SyncOutcome {
  if ("error" in reading) return reading;
  const { anyway, replace } = reading.options;
  const overlap = replace ? "replace" : source.words.overlap === "keep" ? "keep" : undefined;
  try {
    const parsed = anyway || replace ? reading.parsed : withoutRemoved(reading.parsed, source, state.team);
    const merged = mergeIntoState(state, parsed, { source: source.name, overlap, clears: anyway });
    if (!anyway) checkFiguresKept(source, state.team, merged);
    return { source, merged };
  } catch (error) {
    return failed(source, error);
  }
}

export function markedAsRead(
  { failedAt: _, conflicts: __, ...source }: Omit<Source, "lastRead">,
  { reading: { header, lines }, conflicts }: MergedFile<ParsedHistory>,
  now: Date,
): Source {
  const lastRead = { at: now.toISOString(), header, lines };
  return { ...source, lastRead, ...(conflicts.length > 0 && { conflicts: conflicts.length }) };
}

/** Merges each good reading, and marks each source as read or failed. One that was removed meanwhile is passed over. */
export function withReadings(
  latest: State,
  readings: SourceReading[],
  now: Date,
): { state: State; result: SyncOutcome[] } {
  const result: SyncOutcome[] = [];
  let state = latest;
  const sources = latest.sources.map((source): Source => {
    const reading = readings.find((one) => one.source.name === source.name && one.source.location === source.location);
    if (!reading) return source;
    const outcome = mergeReading(state, source, reading);
    result.push(outcome);
    if ("error" in outcome) return { ...source, failedAt: now.toISOString() };
    ({ state } = outcome.merged);
    return markedAsRead(source, outcome.merged, now);
  });
  return { state: { ...state, sources }, result };
}

/** Those that have given a figure for somebody in the unit, or may have. */
function sourcesOf({ sources, team }: State, unit: string | undefined): Source[] {
  if (unit === undefined) return sources;
  const ids = new Set(team.people.filter((person) => isInUnit(person, unit)).map(({ id }) => id));
  const rows = team.rows.filter(({ person }) => ids.has(person));
  return hasGiven(UNKNOWN_ORIGIN, rows) ? sources : sources.filter(({ name }) => hasGiven(sourceOrigin(name), rows));
}

async function syncUnattended(parts: SourceParts & { store: Store }, unit?: string): Promise<SourceFailure[]> {
  const before = await parts.store.read();
  const readings = await readSources(sourcesOf(before, unit), before, parts);
  if (readings.length === 0) return [];
  // A reading that brings nothing new is only noted, so that a frequent schedule does not crowd out backups and audit.
  let outcomes: SyncOutcome[] | undefined;
  await parts.store.note((latest) => {
    const { state, result } = withReadings(latest, readings, parts.now());
    outcomes = state.team === latest.team && state.targets === latest.targets ? result : undefined;
    return outcomes ? state : latest;
  });
  // In the name of the terminal, which added the sources: the schedule's owner may manage one unit only.
  const by = { platform: "terminal", id: "terminal" } as const;
  outcomes ??= await parts.store.change((latest) => ({
    ...withReadings(latest, readings, parts.now()),
    change: { by, action: "read the sources again for a schedule", people: [] },
  }));
  return outcomes.filter((outcome) => "error" in outcome);
}

const underWay = new WeakMap<Store, Map<string | undefined, Promise<SourceFailure[]>>>();

/** Reads the sources ahead of a scheduled message. A unit's schedules that are due together share one reading. */
export function syncForSchedule(parts: SourceParts & { store: Store }, unit?: string): Promise<SourceFailure[]> {
  const byUnit = underWay.get(parts.store) ?? new Map();
  const syncing = byUnit.get(unit) ?? syncUnattended(parts, unit).finally(() => byUnit.delete(unit));
  underWay.set(parts.store, byUnit.set(unit, syncing));
  return syncing;
}
