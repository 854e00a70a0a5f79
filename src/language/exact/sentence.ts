import { AllotError } from "../../errors.js";
import { NAME_LIMIT, tidyName } from "../../team/names.js";
import type { Person } from "../../team/team.js";
import type { Choose } from "../dialogue/question.js";
import type { Token } from "../text/tokens.js";
import { fillerKind, Words } from "../text/words.js";
import { compile } from "./pattern.js";
import { type Match, matchAt, type Vocabulary } from "./slots.js";

// A first name with a surname is a person even where both are common words.
const FULL_NAME_TOKENS = 2;

function refuseToChoose(question: string): never {
  throw new AllotError("ambiguous", question);
}

/** A message whose words are taken clause by clause. Whatever nobody takes is asked about, never dropped. */
export class Sentence {
  readonly vocabulary: Vocabulary;
  /** Every word that a clause was looking for: the candidates for mending a typo. */
  readonly sought = new Set<string>();
  /** The command's own word, once it has been taken. */
  opening: string[] = [];
  /** Where the words allow a few meanings: the user is asked, and each answer runs the whole request. */
  readonly choose: Choose;
  #words: Words;
  readonly #unread: Token[] = [];
  #isProse = false;

  constructor(text: string, vocabulary: Vocabulary, choose: Choose = refuseToChoose) {
    this.choose = choose;
    this.vocabulary = vocabulary;
    this.#words = new Words(text);
  }

  /** Takes the first stretch that fits any of the patterns, tried in order. See `compile` for their form. */
  take(...patterns: string[]): Match | undefined {
    for (const pattern of patterns) {
      const { anchored, words } = compile(pattern);
      for (const word of words) this.sought.add(word);
      const match = this.#takeAt(pattern, anchored ? [this.#words.first] : this.#words.free());
      if (match) return match;
    }
    return undefined;
  }

  takeAll(...patterns: string[]): Match[] {
    return patterns.flatMap((pattern) => {
      const matches: Match[] = [];
      for (let match = this.take(pattern); match; match = this.#takeAt(pattern, this.#words.free(match.end))) {
        matches.push(match);
      }
      return matches;
    });
  }

  /** Takes the pattern only where it follows straight on from `after`. */
  takeNext(after: Match, pattern: string): Match | undefined {
    return this.#takeAt(pattern, [after.end]);
  }

  /** Takes a person from anywhere. A common word, such as Will, counts as one only where nothing else is left. */
  takePerson(): Person | undefined {
    const free = [...this.#words.free()];
    const meaningful = free.filter((at) => this.#words.matters(at));
    const match =
      this.#takeAt("<person>", free, FULL_NAME_TOKENS) ??
      this.#takeAt("<person>", meaningful.length > 0 ? meaningful : free.toReversed());
    return match?.people[0];
  }

  /** Takes free text, such as a new name, up to one of the `stops` or the end. */
  takeText(stops: string[] = [], from: number = this.#words.first): string | undefined {
    const { tokens } = this.#words;
    if (!this.#words.isFree(from)) return undefined;
    let end = from + 1;
    while (!tokens[from].quoted && this.#words.isFree(end) && !stops.includes(tokens[end].text)) end++;
    this.#words.take(from, end);
    this.#unread.push(...tokens.slice(from, end));
    const typed = this.#words.typed(from, end);
    this.#isProse ||= tokens.slice(from, end).some((token) => this.#isFiller(token));
    const text = tidyName(tokens[from].quoted ? typed : typed.replace(/[?! ]{1,9}$/, ""));
    if (text.length <= NAME_LIMIT) return text || undefined;
    throw new AllotError("bad_value", `A name can have up to ${NAME_LIMIT} characters, and that has ${text.length}.`);
  }

  /** Takes `pattern` and the free text after it. */
  takeTextAfter(pattern: string, stops: string[] = []): string | undefined {
    const match = this.take(pattern);
    const text = match && this.takeText(stops, match.end);
    if (!match || text) return text;
    throw new AllotError("not_understood", `Something is missing after “${match.words.join(" ")}”.`);
  }

  typed({ start, end }: Match): string {
    return this.#words.typed(start, end);
  }

  isEmpty(): boolean {
    return [...this.#words.free()].every((at) => !this.#words.matters(at));
  }

  takeWord(): string | undefined {
    return this.takeText(this.#words.tokens.map(({ text }) => text));
  }

  /** Takes `pattern` and the one word or quotation after it. */
  takeWordAfter(pattern: string): string | undefined {
    return this.takeTextAfter(
      pattern,
      this.#words.tokens.map(({ text }) => text),
    );
  }

  /** Takes the first token whose text, as typed, has this form. */
  takeToken(form: RegExp): RegExpExecArray | undefined {
    for (const at of this.#words.free()) {
      const match = form.exec(this.#words.typed(at, at + 1));
      if (!match) continue;
      this.#words.take(at, at + 1);
      return match;
    }
    return undefined;
  }

  /** Hands all that follows the words taken so far to another reader, and goes on with what that reader leaves. */
  pass<Read extends { rest: string }>(reader: (text: string) => Read): Read {
    const { text, tokens } = this.#words;
    const read = reader(text.slice(tokens[this.#words.first]?.start ?? text.length));
    this.#words = new Words(read.rest);
    return read;
  }

  /** Passes over words that add nothing to this command. */
  ignore(words: string): void {
    this.takeAll(words.trim().split(/\s+/).join("|"));
  }

  /** The first stretch of words that matter and that nobody has taken, as typed. */
  leftOver(): string | undefined {
    const from = [...this.#words.free()].find((at) => this.#words.matters(at));
    if (from === undefined) return undefined;
    let end = from + 1;
    while (this.#words.isFree(end) && this.#words.matters(end)) end++;
    return this.#words.typed(from, end).slice(0, NAME_LIMIT);
  }

  /** The word at this place, if it matters and nobody has taken it. */
  strayWordAt(at: number): string | undefined {
    if (!this.#words.isFree(at) || !this.#words.matters(at)) return undefined;
    const word = this.#words.typed(at, at + 1);
    return /^\p{L}/u.test(word) ? word : undefined;
  }

  /** The words that no clause has recognised, any of which may be a typo. */
  strayWords(): Token[] {
    const free = [...this.#words.free()].flatMap((at) => (this.#words.matters(at) ? [this.#words.tokens[at]] : []));
    return [...free, ...this.#unread].filter(({ quoted }) => !quoted);
  }

  /** How far the message strays from the command's own syntax. */
  looseness(): { hasTalk: boolean; hasPointer: boolean; hasText: boolean; isProse: boolean } {
    const kinds = [...this.#words.free()].map((at) => fillerKind(this.#words.tokens[at].text));
    return {
      hasTalk: kinds.some((kind) => kind !== "connector"),
      hasPointer: kinds.includes("pointer"),
      hasText: this.#unread.length > 0,
      isProse: this.#isProse,
    };
  }

  /** Within a name, a capital makes Will no filler. */
  #isFiller({ text, quoted, start }: Token): boolean {
    return !quoted && /^(?:\p{Ll}|,)/u.test(this.#words.text[start]) && fillerKind(text) !== undefined;
  }

  finish(): void {
    const stray = this.leftOver();
    if (stray === undefined) return;
    if (/^-?\d+,\d+\b/.test(stray)) {
      throw new AllotError(
        "bad_value",
        `I can't tell what “${stray}” is. Write decimals like 2.5, and thousands like 2,500.`,
      );
    }
    throw new AllotError("not_understood", `What did you mean by “${stray}”? ${this.#hint()}`);
  }

  #hint(): string {
    const { directory } = this.vocabulary;
    const words = this.strayWords()
      .map(({ text }) => text)
      .filter((text) => text.length > 2);
    if (words.some((word) => directory.find(word)))
      return "A question is about one person, and in a plan each name needs its own clause, such as: keep NAME at 2";
    const [near] = words.flatMap((word) => directory.near(word));
    return near ? `If it is a name, did you mean ${near}?` : "It could change the answer, so I have not gone ahead.";
  }

  #takeAt(pattern: string, starts: Iterable<number>, fewestTokens = 1): Match | undefined {
    const { elements } = compile(pattern);
    for (const start of starts) {
      const match = matchAt(elements, start, this.#words, this.vocabulary, this.choose, fewestTokens);
      if (!match) continue;
      this.#words.take(start, match.end);
      return match;
    }
    return undefined;
  }
}
