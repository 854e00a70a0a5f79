import type { Vocabulary } from "../../exact/slots.js";
import { resourceWords } from "../../resources.js";
import { MONTHS, readWeekday } from "../../text/dates.js";
import { readSpan } from "../../text/periods.js";
import type { Token } from "../../text/tokens.js";
import { isEnglishWord, isKnownWord, mendWord } from "./known-words.js";
import { conceptsOf, phraseLength, wordTags } from "./lexicon.js";
import { LONGEST_MEASURE, outputNames, readMeasure } from "./measures.js";
import { readName } from "./names.js";
import { readClock, readNumber } from "./number-words.js";
import { splitWords } from "./split-words.js";
import type { Found, Term } from "./term.js";
import { readTime } from "./times.js";

const LOOK_AHEAD = 16;
const PRONOUNS = ["he", "she", "him", "her", "his", "hers", "himself", "herself"];
const TIME_WORDS = [...MONTHS.map((month) => month.toLowerCase()), ..."quarter quarters sprint sprints".split(" ")];
const NAME_PARTICLES = /^(?:de|del|der|di|da|van|von|bin|al|el|la|le)$/;

/** Reads a message from left to right, taking at each place the longest entity or phrase. */
export class EntityReader {
  readonly #text: string;
  readonly #tokens: Token[];
  readonly #vocabulary: Vocabulary;
  readonly #outputs: string[];
  readonly #ownWords: string[];
  /** By place and spelling, since mending changes words. */
  readonly #entities = new Map<string, Found | undefined>();

  constructor(text: string, vocabulary: Vocabulary) {
    const { team } = vocabulary.overview;
    this.#text = text;
    this.#vocabulary = vocabulary;
    this.#outputs = outputNames(team);
    const outputs = this.#outputs.flatMap((name) => [name, `${name}s`]);
    this.#ownWords = [...resourceWords(team.resources), ...outputs, ...TIME_WORDS];
    this.#tokens = splitWords(text);
  }

  terms(): Omit<Term, "clause">[] {
    const tokens = this.#tokens;
    for (const at of tokens.keys()) this.#mend(at);
    const terms: Omit<Term, "clause">[] = [];
    for (let at = 0; at < tokens.length; ) {
      const { length, marks = [], ...found } = this.#read(at);
      const text = this.#words(at).slice(0, length).join(" ");
      // Will is not the word "will", nor "leads" a verb.
      const tags = new Set([...(found.entity ? [found.entity] : wordTags(text)), ...marks]);
      const isQuoted = tokens[at].quoted && length === 1;
      const typed = isQuoted ? tokens[at].text : this.#text.slice(tokens[at].start, tokens[at + length - 1].end);
      terms.push({ ...found, text, typed, tags });
      at += length;
    }
    return terms;
  }

  #hasCapital(at: number): boolean {
    const token = this.#tokens[at];
    return token !== undefined && /^\p{Lu}'?\p{Lu}?\p{Ll}/u.test(this.#text.slice(token.start, token.end));
  }

  /** In mid-sentence, where a capital says something. */
  #isCapital(at: number): boolean {
    return at > 0 && !/^[.?!]$/.test(this.#tokens[at - 1].text) && this.#hasCapital(at);
  }

  #mend(at: number): void {
    const { text, quoted } = this.#tokens[at];
    if (quoted || isKnownWord(text) || this.#ownWords.includes(text) || this.#entity(at)) return;
    const meant = mendWord(text, this.#ownWords);
    // A capital marks a name, unless the word is long and opens a sentence or is one of the team's own.
    const isName =
      this.#hasCapital(at) && (text.length < 7 || (this.#isCapital(at) && !this.#ownWords.includes(meant ?? "")));
    if (meant && !isName) this.#tokens[at] = { ...this.#tokens[at], text: meant };
  }

  #words(at: number): string[] {
    return this.#tokens.slice(at, at + LOOK_AHEAD).map(({ text }) => text.toLowerCase());
  }

  #measure(at: number): Found | undefined {
    const { overview, directory } = this.#vocabulary;
    const words = this.#words(at);
    for (let length = Math.min(LONGEST_MEASURE, words.length); length > 0; length--) {
      const said = words.slice(0, length).join(" ");
      const measure = readMeasure(said, words[length] ?? "", overview.team, this.#outputs);
      if (measure) return { ...measure, entity: measure.resource ? "R" : "O", length };
      const unit = directory.unit(said);
      if (unit) return { entity: "U", unit, length };
    }
    return undefined;
  }

  #entity(at: number): Found | undefined {
    const key = `${at} ${this.#tokens[at].text} ${this.#tokens[at + 1]?.text}`;
    if (!this.#entities.has(key)) this.#entities.set(key, this.#longestEntity(at));
    return this.#entities.get(key);
  }

  #longestEntity(at: number): Found | undefined {
    const words = this.#words(at);
    const before = this.#tokens[at - 1]?.text ?? "";
    const name = readName(this.#text, this.#tokens, at, this.#isCapital(at), this.#vocabulary.directory);
    const number = readNumber(words, before, words[0] === "a" && this.#measure(at + 2)?.entity === "R");
    // In "2027 leads" the number is no year, and in "2027 output 3" it is.
    const counts = number && at + number.length < this.#tokens.length && this.#measure(at + number.length);
    const isAmount = counts && counts.entity !== "U" && number.length === 1 && /^\d+$/.test(words[0]);
    const isLabelled =
      isAmount &&
      (counts.entity === "O"
        ? this.#vocabulary.overview.grain === "year" || /^(?:|the|our|'s|total|in)$/.test(before)
        : /^\d/.test(words[1 + counts.length] ?? "") || /^(?:the|'s)$/.test(before));
    const time = readTime(words, before, this.#vocabulary);
    const isTime = !isAmount || isLabelled;
    const candidates: (Found | undefined)[] = [
      name && { ...name, entity: "P" },
      isTime ? time : undefined,
      number,
      this.#measure(at),
    ];
    return candidates.reduce((best, next) => (next && (!best || next.length > best.length) ? next : best));
  }

  /** How many words from here make up a name that is nobody's on the team. A colleague's first name may begin it. */
  #strangerLength(at: number, entity: Found | undefined): number {
    const isStrange = (place: number): boolean => {
      const { text = "" } = this.#tokens[place] ?? {};
      const hasFigure =
        this.#isCapital(place) &&
        /^\d/.test(this.#tokens[place + 1]?.text ?? "") &&
        /^(?:[,:]|and)$/.test(this.#tokens[place - 1].text);
      if (
        !this.#hasCapital(place) ||
        (isKnownWord(text) && !(hasFigure && !conceptsOf(text).includes("MAX") && !conceptsOf(text).includes("MIN"))) ||
        readWeekday(text) !== undefined
      )
        return false;
      return (this.#isCapital(place) || !isEnglishWord(text)) && !this.#entity(place);
    };
    const continues = (place: number): boolean =>
      isStrange(place) ||
      this.#text[(this.#tokens[place]?.start ?? 0) - 1] === "-" ||
      (NAME_PARTICLES.test(this.#tokens[place]?.text) && isStrange(place + 1));
    let end = at + 1;
    const isOwn = entity?.entity === "P" && entity.length === 1 && this.#hasCapital(at);
    if (!isStrange(at) && !(isOwn && continues(end))) return 0;
    const isSurname = (place: number): boolean => this.#isCapital(place) && !this.#entity(place)?.time;
    while (end - at < 5 && (continues(end) || isSurname(end))) end++;
    return end - at;
  }

  #read(at: number): Found {
    const { text, quoted } = this.#tokens[at];
    const words = this.#words(at);
    if (text.startsWith("<#")) return { entity: "CHANNEL", length: 1 };
    if (text === "#" && /^\p{L}/u.test(words[1] ?? "") && this.#tokens[at + 1].start === this.#tokens[at].end) {
      const end =
        this.#tokens[at].start +
        (/^\S+?(?=[,.!?]*(?:\s|$))/.exec(this.#text.slice(this.#tokens[at].start))?.[0].length ?? 0);
      return {
        entity: "CHANNEL",
        length: this.#tokens.slice(at, at + LOOK_AHEAD).filter(({ start }) => start < end).length,
      };
    }
    const before = this.#tokens.slice(Math.max(0, at - 2), at).map((token) => token.text);
    const clock = readClock(words, before);
    if (clock && !this.#measure(at + 1)) return { length: clock, marks: ["IDIOM"] };
    const entity = this.#entity(at);
    const stranger = this.#strangerLength(at, entity);
    if (stranger > 0) return { entity: "NAME", length: stranger };
    const length = phraseLength(words);
    if (entity && entity.length >= length + Number(entity.fault !== undefined && length > 1)) return entity;
    if (length > 1) return { length };
    if (PRONOUNS.includes(text)) return { entity: "P", length, marks: ["PRONOUN"] };
    if (quoted) return { entity: "NAME", length };
    if (isKnownWord(text) || text === "'s" || readSpan(text) || !/[\p{L}\p{N}]/u.test(text)) return { length };
    return { entity: "X", length, marks: /\d|^<|@/.test(text) ? ["CODE"] : isEnglishWord(text) ? ["WORD"] : [] };
  }
}
