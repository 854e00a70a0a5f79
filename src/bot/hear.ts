import { authorise } from "../access/policy.js";
import { AllotError } from "../errors.js";
import { Question } from "../language/dialogue/question.js";
import type { Dialogue, Move } from "../language/dialogue/reducer.js";
import { pickChoice, readAssent } from "../language/dialogue/short-answer.js";
import { findPastedTable, readAnswers } from "../language/exact/file-words.js";
import { type Exact, type Misread, readExact, readWith, type Typo } from "../language/exact/read-exact.js";
import { Sentence } from "../language/exact/sentence.js";
import type { Vocabulary } from "../language/exact/slots.js";
import type { Interpretation } from "../language/plain/interpret.js";
import type { Situation } from "../language/plain/slots.js";
import { resourceWords } from "../language/resources.js";
import { hasQuestionMark, isQuestion } from "../language/text/mood.js";
import { cleanText, hasStruckText } from "../language/text/tokens.js";
import type { Attachment } from "../reply/conversation.js";
import type { Request } from "../request.js";
import type { Person } from "../team/team.js";
import type { Command } from "./command.js";
import type { Context } from "./context.js";
import { peopleOf } from "./conversation.js";
import { changesStore } from "./dispatch.js";

export interface Hearer {
  context: Context;
  commands: readonly Command[];
  vocabulary: Vocabulary;
  dialogue: Dialogue;
}

export interface Heard {
  move: Move;
  /** The request was inferred from plain words, so the answer says how they were taken. */
  isPlain?: boolean;
  mended?: Typo[];
  pasted?: Attachment;
  /** The command in which an error arose. */
  command?: Command;
  /** What else the message may have meant. Empty, where nothing in it pointed anywhere. */
  guesses?: Request[];
  /** The requests that it made at once. */
  several?: Request[];
}

const MESSAGE_LIMIT = 1_000_000;
const COMMAND_LIMIT = 4000;
/** A longer message is a document. */
const PLAIN_LIMIT = 1000;

const ONLY_A_QUESTION =
  "That reads as a question, so nothing was changed. To make the change, leave out the question mark.";
const ASKS_FOR_HELP = /^\/?(?:allot|start|\?)?[\s!.]*$/i;
const COMMAND_THEN_HELP = /^\/?([a-z]+) +help$/i;

function clarify(error: AllotError, command?: Command): Heard {
  return { move: { kind: "clarify", error }, command };
}

function start(request: Request, isExact: boolean): Heard {
  return { move: { kind: "start", request, isExact } };
}

function tooLong(limit: number): Heard {
  const message = `That message has over ${limit.toLocaleString("en")} characters. Shorten it, or send a long table as a file.`;
  return clarify(new AllotError("too_large", message));
}

/** Reads the words that come with a file. */
function hearImport(words: string, { context, commands, vocabulary }: Hearer): Heard {
  const command = commands.find(({ name }) => name === "import") as Command;
  if (words.length > COMMAND_LIMIT) return tooLong(COMMAND_LIMIT);
  try {
    authorise(context.role, command.access);
    const request = readWith(command, (choose) => new Sentence(cleanText(words), vocabulary, choose));
    return start(request, true);
  } catch (error) {
    if (error instanceof AllotError) return clarify(error, command);
    throw error;
  }
}

function hearTable(message: string, hearer: Hearer): Heard | undefined {
  const found = findPastedTable(message);
  if (!found) return undefined;
  const pasted = { name: "pasted table", download: () => Promise.resolve(new TextEncoder().encode(found.table)) };
  return { ...hearImport(found.words, hearer), pasted };
}

/** A yes, a no or a choice, where something is open. An edited message was not written in answer to it. */
function hearAnswer(text: string, hearer: Hearer): Move | undefined {
  const { offer, open, last } = hearer.dialogue;
  const { isEdit, session } = hearer.context;
  const assent = readAssent(text);
  if (assent === "no" && (offer || open)) return { kind: "cancel" };
  if (assent === "yes" && offer && !isEdit) return { kind: "set", to: { agreed: true } };
  if (assent && offer) {
    const reason = isEdit ? "An edited message does not count as a yes" : "That is not a plain yes";
    const error = new AllotError("not_understood", `${reason}, so nothing is stored yet. Say yes or no.`);
    return { kind: "clarify", error, waits: true };
  }
  if (assent && assent !== "maybe" && !isEdit && last?.command === "import" && session.upload?.preview)
    return hearImport(assent === "yes" ? "confirm" : "cancel", hearer).move;
  const labels = open?.choices.map(({ label }) => label) ?? [];
  const choice = assent === "yes" && labels.length === 1 ? 0 : pickChoice(text, labels);
  return choice === undefined ? undefined : { kind: "set", to: { choice } };
}

function situationOf(text: string, { context, commands, vocabulary, dialogue }: Hearer): Situation {
  const people = (ids: number[]): Person[] => ids.flatMap((id) => context.overview.person(id) ?? []);
  const { last, recent } = dialogue;
  const subjects = people(last ? peopleOf(last, commands) : []);
  return { ...vocabulary, text, last, subjects, recent: people(recent), plan: context.session.draft };
}

function changes(request: Request, { commands, context }: Hearer): boolean {
  const command = commands.find(({ name }) => name === request.command);
  return command !== undefined && changesStore(command, request.args, context);
}

function fromExact({ request, mended, fit }: Exact<Command>, isAsTyped: boolean): Heard {
  return { ...start(request, fit === "whole" && isAsTyped), mended };
}

function fromPlain(plain: Interpretation): Heard {
  if ("request" in plain) {
    const { request, isFollowUp } = plain;
    return { move: isFollowUp ? { kind: "set", to: { amended: request } } : start(request, false).move, isPlain: true };
  }
  if ("several" in plain) {
    const error = new AllotError("ambiguous", "That is two requests, and I answer one at a time.");
    return { ...clarify(error), several: plain.several };
  }
  const error = plain.error ?? new AllotError("not_understood", "I am not sure what you mean.");
  const isUnguided = !plain.error || plain.guesses.length > 0;
  return { ...clarify(error), guesses: isUnguided ? plain.guesses : undefined };
}

/** A command that only fits by chance gives way to a reading of the same words as plain talk. */
function weighChance(exact: Exact<Command>, plain: Interpretation, isNamed: boolean): Heard {
  const { writes, irreversible } = exact.command;
  if (!("guesses" in plain) || plain.error?.code === "declined") return fromPlain(plain);
  return !writes || (isNamed && !irreversible && !plain.error) ? fromExact(exact, false) : fromPlain(plain);
}

/** Where a command was typed by its name, what its own reader found wrong says more than a doubt about plain words. */
function weighSlip(
  { command, error }: Misread<Command>,
  plain: Interpretation,
  isNamed: boolean,
  namesResource: boolean,
): Heard {
  if (!command) return fromPlain(plain);
  const own = clarify(error, command);
  const isSpecific = isNamed && error.code !== "not_understood";
  if (error.code === "ambiguous" && (isNamed || !(error instanceof Question))) return own;
  if ("request" in plain) {
    const rival = plain.request.command;
    const isRivalChange =
      command.writes &&
      (rival === "help" || error.code === "not_found" || (rival === command.name && error.code !== "bad_value"));
    // The same command in plain words could only get past an unknown name by ignoring it.
    const isRefused = error.code === "not_allowed" || (error.code === "not_found" && rival === command.name);
    return isSpecific && (isRivalChange || isRefused) ? own : fromPlain(plain);
  }
  if ("several" in plain) return isSpecific && command.writes ? own : fromPlain(plain);
  if (plain.error?.code === "declined")
    return isSpecific &&
      (command.writes || error.code === "unknown_resource" || (namesResource && error.code === "bad_value"))
      ? own
      : fromPlain(plain);
  const isElsewhere = plain.guesses.length > 0 && plain.guesses.every((guess) => guess.command !== command.name);
  return isSpecific || error instanceof Question || (isNamed && (!plain.error || isElsewhere)) ? own : fromPlain(plain);
}

async function hearPlain(text: string, exact: Exact<Command> | Misread<Command>, hearer: Hearer): Promise<Heard> {
  // Loaded on demand, so that exact commands never pay for it.
  const { interpret, readValue } = await import("../language/plain/interpret.js");
  const words = text.replace(/^\/\s*(?:allot\b)?/i, "").replaceAll("\n", ", ");
  const situation = situationOf(words, hearer);
  const missing = hearer.dialogue.open?.missing;
  const value = missing && readValue(missing.kind, situation);
  if (value !== undefined) return { move: { kind: "set", to: { value } }, isPlain: true };
  const wordings = await hearer.context.services.wordings();
  const first = words.replace(/^\W*(?:allot )?/i, "").toLowerCase();
  const isNamed = exact.command !== undefined && first.startsWith(exact.command.name);
  const plain = interpret({
    wordings,
    situation,
    isTerse: isNamed,
    changes: (request) => changes(request, hearer),
  });
  const namesResource = resourceWords(hearer.context.team.resources).some((word) => first.split(" ").includes(word));
  return "error" in exact ? weighSlip(exact, plain, isNamed, namesResource) : weighChance(exact, plain, isNamed);
}

async function hearWords(message: string, hearer: Hearer): Promise<Heard> {
  const { context, commands, vocabulary, dialogue } = hearer;
  const text = cleanText(message, (name) => vocabulary.directory.hasName(name));
  if (text === "") return { move: { kind: "cancel" } };
  const admit = ({ access }: Command): void => authorise(context.role, access);
  const exact = readExact(text.replace(COMMAND_THEN_HELP, "help $1"), { commands, vocabulary, admit });
  const isRead = !("error" in exact) && exact.fit !== "chance";
  const answer = text.length <= PLAIN_LIMIT ? hearAnswer(text, hearer) : undefined;
  // "Confirm" and "cancel" are commands about a file too, but here they answer the question just asked.
  if (answer && (!isRead || readAssent(text))) return { move: answer, isPlain: true };
  // A bare "why" is about whatever was just said.
  const isRemark =
    exact.command?.name === "why" && /^\W*\w+(?: come)?\W*$/.test(text) && dialogue.last?.args !== undefined;
  if (isRead && !isRemark) return fromExact(exact, !context.isEdit && !hasStruckText(message));
  if (context.session.upload && readAnswers(text).rest === "") return hearImport(text, hearer);
  // A command typed over several lines may hold commas too. Only these command words are also likely headers.
  const mayBeTable = !exact.command || ["import", "person", "team"].includes(exact.command.name);
  const table = mayBeTable ? hearTable(message, hearer) : undefined;
  if (table) return table;
  if (text.length <= PLAIN_LIMIT) return hearPlain(text, exact, hearer);
  if (!exact.command) return tooLong(PLAIN_LIMIT);
  return "error" in exact ? clarify(exact.error, exact.command) : fromExact(exact, false);
}

/** A script cannot be asked whether it meant a change, so one that may be a question is not made. */
function isUnaskable(message: string, move: Move, hearer: Hearer): boolean {
  if (hearer.context.services.confirms || move.kind !== "start" || move.isExact || !hasQuestionMark(message))
    return false;
  const { irreversible } = hearer.commands.find(({ name }) => name === move.request.command) ?? {};
  return (irreversible || isQuestion(message)) && changes(move.request, hearer);
}

/** Reads a message, once, into a move. A file, a pasted table or an answer about a file is an import. */
export async function hear(message: string, hearer: Hearer): Promise<Heard> {
  if (message.length > MESSAGE_LIMIT) return tooLong(MESSAGE_LIMIT);
  if (hearer.context.attachments.length > 0)
    return hearImport(message.trimStart().replace(/^\/?(?:import|upload)\b/i, ""), hearer);
  if (message.length > COMMAND_LIMIT) return hearTable(message, hearer) ?? tooLong(COMMAND_LIMIT);
  if (ASKS_FOR_HELP.test(message.trim())) return start({ command: "help", args: {} }, true);
  try {
    const heard = await hearWords(message, hearer);
    return isUnaskable(message, heard.move, hearer)
      ? clarify(new AllotError("not_understood", ONLY_A_QUESTION))
      : heard;
  } catch (error) {
    if (error instanceof AllotError) return clarify(error);
    throw error;
  }
}
