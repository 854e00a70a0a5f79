import { AllotError } from "../../errors.js";
import type { Source, State } from "../../store/state.js";
import type { Store } from "../../store/store.js";
import type { Team } from "../../team/team.js";
import { type Merged, mergeHistory, type ParsedHistory } from "../import.js";
import { checkFiguresKept } from "./changes.js";
import { titlesToKeep, withoutErased } from "./erased.js";
import { readAgain, type SourceParts } from "./read.js";

export interface SourceFailure {
  source: Source;
  error: AllotError;
}
export type SourceReading = { source: Source; parsed: ParsedHistory; anyway: boolean } | SourceFailure;
export type SyncOutcome = { source: Source; merged: Merged } | SourceFailure;

function failed(source: Source, error: unknown): SourceFailure {
  if (error instanceof AllotError) return { source, error };
  throw error;
}

/** Changes nothing. With `anyway`, changed columns and lost rows or figures are accepted. */
export function readSources(
  sources: Source[],
  team: Team,
  parts: SourceParts,
  anyway = false,
): Promise<SourceReading[]> {
  return Promise.all(
    sources.map(async (source) => {
      try {
        return { source, parsed: await readAgain(source, team, parts, anyway), anyway };
      } catch (error) {
        return failed(source, error);
      }
    }),
  );
}

function mergeReading(team: Team, source: Source, reading: SourceReading): SyncOutcome {
  if ("error" in reading) return reading;
  try {
    const parsed = withoutErased(reading.parsed, source, team);
    const merged = mergeHistory(team, parsed);
    if (!reading.anyway) checkFiguresKept(source, parsed, team, merged.team);
    return { source, merged };
  } catch (error) {
    return failed(source, error);
  }
}

/** Merges each good reading, and marks each source as read or failed. One that was removed meanwhile is passed over. */
export function withReadings(
  latest: State,
  readings: SourceReading[],
  now: Date,
): { state: State; result: SyncOutcome[] } {
  const at = now.toISOString();
  const result: SyncOutcome[] = [];
  let { team } = latest;
  const sources = latest.sources.map((source): Source => {
    const reading = readings.find((one) => one.source.name === source.name && one.source.location === source.location);
    if (!reading) return source;
    const outcome = mergeReading(team, source, reading);
    result.push(outcome);
    if ("error" in outcome || "error" in reading) return { ...source, failedAt: at };
    team = outcome.merged.team;
    const { failedAt: _, ...kept } = source;
    const { header, lines } = reading.parsed;
    return { ...kept, lastRead: { at, header: titlesToKeep(header, source), lines } };
  });
  return { state: { ...latest, team, sources }, result };
}

async function syncUnattended(parts: SourceParts & { store: Store }): Promise<SourceFailure[]> {
  const { sources, team } = await parts.store.read();
  if (sources.length === 0) return [];
  const readings = await readSources(sources, team, parts);
  // A reading that brings nothing new is only noted, so that a frequent schedule does not crowd out backups and audit.
  let outcomes: SyncOutcome[] | undefined;
  await parts.store.note((latest) => {
    const { state, result } = withReadings(latest, readings, parts.now());
    outcomes = state.team === latest.team ? result : undefined;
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

const underWay = new WeakMap<Store, Promise<SourceFailure[]>>();

/** Reads every source ahead of a scheduled message. Schedules that are due together share one reading. */
export function syncForSchedule(parts: SourceParts & { store: Store }): Promise<SourceFailure[]> {
  const syncing = underWay.get(parts.store) ?? syncUnattended(parts).finally(() => underWay.delete(parts.store));
  underWay.set(parts.store, syncing);
  return syncing;
}
