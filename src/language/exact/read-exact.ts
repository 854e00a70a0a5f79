import { AllotError } from "../../errors.js";
import { listed } from "../../reply/figures.js";
import { type Choose, withChoices } from "../dialogue/question.js";
import { resourceWords } from "../resources.js";
import { fold, isSlipOfName, isSlipOfWord, nearMatches } from "../text/spelling.js";
import { cleanText, tokenise } from "../text/tokens.js";
import { Sentence } from "./sentence.js";
import type { Vocabulary } from "./slots.js";

/** What the parser needs of a command. */
interface Syntax {
  name: string;
  aliases: string[];
  writes: boolean;
  read(sentence: Sentence): unknown;
}

export interface Typo {
  typed: string;
  meant: string;
}

export interface Exact<Command> {
  command: Command;
  args: unknown;
  /** The words that were read, typos mended. */
  text: string;
  /** Typos that were mended, to be shown with the answer. */
  mended: Typo[];
}

interface Listener<Command> {
  commands: readonly Command[];
  vocabulary: Vocabulary;
  /** Throws if the asker may not use the command. It runs before any clause is read, so no error can tell them more. */
  admit(command: Command): void;
}

/** An error, with the command that it arose in, so that the reply can show that command's examples. */
export interface Misread<Command> {
  command: Command | undefined;
  error: AllotError;
}

type Failure<Command> = Misread<Command> & { sentence: Sentence };

const MOST_TYPOS = 3;
const COURTESY =
  "^/|,|:|allot|hey|hi|hello|ok|please|can_you|could_you|would_you|let_'s|show_me|show|give_me|tell_me|the";

function opened(
  text: string,
  pattern: string,
  vocabulary: Vocabulary,
  choose?: Choose,
): { sentence: Sentence; fits: boolean } {
  const sentence = new Sentence(text, vocabulary, choose);
  let opening = sentence.take(pattern);
  while (!opening && sentence.take(COURTESY)) opening = sentence.take(pattern);
  sentence.opening = opening?.words ?? [];
  return { sentence, fits: opening !== undefined };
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

/** Tries each command whose name the words begin with. One counts only if it uses up every word. */
function attempt<Command extends Syntax>(
  text: string,
  { commands, vocabulary, admit }: Listener<Command>,
): Omit<Exact<Command>, "mended" | "text"> | Failure<Command> {
  const whole = new Sentence(text, vocabulary);
  let failure: Failure<Command> | undefined;
  for (const command of commands) {
    const pattern = `^${[command.name.replace(" ", "_"), ...command.aliases].join("|")}`;
    let { sentence, fits } = opened(text, pattern, vocabulary);
    if (!fits) {
      for (const word of sentence.sought) whole.sought.add(word);
      continue;
    }
    // Another reading may still fit, but a muddled question must never turn into a change.
    if (failure && command.writes) continue;
    try {
      admit(command);
      const { args } = withChoices((choose) => {
        sentence = opened(text, pattern, vocabulary, choose).sentence;
        const read = command.read(sentence);
        sentence.finish();
        return { command: command.name, args: read };
      });
      return { command, args };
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
  for (const { text: typed } of sentence.strayWords()) {
    if (words.includes(typed) || directory.find(typed)) continue;
    const slips = [
      ...names.filter((name) => isSlipOfName(fold(typed), name)),
      ...words.filter((word) => isSlipOfWord(typed, word)),
    ];
    // "Studnets" is as near to "students" as to "student", and either will do.
    if (new Set(slips.map((word) => word.replace(/s$/, ""))).size === 1) return { typed, meant: slips[0] };
  }
  return undefined;
}

function replaceWord(text: string, typed: string, meant: string): string {
  const token = tokenise(text).find((candidate) => !candidate.quoted && candidate.text === typed);
  return token ? text.slice(0, token.start) + meant + text.slice(token.end) : text;
}

// These cannot be undone, so they are never guessed at.
const NEVER_GUESSED = ["forget", "restore"];

/** Reads a message that begins with a command's name, and that the command's own reader can use up. */
export function readExact<Command extends Syntax>(
  message: string,
  listener: Listener<Command>,
): Exact<Command> | Misread<Command> {
  let text = cleanText(message, (name) => listener.vocabulary.directory.hasName(name));
  const mended: Typo[] = [];
  for (;;) {
    const result = attempt(text, listener);
    if (!("error" in result)) return { ...result, text, mended };
    const typo = mended.length < MOST_TYPOS ? findTypo(result) : undefined;
    if (!typo || NEVER_GUESSED.includes(typo.meant)) return { command: result.command, error: result.error };
    mended.push(typo);
    text = replaceWord(text, typo.typed, typo.meant);
  }
}
