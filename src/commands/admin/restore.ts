import { randomUUID } from "node:crypto";
import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { headline, paragraph } from "../../reply/blocks.js";
import { counted, moment } from "../../reply/figures.js";

const schema = z.object({ backup: z.number(), confirmed: z.boolean(), savedAt: z.string().optional() });

async function run(
  { backup, confirmed, savedAt }: z.infer<typeof schema>,
  { services, author }: Context,
): Promise<Result> {
  const found = (await services.store.backups()).find(({ number }) => number === backup);
  if (!found) throw new AllotError("not_found", `There is no backup ${backup}. To list them, type: backups`);
  // Numbers shift as backups rotate, so a button remembers which one was meant.
  if (savedAt !== undefined && savedAt !== found.savedAt)
    throw new AllotError("out_of_date", "The backups have changed since you asked. To list them again, type: backups");
  const which = `the backup of ${moment(found.savedAt)} UTC, with ${counted(found.rows, "row")}`;
  if (services.confirms && !confirmed) {
    const action = {
      command: "restore",
      args: { backup, confirmed: true, savedAt: found.savedAt },
      ticket: randomUUID(),
    };
    return {
      data: { restored: false },
      blocks: [
        headline(`Go back to ${which}?`),
        ...paragraph("The history, settings, managers, plans and schedules will be as they were then."),
      ],
      buttons: button("Restore", action, { primary: true, settles: true, typed: `restore ${backup} confirm` }),
    };
  }
  await services.store.restore(backup, author);
  return { data: { restored: true, ...found }, blocks: [headline(`Restored ${which}`)] };
}

export const restore = defineCommand({
  name: "restore",
  access: "organisation",
  irreversible: true,
  repairs: true,
  writes: true,
  help: { summary: "Go back to a backup", examples: () => [["restore 1", "the newest"]] },
  schema,
  read: (sentence) => {
    const backup = sentence.take("backup? <number>")?.numbers[0].value;
    if (backup === undefined) throw new AllotError("bad_value", "Which backup? To list them, type: backups");
    return { backup, confirmed: sentence.take("confirm") !== undefined };
  },
  run,
});
