import { z } from "zod";
import { teamSchema } from "../team/team.js";
import { BOOKKEEPING, type State, stateSchema } from "./state.js";

/** The fields of a state and of its team, side by side by name, so that a new field needs no code in the store. */
export type Parts = Record<string, unknown>;

const { team: _team, ...stateShape } = stateSchema.shape;
export const PART_SCHEMAS: Record<string, z.ZodType> = { ...stateShape, ...teamSchema.shape };

/** Such as `lastPersonId`. An id is never given out twice, so these only go up. */
const isCounter = (name: string): boolean => /^last\w+Id$/.test(name);

/** What neither undo nor restore rolls back. */
export function isBookkeeping(name: string): boolean {
  return isCounter(name) || BOOKKEEPING.some((other) => other === name);
}

export function partsOf({ team, ...state }: State): Parts {
  return { ...state, ...team };
}

/** The team stays the same object unless a part of it differs. */
export function withParts(state: State, parts: Parts): State {
  const current = partsOf(state);
  const changed = Object.entries(parts).filter(([name, value]) => value !== current[name]);
  const ofTeam = changed.filter(([name]) => name in teamSchema.shape);
  return {
    ...state,
    ...Object.fromEntries(changed.filter((part) => !ofTeam.includes(part))),
    team: ofTeam.length > 0 ? { ...state.team, ...Object.fromEntries(ofTeam) } : state.team,
  };
}

/** `state` with whatever bookkeeping `later` has. */
export function withBookkeeping(state: State, later: Parts): State {
  const own = partsOf(state);
  const kept = Object.entries(later).filter(([name, value]) => isBookkeeping(name) && value !== undefined);
  const latest = kept.map(([name, value]) => [
    name,
    isCounter(name) ? Math.max(Number(value), Number(own[name] ?? 0)) : value,
  ]);
  return withParts(state, Object.fromEntries(latest));
}

/** The bookkeeping that can still be read in a damaged store. */
export function salvage(json: unknown): Parts {
  const found = z.object({ state: z.looseObject({ team: z.looseObject({}).catch({}) }) }).safeParse(json).data?.state;
  const parts = Object.entries({ ...found, ...found?.team }).filter(([name]) => isBookkeeping(name));
  const read = parts.map(([name, value]) => [name, PART_SCHEMAS[name]?.safeParse(value).data]);
  return Object.fromEntries(read.filter(([, value]) => value !== undefined));
}
