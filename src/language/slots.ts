import { AllotError } from "../errors.js";
import { NAME_LIMIT } from "../history/names.js";
import type { Overview } from "../history/overview.js";
import type { Person, Resource } from "../history/team.js";
import type { Directory } from "./directory.js";
import { type Figure, readFigure } from "./numbers.js";
import type { Element } from "./pattern.js";
import { readPeriodWords, readSpan, type Span } from "./periods.js";
import { findResource } from "./resources.js";
import { stem } from "./spelling.js";
import type { Words } from "./words.js";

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
  spans: Span[];
  units: string[];
  /** The pattern's own words, as matched. */
  words: string[];
  /** The index of its first token, and of the token after it. */
  start: number;
  end: number;
}

/** A fault, such as a name that two people share, counts only if the rest of the pattern fits too. */
type Step = Partial<Omit<Match, "start" | "end">> & { length: number; fault?: AllotError };

// Room for an @, quotes and doubled spaces around the longest name.
const SPARE_CHARACTERS = 8;

function personStep(at: number, words: Words, { directory }: Vocabulary): Step | undefined {
  const step = words.longest(at, directory.longestName + SPARE_CHARACTERS, (text) => directory.find(text));
  if (!step) return undefined;
  return step.found instanceof AllotError
    ? { fault: step.found, length: step.length }
    : { people: [step.found], length: step.length };
}

function readStep(element: Element, at: number, words: Words, vocabulary: Vocabulary): Step | undefined {
  const { overview, now } = vocabulary;
  switch (element.slot) {
    case "person":
      return personStep(at, words, vocabulary);
    case "number": {
      const figure = readFigure(words.ahead(at));
      return figure && { numbers: [figure], length: figure.length };
    }
    case "resource": {
      const step = words.longest(at, NAME_LIMIT, (text) => findResource(text, overview.team.resources));
      return step && { resources: [step.found], length: step.length };
    }
    case "period": {
      const step = readPeriodWords(words.ahead(at), overview, now);
      return step && { periods: [step.period], length: step.length };
    }
    case "span": {
      const span = readSpan(words.tokens[at].text);
      return span && { spans: [span], length: 1 };
    }
    case "unit": {
      const { units } = vocabulary.directory;
      const step =
        units.length > 0 ? words.longest(at, NAME_LIMIT, (text) => vocabulary.directory.unit(text)) : undefined;
      return step && { units: [step.found], length: step.length };
    }
    case "output": {
      const names = ["output", stem(overview.team.settings.output)];
      const step = words.longest(at, NAME_LIMIT, (text) => names.find((name) => name === stem(text)));
      return step && { length: step.length };
    }
    default: {
      const ahead = words.tokens[at].quoted ? [] : words.ahead(at);
      const phrase = element.phrases.find((choice) => choice.every((word, offset) => word === ahead[offset]));
      return phrase && { words: [phrase.join(" ")], length: phrase.length };
    }
  }
}

function readSteps(elements: readonly Element[], at: number, words: Words, vocabulary: Vocabulary): Step[] | undefined {
  if (elements.length === 0) return [];
  const [element, ...later] = elements;
  const step = words.isFree(at) ? readStep(element, at, words, vocabulary) : undefined;
  const rest = step && readSteps(later, at + step.length, words, vocabulary);
  if (step && rest) return [step, ...rest];
  return element.optional ? readSteps(later, at, words, vocabulary) : undefined;
}

export function matchAt(
  elements: readonly Element[],
  at: number,
  words: Words,
  vocabulary: Vocabulary,
  least = 1,
): Match | undefined {
  const steps = readSteps(elements, at, words, vocabulary) ?? [];
  const length = steps.reduce((sum, step) => sum + step.length, 0);
  if (length < least) return undefined;
  const fault = steps.find((step) => step.fault)?.fault;
  if (fault) throw fault;
  return {
    people: steps.flatMap((step) => step.people ?? []),
    numbers: steps.flatMap((step) => step.numbers ?? []),
    resources: steps.flatMap((step) => step.resources ?? []),
    periods: steps.flatMap((step) => step.periods ?? []),
    spans: steps.flatMap((step) => step.spans ?? []),
    units: steps.flatMap((step) => step.units ?? []),
    words: steps.flatMap((step) => step.words ?? []),
    start: at,
    end: at + length,
  };
}
