import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import { authorise } from "../../bot/permissions.js";
import { headline, note } from "../../reply/blocks.js";
import { authorName } from "../author-name.js";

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
    const { author, role, services } = context;
    const undone = await services.store.undo(author, ({ by }) => {
      if (by.platform !== author.platform || by.id !== author.id) authorise(role, "organisation");
    });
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
