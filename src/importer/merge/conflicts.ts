import { z } from "zod";
import { counted, exact, listed, someOf } from "../../reply/figures.js";
import { OUTPUT } from "../../team/ledger.js";
import type { Team } from "../../team/team.js";
import type { MergeOptions } from "./author.js";
import { CAUSES, type Cause } from "./join-figure.js";
import type { MergedRows } from "./merge-rows.js";

const EXAMPLES = 3;

/** A stored figure that was kept, though the file has another. Null is unknown. */
export const conflictSchema = z.object({
  name: z.string(),
  period: z.string(),
  /** The output's name, or a resource's. */
  measure: z.string(),
  stored: z.number().nullable(),
  read: z.number().nullable(),
  cause: z.enum(CAUSES),
});
export type Conflict = z.infer<typeof conflictSchema>;

type Change = MergedRows["changes"][number];

function namer({ people, resources, settings }: Team): (change: Change) => Omit<Conflict, "cause"> {
  const names = new Map(people.map(({ id, name }) => [id, name]));
  const measures = new Map([[OUTPUT, settings.output], ...resources.map(({ id, name }) => [id, name] as const)]);
  return ({ person, period, figure, stored, read }) => {
    return { name: names.get(person) ?? "", period, measure: measures.get(figure) ?? "", stored, read };
  };
}

export function conflictsOf({ kept }: MergedRows, team: Team): Conflict[] {
  const named = namer(team);
  return kept.map((one) => ({ ...named(one), cause: one.cause }));
}

function someExamples<Item>(items: Item[], spell: (item: Item) => string): string {
  const more = items.length > EXAMPLES ? [`${exact(items.length - EXAMPLES)} more`] : [];
  return listed([...items.slice(0, EXAMPLES).map(spell), ...more]);
}

function spelled(figure: number | null): string {
  return figure === null ? "unknown" : exact(figure);
}

export function changeWords({ changes }: MergedRows, team: Team): string | undefined {
  const named = namer(team);
  const examples = someExamples(changes, (change) => {
    const { name, period, measure, stored, read } = named(change);
    return `${name}'s ${measure} in ${period} (${spelled(stored)} → ${spelled(read)})`;
  });
  return changes.length > 0 ? `That changes ${examples}.` : undefined;
}

function example({ name, period, measure, stored, read, cause }: Conflict): string {
  if (cause === "deleted") return `${name} in ${period}`;
  return `${name}'s ${measure} in ${period} (${spelled(stored)}${read === null ? "" : `, not ${exact(read)}`})`;
}

const KEPT: Record<Cause, (count: number) => string> = {
  manual: (count) => `Kept ${counted(count, "figure")} that a manager entered`,
  deleted: (count) => `Left out ${counted(count, "row")} that a manager deleted`,
  empty: (count) => `Kept ${counted(count, "figure")} for which the file has an empty cell`,
  lower: (count) => `Kept ${counted(count, "figure")} of which the file may hold only a part`,
  other: (count) => `Kept ${counted(count, "figure")} from another file`,
};

/** One warning for all that the file did not change, with the way to overrule it; another for what it dropped. */
export function conflictWarnings(
  conflicts: Conflict[],
  { events }: MergedRows,
  keptFacts: string[],
  { source }: MergeOptions,
): string[] {
  const entries = (count: number): string => counted(count, "stored entry", "stored entries");
  const { kept, dropped } = events?.lacking ?? {};
  const sentences = CAUSES.flatMap((cause) => {
    const some = conflicts.filter((conflict) => conflict.cause === cause);
    return some.length > 0 ? `${KEPT[cause](some.length)}: ${someExamples(some, example)}.` : [];
  });
  if (keptFacts.length > 0)
    sentences.push(`Kept the unit, dates, traits, places or targets that were set for ${someOf(keptFacts)}.`);
  if (kept?.size && source === undefined)
    sentences.push(`This file counts beside ${entries(kept.size)} on the same dates, which it lacks.`);
  const wayOut = source === undefined ? "add `overlap=replace`." : `type: sync ${source} replace`;
  return [
    ...(sentences.length > 0 ? [`${sentences.join(" ")} To go by the file instead, ${wayOut}`] : []),
    ...(dropped?.size ? [`Dropped ${entries(dropped.size)} that the file lacks, though it covers their dates.`] : []),
  ];
}
