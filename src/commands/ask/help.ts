import { z } from "zod";
import { defineCommand } from "../../bot/command.js";
import type { CommandInfo, Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { isAllowed } from "../../bot/permissions.js";
import { samplesFor } from "../../bot/samples.js";
import { AllotError } from "../../errors.js";
import { isManager } from "../../history/roles.js";
import { nearMatches } from "../../language/spelling.js";
import { examples, headline, list, note, paragraph } from "../../reply/blocks.js";
import { listed } from "../../reply/figures.js";
import { emptyTeamReply, unlinkedReply } from "./first-contact.js";

const FOR_MANAGERS = ["forecast", "similar", "allocate", "why", "team"];
const FOR_MEMBERS = ["forecast", "similar", "history", "why", "about"];

// Whatever is typed bare into a channel is read by everyone but the bot.
const WHERE_TO_TYPE = {
  slack: "Type these in a direct message to me; in a channel, put /allot first.",
  teams: "Type these in our private chat; in a channel, mention me first, and mind that others read your question.",
  terminal: undefined,
};

function allowed({ services, role }: Context): CommandInfo[] {
  return services.commands.filter(({ access }) => isAllowed(role, access));
}

export function firstSteps(context: Context): Result["blocks"][number] {
  const samples = samplesFor(context);
  const names = isManager(context.role) ? FOR_MANAGERS : FOR_MEMBERS;
  const commands = names.flatMap((name) => allowed(context).filter((command) => command.name === name));
  return examples(
    commands.map(({ help }) => [
      help.examples(samples)[0][0],
      help.summary.charAt(0).toLowerCase() + help.summary.slice(1),
    ]),
  );
}

function contents(context: Context): Result {
  const commands = allowed(context).map(({ name }) => name);
  const data = { commands };
  const manages = isManager(context.role);
  if (!manages && !context.role.person) return { data, ...unlinkedReply() };
  const others = commands.filter((name) => !(manages ? FOR_MANAGERS : FOR_MEMBERS).includes(name) && name !== "help");
  const more = note(
    `More: ${others.join(", ")}. For any of them, type help and its name.`,
    WHERE_TO_TYPE[context.role.user.platform],
  );
  if (manages && context.managed.length === 0)
    return { data, ...emptyTeamReply(), blocks: [...emptyTeamReply().blocks, ...more] };
  const { person, amount, resource, span } = samplesFor(context);
  return {
    data,
    blocks: [
      headline(
        manages
          ? "I forecast output and recommend how to share out resources"
          : "You can ask me about your own figures",
      ),
      firstSteps(context),
      ...paragraph(
        `Plain questions work too: “how will ${person === "me" ? "I" : person} do next ${span} with ${amount} ${resource}?”`,
      ),
      ...more,
    ],
  };
}

function page(topic: string, context: Context): Result {
  const commands = allowed(context);
  const command = commands.find(({ name, aliases }) => name === topic || aliases.includes(topic));
  if (!command) {
    const near = nearMatches(
      topic,
      commands.map(({ name }) => name),
    );
    throw new AllotError(
      "not_found",
      `I have no page on “${topic}” for you. ${near.length > 0 ? `Did you mean ${listed(near, "or")}?` : "To see what you can ask, type: help"}`,
    );
  }
  const { summary, notes = [] } = command.help;
  const items = command.help.examples(samplesFor(context));
  return {
    data: { command: command.name, examples: items.map(([typed]) => typed) },
    blocks: [
      headline(`${command.name}: ${summary.charAt(0).toLowerCase()}${summary.slice(1)}`),
      examples(items),
      ...list(notes),
    ],
  };
}

export const help = defineCommand({
  name: "help",
  aliases: ["commands"],
  cues: ["what can you|i do|ask"],
  access: "staff",
  help: { summary: "What you can ask", examples: () => [["help forecast", "one command's page"]] },
  schema: z.object({ topic: z.string().optional() }),
  read: (sentence) => {
    sentence.take("^me");
    sentence.take("^with|on|for");
    sentence.take("^/");
    return { topic: sentence.takeToken(/^[\p{L}-]+$/u)?.[0].toLowerCase() };
  },
  run: ({ topic }, context) => (topic === undefined ? contents(context) : page(topic, context)),
});
