import { z } from "zod";
import { isManager } from "../../access/roles.js";
import { sayButton } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import { samplesFor } from "../../bot/samples.js";
import { paragraph } from "../../reply/blocks.js";

const remarkSchema = z.enum(["hello", "thanks", "cancel"]);

export const chat = defineCommand({
  name: "chat",
  access: "staff",
  aside: true,
  help: {
    summary: "A greeting, or thanks",
    examples: () => [["hello", "a first question to try"]],
  },
  schema: z.object({ remark: remarkSchema }),
  read: (sentence) => ({
    remark: remarkSchema.parse(sentence.take(`^${remarkSchema.options.join("|")}`)?.words[0] ?? "hello"),
  }),
  run: ({ remark }, context) => {
    if (remark !== "hello")
      return { data: {}, blocks: paragraph(remark === "thanks" ? "Glad to help." : "All right. Nothing was changed.") };
    const { person, budget, resource } = samplesFor(context);
    const hasHistory = context.overview.latest !== undefined;
    const first =
      isManager(context.role) && context.team.resources.length > 0
        ? `How should I split ${budget} ${resource}?`
        : undefined;
    const asks = hasHistory
      ? [first, `How will ${person === "me" ? "I" : person} do next ${context.overview.span}?`]
      : [];
    return {
      data: {},
      blocks: paragraph(
        "Hello!",
        hasHistory ? "What would you like to know?" : "I have no history of this team yet. To begin, type: help start",
      ),
      buttons: [...asks.flatMap((text) => (text ? sayButton(text, text) : [])), ...sayButton("Help", "help")],
    };
  },
});
