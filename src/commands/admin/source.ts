import { z } from "zod";
import { button } from "../../bot/buttons.js";
import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { AllotError } from "../../errors.js";
import { asWords } from "../../importer/answers.js";
import { shortLocation } from "../../importer/sources/read.js";
import { readAnswers } from "../../language/exact/file-words.js";
import type { Sentence } from "../../language/exact/sentence.js";
import { headline, list, note } from "../../reply/blocks.js";
import { counted } from "../../reply/figures.js";
import { addSource, newSourceSchema } from "./source/add.js";
import { findSource, HOW_TO_ADD } from "./source/find.js";
import { ago, mergeDataSchema } from "./source/wording.js";

const schema = z.union([
  newSourceSchema,
  z.object({ verb: z.literal("list") }),
  z.object({ verb: z.literal("remove"), name: z.string() }),
]);
type SourceArgs = z.infer<typeof schema>;

const listedSchema = z.object({
  name: z.string(),
  location: z.string(),
  token: z.string().nullable(),
  rows: z.number(),
  readAt: z.string(),
  failedAt: z.string().nullable(),
  conflicts: z.number(),
});
const output = z.union([
  mergeDataSchema.extend({ name: z.string() }),
  z.object({ sources: z.array(listedSchema) }),
  z.object({ name: z.string(), removed: z.boolean() }),
]);
type Answer = Result<z.infer<typeof output>>;

const NAME_AND_REST = /^(?:"([^"]*)"|(\S+))\s*(.*)$/s;

function read(sentence: Sentence): SourceArgs {
  const verb = sentence.take("^add|remove|delete|list")?.words[0] ?? "list";
  if (verb === "list") return { verb };
  const { typed } = sentence.pass((text) => ({ typed: text, rest: "" }));
  if (verb !== "add") return { verb: "remove", name: typed.replaceAll('"', "").trim() };
  const [, quoted, plain = "", more = ""] = NAME_AND_REST.exec(typed) ?? [];
  const { answers, rest } = readAnswers(more);
  return { verb, name: quoted ?? plain, location: rest.replace(/^(["'])(.*)\1$/s, "$2"), words: answers };
}

function format(args: SourceArgs): string {
  if (args.verb === "list") return "source list";
  if (args.verb === "remove") return `source remove ${args.name}`;
  return `source add ${args.name} "${args.location}" ${asWords(args.words)}`.trim();
}

function listSources({ state, role, services }: Context): Answer {
  const sources = state.sources.map(({ name, location, tokenVariable, lastRead, failedAt, conflicts = 0 }) => ({
    name,
    location: role.user.platform === "terminal" ? location : shortLocation(location),
    token: tokenVariable ?? null,
    rows: lastRead.lines,
    readAt: lastRead.at,
    failedAt: failedAt ?? null,
    conflicts,
  }));
  const lines = sources.map(({ name, location, rows, readAt, failedAt, conflicts }) => {
    const failure = failedAt ? ` The latest attempt failed; for the cause, type: sync ${name}` : "";
    const kept =
      conflicts > 0 ? ` It disagrees with ${counted(conflicts, "stored figure")}; to see, type: sync ${name}` : "";
    return `${name}, from ${location}: ${counted(rows, "row")}, read ${ago(readAt, services.now())}.${failure || kept}`;
  });
  return {
    data: { sources },
    blocks: [headline(counted(lines.length, "source")), ...list(lines), ...note(lines.length === 0 && HOW_TO_ADD)],
    buttons: lines.length > 0 ? button("Read again now", { command: "sync", args: {} }) : [],
  };
}

async function removeSource(typed: string, context: Context): Promise<Answer> {
  const { name } = findSource(typed, context.state.sources);
  await context.change(`removed the source ${name}`, (state) => ({
    state: { ...state, sources: state.sources.filter((one) => one.name !== name) },
  }));
  return {
    data: { name, removed: true },
    blocks: [
      headline(`Removed the source ${name}`),
      ...note("Its rows stay in the history. Only source add brings it back; undo does not."),
    ],
  };
}

function run(args: SourceArgs, context: Context): Promise<Answer> | Answer {
  if (args.verb === "list") return listSources(context);
  if (context.role.user.platform !== "terminal") {
    throw new AllotError(
      "not_allowed",
      "Sources are added and removed only in the terminal, so that no message can make the server open a path or an address. Ask whoever runs Allot.",
    );
  }
  if (args.verb === "remove") return removeSource(args.name, context);
  if (args.location === "")
    throw new AllotError("not_understood", "A source needs a name, and then a path or an https address.");
  return addSource(args, context);
}

export const source = defineCommand({
  name: "source",
  aliases: ["sources"],
  access: "organisation",
  writes: true,
  help: {
    summary: "Name a file or an https address that keeps the history fresh",
    examples: () => [
      ["source add deals exports/deals.csv", "in the terminal only; the words of import may follow"],
      ["source add tickets https://example.com/tickets.csv token=TICKETS_TOKEN", "with a token from the environment"],
      ["source list", "when each was last read"],
      ["source remove deals", "in the terminal only"],
    ],
    notes: ["Each source is read again by sync, and before each scheduled post."],
  },
  schema,
  output,
  read,
  format,
  // Chat is refused, and so is not asked first.
  changes: ({ verb }, { role }) => verb !== "list" && role.user.platform === "terminal",
  confirm: (args) => ({
    question: args.verb === "add" ? `Add the source ${args.name}, and import it now?` : "Stop reading that source?",
  }),
  run,
});
