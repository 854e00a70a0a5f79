import { z } from "zod";
import { conflictSchema } from "../../../importer/merge/conflicts.js";
import type { Merged } from "../../../importer/merge/merge.js";
import { note, warning } from "../../../reply/blocks.js";
import { counted, listed, someOf } from "../../../reply/figures.js";
import type { Reply } from "../../../reply/reply.js";
import type { Source } from "../../../store/state.js";

const NEW_PEOPLE_NAMED = 8;
const HOUR_MS = 3_600_000;
/** From this many hours on, an age is given in days. */
const HOURS_SHOWN = 48;

export function ago(time: string, now: Date): string {
  const hours = Math.floor((now.getTime() - Date.parse(time)) / HOUR_MS);
  if (hours < 1) return "within the last hour";
  return `${hours < HOURS_SHOWN ? counted(hours, "hour") : counted(Math.floor(hours / 24), "day")} ago`;
}

/** Says how old the data is: on top if a source has failed, else in small print. A channel is told no source's name. */
export function withSourceAge(post: Reply, sources: Source[], now: Date): Reply {
  const [oldest] = sources.map(({ lastRead }) => lastRead.at).sort();
  if (oldest === undefined) return post;
  const age = `The data was last read from ${sources.length > 1 ? "all its sources" : "its source"} ${ago(oldest, now)}`;
  const blocks = sources.some(({ failedAt }) => failedAt)
    ? [...warning(`${age}; the latest attempt failed.`), ...post.blocks]
    : [...post.blocks, ...note(`${age}.`)];
  return { ...post, blocks };
}

export function mergeWords({ added, changed, examples, quotas, newPeople, newResources }: Merged): string {
  const rows = [
    added > 0 && counted(added, "new row"),
    changed > 0 && counted(changed, "changed row"),
    quotas.length > 0 && counted(quotas.length, "target"),
  ].filter(Boolean);
  return [
    `${rows.join(" and ") || "no new figures"}.`,
    examples,
    newPeople.length > 0 && `New people: ${someOf(newPeople, NEW_PEOPLE_NAMED).replace(/\.$/, "")}.`,
    newResources.length > 0 && `New resources: ${listed(newResources)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

export const mergeDataSchema = z.object({
  added: z.number(),
  replaced: z.number(),
  changed: z.number(),
  conflicts: z.array(conflictSchema),
  newPeople: z.array(z.string()),
  newResources: z.array(z.string()),
  warnings: z.array(z.string()),
});
export type MergeData = z.infer<typeof mergeDataSchema>;

export function mergeData(merged: Merged): MergeData {
  return mergeDataSchema.parse(merged);
}
