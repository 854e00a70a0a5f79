import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { toCsv } from "../../importer/export.js";
import { headline, note, table } from "../../reply/blocks.js";
import { counted, moment, someOf } from "../../reply/figures.js";
import { authorName } from "../author-name.js";
import { csvFile } from "../csv-file.js";

const ENTRIES_SHOWN = 25;

const output = z.object({
  entries: z.array(z.object({ at: z.string(), by: z.string(), action: z.string(), people: z.array(z.string()) })),
});

function run({ csv }: { csv: boolean }, context: Context): Result<z.infer<typeof output>> {
  const entries = context.state.audit.map(({ at, by, action, people }) => ({
    at,
    by: authorName(by, context),
    action,
    people: people.flatMap((id) => context.overview.person(id)?.name ?? []),
  }));
  const title = headline(`The audit log has ${counted(entries.length, "entry", "entries")}`);
  if (csv || entries.length === 0) {
    const content = toCsv([
      ["at", "by", "action", "people"],
      ...entries.map(({ at, by, action, people }) => [at, by, action, people.join("; ")]),
    ]);
    return { data: { entries }, blocks: [title], ...(csv && { file: csvFile("audit", content) }) };
  }
  const rows = entries
    .slice(-ENTRIES_SHOWN)
    .toReversed()
    .map(({ at, by, action, people }) => [
      moment(at),
      by,
      people.length > 0 ? `${action} (${someOf(people, 2)})` : action,
    ]);
  return {
    data: { entries },
    blocks: [
      title,
      table(["When (UTC)", "Who", "What"], rows),
      ...note(entries.length > ENTRIES_SHOWN && `These are the latest ${ENTRIES_SHOWN}. For all, type: audit as csv`),
    ],
  };
}

export const audit = defineCommand({
  name: "audit",
  access: "organisation",
  help: { summary: "Who changed, accepted and posted what", examples: () => [["audit", "newest first"]] },
  schema: z.object({ csv: z.boolean() }),
  read: (sentence) => {
    sentence.ignore("log trail");
    return { csv: sentence.take("as? csv") !== undefined };
  },
  format: ({ csv }) => (csv ? "audit as csv" : "audit"),
  output,
  run,
});
