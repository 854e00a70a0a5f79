import { z } from "zod";
import { type Confirmation, defineCommand } from "../../bot/command.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { headline, paragraph, warning } from "../../reply/blocks.js";
import { counted, moment } from "../../reply/figures.js";
import type { Backup } from "../../store/store.js";
import { backupSchema } from "./backups.js";
import { regainedRights } from "./regained.js";

const schema = z.object({
  backup: z.number(),
  /** The message ended in the word confirm. */
  confirmed: z.boolean(),
  /** Numbers shift as backups rotate, so a question remembers which one it showed. */
  savedAt: z.string().optional(),
});
type Args = z.infer<typeof schema>;

async function findBackup({ backup, savedAt }: Args, { services }: Context): Promise<Backup> {
  const found = (await services.store.backups()).find(({ number }) => number === backup);
  if (!found) throw new AllotError("not_found", `There is no backup ${backup}. To list them, type: backups`);
  if (savedAt === undefined || savedAt === found.savedAt) return found;
  throw new AllotError("out_of_date", "The backups have changed since you asked. To list them again, type: backups");
}

function described({ savedAt, rows }: Backup): string {
  return `the backup of ${moment(savedAt)} UTC, with ${counted(rows, "row")}`;
}

async function confirm(args: Args, context: Context): Promise<Confirmation<Args>> {
  const found = await findBackup(args, context);
  const regained = context.isDamaged ? undefined : regainedRights(context.state.managers, found.managers);
  return {
    question: `Go back to ${described(found)}?`,
    blocks: [
      ...paragraph("The history, settings, managers, plans and schedules will be as they were then."),
      ...warning(regained),
    ],
    always: !args.confirmed || regained !== undefined,
    yes: "Restore",
    args: { ...args, confirmed: true, savedAt: found.savedAt },
  };
}

export const restore = defineCommand({
  name: "restore",
  access: "organisation",
  irreversible: true,
  repairs: true,
  writes: true,
  help: { summary: "Go back to a backup", examples: () => [["restore 1", "the newest"]] },
  schema,
  output: backupSchema.extend({ restored: z.boolean() }),
  read: (sentence) => {
    const backup = sentence.take("backup? <number>")?.numbers[0].value;
    if (backup === undefined) throw new AllotError("bad_value", "Which backup? To list them, type: backups");
    return { backup, confirmed: sentence.take("confirm") !== undefined };
  },
  format: ({ backup, confirmed }) => `restore ${backup}${confirmed ? " confirm" : ""}`,
  confirm,
  run: async (args, context) => {
    const found = await findBackup(args, context);
    await context.services.store.restore(args.backup, context.author);
    return {
      data: { restored: true, ...backupSchema.parse(found) },
      blocks: [headline(`Restored ${described(found)}`)],
    };
  },
});
