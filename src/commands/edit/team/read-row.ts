import { z } from "zod";
import { AllotError } from "../../../errors.js";
import { badPeriod } from "../../../language/exact/clauses.js";
import type { Sentence } from "../../../language/exact/sentence.js";
import { asTyped } from "../../../language/text/tokens.js";
import { nameSchema } from "../../../team/names.js";
import { periodSchema } from "../../../team/period.js";
import { amountSchema, figureSchema, personIdSchema } from "../../../team/values.js";
import { EXAMPLE, figuresOf, type RowTerm, readFigures, readKnownTerm, readNewWord } from "./read-figures.js";

export const rowEntrySchema = z.object({
  /** An id, or the name of someone new. */
  person: z.union([personIdSchema, nameSchema]),
  period: periodSchema,
  output: figureSchema.nullable().optional(),
  /** A team's first rows may name its output, as in "21 points". */
  outputName: nameSchema.optional(),
  /** Without it, a new output says that they were there. */
  away: z.boolean().optional(),
  /** By the resource's name, since a team's first row may bring its first resource. */
  amounts: z.array(z.tuple([nameSchema, amountSchema])),
});
export type RowEntry = z.infer<typeof rowEntrySchema>;

/** A group, or a stretch of a sentence. */
const NO_NAME = /^(?:everyone|everybody|all|each|team|lab)$|(?:^| )(?:and|for|in|with|the|my|our)(?: |$)/i;
/** More words than this before a figure are a sentence, not a name. */
const NAME_WORDS = 5;

/** Refuses a name that may be a slip for someone who is on the team already. */
function newName(name: string, { vocabulary: { directory } }: Sentence): string {
  // Names that differ only by a number, such as p12 and p13, are not typos of each other.
  const near = directory.near(name).filter((known) => known.replace(/\d/g, "") !== name.replace(/\d/g, ""));
  const doubtful = name.includes("@") || NO_NAME.test(name) || name.split(" ").some((word) => directory.hasName(word));
  if (near.length === 0 && !doubtful) return name;
  const { code, message } = directory.unknown(name);
  throw new AllotError(code, `${message} For someone new, first type: person add NAME`);
}

function readWhoAndWhen(sentence: Sentence): Pick<RowEntry, "person" | "period"> {
  const known = sentence.take("^<person>")?.people[0];
  const period = sentence.take(known ? "in|for|on <period>" : "in|for? <period>")?.periods[0];
  const name = known || !period ? undefined : sentence.takeText(["output"]);
  const person = known?.id ?? (name && newName(name, sentence));
  if (person && period) return { person, period };
  const typed = known && sentence.takeWord();
  if (typed && /\d/.test(typed)) throw badPeriod(typed, sentence);
  throw new AllotError(
    "bad_value",
    `I need a name and then a period, as in: ${EXAMPLE}. For someone new: person add NAME`,
  );
}

/** One row, or a list if the period comes first. A name that looks like a period is still a name. */
export function readRowsWithoutColon(sentence: Sentence): RowEntry[] {
  const named = sentence.take("^for? <person> in|for|,? <period>");
  const first = named ? undefined : sentence.take("^for|in? <period> ,?")?.periods[0];
  if (first) return readRowEntries(sentence, first);
  const head = named ? { person: named.people[0].id, period: named.periods[0] } : readWhoAndWhen(sentence);
  return [{ ...head, ...readFigures(sentence) }];
}

/** A name that is nobody's yet runs up to its first figure. */
function readListedName(sentence: Sentence): { person: RowEntry["person"]; terms: RowTerm[] } {
  const known = sentence.take("^<person>")?.people[0];
  if (known) return { person: known.id, terms: [] };
  const words: string[] = [];
  while (words.length < NAME_WORDS) {
    const word = sentence.take("^,|;") ? undefined : sentence.takeWord();
    if (word === undefined || !/\p{L}/u.test(word)) break;
    words.push(word);
    const term = readKnownTerm(sentence);
    if (term !== undefined) return { person: newName(words.join(" "), sentence), terms: [term] };
  }
  throw new AllotError("bad_value", "Give each name and then its figure, as in: record 2026: Ana 3, Ben 5");
}

/** Without its comma, the next name in a list would become a resource. */
function checkCommas(terms: RowTerm[]): void {
  for (const term of terms) {
    if (typeof term === "object" && term?.kind === "new" && /^\p{Lu}\p{Ll}+$/u.test(term.name))
      throw new AllotError("ambiguous", `Is ${term.name} a person? Then put a comma before the name.`);
  }
}

function startsWithPerson(sentence: Sentence): boolean {
  return sentence.vocabulary.directory.find(sentence.leftOver()?.split(" ")[0] ?? "") !== undefined;
}

/** Reads "Ana 3, Ben 5 with 2 phd". */
export function readRowEntries(sentence: Sentence, period: string): RowEntry[] {
  const entries: RowEntry[] = [];
  do {
    const { person, terms } = readListedName(sentence);
    while (!sentence.isEmpty()) {
      const term = readKnownTerm(sentence);
      if (term === undefined && (sentence.take("^,_and|,|;|and|&") || startsWithPerson(sentence))) break;
      terms.push(term === undefined ? readNewWord(sentence) : term);
    }
    checkCommas(terms);
    entries.push({ person, period, ...figuresOf(terms, sentence) });
  } while (!sentence.isEmpty());
  return entries;
}

/** One entry's figures, as they are typed. */
export function formatFigures({ output, outputName, away, amounts }: Omit<RowEntry, "person" | "period">): string {
  const named = outputName ? `${output} "${outputName}"` : `output ${output ?? "unknown"}`;
  const held = amounts.map(([name, amount]) => `${/^\p{L}+$/u.test(name) ? name : `"${name}"`} ${amount}`);
  return [away && "away", output !== undefined && named, ...held].filter(Boolean).join(" ");
}

export function formatEntries(entries: RowEntry[], asList: boolean, nameOf: (id: number) => string): string {
  if (entries.length === 0) return "record";
  const [first] = entries;
  const who = ({ person }: RowEntry): string => (typeof person === "number" ? asTyped(nameOf(person)) : `"${person}"`);
  if (!asList) return `record ${who(first)} ${first.period} ${formatFigures(first)}`;
  return `record ${first.period}: ${entries.map((entry) => `${who(entry)} ${formatFigures(entry)}`).join(", ")}`;
}
