import { readPhrase, wordTags } from "./entities.js";
import { ENTITIES, isGlue, type Term } from "./terms.js";

type Sketch = Pick<Term, "text" | "entity" | "tags">;

const PASSED_OVER = /^(?:the|a|an|our|please|[^\p{L}\p{N}\p{Extended_Pictographic}]+)$/u;
const MARKS_LEFT_OUT = ["CAPITAL", "MENDED", "PRONOUN", "CODE", "PERCENT", "STRANGER"];
const SHORT_MESSAGES = [1, 2, 4, 8];
const NUMBER_MARKS = new Map(Object.entries({ A: ["ARTICLE"], "0": ["ARTICLE", "NONE"], "+N": ["SIGNED"] }));

/** Reads a training example, whose entities are written as their symbols. */
export function sketch(example: string): Sketch[] {
  const words = example.split(" ");
  const terms: Sketch[] = [];
  for (let at = 0; at < words.length; ) {
    const marks = NUMBER_MARKS.get(words[at]);
    const entity = marks ? "N" : ENTITIES.find((symbol) => symbol === words[at]);
    const { length } = entity ? { length: 1 } : readPhrase(words.slice(at));
    const text = words.slice(at, at + length).join(" ");
    terms.push({ text, entity, tags: new Set(entity ? [entity, ...(marks ?? [])] : wordTags(text)) });
    at += length;
  }
  return terms;
}

/** The entity and concepts of a term. A resource's own name says nothing, whatever word it is. */
function classesOf({ text, entity, tags }: Sketch): string[] {
  if (entity && entity !== "N") return [entity];
  const classes = [...tags].filter((tag) => /^[A-Z_]+$/.test(tag) && !MARKS_LEFT_OUT.includes(tag));
  return /..ed$/.test(text) && text !== "need" ? [...classes, "PAST"] : classes;
}

/** The "history" of "her forecast, not her history". */
function isRuledOut(terms: readonly Sketch[], at: number): boolean {
  const isTopic = ["forecast", "prediction", "projection", "history", "plan"].includes(terms[at].text);
  return isTopic && terms.slice(Math.max(0, at - 3), at).some(({ text }) => text === "not");
}

function rootOf(text: string): string {
  return text.replace(/(?<=\w{3})(?:ing|e?s|e)$/, "");
}

/** Words, concepts and entities: alone, side by side, and in pairs from anywhere in the message. */
export function featuresOf(all: readonly Sketch[]): string[] {
  const terms = all.filter(
    ({ entity, text, tags }, at) => (entity || !PASSED_OVER.test(text) || tags.has("MORE")) && !isRuledOut(all, at),
  );
  const words = terms.map(({ entity, text }) => entity ?? rootOf(text));
  const classes = terms.map(classesOf);
  const features = new Set(["bias", `length ${SHORT_MESSAGES.findIndex((most) => terms.length <= most)}`]);
  if (terms.every((term) => term.entity || isGlue(term))) features.add("fragment");
  for (const entity of ["P", "N", "R"])
    features.add(`${entity} times ${Math.min(2, words.filter((word) => word === entity).length)}`);
  const [start, end] = [["^"], ["$"]];
  const forms = [start, ...words.map((word, at) => [...new Set([word, ...classes[at]])]), end];
  for (const [at, own] of forms.entries()) {
    for (const form of own) {
      for (const word of form.split(" ")) features.add(word);
      for (const next of forms[at + 1] ?? []) features.add(`${form}_${next}`);
    }
  }
  const present = [...new Set(classes.flat())].sort();
  for (const [at, one] of present.entries()) for (const other of present.slice(at + 1)) features.add(`${one}&${other}`);
  return [...features];
}
