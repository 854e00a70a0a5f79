import { AllotError } from "../../errors.js";
import { listed } from "../../reply/figures.js";
import type { Request } from "../../request.js";
import { type Choose, withChoices } from "../dialogue/question.js";
import { resourceWords } from "../resources.js";
import { hasQuestionMark } from "../text/mood.js";
import { fold, isSlipOfName, isSlipOfWord, nearMatches } from "../text/spelling.js";
import { tokenise } from "../text/tokens.js";
import { Sentence } from "./sentence.js";
import type { Vocabulary } from "./slots.js";

/** What the parser needs of a command. */
interface Syntax {
  name: string;
  aliases: string[];
  writes: boolean;
  irreversible?: boolean;
  read(sentence: Sentence): unknown;
}

export interface Typo {
  typed: string;
  meant: string;
}

export interface Exact<Command> {
  command: Command;
  request: Request;
  /** Typos that were mended, to be shown with the answer. */
  mended: Typo[];
  /**
   * "whole": the command and nothing else. "polite": with courtesy, a question mark or a typo. "chance": it fits, but
   * may be ordinary talk that begins with a command's word, as "hire freeze" and "export it" are.
   */
  fit: "whole" | "polite" | "chance";
}

/** An error, with the command that it arose in, so that the reply can show that command's examples. */
export interface Misread<Command> {
  command: Command | undefined;
  error: AllotError;
}

interface Listener<Command> {
  commands: readonly Command[];
  vocabulary: Vocabulary;
  /** Throws if the asker may not use the command. It runs before any clause is read, so no error can tell them more. */
  admit(command: Command): void;
}

type Failure<Command> = Misread<Command> & { sentence: Sentence };

const MOST_TYPOS = 3;
const MOST_COURTESIES = 6;
const ADDRESS = "^/? allot? ,|:?";
const COURTESY =
  "^,|:|allot|hey|hi|hello|ok|please|can_you|could_you|would_you|let_'s|show_me|show|give_me|tell_me|the";

/** Takes the command's word and whatever courtesy stands before it. Gives how many courtesies, if the word is there. */
function open(sentence: Sentence, { name, aliases }: Syntax): number | undefined {
  sentence.take(ADDRESS);
  for (let courtesies = 0; courtesies < MOST_COURTESIES; courtesies++) {
    const opening = sentence.take(`^${[name.replace(" ", "_"), ...aliases].join("|")}`);
    sentence.opening = opening?.words ?? [];
    if (opening) return courtesies;
    if (!sentence.take(COURTESY)) break;
  }
  return undefined;
}

function fitOf(text: string, sentence: Sentence, { name }: Syntax, courtesies: number): Exact<Syntax>["fit"] {
  const { hasTalk, hasPointer, hasText, isProse } = sentence.looseness();
  if (hasPointer || isProse || (hasText && sentence.opening[0] !== name)) return "chance";
  return hasTalk || courtesies > 0 || hasQuestionMark(text) ? "polite" : "whole";
}

function unknownCommand(text: string, commands: readonly Syntax[]): AllotError {
  const first = tokenise(text).find((token) => /\p{L}/u.test(token.text))?.text ?? "";
  const near = nearMatches(
    first,
    commands.map(({ name }) => name),
  );
  const hint =
    near.length > 0 && first.length > 3 ? `Did you mean ${listed(near, "or")}?` : "To see what I can do, type: help";
  return new AllotError("not_understood", `That is no command. ${hint}`);
}

/** A command's request from the words of `start`'s sentence, all of which it must use up. */
export function readWith(command: Syntax, start: (choose: Choose) => Sentence): Request {
  return withChoices((choose) => {
    const sentence = start(choose);
    const args = command.read(sentence);
    sentence.finish();
    return { command: command.name, args };
  });
}

/** Tries each command whose name the words begin with. */
function attempt<Command extends Syntax>(
  text: string,
  { commands, vocabulary, admit }: Listener<Command>,
): Omit<Exact<Command>, "mended"> | Failure<Command> {
  const whole = new Sentence(text, vocabulary);
  let failure: Failure<Command> | undefined;
  for (const command of commands) {
    let sentence = new Sentence(text, vocabulary);
    const courtesies = open(sentence, command);
    if (courtesies === undefined) {
      for (const word of sentence.sought) whole.sought.add(word);
      continue;
    }
    // Another reading may still fit, but a muddled question must never turn into a change.
    if (failure && command.writes) continue;
    try {
      admit(command);
      const request = readWith(command, (choose) => {
        sentence = new Sentence(text, vocabulary, choose);
        open(sentence, command);
        return sentence;
      });
      return { command, request, fit: fitOf(text, sentence, command, courtesies) };
    } catch (error) {
      if (!(error instanceof AllotError)) throw error;
      failure ??= { command, error, sentence };
      if (error.code === "not_allowed" || error.code === "ambiguous") break;
    }
  }
  return failure ?? { command: undefined, error: unknownCommand(text, commands), sentence: whole };
}

function findTypo({ sentence, command }: Failure<Syntax>): Typo | undefined {
  const { overview, directory } = sentence.vocabulary;
  const words = [...new Set([...sentence.sought, ...resourceWords(overview.team.resources)])];
  // A wrong guess at a name would change the wrong person's data.
  const names = command?.writes ? [] : directory.nameParts();
  for (const typed of new Set(sentence.strayWords().map(({ text }) => text))) {
    if (words.includes(typed) || directory.find(typed)) continue;
    const slips = [
      ...names.filter((name) => isSlipOfName(fold(typed), name)),
      ...words.filter((word) => isSlipOfWord(typed, word) && typed !== `${word}d`),
    ];
    // "Studnets" is as near to "students" as to "student", and either will do.
    if (new Set(slips.map((word) => word.replace(/s$/, ""))).size === 1) return { typed, meant: slips[0] };
  }
  return undefined;
}

function replaceWord(text: string, { typed, meant }: Typo): string {
  const token = tokenise(text).find((candidate) => !candidate.quoted && candidate.text === typed);
  return token ? text.slice(0, token.start) + meant + text.slice(token.end) : text;
}

/** Reads clean text that begins with a command's word, and that the command's own reader can use up. */
export function readExact<Command extends Syntax>(
  message: string,
  listener: Listener<Command>,
): Exact<Command> | Misread<Command> {
  const mended: Typo[] = [];
  for (let text = message; ; ) {
    const result = attempt(text, listener);
    if (!("error" in result)) {
      const fit = mended.length > 0 && result.fit === "whole" ? "polite" : result.fit;
      return { ...result, mended, fit };
    }
    const typo = mended.length < MOST_TYPOS ? findTypo(result) : undefined;
    if (!typo || listener.commands.some(({ name, irreversible }) => irreversible && name === typo.meant))
      return { command: result.command, error: result.error };
    mended.push(typo);
    text = replaceWord(text, typo);
  }
}
