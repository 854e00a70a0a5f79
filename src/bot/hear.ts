import { AllotError } from "../errors.js";
import type { ChatUser } from "../history/roles.js";
import { Directory } from "../language/directory.js";
import { findPastedTable, readAnswers } from "../language/file-words.js";
import { cleanText } from "../language/tokens.js";
import { type Misunderstood, type Understood, understand } from "../language/understand.js";
import type { Attachment } from "../reply/conversation.js";
import type { Command } from "./command.js";
import type { Context } from "./context.js";
import { authorise } from "./permissions.js";

const COMMAND_LIMIT = 4000;
const MESSAGE_LIMIT = 1_000_000;

const GREETING = /^\/?(?:hi|hello|hey|allot|start|thanks|thank you|\?)?[\s!.]*$/i;

const COMMAND_THEN_HELP = /^\s*\/?([a-z]+) +help\s*$/i;

export type Heard = (Understood<Command> & { pasted?: Attachment }) | Misunderstood<Command>;

function tooLong(limit: number): Misunderstood<Command> {
  const message = `That message has over ${limit.toLocaleString("en")} characters. Shorten it, or send a long table as a file.`;
  return { command: undefined, error: new AllotError("too_large", message) };
}

/** Works out which command a message is, counting a file, a pasted table or an answer about a file as an import. */
export function hear(
  text: string,
  mentions: readonly ChatUser[],
  context: Context,
  commands: readonly Command[],
): Heard {
  const { role, team, overview, services, attachments, session } = context;
  const vocabulary = { overview, directory: new Directory(role, team.people, mentions), now: services.now() };
  function read(words: string): Heard {
    if (words.length > COMMAND_LIMIT) return tooLong(COMMAND_LIMIT);
    return understand(words, {
      commands,
      vocabulary,
      admit: ({ access }) => authorise(role, access),
    });
  }

  if (text.length > MESSAGE_LIMIT) return tooLong(MESSAGE_LIMIT);
  if (attachments.length > 0) return read(`import ${text.replace(/^\s*\/?(?:import|upload)\b/i, "")}`);
  if (GREETING.test(text.trim())) return read("help");
  const heard = read(text.replace(COMMAND_THEN_HELP, "help $1"));
  if (!("error" in heard)) return heard;
  if (session.upload && text.length <= COMMAND_LIMIT && readAnswers(cleanText(text)).rest === "")
    return read(`import ${text}`);
  const found = findPastedTable(text);
  // A command typed over several lines may hold commas too. Only these command words are also likely headers.
  if (!found || (heard.command && !["import", "person", "team"].includes(heard.command.name))) return heard;
  const imported = read(`import ${found.words}`);
  const pasted = { name: "pasted table", download: () => Promise.resolve(new TextEncoder().encode(found.table)) };
  return "error" in imported ? imported : { ...imported, pasted };
}
