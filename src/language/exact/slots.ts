import { AllotError } from "../../errors.js";
import type { Overview } from "../../team/overview.js";
import type { Person, Resource } from "../../team/team.js";
import type { Choose } from "../dialogue/question.js";
import { type Directory, Namesakes } from "../directory.js";
import { findResource } from "../resources.js";
import { type Figure, readFigure } from "../text/numbers.js";
import { type PeriodRange, readPeriodWords, readRangeWords, readSpanWords, type Span } from "../text/periods.js";
import { stem } from "../text/spelling.js";
import type { Words } from "../text/words.js";
import type { Element } from "./pattern.js";

export interface Vocabulary {
  overview: Overview;
  directory: Directory;
  now: Date;
}

/** What a pattern's slots caught, each kind in the order of the pattern. */
export interface Match {
  people: Person[];
  numbers: Figure[];
  resources: Resource[];
  periods: string[];
  ranges: PeriodRange[];
  spans: Span[];
  units: string[];
  /** The pattern's own words, as matched. */
  words: string[];
  /** The index of its first token, and of the token after it. */
  start: number;
  end: number;
}

/** A fault, such as a name that two people share, counts only if the rest of the pattern fits too. */
type ElementMatch = Partial<Omit<Match, "start" | "end">> & { length: number; fault?: AllotError };

// Room for an @, quotes, doubled spaces or "hours of" around the longest name.
const SPARE_CHARACTERS = 10;
const LONGEST_SYNONYM = "doctoral candidates";

function roomFor(names: readonly string[]): number {
  return names.reduce((most, { length }) => Math.max(most, length), 0) + SPARE_CHARACTERS;
}

function matchPerson(at: number, words: Words, { directory }: Vocabulary): ElementMatch | undefined {
  const part = words.longest(at, directory.longestName + SPARE_CHARACTERS, (text) => directory.find(text));
  if (!part) return undefined;
  return part.found instanceof AllotError
    ? { fault: part.found, length: part.length }
    : { people: [part.found], length: part.length };
}

function matchPeriod(at: number, words: Words, { overview, directory, now }: Vocabulary): ElementMatch | undefined {
  try {
    const part = readPeriodWords(words.ahead(at), overview, now);
    return part && { periods: [part.period], length: part.length };
  } catch (error) {
    // On yearly rows "Jan 2026" is no period, and Jan may be on the team.
    if (directory.find(words.typed(at, at + 1))) return undefined;
    throw error;
  }
}

function matchElement(element: Element, at: number, words: Words, vocabulary: Vocabulary): ElementMatch | undefined {
  const { overview, now } = vocabulary;
  switch (element.slot) {
    case "person":
      return matchPerson(at, words, vocabulary);
    case "number": {
      const figure = readFigure(words.ahead(at));
      return figure && { numbers: [figure], length: figure.length };
    }
    case "resource": {
      const { resources } = overview.team;
      const names = resources.flatMap(({ name, label = "", aliases }) => [name, label, ...aliases]);
      const part = words.longest(at, roomFor([...names, LONGEST_SYNONYM]), (text) => findResource(text, resources));
      return part && { resources: [part.found], length: part.length };
    }
    case "period":
      return matchPeriod(at, words, vocabulary);
    case "range": {
      const part = readRangeWords(words.ahead(at), overview, now);
      return part && { ranges: [part.range], length: part.length };
    }
    case "span": {
      const part = readSpanWords(words.ahead(at));
      return part && { spans: [part.span], length: part.length };
    }
    case "unit": {
      const { units } = vocabulary.directory;
      const part =
        units.length > 0 ? words.longest(at, roomFor(units), (text) => vocabulary.directory.unit(text)) : undefined;
      return part && { units: [part.found], length: part.length };
    }
    case "output": {
      const names = ["output", stem(overview.team.settings.output)];
      const part = words.longest(at, roomFor(names), (text) => (names.includes(stem(text)) ? text : undefined));
      return part && { length: part.length };
    }
    default: {
      const fits = (word: string, offset: number): boolean =>
        words.isFree(at + offset) && words.tokens[at + offset].text === word;
      const phrase = words.tokens[at].quoted ? undefined : element.phrases.find((choice) => choice.every(fits));
      return phrase && { words: [phrase.join(" ")], length: phrase.length };
    }
  }
}

function matchElements(
  elements: readonly Element[],
  at: number,
  words: Words,
  vocabulary: Vocabulary,
): ElementMatch[] | undefined {
  if (elements.length === 0) return [];
  const [element, ...later] = elements;
  const part = words.isFree(at) ? matchElement(element, at, words, vocabulary) : undefined;
  const rest = part && matchElements(later, at + part.length, words, vocabulary);
  if (part && rest) return [part, ...rest];
  return element.optional ? matchElements(later, at, words, vocabulary) : undefined;
}

export function matchAt(
  elements: readonly Element[],
  at: number,
  words: Words,
  vocabulary: Vocabulary,
  choose: Choose,
  fewestTokens = 1,
): Match | undefined {
  const parts = matchElements(elements, at, words, vocabulary) ?? [];
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  if (length < fewestTokens) return undefined;
  function settled(fault: AllotError): Person {
    if (fault instanceof Namesakes) return choose(fault.message, fault.options);
    throw fault;
  }
  return {
    people: parts.flatMap((part) => (part.fault ? settled(part.fault) : (part.people ?? []))),
    numbers: parts.flatMap((part) => part.numbers ?? []),
    resources: parts.flatMap((part) => part.resources ?? []),
    periods: parts.flatMap((part) => part.periods ?? []),
    ranges: parts.flatMap((part) => part.ranges ?? []),
    spans: parts.flatMap((part) => part.spans ?? []),
    units: parts.flatMap((part) => part.units ?? []),
    words: parts.flatMap((part) => part.words ?? []),
    start: at,
    end: at + length,
  };
}
