import type { z } from "zod";
import { AllotError } from "../errors.js";
import { countPeriod } from "../history/period.js";
import type { Team } from "../history/team.js";
import { type State, stateSchema } from "./state.js";
import { differingStretch } from "./undo.js";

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
  const { was, is } = differingStretch(before, after);
  const old = new Set(was);
  return is.filter((item) => !old.has(item));
}

/** Refuses a state that would not load again. What it shares with `before` has been checked already. */
export function checkChange(before: State, after: State): void {
  const { error } = stateSchema.safeParse({
    ...after,
    team: {
      ...after.team,
      people: fresh(before.team.people, after.team.people),
      rows: fresh(before.team.rows, after.team.rows),
    },
    plans: fresh(before.plans, after.plans),
    audit: fresh(before.audit, after.audit),
  });
  const fault = error ? placeOfFault(error) : after.team !== before.team && contradiction(after.team);
  if (fault) throw new AllotError("bad_value", `That change cannot be saved, because ${fault}. Nothing was changed.`);
}
