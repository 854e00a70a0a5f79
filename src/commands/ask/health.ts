import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import { headline, note, table } from "../../reply/blocks.js";
import { wordHealth } from "./health-wording.js";

export const health = defineCommand({
  name: "health",
  aliases: ["checks", "check"],
  cues: ["can i|we trust the|your? data|forecasts|plan?"],
  access: "manager",
  help: { summary: "Whether the history can carry a plan", examples: () => [["health", "each check, with advice"]] },
  schema: z.object({}),
  read: (sentence) => {
    sentence.ignore("check checks health data");
    return {};
  },
  run: async (_args, context) => {
    const checks = wordHealth(await context.ask("health", null), context);
    const passed = checks.filter(({ verdict }) => verdict === "pass").length;
    return {
      data: { checks },
      blocks: [
        headline(`${passed} of ${checks.length} checks on the history pass`),
        table(
          ["Check", "Result", "What it means"],
          checks.map(({ check, verdict, advice }) => [check, verdict, advice]),
        ),
        ...note("Each plan is also checked for amounts that the history has never shown."),
      ],
    };
  },
});
