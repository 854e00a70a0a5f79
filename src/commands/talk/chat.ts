import { z } from "zod";
import { isManager } from "../../access/roles.js";
import { defineCommand } from "../../bot/command.js";
import { paragraph } from "../../reply/blocks.js";
import { forecastButton, helpButton, planButton } from "./buttons.js";

const remarkSchema = z.enum(["hello", "thanks", "cancel"]);

export const chat = defineCommand({
  name: "chat",
  access: "staff",
  chatOnly: true,
  aside: true,
  help: {
    summary: "A greeting, or thanks",
    examples: () => [["hello", "a first question to try"]],
  },
  schema: z.object({ remark: remarkSchema }),
  read: (sentence) => ({
    remark: remarkSchema.parse(sentence.take(`^${remarkSchema.options.join("|")}`)?.words[0] ?? "hello"),
  }),
  format: ({ remark }) => `chat ${remark}`,
  output: z.object({}),
  run: ({ remark }, context) => {
    if (remark !== "hello")
      return { data: {}, blocks: paragraph(remark === "thanks" ? "Glad to help." : "All right. Nothing was changed.") };
    const hasHistory = context.overview.latest !== undefined;
    const [resource] = context.team.resources;
    const asks = isManager(context.role)
      ? [...(resource ? planButton("Make a plan", resource.id) : []), ...forecastButton("Forecast the team")]
      : context.role.person && forecastButton("My forecast", context.role.person.id);
    return {
      data: {},
      blocks: paragraph(
        "Hello!",
        hasHistory ? "What would you like to know?" : "I have no history of this team yet. To begin, type: help start",
      ),
      buttons: [...((hasHistory && asks) || []), ...helpButton("Help")],
    };
  },
});
