import { AllotError } from "../../errors.js";
import { NAME_LIMIT } from "../../team/names.js";
import type { Grain } from "../../team/period.js";
import type { Measure } from "../../team/query.js";
import type { Team } from "../../team/team.js";
import type { Vocabulary } from "../exact/slots.js";
import { findResource } from "../resources.js";
import { readMonth } from "../text/dates.js";
import { readFigure, readOrdinal } from "../text/numbers.js";
import { readSpanWords } from "../text/periods.js";
import { fold, stem } from "../text/spelling.js";
import { Words } from "../text/words.js";
import { LONGEST_PHRASE, OUTPUT_SYNONYMS, type Role, roleOf } from "./lexicon.js";
import { type Moment, readMoment } from "./moments.js";

type Kind = Role | "person" | "unit" | "measure" | "time" | "number" | "span" | "spanly" | "unknown" | "used";

/** A few words that do one job in a question. */
export interface Part {
  kind: Kind;
  /** As typed. */
  text: string;
  person?: number;
  unit?: string;
  measure?: Measure;
  moment?: Moment;
  number?: number;
  span?: Grain;
}

type Found = (Omit<Part, "text"> & { length: number; fault?: AllotError }) | undefined;

const SPANLY: Partial<Record<string, Grain>> = {
  daily: "day",
  weekly: "week",
  monthly: "month",
  quarterly: "quarter",
  yearly: "year",
  annual: "year",
  annually: "year",
};

/** Whether a name, typed bare, could be read as something else. */
export function isCommonWord(word: string): boolean {
  const lower = word.toLowerCase();
  return (
    roleOf(word) !== undefined ||
    lower in SPANLY ||
    (readMonth(lower) ?? readSpanWords([lower]) ?? readFigure([lower])) !== undefined
  );
}

function wordsIn(name: string): string[] {
  return fold(name)
    .split(/[\s_-]+/)
    .filter((word, at, all) => word !== "of" || at === 0 || at === all.length - 1)
    .map(stem);
}

/** A measure goes by its whole name, or by any of its words that no other measure has: "points" for story points. */
function measureNamed(text: string, { settings, resources }: Team): Measure | undefined {
  const wanted = wordsIn(text);
  const own = wordsIn(settings.output);
  if (wanted.join() === own.join()) return "output";
  const resource = findResource(text, resources);
  if (resource) return resource.id;
  if (wanted.length === 1 && roleOf(text) && !own.includes(wanted[0])) return undefined;
  const synonyms = OUTPUT_SYNONYMS.map((group) => group.map(stem)).filter(
    (group, at) => own.some((word) => group.includes(word)) || (at === 0 && settings.currency),
  );
  const names: [Measure, string[]][] = resources.map(({ id, name, label, unit }) => [
    id,
    [name, label ?? name, unit ?? name].flatMap(wordsIn),
  ]);
  const fitting = [["output", [...own, ...synonyms.flat()]] as const, ...names].filter(([, words]) =>
    wanted.every((word) => words.includes(word)),
  );
  return fitting.length === 1 ? fitting[0][0] : undefined;
}

function nameAt(at: number, words: Words, { directory }: Vocabulary): Found[] {
  const person = words.longest(at, directory.longestName + 8, (text) =>
    roleOf(text) === "self" ? undefined : directory.find(text),
  );
  const unit = words.longest(at, NAME_LIMIT, (text) => directory.unit(text));
  const found = person?.found;
  return [
    unit && { kind: "unit", unit: unit.found, length: unit.length },
    person && {
      kind: "person",
      length: person.length,
      ...(found instanceof AllotError ? { fault: found } : { person: found?.id }),
    },
  ];
}

function phraseAt(ahead: string[]): Found {
  for (let length = Math.min(LONGEST_PHRASE, ahead.length); length > 0; length--) {
    const kind = roleOf(ahead.slice(0, length).join(" "));
    if (kind) return { kind, length };
  }
  return undefined;
}

/** The longest reading wins. At equal length a name beats a common word only if it is capitalised in mid-sentence. */
function partAt(at: number, words: Words, vocabulary: Vocabulary): Found {
  const { team, grain = "year", span: ownSpan } = vocabulary.overview;
  const names = nameAt(at, words, vocabulary);
  const named = words.longest(at, NAME_LIMIT, (text) => measureNamed(text, team));
  const measure: Found = named && { kind: "measure", measure: named.found, length: named.length };
  if (words.tokens[at].quoted) return names.findLast((name) => name?.length === 1) ?? measure;
  const ahead = words.ahead(at);
  const time = readMoment(ahead, vocabulary);
  const rank = /^(?:highest|lowest)$/.test(roleOf(ahead[1] ?? "") ?? "") ? readOrdinal(ahead[0]) : undefined;
  if (rank) return { kind: "number", number: rank, length: 1 };
  const figure = roleOf(ahead[0]) ? undefined : readFigure(ahead);
  const span = readSpanWords(ahead);
  const isOwn = span?.span === "period" || (span?.span === "sprint" && ownSpan === "fortnight");
  const adverb = SPANLY[ahead[0]];
  const common: Found[] = [
    time && { kind: "time", ...time },
    measure,
    phraseAt(ahead),
    figure && { kind: "number", number: figure.value, length: figure.length },
    span && { kind: "span", span: isOwn || span.span === "period" ? grain : span.span, length: span.length },
    adverb && { kind: "spanly", span: adverb, length: 1 },
  ];
  const isInTime = time && /^(?:in|since|from|to|until|of|during)$/.test(words.tokens[at - 1]?.text);
  const isName = /^\p{Lu}/u.test(words.typed(at, at + 1)) && !isInTime && (at > 0 || words.tokens[1]?.text === "'s");
  const readings = (isName ? [...names, ...common] : [...common, ...names]).filter((found) => found !== undefined);
  return readings.sort((one, other) => other.length - one.length)[0];
}

/** "2017-2021" and "Jan-Mar" are two times, and "revenue/lead" two measures. */
function splitJoined(text: string, vocabulary: Vocabulary): string {
  const isTime = (word: string): boolean => readMoment([word.toLowerCase()], vocabulary) !== undefined;
  return text
    .replace(/(?<=\p{L})-(per|by|vs)-(?=\p{L})/giu, " $1 ")
    .replace(/(?<![\w-])(\w{2,9})-(\w{2,9})(?![\w-])/g, (joined, one: string, other: string) =>
      isTime(one) && isTime(other) && /^\d/.test(one) === /^\d/.test(other) ? `${one} to ${other}` : joined,
    )
    .replace(/(?<=\p{L})\/(?=\p{L})/gu, (slash) => (text.includes('"') ? slash : " / "));
}

/** A question cut into its parts. A reader takes those that it understands, and whatever is left is asked about. */
export class Parts {
  readonly vocabulary: Vocabulary;
  all: Part[] = [];
  /** Such as a name that two people share. */
  readonly fault: AllotError | undefined;

  constructor(text: string, vocabulary: Vocabulary) {
    this.vocabulary = vocabulary;
    const words = new Words(splitJoined(text, vocabulary));
    for (let at = 0; at < words.tokens.length; ) {
      const { length, fault, ...part } = partAt(at, words, vocabulary) ?? { kind: "unknown", length: 1 };
      this.fault ??= fault;
      if (part.kind !== "filler") this.all.push({ ...part, text: words.typed(at, at + length) });
      at += length;
    }
    // Without anyone named here, "he" is someone from an earlier message.
    if (this.has("person|unit|who")) this.all = this.all.filter(({ kind }) => kind !== "pronoun");
  }

  /** For a reader to try, while these stay as they are. */
  copy(): Parts {
    const copy = new Parts("", this.vocabulary);
    copy.all.push(...this.all.map((part) => ({ ...part })));
    return copy;
  }

  has(kinds: string): boolean {
    return this.all.some(({ kind }) => kinds.split("|").includes(kind));
  }

  /** Takes the first run that fits a pattern such as "from? time to|until time". A part that is left out is undefined. */
  take(...patterns: string[]): (Part | undefined)[] | undefined {
    for (const pattern of patterns) {
      for (let start = 0; start < this.all.length; start++) {
        const run = this.#runAt(start, pattern.split(" "));
        if (!run) continue;
        for (const part of run) if (part) this.all[this.all.indexOf(part)] = { kind: "used", text: part.text };
        return run;
      }
    }
    return undefined;
  }

  takeAll(...patterns: string[]): (Part | undefined)[][] {
    const runs = [];
    for (let run = this.take(...patterns); run; run = this.take(...patterns)) runs.push(run);
    return runs;
  }

  /** Takes every part of these kinds, wherever it stands. */
  each(kinds: string): Part[] {
    return this.takeAll(kinds).flatMap(([part]) => part ?? []);
  }

  /** Whether there was any such part. */
  flag(kinds: string): boolean {
    return this.each(kinds).length > 0;
  }

  get left(): Part[] {
    return this.all.filter(({ kind }) => kind !== "used");
  }

  #runAt(start: number, elements: string[]): (Part | undefined)[] | undefined {
    const run: (Part | undefined)[] = [];
    let at = start;
    for (const element of elements) {
      const fits = element.replace("?", "").split("|").includes(this.all[at]?.kind);
      if (!fits && !element.endsWith("?")) return undefined;
      run.push(fits ? this.all[at++] : undefined);
    }
    return run;
  }
}
