import { AllotError } from "../../../errors.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import { unknownResource } from "../../../language/resources.js";
import { checked } from "../../../language/text/numbers.js";

export const EXAMPLE = "record NAME 2026 output 3 phd 2";
const JOIN = ",|and|with|,_with|:|=?";

/** A figure, null if it is unknown, a word that says what a figure is, or an absence. */
export type RowTerm = number | null | FigureLabel | "away";
type FigureLabel = { kind: "output" } | { kind: "resource" | "new"; name: string };

interface RowFigures {
  output?: number | null;
  outputName?: string;
  away?: boolean;
  amounts: [name: string, amount: number][];
}

function isLabel(term: RowTerm | undefined): term is FigureLabel {
  return typeof term === "object" && term !== null;
}

function unreadable(typed?: string): AllotError {
  const fault = typed ? `I can't read “${typed}” as a figure.` : "A figure is missing.";
  return new AllotError("bad_value", `${fault} For example: ${EXAMPLE}`);
}

export function readKnownTerm(sentence: Sentence): RowTerm | undefined {
  if (sentence.take(`^${JOIN} <output>`)) return { kind: "output" };
  const resource = sentence.take(`^${JOIN} <resource>`)?.resources[0];
  if (resource) return { kind: "resource", name: resource.name };
  if (sentence.take("^:? away")) return "away";
  if (sentence.take("^:|=? unknown|n/a|-")) return null;
  return sentence.take(`^${JOIN} <number>`)?.numbers[0].value;
}

export function readNewWord(sentence: Sentence): RowTerm {
  sentence.take("^,_with|,|and|with");
  const name = sentence.takeWord();
  if (name === undefined || !/^\p{L}/u.test(name)) throw unreadable(name);
  return { kind: "new", name };
}

/** Pairs strictly from the left, so that in "output 3 phd 2" the 3 cannot be taken for students. */
function pairsOf(
  terms: Exclude<RowTerm, "away">[],
): { label: FigureLabel; value: number | null; labelFirst: boolean }[] {
  const labels = terms.filter(isLabel).length;
  // In "4 phd 2" one figure has no word, and the first is then the output.
  const all: typeof terms = !isLabel(terms[0]) && terms.length > 2 * labels ? [{ kind: "output" }, ...terms] : terms;
  return Array.from({ length: Math.ceil(all.length / 2) }, (_, pair) => {
    const [first, second] = [all[2 * pair], all.at(2 * pair + 1)];
    if (isLabel(first) && second !== undefined && !isLabel(second))
      return { label: first, value: second, labelFirst: true };
    if (!isLabel(first) && isLabel(second)) return { label: second, value: first, labelFirst: false };
    const stray = [first, second].find((term) => isLabel(term) && term.kind === "new");
    if (isLabel(stray) && stray.kind === "new") throw unreadable(stray.name);
    throw isLabel(first) ? unreadable() : new AllotError("bad_value", `Say what ${first} is. For example: ${EXAMPLE}`);
  });
}

/** Reads the rest of the sentence as one person's figures. */
export function readFigures(sentence: Sentence): RowFigures {
  const terms: RowTerm[] = [];
  while (!sentence.isEmpty()) {
    const term = readKnownTerm(sentence);
    terms.push(term === undefined ? readNewWord(sentence) : term);
  }
  return figuresOf(terms, sentence);
}

export function figuresOf(terms: RowTerm[], sentence: Sentence): RowFigures {
  if (terms.length === 0) throw new AllotError("bad_value", `There is no figure to record. For example: ${EXAMPLE}`);
  const { resources, settings, rows } = sentence.vocabulary.overview.team;
  const pairs = pairsOf(terms.filter((term) => term !== "away"));
  const mayNameOutput = settings.output === "output" && (rows.length === 0 || resources.length === 0);
  const [first] = pairs;
  const figures: RowFigures = { amounts: [], ...(terms.includes("away") && { away: true }) };
  if (mayNameOutput && first?.label.kind === "new" && !first.labelFirst) {
    if (pairs.every(({ label }) => label.kind !== "output")) {
      figures.outputName = first.label.name.toLowerCase();
      first.label = { kind: "output" };
    }
  }
  const names = pairs.map(({ label }) => (label.kind === "output" ? "" : label.name));
  if (new Set(names).size < names.length)
    throw new AllotError("ambiguous", `One figure is given twice. Give each once, as in: ${EXAMPLE}`);
  for (const { label, value } of pairs) {
    if (label.kind === "output") {
      figures.output = value;
      continue;
    }
    // Without its comma, the next name in a list would become a resource.
    const mayBePerson = sentence.vocabulary.directory.hasName(label.name);
    if (label.kind === "new" && (resources.length > 0 || mayBePerson)) throw unknownResource(label.name, resources);
    if (value === null) throw unreadable("unknown");
    figures.amounts.push([label.name, checked(value, { what: `The amount of ${label.name}`, example: EXAMPLE })]);
  }
  return figures;
}
