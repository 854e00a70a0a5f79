import { z } from "zod";
import { counted, exact, listed, someOf } from "../../reply/figures.js";

const EXAMPLES = 3;

/** A stored figure that was kept, though the file has another. Null is unknown. */
export const conflictSchema = z.object({
  name: z.string(),
  period: z.string(),
  /** The output's name, or a resource's. */
  measure: z.string(),
  stored: z.number().nullable(),
  read: z.number().nullable(),
  cause: z.enum(["manual", "deleted", "empty", "lower", "other"]),
});
export type Conflict = z.infer<typeof conflictSchema>;
export type Difference = Omit<Conflict, "cause">;

const KEPT: Record<Conflict["cause"], (count: number) => string> = {
  manual: (count) => `Kept ${counted(count, "figure")} that a manager entered`,
  deleted: (count) => `Left out ${counted(count, "row")} that a manager deleted`,
  empty: (count) => `Kept ${counted(count, "figure")} for which the file has an empty cell`,
  lower: (count) => `Kept ${counted(count, "figure")} of which the file may hold only a part`,
  other: (count) => `Kept ${counted(count, "figure")} from another file`,
};

/** The first few, with `between` after each stored figure and before the file's. */
export function examplesOf(differences: Difference[], between: string): string {
  const shown = differences.slice(0, EXAMPLES).map(({ name, period, measure, stored, read }) => {
    const figures = [stored, read].filter((figure) => figure !== null).map(exact);
    return `${name}'s ${measure} in ${period}${figures.length > 1 ? ` (${figures.join(between)})` : ""}`;
  });
  return listed(differences.length > EXAMPLES ? [...shown, `${exact(differences.length - EXAMPLES)} more`] : shown);
}

/** A sentence for each kind of thing that the file did not change. `lacking` counts the events that it lacks. */
export function keptWords(conflicts: Conflict[], people: string[], lacking: number): string[] {
  const sentences = conflictSchema.shape.cause.options.map((cause) => {
    const some = conflicts.filter((conflict) => conflict.cause === cause);
    return some.length > 0 && `${KEPT[cause](some.length)}: ${examplesOf(some, ", not ")}.`;
  });
  return [
    ...sentences,
    people.length > 0 && `Kept the unit, dates, traits, places or targets that were set for ${someOf(people)}.`,
    lacking > 0 && `This file counts beside ${counted(lacking, "stored entry", "stored entries")} on its dates.`,
  ].filter((sentence) => sentence !== false);
}
