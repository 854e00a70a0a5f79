import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { crc32 } from "node:zlib";
import { indexes } from "../../numbers.js";
import { seededRandom } from "../../random.js";
import { type Classifier, train } from "./learning/classifier.js";
import { cuesOf, VERBS } from "./learning/cues.js";
import { type Annotated, annotate, type Sections, sectionsOf, wordingsOf } from "./learning/examples.js";
import { classesOf, formsOf, messageFeatures, rootOf } from "./learning/features.js";
import { type Tagger, trainTagger } from "./learning/tagger.js";
import { is } from "./terms/term.js";

/** Plain JSON. An intent is named by its file and its section, as in "plan allocate". */
export interface Model {
  intents: Classifier<string>;
  /** By file. */
  taggers: Record<string, Tagger>;
  /** By intent: the uses of words that matter which its examples show, and after a + each of their words and concepts. */
  cues: Record<string, string[]>;
  /** The words of the talk around requests. */
  chatter: string[];
  /** Every word of the examples, the commonest first. */
  words: string;
}

interface Example {
  file: string;
  intent: string;
  /** It is a whole message, such as a greeting, and never has other talk around it. */
  isWhole: boolean;
  isRare: boolean;
  seed: string;
  terms: Annotated[];
}

const SUFFIX = ".examples.txt";
const SHARED_PHRASES = "src/language/plain/learning/phrases.txt";
const TRAINING_CODE = /plain.(?:training|learning.|terms.(?:concepts|lexicon|short-forms|split-words|term\.))/;
const CACHE = "build/language";
/** How often a copy of an example has talk around it, a stranger for a person, or no punctuation. */
const [WITH_TALK, WITH_STRANGER, UNPUNCTUATED] = [0.7, 0.08, 0.4];
/** A word that is in the examples this often is unknown in half of the copies. */
const RARE = 0.7;
/** A tagger gains from many draws of one line, but in the classifier they would drown the small intents. */
const [MOST_DRAWS, FEW_DRAWS] = [100, 12];
const INTENT_FIT = { epochs: 12, leastCount: 2 };

/** Seeded by the line, so that an edit to one example leaves the draws of all others as they were. */
function drawsFor(line: string): () => number {
  return seededRandom(crc32(line)).uniform;
}

function unknown(term: Annotated, entity: "X" | "NAME"): Annotated {
  return { ...term, entity, tags: new Set([entity]) };
}

/** A copy as somebody else might type it. */
function roughened(
  { terms, isWhole }: Example,
  shared: Sections,
  counts: Map<string, number>,
  uniform: () => number,
): Annotated[] {
  const talk = (list: string, clause: number): Annotated[] =>
    annotate(wordingsOf(`{${list}} *1`, shared, uniform)[0]).map((term) => ({ ...term, clause: clause + term.clause }));
  const where = isWhole || uniform() > WITH_TALK ? undefined : uniform() < 0.7 ? "before" : "after";
  const all = [
    ...(where === "before" ? talk("opener", -9) : []),
    ...terms,
    ...(where === "after" ? talk("closer", 99) : []),
  ];
  const isRunOn = uniform() < UNPUNCTUATED;
  return all.flatMap((own) => {
    const term = isRunOn ? { ...own, clause: 0 } : own;
    if (term.text === "'s" && uniform() < 0.3) return [];
    if (term.entity === "P" && uniform() < WITH_STRANGER) return unknown(term, "NAME");
    const isPlain = !term.entity && !isWhole && term.role === "" && classesOf(term).length === 0;
    return isPlain && uniform() < RARE / (RARE + (counts.get(term.text) ?? 0)) ? unknown(term, "X") : term;
  });
}

function wordCounts(examples: readonly Annotated[][]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const { entity, text } of examples.flat()) if (!entity) counts.set(text, (counts.get(text) ?? 0) + 1);
  return counts;
}

function examplesIn(file: string, text: string, shared: Sections, mostDraws?: number): Example[] {
  const sections = new Map([...shared, ...sectionsOf(text)]);
  return [...sections].flatMap(([title, lines]) => {
    const section = { file, intent: title.replace(/^## |!$/g, ""), isWhole: title.endsWith("!") };
    return (title.startsWith("## ") ? lines : []).flatMap((line) =>
      wordingsOf(line, sections, drawsFor(line))
        .slice(0, mostDraws)
        .map((wording, at, { length }) => ({
          ...section,
          isRare: length <= FEW_DRAWS,
          seed: `${at} ${wording}`,
          terms: annotate(wording),
        })),
    );
  });
}

/** The example of a line with few draws gets `more` further copies, so that long lines do not drown it. */
function withCopies(examples: Example[], shared: Sections, more: number): Example[] {
  const counts = wordCounts(examples.map(({ terms }) => terms));
  return examples.flatMap((example) => {
    const uniform = drawsFor(example.seed);
    const copies = indexes(example.isRare ? 1 + more : 1).map(() => roughened(example, shared, counts, uniform));
    return [example, ...copies.map((terms) => ({ ...example, terms }))];
  });
}

function cuesIn(examples: Example[]): Model["cues"] {
  const cues = new Map<string, Set<string>>();
  for (const { file, intent, terms } of examples) {
    const own = cues.get(`${file} ${intent}`) ?? new Set();
    for (const form of [terms, terms.map((term) => ({ ...term, clause: 0 }))])
      for (const at of form.keys())
        for (const cue of [...cuesOf(form, at, false), ...cuesOf(form, at, true)]) own.add(cue);
    for (const term of terms)
      if ((!term.entity || is(term, "R")) && term.role !== "?") for (const form of formsOf(term)) own.add(`+${form}`);
    for (const verb of VERBS) if (is(terms[0], verb)) own.add(`opens ${verb}`);
    cues.set(`${file} ${intent}`, own);
  }
  return Object.fromEntries([...cues].map(([label, own]) => [label, [...own]]));
}

/** Every file's follow-ups are one intent, since the last request decides which file binds them. */
function learnIntents(files: string[][], shared: Sections): Omit<Model, "taggers"> {
  const [examples, balanced] = [undefined, MOST_DRAWS].map((most) =>
    files.flatMap(([name, text]) => examplesIn(name, text, shared, most)),
  );
  const labelled = withCopies(balanced, shared, 0).map(({ file, intent, terms, seed }) => ({
    // Half are learnt as the first message of a chat, where nothing is a follow-up.
    absent: intent !== "again" && crc32(seed) % 2 === 0 ? "again" : undefined,
    label: intent === "again" ? intent : `${file} ${intent}`,
    features: messageFeatures(terms),
  }));
  const talk = [...shared.values()].flat().map((line) => annotate(line.replace(/[()/]/g, " ")));
  const counts = wordCounts([...examples.map(({ terms }) => terms), ...talk]);
  const words = [...counts].sort((a, b) => b[1] - a[1]).flatMap(([text]) => text.split(" "));
  const chatter = [
    ...new Set(
      talk
        .flat()
        .filter(({ entity }) => !entity)
        .map(rootOf),
    ),
  ];
  return {
    intents: train(labelled, INTENT_FIT),
    cues: cuesIn(examples),
    chatter,
    words: [...new Set(words)].join(" "),
  };
}

/** Keeps a result in build/ until its inputs change. */
function cached<Value>(name: string, inputs: string[], compute: () => Value): Value {
  const path = join(CACHE, `${name}.json`);
  const digest = createHash("sha256").update(inputs.join()).digest("hex");
  const saved: { digest: string; value: Value } | false = existsSync(path) && JSON.parse(readFileSync(path, "utf8"));
  if (saved && saved.digest === digest) return saved.value;
  const value = compute();
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(`${path}.${process.pid}`, JSON.stringify({ digest, value }));
  renameSync(`${path}.${process.pid}`, path);
  return value;
}

/** Learns from every file of examples under src/, as seen from the working directory. */
export function trainIntents(): Model {
  const paths = readdirSync("src", { recursive: true, encoding: "utf8" })
    .map((name) => join("src", name))
    .sort();
  const read = (path: string): string => readFileSync(path, "utf8");
  const code = paths.filter((path) => TRAINING_CODE.test(path)).map(read);
  const shared = sectionsOf(read(SHARED_PHRASES));
  const files = paths.filter((path) => path.endsWith(SUFFIX)).map((path) => [basename(path, SUFFIX), read(path)]);
  const taggers = files.map(([name, text]) => [
    name,
    cached(`tagger-${name}`, [...code, text], () => trainTagger(withCopies(examplesIn(name, text, shared), shared, 2))),
  ]);

  const intents = cached("intents", [...code, ...files.flat()], () => learnIntents(files, shared));
  return { ...intents, taggers: Object.fromEntries(taggers) };
}
