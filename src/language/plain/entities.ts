import { AllotError } from "../../errors.js";
import type { Person } from "../../team/team.js";
import type { Vocabulary } from "../exact/slots.js";
import { resourceWords } from "../resources.js";
import { readSpan } from "../text/periods.js";
import type { Token } from "../text/tokens.js";
import { conceptsOf, isEnglishWord, isKnownWord, LONGEST_PHRASE, mendWord } from "./lexicon.js";
import { LONGEST_MEASURE, outputNames, readMeasure } from "./measures.js";
import { readName, withStrangers } from "./names.js";
import { readClock, readNumber } from "./number-words.js";
import { splitWords } from "./split-words.js";
import { type Found, is, type Term } from "./terms.js";
import { MONTHS, readTime } from "./times.js";

const LOOK_AHEAD = 16;
const PRONOUNS = ["he", "she", "him", "her", "his", "hers", "himself", "herself"];
const SPANS = ["year", "years", "quarter", "quarters", "month", "months", "sprint", "sprints", "weeks"];
/** The longest phrase of the lexicon that `words` begin with, or else their first. */
export function readPhrase(words: string[]): { length: number } {
  let length = Math.min(LONGEST_PHRASE, words.length);
  while (length > 1 && !conceptsOf(words.slice(0, length).join(" "))) length--;
  return { length };
}

export function wordTags(text: string): string[] {
  return [text, ...(conceptsOf(text) ?? []), ...(readSpan(text) ? ["SPAN"] : [])];
}

/** Reads a message from left to right, taking at each place the longest entity or phrase. */
class Tagger {
  readonly #text: string;
  readonly #tokens: Token[];
  readonly #vocabulary: Vocabulary;
  readonly #outputs: string[];
  readonly #ownWords: string[];

  constructor(text: string, vocabulary: Vocabulary) {
    const { team } = vocabulary.overview;
    this.#text = text;
    this.#vocabulary = vocabulary;
    this.#outputs = outputNames(team);
    const outputs = this.#outputs.flatMap((name) => [name, `${name}s`]);
    this.#ownWords = [...resourceWords(team.resources), ...outputs, ...MONTHS, ...SPANS];
    this.#tokens = splitWords(text);
  }

  terms(): Term[] {
    const tokens = this.#tokens;
    const mended = tokens.map((_, at) => this.#mend(at));
    const terms: Term[] = [];
    for (let at = 0; at < tokens.length; ) {
      const { length, marks = [], ...found } = this.#read(at);
      const text = tokens
        .slice(at, at + length)
        .map((token) => token.text)
        .join(" ");
      const isWord = !found.entity || found.entity === "R" || found.entity === "O";
      // Will is not the word "will", but "her" is still "her".
      const own = isWord ? wordTags(text) : found.entity === "P" && !marks.includes("PRONOUN") ? [] : [text];
      const tags = [...own, ...marks, ...(found.entity ? [found.entity] : [])];
      if (mended[at] && !found.entity) tags.push("MENDED");
      if (this.#isCapital(at)) tags.push("CAPITAL");
      terms.push({ ...found, text, tags: new Set(tags), start: tokens[at].start, end: tokens[at + length - 1].end });
      at += length;
    }
    return terms;
  }

  #isCapital(at: number): boolean {
    const { start, end } = this.#tokens[at];
    const opens = at === 0 || /^[.?!]$/.test(this.#tokens[at - 1].text);
    return !opens && /^\p{Lu}\p{Ll}/u.test(this.#text.slice(start, end));
  }

  #mend(at: number): boolean {
    const { text, quoted } = this.#tokens[at];
    if (quoted || isKnownWord(text) || this.#ownWords.includes(text) || this.#entity(at)) return false;
    const meant = mendWord(text, this.#ownWords);
    // A capital in mid-sentence marks a name, unless it is a month's.
    if (!meant || (this.#isCapital(at) && !this.#ownWords.includes(meant))) return false;
    this.#tokens[at] = { ...this.#tokens[at], text: meant };
    return true;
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
        : /^\d/.test(words[1 + counts.length] ?? ""));
    const time = isAmount && !isLabelled ? undefined : readTime(words, before, this.#vocabulary);
    const candidates: (Found | undefined)[] = [name && { ...name, entity: "P" }, time, number, this.#measure(at)];
    return candidates.reduce((best, next) => (next && (!best || next.length > best.length) ? next : best));
  }

  #read(at: number): Found {
    const { text, quoted } = this.#tokens[at];
    // A channel's name says nothing, whatever word it is.
    if (this.#tokens[at - 1]?.text === "#" && /^\p{L}/u.test(text)) return { entity: "X", length: 1 };
    const before = this.#tokens.slice(Math.max(0, at - 2), at).map((token) => token.text);
    const clock = readClock(this.#words(at), before);
    if (clock && !this.#measure(at + 1)) return { length: clock, marks: ["IDIOM"] };
    const entity = this.#entity(at);
    const phrase = readPhrase(this.#words(at));
    if (entity && entity.length >= phrase.length + Number(entity.fault !== undefined && phrase.length > 1))
      return entity;
    if (phrase.length > 1) return phrase;
    if (PRONOUNS.includes(text)) return { entity: "P", length: 1, marks: ["PRONOUN"] };
    if (!quoted && (isKnownWord(text) || text === "'s" || readSpan(text) || !/[\p{L}\p{N}]/u.test(text))) return phrase;
    return {
      entity: "X",
      length: 1,
      marks: /\d|^<|@/.test(text) ? ["CODE"] : !quoted && isEnglishWord(text) ? ["WORD"] : [],
    };
  }
}

/** Joins what is one thing: "PhD students", "Yuki Tanaka", and a colleague's first name with a stranger's surname. */
function joined(terms: Term[]): Term[] {
  const result: Term[] = [];
  for (const term of terms) {
    const last = result.at(-1);
    const isRepeat = is(term, "R", "O") && last?.entity === term.entity && last?.resource === term.resource;
    const isSurname =
      (is(term, "X") || (is(term, "CAPITAL") && is(term, "junior", "senior"))) &&
      (is(term, "CAPITAL")
        ? is(last, "X", "P") && !is(last, "PRONOUN") && !(is(last, "WORD") && !is(last, "CAPITAL") && result.length > 1)
        : is(last, "X") && !is(last, "WORD") && !is(term, "WORD"));
    if (!last || !(isRepeat || isSurname) || is(term, "CODE") || is(last, "CODE")) result.push(term);
    else if (isRepeat) result[result.length - 1] = { ...last, end: term.end };
    else {
      const tags = new Set(["X", ...(is(term, "CAPITAL") || is(last, "CAPITAL") ? ["CAPITAL"] : [])]);
      result[result.length - 1] = {
        text: `${last.text} ${term.text}`,
        entity: "X",
        tags,
        start: last.start,
        end: term.end,
      };
    }
  }
  return result;
}

/** "A student", "an extra lead" and "the next student" count one; "no students" counts none. */
function withImpliedNumber(term: Term, at: number, terms: Term[]): Term {
  const [next, after] = [terms[at + 1], terms[at + 2]];
  const owner = terms[is(terms[at - 1], "PRODUCE", "GIVE") ? at - 2 : at - 1];
  const isListed = is(owner, "P") && terms.some((other, place) => is(other, "N") && is(terms[place - 1], "P"));
  if (is(term, "none", "nothing") && (isListed || (is(terms[at - 1], "with") && terms.length <= 4)))
    return { ...term, entity: "N", figure: { value: 0, money: false }, tags: new Set(["N"]) };
  const counted = is(next, "MORE", "new", "single") ? after : next;
  const isSingular = is(counted, "R", "O") && !counted.text.endsWith("s");
  const isHire = is(term, "a", "an", "another") && (is(counted, "PEOPLE") || is(counted, "new hire"));
  const isNone = is(term, "no", "without") && is(is(next, "any", "a", "an") ? after : next, "R", "O");
  if (!isNone && !isHire && !(isSingular && is(term, "a", "an", "another", "next", "single"))) return term;
  const tags = ["N", "ARTICLE", ...(is(term, "another", "next") ? ["SIGNED"] : isNone ? ["NONE"] : [])];
  return { ...term, entity: "N", figure: { value: Number(!isNone), money: false }, tags: new Set(tags) };
}

/** A pronoun is the last person named before it, or else the one person last spoken of. */
function withReferent(term: Term, at: number, terms: Term[], spokenOf: Person | undefined): Term {
  if (!is(term, "PRONOUN")) return term;
  const names = terms.filter(
    (other) => !is(other, "PRONOUN") && (is(other, "P") || (is(other, "X") && is(other, "CAPITAL"))),
  );
  const named = names.findLast(({ start }) => start < terms[at].start);
  const person = named ? named.person : (spokenOf ?? (names.length === 1 ? names[0].person : undefined));
  if (person) return { ...term, person };
  if (named) return { ...term, entity: undefined, tags: new Set([term.text]) };
  return { ...term, fault: new AllotError("not_understood", `Who do you mean by “${term.text}”?`) };
}

export function findTerms(text: string, vocabulary: Vocabulary, spokenOf?: Person): Term[] {
  return withStrangers(joined(new Tagger(text, vocabulary).terms()), text, vocabulary.directory)
    .map(withImpliedNumber)
    .map((term, at, terms) => withReferent(term, at, terms, spokenOf));
}
