import { phraseLength, wordTags } from "../terms/lexicon.js";
import { splitWords } from "../terms/split-words.js";
import { ENTITIES, inClauses, type Sketch } from "../terms/term.js";

export interface Annotated extends Sketch {
  role: string;
}

/** The lines of each `## intent` and of each `= phrases` list. docs/language.md has the format. */
export type Sections = Map<string, string[]>;

const DRAWS_A_LINE = 4;
const NUMBERS = new Map(
  Object.entries({
    A: ["ARTICLE"],
    "+A": ["ARTICLE", "SIGNED"],
    "0": ["ARTICLE", "NONE"],
    "+N": ["SIGNED"],
    $N: ["MONEY"],
    "N%": ["PERCENT"],
    "+N%": ["PERCENT", "SIGNED"],
  }),
);

export function sectionsOf(file: string): Sections {
  const sections: Sections = new Map();
  let lines: string[] = [];
  for (const line of file.split("\n").map((raw) => raw.trim())) {
    if (/^(?:##|=) /.test(line)) {
      lines = sections.get(line) ?? [];
      sections.set(line, lines);
    } else if (line !== "" && !line.startsWith("//")) lines.push(...line.split(/\s*\|\s*/));
  }
  return sections;
}

/** One wording of a line, with a draw for each `(this/that/)` and each `{list}`. */
function draw(line: string, sections: Sections, uniform: () => number): string {
  const any = (options: string[]): string => options[Math.floor(uniform() * options.length)];
  const next = line.replace(/\(([^()]*)\)|\{(\w+)\}/g, (_, options?: string, list?: string) => {
    const phrases = options?.split("/") ?? sections.get(`= ${list}`);
    if (!phrases) throw new Error(`The examples have no list called ${list}`);
    return any(phrases);
  });
  return next === line ? line : draw(next, sections, uniform);
}

/** A few different wordings of a line, or as many as its closing `*40` asks for. */
export function wordingsOf(line: string, sections: Sections, uniform: () => number): string[] {
  const [pattern, count = DRAWS_A_LINE] = line.split(/ \*(?=\d+$)/);
  const drawn = Array.from({ length: Number(count) }, () => draw(pattern, sections, uniform));
  return pattern === line ? [...new Set(drawn)] : drawn;
}

/** Reads an example, whose entities are written as their symbols and whose roles follow a colon. */
export function annotate(example: string): Annotated[] {
  const words = example
    .replace(/(?<=[A-Z])(:\S+?)?'s\b/g, "$1 's")
    .replaceAll(",", " , ")
    .trim()
    .split(/\s+/)
    .flatMap((part) => {
      const [word, role = ""] = part.split(/(?<=.):/);
      const isSymbol = NUMBERS.has(word) || /^[A-Z]+$/.test(word);
      return (isSymbol ? [word] : splitWords(word).map(({ text }) => text)).map((text) => ({ text, role }));
    });
  const terms: Omit<Annotated, "clause">[] = [];
  for (let at = 0; at < words.length; ) {
    const marks = NUMBERS.get(words[at].text);
    const entity = marks ? "N" : ENTITIES.find((symbol) => symbol === words[at].text);
    if (!entity && /^[A-Z]/.test(words[at].text)) throw new Error(`${words[at].text} is no symbol, in: ${example}`);
    const phrase = words.slice(at, at + (entity ? 1 : phraseLength(words.slice(at).map(({ text }) => text))));
    const text = phrase.map((word) => word.text).join(" ");
    const role = phrase.find((word) => word.role)?.role ?? "";
    terms.push({ text, entity, role, tags: new Set(entity ? [entity, ...(marks ?? [])] : wordTags(text)) });
    at += phrase.length;
  }
  return inClauses(terms);
}
