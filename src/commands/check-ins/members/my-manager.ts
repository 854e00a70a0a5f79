import { z } from "zod";
import { button } from "../../../bot/buttons.js";
import { defineCommand } from "../../../bot/command.js";
import type { Result } from "../../../bot/command-info.js";
import type { Context } from "../../../bot/context.js";
import { headline, list, paragraph } from "../../../reply/blocks.js";
import { listed, resourceName } from "../../../reply/figures.js";
import { managersOf, userName } from "../reach.js";
import { askerOf } from "./send.js";

const output = z.object({ managers: z.array(z.string()), unit: z.string().nullable() });

async function run(_args: object, context: Context): Promise<Result<z.infer<typeof output>>> {
  const { id, unit } = askerOf(context);
  const { settings, resources } = context.team;
  const managers = (await managersOf(unit, context, context.author.id).catch(() => [])).map((user) =>
    userName(user, context),
  );
  const shared = resources.length > 0 ? listed(resources.map(resourceName)) : "resources";
  const title = `Your manager${managers.length > 1 ? "s" : ""}${unit ? ` in ${unit}` : ""}`;
  return {
    data: { managers, unit: unit ?? null },
    blocks: [
      headline(`${title}: ${managers.length > 0 ? listed(managers) : "nobody whom I can look up just now"}`),
      ...paragraph(
        `Your figures are used to forecast ${settings.output}, and to suggest how to share out ${shared}. A manager makes every decision.`,
      ),
      ...list([
        "You, your unit's managers and the organisation's managers can ask for your figures. Colleagues cannot.",
        "A manager can post a plan to a channel. Readers who could not ask for your figures see them only if that manager confirms it.",
        "If a figure is wrong or you were away, tell me, and I will put it to your manager.",
      ]),
    ],
    buttons: button("What is held on me", { command: "about", args: { person: id, asFile: false } }),
  };
}

export const myManager = defineCommand({
  name: "my manager",
  aliases: ["my_managers"],
  access: "member",
  help: {
    summary: "Who manages you, and what your figures are used for",
    examples: () => [["my manager", "and who can see your figures"]],
  },
  schema: z.object({}),
  output,
  read: () => ({}),
  format: () => "my manager",
  run,
});
