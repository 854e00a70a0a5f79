import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import { headline, note, numeric, table } from "../../reply/blocks.js";
import { counted, exact, moment } from "../../reply/figures.js";
import type { Store } from "../../store/store.js";

export const backupSchema = z.object({ number: z.number(), savedAt: z.string(), rows: z.number() });
const output = z.object({ backups: z.array(backupSchema) });

async function listBackups(store: Store): Promise<Result<z.infer<typeof output>>> {
  const found = await store.backups();
  if (found.length === 0)
    return {
      data: { backups: [] },
      blocks: [headline("There are no backups yet"), ...note("They are made as the store changes.")],
    };
  const rows = found.map(({ number, savedAt, rows: count }) => [String(number), moment(savedAt), exact(count)]);
  return {
    data: { backups: found.map((backup) => backupSchema.parse(backup)) },
    blocks: [
      headline(counted(found.length, "backup")),
      table([numeric("Number"), "Saved (UTC)", numeric("Rows")], rows),
      ...note("To go back to the newest, type: restore 1"),
    ],
  };
}

export const backups = defineCommand({
  name: "backups",
  access: "organisation",
  repairs: true,
  help: { summary: "The copies that can be restored", examples: () => [["backups", "newest first"]] },
  schema: z.object({}),
  output,
  read: () => ({}),
  format: () => "backups",
  run: (_args, { services }) => listBackups(services.store),
});
