import { z } from "zod";
import { managesUnit } from "../../access/roles.js";
import { defineCommand } from "../../bot/command.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { headline, note } from "../../reply/blocks.js";
import type { AuditEntry } from "../../store/state.js";
import { authorName } from "../author-name.js";

/** A unit's manager undoes their own changes, past those of managers with whom they share no unit. */
function isMeant({ by, units }: AuditEntry, { author, role }: Context): boolean {
  if (role.organisation) return true;
  const manages = (unit: string): boolean => managesUnit(role, unit);
  if (units && !units.some(manages)) return false;
  if (units?.every(manages) && by.platform === author.platform && by.id === author.id) return true;
  throw new AllotError("not_allowed", "The last change was another manager's, and you can undo only your own.");
}

export const undo = defineCommand({
  name: "undo",
  access: "manager",
  writes: true,
  help: {
    summary: "Reverse the last change, even an import",
    examples: () => [["undo", "again for the change before"]],
    notes: ["A unit's manager can undo only their own changes."],
  },
  schema: z.object({}),
  read: (sentence) => {
    sentence.take("last? change");
    return {};
  },
  run: async (_args, context) => {
    const undone = await context.services.store.undo(context.author, (change) => isMeant(change, context));
    const who = authorName(undone.by, context);
    return {
      data: { action: undone.action, at: undone.at, by: who },
      blocks: [
        headline(`Undone: ${undone.action}`),
        ...note(`That change was made by ${who} on ${undone.at.slice(0, 10)}.`),
      ],
    };
  },
});
