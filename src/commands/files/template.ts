import { z } from "zod";
import { managedTeam } from "../../access/view.js";
import { defineCommand } from "../../bot/command.js";
import { templateFile } from "../../importer/export.js";
import { headline, note } from "../../reply/blocks.js";
import { csvFile } from "../csv-file.js";

export const template = defineCommand({
  name: "template",
  access: "manager",
  help: { summary: "An empty history file to fill in", examples: () => [["template", "the columns that I expect"]] },
  schema: z.object({}),
  output: z.object({ csv: z.string() }),
  read: () => ({}),
  format: () => "template",
  run: (_args, context) => {
    const csv = templateFile(managedTeam(context.state.team, context.role));
    return {
      data: { csv },
      blocks: [
        headline("A history file to fill in"),
        ...note(
          "Give one row to each person and period, and one column to each resource. Leave a cell empty if you do not know it.",
        ),
      ],
      file: csvFile("template", csv),
    };
  },
});
