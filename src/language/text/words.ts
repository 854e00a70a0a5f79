import { type Token, tokenise } from "./tokens.js";

/** These hold an exact command together. */
const CONNECTORS = "the a an and of for to in on with 's , . ! ; : ( ) ' = – — /".split(" ");
/** These may stand for something said earlier, or make a statement of the command's word: "export it", "budget is 9". */
const POINTERS = new Set("it that this there is are be about so should get have has need want".split(" "));
const TALK = `please pls thanks thank kindly hey hi hello ok okay can could would will you we our us am do does
  shall what how who show tell give let see like just i'd we'd we've i'm ? …`.split(/\s+/);
/** Words that cannot change what is asked. No negation, quantifier or comparison may ever stand here. */
const FILLER = new Set([...CONNECTORS, ...POINTERS, ...TALK]);

export function fillerKind(word: string): "connector" | "pointer" | "talk" | undefined {
  if (!FILLER.has(word)) return undefined;
  return POINTERS.has(word) ? "pointer" : CONNECTORS.includes(word) ? "connector" : "talk";
}

// "Show me" and "I want" say nothing about whom the question is.
const SPEAKER = /^(?:show|tell|give|let|help) me |^(?:can|could|should|shall|do) i | i (?:want|need|have|would)$/;
// The longest phrase, number or period that a pattern reads, in tokens.
const LOOK_AHEAD = 16;

/** Every command tries the same message in turn. */
let latest: { text: string; tokens: Token[] } = { text: "", tokens: [] };

/** A message's tokens, and which of them have been taken. */
export class Words {
  readonly text: string;
  readonly tokens: readonly Token[];
  readonly #taken: boolean[];
  #first = 0;

  constructor(text: string) {
    this.text = text;
    if (latest.text !== text) latest = { text, tokens: tokenise(text) };
    this.tokens = latest.tokens;
    this.#taken = this.tokens.map(() => false);
  }

  /** The first free place, or the end. */
  get first(): number {
    while (this.#taken[this.#first]) this.#first++;
    return this.#first;
  }

  /** Lazy, so that taking many clauses in turn passes over the message once. */
  *free(from: number = this.first): Generator<number> {
    for (let at = from; at < this.#taken.length; at++) if (!this.#taken[at]) yield at;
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
    for (end = Math.min(end, at + LOOK_AHEAD); end > at; end--) {
      const found = find(this.typed(at, end));
      if (found !== undefined) return { found, length: end - at };
    }
    return undefined;
  }
}
