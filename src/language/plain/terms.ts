import type { AllotError } from "../../errors.js";
import type { Person, Resource } from "../../team/team.js";
import type { Figure } from "../text/numbers.js";
import type { PeriodRange } from "../text/periods.js";
import type { Concept } from "./concepts.js";

/**
 * The entities, by the symbols that stand for them in the training examples: a person, a number, a resource, the
 * output, a unit, a word that nobody knows, a period to come, one gone by, one that may be either ("March"), a length
 * of time ("3 years") and a rate ("a month").
 */
export const ENTITIES = ["P", "N", "R", "O", "U", "X", "NEXT", "LAST", "WHEN", "LEN", "RATE"] as const;
type Entity = (typeof ENTITIES)[number];

/**
 * CAPITAL is a capital letter in mid-sentence, SPAN a word such as "month", CODE a token such as 20x7, WORD an unknown
 * word that is in the dictionary, and STRANGER a name that stands with a figure but is nobody's on the team.
 */
type Mark =
  "CAPITAL" | "SPAN" | "CODE" | "PRONOUN" | "PERCENT" | "SIGNED" | "ARTICLE" | "MENDED" | "WORD" | "STRANGER" | "NONE";

/** What a term can be asked about: its entity, a concept, a mark or its own words. */
export type Tag = Entity | Concept | Mark | Lowercase<string>;

export interface Time {
  /** The range if it is read as coming, and if it is read as gone by. They differ only where no year is given. */
  coming?: PeriodRange;
  gone?: PeriodRange;
  /** A number of the team's periods. */
  count?: number;
  /** Periods from the one last spoken of, as in "the year after". */
  step?: number;
}

/** An entity, or a word or phrase in its usual spelling. */
export interface Term {
  text: string;
  entity?: Entity;
  tags: ReadonlySet<string>;
  /** Where it stands in the message. */
  start: number;
  end: number;
  person?: Person;
  figure?: Figure;
  resource?: Resource;
  unit?: string;
  time?: Time;
  /** Why the entity cannot be used: a name that two people share, or a month on yearly rows. */
  fault?: AllotError;
}

export function is(term: Term | undefined, ...tags: Tag[]): boolean {
  return term !== undefined && tags.some((tag) => term.tags.has(tag));
}

/** The words that only hold a fragment together, as in "and what about Bob?". */
export function isGlue({ text }: Pick<Term, "text">): boolean {
  return /^(?:and|what about|how about|now|then|for|in|with|at|ok|so|but|of|on|the|just|only|please|'s|[^\p{L}\p{N}]+)$/u.test(
    text,
  );
}

export function isTime(term: Term | undefined): boolean {
  return is(term, "NEXT", "LAST", "WHEN");
}

/** What the words at one place of a message were read as, and how many of them. */
export type Found = Omit<Term, "text" | "tags" | "start" | "end"> & { length: number; marks?: Tag[] };
