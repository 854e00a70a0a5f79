import type { AllotError } from "../../errors.js";
import { is, type Tag, type Term } from "./terms.js";

const STOPS: Tag[] = [
  ".",
  ",",
  ";",
  "!",
  "?",
  "-",
  "–",
  "—",
  "(",
  ")",
  "…",
  "but",
  "so",
  "because",
  "though",
  "although",
  "while",
  "whereas",
];

/** Whether the term at `at` only joins two names of a list. The Eva of "without Dan, Eva at most 2" starts a clause. */
function joinsNames(terms: readonly Term[], at: number): boolean {
  if (!is(terms[at], ",", "and", "or", "/", "+", "nor")) return false;
  const [before, next] = [is(terms[at - 1], ",") ? at - 2 : at - 1, is(terms[at + 1], "and", "or") ? at + 2 : at + 1];
  if (!is(terms[before], "P") || !is(terms[next], "P") || is(terms[next], "PRONOUN")) return false;
  if (is(terms[next - 1], "and", "or", "/", "+", "nor"))
    return !(is(terms[before - 1], "to", "for") && is(terms[next + 1], "N"));
  const after = terms[next + 1];
  const startsClause = is(terms[before - 1], "WITHOUT", "to", "for", "NOT") && !is(terms[before - 2], "ONLY");
  return !after || is(after, ...STOPS, "and", "or") || (!startsClause && !is(after, "N"));
}

function endsClause(terms: readonly Term[], at: number): boolean {
  if (joinsNames(terms, at)) return false;
  if (is(terms[at], ":", "-", "–")) return !(is(terms[at - 1], "P", "R", "O", "MAX", "MIN") && is(terms[at + 1], "N"));
  // In "Okafor is dean now and can't take any" the second verb is Okafor's too.
  if (is(terms[at], "and", "so") && is(terms[at + 1], "can", "does", "should", "must", "needs", "wants", "gets"))
    return false;
  if (is(terms[at], "and")) return !(is(terms[at - 2], "between") && is(terms[at + 1], "N"));
  return is(terms[at], ...STOPS);
}

/** A message as terms in clauses, and which of them one reading has found a place for. */
export class Utterance {
  readonly text: string;
  readonly terms: readonly Term[];
  readonly #clauses: Term[][] = [[]];
  readonly #placed = new Set<Term>();

  constructor(text: string, terms: readonly Term[]) {
    this.text = text;
    this.terms = terms;
    for (const [at, term] of terms.entries()) {
      if (endsClause(terms, at)) this.#clauses.push([]);
      this.#clauses.at(-1)?.push(term);
    }
  }

  has(...tags: Tag[]): boolean {
    return this.terms.some((term) => is(term, ...tags));
  }

  /** The terms with any of the tags that have no place yet. */
  free(...tags: Tag[]): Term[] {
    return this.terms.filter((term) => is(term, ...tags) && !this.#placed.has(term));
  }

  isFree(term: Term): boolean {
    return !this.#placed.has(term);
  }

  place(...terms: (Term | undefined)[]): void {
    for (const term of terms) if (term) this.#placed.add(term);
  }

  /** Places and gives the free terms with any of the tags. */
  take(...tags: Tag[]): Term[] {
    const terms = this.free(...tags);
    this.place(...terms);
    return terms;
  }

  near(term: Term, offset: number): Term | undefined {
    return this.terms[this.terms.indexOf(term) + offset];
  }

  clause(term: Term): Term[] {
    return this.#clauses.find((clause) => clause.includes(term)) ?? [];
  }

  /** The terms with any of the tags in the same clause as `term`. */
  beside(term: Term, ...tags: Tag[]): Term[] {
    return this.clause(term).filter((other) => other !== term && is(other, ...tags));
  }

  /** The list of names that `term` is one of. */
  list(term: Term): Term[] {
    let [first, last] = [this.terms.indexOf(term), this.terms.indexOf(term)];
    while (joinsNames(this.terms, first - 1)) first -= joinsNames(this.terms, first - 2) ? 3 : 2;
    while (joinsNames(this.terms, last + 1)) last += joinsNames(this.terms, last + 2) ? 3 : 2;
    return this.terms.slice(first, last + 1).filter((other) => is(other, "P"));
  }

  typed({ start, end }: Term): string {
    return this.text.slice(start, end);
  }
}

/** Ends one reading with a question for the user. */
export class Doubt extends Error {
  readonly error: AllotError;
  /** The answer stands in place of this term. Without one, it is added to the message. */
  readonly term?: Term;
  /** A command for the answer to complete instead, with {} where it goes. */
  readonly template?: string;
  /** The command, if the words in doubt are left out. */
  readonly without?: string;

  constructor(error: AllotError, more: Pick<Doubt, "term" | "template" | "without"> = {}) {
    super(error.message);
    this.error = error;
    Object.assign(this, more);
  }
}
