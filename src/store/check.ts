import type { z } from "zod";
import { AllotError } from "../errors.js";
import { countPeriod } from "../team/period.js";
import type { Row } from "../team/row.js";
import { differingStretch } from "../team/stretch.js";
import type { Team } from "../team/team.js";
import { type State, stateSchema } from "./state.js";

/** Says where a schema failed, and never quotes the value, which may be somebody's figure. */
export function placeOfFault(error: z.ZodError): string {
  return `${error.issues[0].path.join(".") || "its top level"} is not valid`;
}

/** What a schema cannot see: whether the parts of a team agree with each other. */
export function contradiction({ people, rows }: Team): string | undefined {
  const ids = new Set(people.map(({ id }) => id));
  if (ids.size < people.length) return "two people have the same id";
  if (rows.some((row) => !ids.has(row.person))) return "a row belongs to nobody";
  const periods = new Set<string>();
  for (const { period } of rows) periods.add(period);
  const grains = new Set([...periods].map((period) => countPeriod(period).grain));
  return grains.size > 1 ? "its periods are of different lengths" : undefined;
}

function fresh<Item>(before: Item[], after: Item[]): Item[] {
  if (before === after) return [];
  const { was, is } = differingStretch(before, after);
  const old = new Set(was);
  return is.filter((item) => !old.has(item));
}

/** `after` with each list cut down to the items that `before` lacks. */
function freshItems<Whole extends Record<string, unknown>>(before: Whole, after: Whole): Whole {
  const cut = Object.entries(after).map(([name, is]) => {
    const was = before[name];
    return [name, Array.isArray(was) && Array.isArray(is) ? fresh(was, is) : is];
  });
  return Object.fromEntries(cut);
}

/** Unless someone has gone, the old rows still agree with the team, and one of them can stand for all. */
function newContradiction(before: Team, after: Team, freshRows: Row[]): string | undefined {
  const ids = before.people === after.people ? undefined : new Set(after.people.map(({ id }) => id));
  if (ids && before.people.some(({ id }) => !ids.has(id))) return contradiction(after);
  const isFresh = new Set(freshRows);
  const old = after.rows.find((row) => !isFresh.has(row));
  return contradiction({ ...after, rows: old ? [old, ...freshRows] : freshRows });
}

/** Refuses a state that would not load again. What it shares with `before` has been checked already. */
export function checkChange(before: State, after: State): void {
  const team = freshItems(before.team, after.team);
  const { error } = stateSchema.safeParse({ ...freshItems(before, after), team });
  const fault = error
    ? placeOfFault(error)
    : after.team !== before.team && newContradiction(before.team, after.team, team.rows);
  if (fault) throw new AllotError("bad_value", `That change cannot be saved, because ${fault}. Nothing was changed.`);
}
