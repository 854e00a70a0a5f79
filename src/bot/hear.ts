import { authorise, isAllowed } from "../access/policy.js";
import { AllotError } from "../errors.js";
import { Question } from "../language/dialogue/question.js";
import { pickChoice } from "../language/dialogue/short-answer.js";
import { findPastedTable, readAnswers } from "../language/exact/file-words.js";
import { type Exact, type Misread, readExact } from "../language/exact/read-exact.js";
import type { Vocabulary } from "../language/exact/slots.js";
import type { Interpretation } from "../language/plain/interpret.js";
import { cleanText } from "../language/text/tokens.js";
import type { Attachment } from "../reply/conversation.js";
import type { Command } from "./command.js";
import type { Context } from "./context.js";
import type { Conversation } from "./conversation.js";

interface Understood extends Exact<Command> {
  /** The command was inferred from plain words, so it is shown, and confirmed before it stores anything. */
  inferred?: boolean;
  pasted?: Attachment;
  /** Of the confirmation that the message answered. */
  ticket?: string;
}

export interface Misunderstood extends Misread<Command> {
  /** The message, with {} where a short answer would complete it. */
  template?: string;
  /** Commands that it may have meant. Empty, where nothing in it pointed to any. */
  guesses?: string[];
  /** The exact command that was inferred and then refused. */
  text?: string;
}

export type Heard = Understood | Misunderstood;

export interface Hearer {
  context: Context;
  commands: readonly Command[];
  vocabulary: Vocabulary;
  conversation: Conversation;
}

const COMMAND_LIMIT = 4000;
const MESSAGE_LIMIT = 1_000_000;
/** A longer message is a document, and scoring it would keep others waiting. */
const PLAIN_LIMIT = 1000;

const ASKS_FOR_HELP = /^\/?(?:allot|start|\?)?[\s!.]*$/i;
const COMMAND_THEN_HELP = /^\s*\/?([a-z]+) +help\s*$/i;
/** A slip in one of these is refused, since no looser reading of it could be trusted. */
const EXACT_ONLY =
  /^\W*(?:allot )?(?:person|resources?|source|managers?|import|restore|spillovers?|demo|post|sync|schedules? (?:allocate|reminder|run|list|remove|pause|resume|add)|set (?:method|curve|novice|output|discount|spillover|pride|negative|timezone|currency))\b/i;
/** These read as exact commands only by chance. */
const ONLY_LOOKS_EXACT =
  /\bforget (?:(?:about|it|that|this|the|what|all|everything|any|my|our|his|her)\b|.*['’]s\b)|^\W*(?:hire|add) (?:\d|an? |one |two |three |some|more|another|or )|^\W*(?:explain|why)(?: (?:is|that|this|it|so))+\W*$|^\W*(?:why ?\?+|how come\W*)$|^\W*why (?:only |just )?(?:none|nothing|zero|no \w+|\d+(?: \w+)?) (?:for|to) |^\W*compared\b|^\W*(?:export|download) (?:it|that|this)\b|^\W*everyone (?!\d|for\b|in\b)\w|^\W*(?:the )?budget(?: is|'s| of| will|:| ?=)/i;

/** These are about Allot's own work, whatever else they name. */
const NEVER_DECLINED =
  /^\W*(?:set \w+ \w+\W*$|compare .*\bby (?:response|trend|output)\b|(?:allocate|adjust|whatif) \d)/i;

function tooLong(limit: number): Misunderstood {
  const message = `That message has over ${limit.toLocaleString("en")} characters. Shorten it, or send a long table as a file.`;
  return { command: undefined, error: new AllotError("too_large", message) };
}

export function read(text: string, { context, commands, vocabulary }: Hearer): Heard {
  if (text.length > COMMAND_LIMIT) return tooLong(COMMAND_LIMIT);
  return readExact(text, { commands, vocabulary, admit: ({ access }) => authorise(context.role, access) });
}

function readTable(text: string, exact: Misunderstood, hearer: Hearer): Heard | undefined {
  if (hearer.context.session.upload && text.length <= COMMAND_LIMIT && readAnswers(cleanText(text)).rest === "")
    return read(`import ${text}`, hearer);
  const found = findPastedTable(text);
  // A command typed over several lines may hold commas too. Only these command words are also likely headers.
  if (!found || (exact.command && !["import", "person", "team"].includes(exact.command.name))) return undefined;
  const imported = read(`import ${found.words}`, hearer);
  const pasted = { name: "pasted table", download: () => Promise.resolve(new TextEncoder().encode(found.table)) };
  return "error" in imported ? imported : { ...imported, pasted };
}

/** A reader that has found two meanings, or a name that it may not guess at, is not overruled. */
function isDiagnosis({ command, error }: Misunderstood, isNamed: boolean, text: string, { context }: Hearer): boolean {
  if (command && isNamed && !isAllowed(context.role, command.access)) return true;
  if (error instanceof Question) return false;
  if (error.code === "unknown_person") return isNamed && ["record", "trust"].includes(command?.name ?? "");
  if (error.code === "bad_value" && isNamed && command?.name === "budget") return /^\W*budget for \d/i.test(text);
  return error.code === "ambiguous" || (error.code === "not_found" && command?.name !== "explain");
}

/** Where a command was typed by its name, its own error says more than a guess at plain words can. */
function settle(text: string, exact: Heard, plain: Interpretation, hearer: Hearer): Heard {
  const isNamed =
    exact.command !== undefined &&
    text
      .replace(/^\W*(?:allot )?/i, "")
      .toLowerCase()
      .startsWith(exact.command.name);
  const template = "template" in plain ? plain.template : undefined;
  const own = "error" in exact ? { ...exact, template } : exact;
  if ("error" in exact && !ONLY_LOOKS_EXACT.test(text) && isDiagnosis(exact, isNamed, text, hearer)) return own;
  if ("command" in plain) {
    const heard = read(plain.command, hearer);
    if (isNamed && exact.command?.writes && /^(?:help|explain)/.test(plain.command)) return own;
    return "error" in heard ? { ...heard, text: plain.command } : { ...heard, inferred: true };
  }
  if (!("error" in exact) && "unsure" in plain && !exact.command.writes) return exact;
  const isDeclined = "error" in plain && plain.error.code === "declined" && !NEVER_DECLINED.test(text);
  const hasOffer =
    "error" in plain && plain.nearest.length > 0 && "error" in exact && exact.error.code === "unknown_resource";
  if (
    isNamed &&
    !isDeclined &&
    !hasOffer &&
    "error" in exact &&
    (exact.error.code !== "not_understood" || "unsure" in plain)
  )
    return own;

  if ("unsure" in plain)
    return {
      command: undefined,
      error: new AllotError("not_understood", "I am not sure what you mean."),
      guesses: plain.unsure,
    };
  return {
    command: undefined,
    error: plain.error,
    template,
    guesses: plain.nearest.length > 0 ? plain.nearest : undefined,
  };
}

async function hearWords(text: string, hearer: Hearer): Promise<Heard> {
  const { context, vocabulary, conversation } = hearer;
  const { pending, last } = conversation;
  const fresh = { ...hearer, conversation: { ...conversation, pending: undefined } };
  const exact = read(text.replace(COMMAND_THEN_HELP, "help $1"), hearer);
  const isWhyOfLast = /^\W*why\W*$/i.test(text) && /^(?:forecast|similar|compare)/.test(last?.text ?? "");
  const isExact = !("error" in exact) && !ONLY_LOOKS_EXACT.test(text) && !isWhyOfLast;
  const picked =
    pending && text.length <= PLAIN_LIMIT
      ? pickChoice(
          text,
          pending.choices.map(({ label }) => label),
        )
      : undefined;
  // "Confirm" and "cancel" are commands about a file too, but here they answer the question just asked.
  if (pending && picked !== undefined && (!isExact || exact.command?.name === "import")) {
    if (picked === "none") return read("chat cancel", hearer);
    const { say, request } = pending.choices[picked];
    const chosen = hearer.commands.find(({ name }) => name === request?.command);
    if (chosen)
      return {
        command: chosen,
        args: request?.args,
        text: chosen.format?.(request?.args, context) ?? say,
        mended: [],
        inferred: true,
      };
    const command = hearer.commands.find(({ name }) => name === pending.offer?.command);
    return command && pending.offer ? { ...pending.offer, command, text: say, mended: [] } : hearWords(say, fresh);
  }
  if (isExact) return exact;
  const table = "error" in exact ? readTable(text, exact, hearer) : undefined;
  if (table || EXACT_ONLY.test(text)) return table ?? exact;
  if (text.length > PLAIN_LIMIT) return exact.command || text.length > COMMAND_LIMIT ? exact : tooLong(PLAIN_LIMIT);

  // Loaded on demand, so that exact commands never pay for it.
  const { interpret, isBareAnswer } = await import("../language/plain/interpret.js");
  const words = cleanText(text, (name) => vocabulary.directory.hasName(name))
    .replace(/^\/\s*(?:allot\b)?/i, "")
    .replace(/\s*\n\s*/g, ", ");
  const answer =
    pending?.template && isBareAnswer(words, vocabulary)
      ? words.replace(/^(?:i meant?|sorry|oh|it's|its|(?:his|her|their) name is)\W+|[.!?]+$/gi, "")
      : undefined;
  const completed =
    answer &&
    pending?.template &&
    (await hearWords(
      pending.template.replace("{}", () => answer),
      fresh,
    ));
  if (completed && !("error" in completed)) return { ...completed, inferred: true };
  const heard = settle(
    text,
    exact,
    interpret(words, vocabulary, { ...conversation, hasPlan: context.session.draft !== undefined }),
    hearer,
  );
  return completed && "error" in heard ? completed : heard;
}

/** Works out which command a message is, counting a file, a pasted table or an answer about a file as an import. */
export async function hear(text: string, hearer: Hearer): Promise<Heard> {
  if (text.length > MESSAGE_LIMIT) return tooLong(MESSAGE_LIMIT);
  if (hearer.context.attachments.length > 0)
    return read(`import ${text.replace(/^\s*\/?(?:import|upload)\b/i, "")}`, hearer);
  return ASKS_FOR_HELP.test(text.trim()) ? read("help", hearer) : await hearWords(text, hearer);
}
