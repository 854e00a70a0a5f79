import type { Sketch } from "../terms/term.js";
import { type Classifier, classify, train } from "./classifier.js";
import type { Annotated } from "./examples.js";
import { classesOf, formsOf, rootOf, termFeatures } from "./features.js";

/** In the order in which they are tagged, so that a person's role can rest on the roles of the numbers nearby. */
const KINDS = ["number", "time", "person", "thing", "word"] as const;
type Kind = (typeof KINDS)[number];

/** To pass over a word that matters costs more than to ask about one that does not. */
const DOUBT_ENOUGH = 0.3;

type Marked = Record<string, string[]>;

/** A greedy maximum-entropy tagger for one file of examples, with a classifier for each kind of term. */
export interface Tagger {
  classifiers: Partial<Record<Kind, Classifier<string>>>;
  /** Every word of its examples. Any other is an unknown word to it. */
  words: string[];
  /** The roles that each word or concept has in some example. A word never gets another. */
  marked: Marked;
}

export interface Tagged {
  role: string;
  probability: number;
}

function rolesOf(term: Sketch, marked: Marked): string[] {
  return formsOf(term).flatMap((form) => (Object.hasOwn(marked, form) ? marked[form] : []));
}

function kindOf(term: Sketch, marked: Marked): Kind | undefined {
  switch (term.entity) {
    case "N":
      return "number";
    case "P":
    case "NAME":
      return "person";
    case "R":
    case "O":
    case "U":
    case "CHANNEL":
      return "thing";
    case "X":
      return "word";
    case undefined:
      return rolesOf(term, marked).length > 0 ? "word" : undefined;
    default:
      return "time";
  }
}

/** Gives `decide` each term's features in turn, and keeps the role that it answers with. */
function walk(
  terms: readonly Sketch[],
  intent: string,
  marked: Marked,
  decide: (kind: Kind, features: string[], at: number) => string,
): void {
  const featuresAt = termFeatures(terms, intent);
  const kinds = terms.map((term) => kindOf(term, marked));
  const roles: (string | undefined)[] = terms.map(() => undefined);
  for (const kind of KINDS) {
    for (const at of terms.keys()) {
      if (kinds[at] !== kind) continue;
      const role = decide(kind, featuresAt(at, roles), at);
      if (role !== "" || kind !== "word") roles[at] = role;
    }
  }
}

export function trainTagger(examples: readonly { intent: string; terms: Annotated[] }[]): Tagger {
  const words = [
    ...new Set(examples.flatMap(({ terms }) => terms.flatMap((term) => [rootOf(term), ...classesOf(term)]))),
  ];
  const marked: Marked = Object.create(null);
  for (const term of examples.flatMap(({ terms }) => terms)) {
    if (term.role === "" || (term.entity ?? "X") !== "X") continue;
    for (const form of formsOf(term)) marked[form] = [...new Set([...(marked[form] ?? []), term.role])];
  }
  const rows = new Map(KINDS.map((kind) => [kind, [] as { label: string; features: string[] }[]]));
  for (const { intent, terms } of examples.some((one) => one.terms.some(({ role }) => !/^_?$/.test(role)))
    ? examples
    : []) {
    walk(terms, intent, marked, (kind, features, at) => {
      rows.get(kind)?.push({ label: terms[at].role, features });
      return terms[at].role;
    });
  }
  const learnt = [...rows].filter(([, own]) => own.some(({ label }) => label !== ""));
  return { classifiers: Object.fromEntries(learnt.map(([kind, own]) => [kind, train(own)])), words, marked };
}

/** Whether a term is a word that the examples never use, nor any synonym of it. */
export function isForeign(term: Sketch, { words }: Tagger): boolean {
  if (term.entity) return term.entity === "X";
  return !formsOf(term).some((form) => words.includes(form));
}

export function tag(terms: readonly Sketch[], intent: string, tagger: Tagger): Tagged[] {
  const tagged = terms.map(() => ({ role: "", probability: 1 }));
  const seen = terms.map(
    (term): Sketch => (isForeign(term, tagger) ? { ...term, entity: "X", tags: new Set(["X"]) } : term),
  );
  walk(seen, intent, tagger.marked, (kind, features, at) => {
    const classifier = tagger.classifiers[kind];
    const allowed = kind === "word" ? ["", ...rolesOf(seen[at], tagger.marked)] : undefined;
    const ranked = classifier
      ? classify(classifier, features).filter(({ label }) => allowed?.includes(label) ?? true)
      : [];
    const total = ranked.reduce((sum, { probability }) => sum + probability, 0);
    const best =
      ranked.find(({ label, probability }) => label === "?" && probability >= DOUBT_ENOUGH * total) ?? ranked[0];
    if (best) tagged[at] = { role: best.label, probability: best.probability / total };
    return tagged[at].role;
  });
  return tagged;
}
