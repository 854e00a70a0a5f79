import { AllotError } from "../errors.js";
import type { Team } from "../history/team.js";
import { type Merged, mergeHistory, type ParsedHistory } from "../importer/import.js";
import type { Source, State } from "../store/state.js";
import type { Store } from "../store/store.js";
import { withoutErased } from "./erased.js";
import { checkAgainstLast, readSource, type SourceParts } from "./read.js";

export interface SourceFailure {
  source: Source;
  error: AllotError;
}
export type SourceReading = { source: Source; parsed: ParsedHistory } | SourceFailure;
export type SyncOutcome = { source: Source; merged: Merged } | SourceFailure;

function failed(source: Source, error: unknown): SourceFailure {
  if (error instanceof AllotError) return { source, error };
  throw error;
}

/** Changes nothing. With `anyway`, changed columns and lost rows are accepted. */
export function readSources(
  sources: Source[],
  team: Team,
  parts: SourceParts,
  anyway = false,
): Promise<SourceReading[]> {
  return Promise.all(
    sources.map(async (source) => {
      try {
        const parsed = await readSource(source, team, parts);
        if (!anyway) checkAgainstLast(source, parsed);
        return { source, parsed };
      } catch (error) {
        return failed(source, error);
      }
    }),
  );
}

function mergeReading(team: Team, source: Source, reading: SourceReading): SyncOutcome {
  if ("error" in reading) return reading;
  try {
    return { source, merged: mergeHistory(team, withoutErased(reading.parsed, source, team)) };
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
    return { ...kept, lastRead: { at, header: reading.parsed.header, lines: reading.parsed.lines } };
  });
  return { state: { ...latest, team, sources }, result };
}

async function syncUnattended(parts: SourceParts & { store: Store }): Promise<SourceFailure[]> {
  const { sources, team } = await parts.store.read();
  if (sources.length === 0) return [];
  const readings = await readSources(sources, team, parts);
  // In the name of the terminal, which added the sources: the schedule's owner may manage one unit only.
  const by = { platform: "terminal", id: "terminal" } as const;
  const outcomes = await parts.store.change((latest) => ({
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
