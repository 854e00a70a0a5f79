import { type Token, tokenise } from "./tokens.js";

/** Words that cannot change what is asked. No negation, quantifier or comparison may ever stand here. */
const FILLER = new Set(
  `please pls thanks thank kindly hey hi hello ok okay can could would will you we our us the a an and of for to in on
   with is are be am do does should shall what how who show tell give let see like want need get have has it that this
   there just 's i'd we'd we've i'm about so , . ? ! ; : ( ) ' = – — … /`.split(/\s+/),
);
// "Show me" and "I want" say nothing about whom the question is.
const SPEAKER = /^(?:show|tell|give|let|help) me |^(?:can|could|should|shall|do) i | i (?:want|need|have|would)$/;
// The longest phrase, number or period that a pattern reads, in tokens.
const LOOK_AHEAD = 16;

/** A message's tokens, and which of them have been taken. */
export class Words {
  readonly text: string;
  readonly tokens: Token[];
  readonly #taken: boolean[];

  constructor(text: string) {
    this.text = text;
    this.tokens = tokenise(text);
    this.#taken = this.tokens.map(() => false);
  }

  free(): number[] {
    return this.#taken.flatMap((taken, at) => (taken ? [] : [at]));
  }

  isFree(at: number): boolean {
    return this.#taken[at] === false;
  }

  take(from: number, end: number): void {
    this.#taken.fill(true, from, end);
  }

  matters(at: number): boolean {
    const [before, token, after] = [this.tokens[at - 1], this.tokens[at], this.tokens[at + 1]];
    return token.quoted || !(FILLER.has(token.text) || SPEAKER.test(`${before?.text} ${token.text} ${after?.text}`));
  }

  typed(from: number, end: number): string {
    const first = this.tokens[from];
    return first.quoted && end === from + 1 ? first.text : this.text.slice(first.start, this.tokens[end - 1].end);
  }

  /** The next few free words, in lower case. */
  ahead(at: number): string[] {
    const words: string[] = [];
    while (words.length < LOOK_AHEAD && this.isFree(at + words.length)) {
      words.push(this.tokens[at + words.length].text.toLowerCase());
    }
    return words;
  }

  /** The longest free stretch from `at`, of about `characters` at most, that `find` knows. */
  longest<Found>(
    at: number,
    characters: number,
    find: (text: string) => Found | undefined,
  ): { found: Found; length: number } | undefined {
    let end = at + 1;
    while (this.isFree(end) && this.tokens[end].end - this.tokens[at].start <= characters) end++;
    for (; end > at; end--) {
      const found = find(this.typed(at, end));
      if (found !== undefined) return { found, length: end - at };
    }
    return undefined;
  }
}
