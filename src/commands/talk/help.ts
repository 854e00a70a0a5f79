import { z } from "zod";
import { isAllowed } from "../../access/policy.js";
import { isManager } from "../../access/roles.js";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { CommandInfo, Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { samplesFor } from "../../bot/samples.js";
import { AllotError } from "../../errors.js";
import { nearMatches } from "../../language/text/spelling.js";
import { examples, headline, list, note, paragraph } from "../../reply/blocks.js";
import { listed } from "../../reply/figures.js";
import { NAME_LIMIT } from "../../team/names.js";
import { helpButton } from "./buttons.js";
import { findTopic } from "./explain/topics.js";
import { explanation } from "./explain.js";
import { emptyTeamReply, sampleQuestions, startReply, unlinkedReply } from "./first-contact.js";

// Whatever is typed bare into a channel is read by everyone but the bot.
const WHERE_TO_TYPE = {
  slack: "Ask in a direct message to me; in a channel, put /allot first.",
  teams: "Ask in our private chat; in a channel, mention me first, and mind that others read your question.",
  terminal: undefined,
};

const GROUPS: [title: string, holds: (command: CommandInfo) => boolean][] = [
  ["Questions and plans, which change nothing", ({ writes, access }) => !writes && access !== "organisation"],
  ["Changes and posts", ({ writes, access }) => writes && access !== "organisation"],
  ["For the whole organisation", ({ access }) => access === "organisation"],
];

const output = z.union([
  z.object({ commands: z.array(z.string()) }),
  z.object({ command: z.string(), examples: z.array(z.string()) }),
  z.object({ topic: z.string().nullable() }),
]);
type Data = z.infer<typeof output>;

function allowed({ services, role }: Context): CommandInfo[] {
  return services.commands.filter(({ name, access }) => name !== "chat" && isAllowed(role, access));
}

function summaryOf({ help }: CommandInfo): string {
  return help.summary.charAt(0).toLowerCase() + help.summary.slice(1);
}

function firstPage(context: Context): Omit<Result, "data"> {
  const manages = isManager(context.role);
  const everything = helpButton("All commands", "all");
  if (!manages && !context.role.person) return unlinkedReply();
  if (manages && context.managed.length === 0) {
    const { blocks, buttons = [] } = emptyTeamReply();
    return { blocks, buttons: [...buttons, ...everything] };
  }
  const { person, colleague, period } = samplesFor(context);
  return {
    blocks: [
      headline(manages ? "Ask me about your team, in your own words" : "Ask me about your own figures"),
      ...sampleQuestions(context),
      ...(manages
        ? [
            ...paragraph("To add results, send me a file, or type them in:"),
            examples([[`record ${period}: ${person} 12, ${colleague} 9`]]),
          ]
        : []),
      ...note("After a forecast or a plan, you can ask “why?”.", WHERE_TO_TYPE[context.role.user.platform]),
    ],
    buttons: [
      ...everything,
      ...(manages ? helpButton("Start without a spreadsheet", "start") : []),
      ...button("What the words mean", { command: "explain", args: {} }),
    ],
  };
}

function allCommands(context: Context): Omit<Result, "data"> {
  const groups = GROUPS.flatMap(([title, holds]) => {
    const commands = allowed(context).filter(holds);
    if (commands.length === 0) return [];
    return [...paragraph(`${title}:`), ...list(commands.map((command) => `${command.name}: ${summaryOf(command)}`))];
  });
  return {
    blocks: [headline("All that you can ask"), ...groups, ...note("For examples, type help and a command's name.")],
  };
}

function page(topic: string, context: Context): Result<Data> {
  const commands = allowed(context);
  const command = commands.find(({ name, aliases }) => name === topic || aliases.includes(topic));
  if (command) {
    const items = command.help.examples(samplesFor(context));
    return {
      data: { command: command.name, examples: items.map(([typed]) => typed) },
      blocks: [headline(`${command.name}: ${summaryOf(command)}`), examples(items), ...list(command.help.notes ?? [])],
    };
  }
  const word = findTopic(topic);
  if (word) return explanation(word, context);
  const near = nearMatches(
    topic,
    commands.map(({ name }) => name),
  );
  const hint = near.length > 0 ? `Did you mean ${listed(near, "or")}?` : "To see what you can ask, type: help all";
  throw new AllotError("not_found", `I have no page on “${topic}” for you. ${hint}`);
}

function run({ topic }: { topic?: string }, context: Context): Result<Data> {
  const data = { commands: allowed(context).map(({ name }) => name) };
  if (topic === undefined) return { data, ...firstPage(context) };
  if (topic === "all") return { data, ...allCommands(context) };
  return topic === "start" ? { data, ...startReply("How to start") } : page(topic, context);
}

export const help = defineCommand({
  name: "help",
  aliases: ["commands"],
  access: "staff",
  chatOnly: true,
  aside: true,
  help: {
    summary: "What you can ask",
    examples: () => [
      ["help forecast", "one command's page"],
      ["help all", "every command"],
      ["help start", "how to begin, with or without a spreadsheet"],
    ],
  },
  schema: z.object({ topic: z.string().max(NAME_LIMIT).optional() }),
  read: (sentence) => {
    sentence.take("^me");
    sentence.take("^with|on|for");
    sentence.take("^/");
    const words = [1, 2].flatMap(() => sentence.takeToken(/^[\p{L}-]+$/u)?.[0].toLowerCase() ?? []);
    return { topic: words.join(" ") || undefined };
  },
  format: ({ topic = "" }) => `help ${topic}`.trim(),
  output,
  run,
});
