import { readSpan } from "../../text/periods.js";
import { CONCEPTS, type Concept } from "./concepts.js";

const LONGEST_PHRASE = 4;

/** Too many forms do no harm, since nobody types the ones that are not words. */
function inflections(word: string): string[] {
  const root = word.replace(/e$/, "");
  const doubled = word + word.slice(-1);
  const endings = [`${word}s`, `${root}es`, `${root}ed`, `${root}ing`, `${word}ly`, `${doubled}ed`, `${doubled}ing`];
  return [word, ...endings, ...(word.endsWith("y") ? ["ies", "ied"].map((ending) => word.slice(0, -1) + ending) : [])];
}

function expand(entries: string): string[] {
  return entries.split(/\s+/).flatMap((entry) => {
    const [head, tail] = entry.replaceAll("_", " ").split("*");
    return tail === undefined ? [head] : inflections(head).map((form) => form + tail);
  });
}

const concepts = new Map<string, Concept[]>();
for (const [concept, entries] of Object.entries(CONCEPTS)) {
  for (const phrase of new Set(expand(entries))) {
    concepts.set(phrase, [...(concepts.get(phrase) ?? []), concept as Concept]);
  }
}

export function conceptsOf(phrase: string): Concept[] {
  return concepts.get(phrase) ?? [];
}

/** In words, of the longest phrase of the lexicon that `words` begin with. At least 1. */
export function phraseLength(words: string[]): number {
  let length = Math.min(LONGEST_PHRASE, words.length);
  while (length > 1 && !concepts.has(words.slice(0, length).join(" "))) length--;
  return length;
}

export function wordTags(text: string): string[] {
  return [text, ...conceptsOf(text), ...(readSpan(text) ? ["SPAN"] : [])];
}
