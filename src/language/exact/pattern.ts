const SLOTS = ["person", "number", "resource", "period", "range", "span", "unit", "output"] as const;

export interface Element {
  slot: (typeof SLOTS)[number] | undefined;
  /** Without a slot: the phrases that fit, longest first. */
  phrases: string[][];
  optional: boolean;
}

interface Pattern {
  anchored: boolean;
  elements: Element[];
  words: string[];
}

function element(part: string): Element {
  const optional = part.length > 1 && part.endsWith("?");
  const body = optional ? part.slice(0, -1) : part;
  const slot = SLOTS.find((name) => body === `<${name}>`);
  const phrases = slot ? [] : body.split("|").map((phrase) => phrase.split("_"));
  return { slot, phrases: phrases.sort((a, b) => b.length - a.length), optional };
}

const compiled = new Map<string, Pattern>();

/**
 * A pattern reads like `keep|hold <person> at|to? <number>`: bars part choices, an underscore joins the words of one
 * choice, a question mark makes a part optional, and a leading `^` ties it to the first word not yet taken.
 */
export function compile(pattern: string): Pattern {
  const known = compiled.get(pattern);
  if (known) return known;
  const elements = pattern.replace(/^\^/, "").split(" ").map(element);
  const made = {
    anchored: pattern.startsWith("^"),
    elements,
    words: elements.flatMap(({ phrases }) => phrases.flat()),
  };
  compiled.set(pattern, made);
  return made;
}
