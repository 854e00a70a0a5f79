import type { AllotError } from "../../../errors.js";
import type { Person, Resource } from "../../../team/team.js";
import type { Figure } from "../../text/numbers.js";
import type { PeriodRange } from "../../text/periods.js";
import type { Concept } from "./concepts.js";

/**
 * The entities, by the symbols that stand for them in examples: a person, a name that is nobody's on the team, a
 * number, a resource, the output, a unit, an unknown word, a period to come, one gone by, one that may be either
 * ("March"), a length of time ("3 years"), a rate ("a month") and a channel.
 */
export const ENTITIES = [
  "P",
  "NAME",
  "N",
  "R",
  "O",
  "U",
  "X",
  "NEXT",
  "LAST",
  "WHEN",
  "LEN",
  "RATE",
  "CHANNEL",
] as const;
export type Entity = (typeof ENTITIES)[number];

/**
 * SPAN is a word such as "month", CODE a token such as 20x7, and WORD an unknown word that is in the dictionary. A
 * number is an ARTICLE where it is only implied ("a student"), and SIGNED where it is a change ("+2", "double").
 */
type Mark = "SPAN" | "CODE" | "WORD" | "PRONOUN" | "MENDED" | "PERCENT" | "MONEY" | "SIGNED" | "ARTICLE" | "NONE";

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

/** What the classifier and the taggers see of a term, and all that an example has. */
export interface Sketch {
  /** In its usual spelling. */
  text: string;
  entity?: Entity;
  tags: ReadonlySet<string>;
  /** Counts up at each punctuation mark. The marks themselves are no terms. */
  clause: number;
}

/** An entity, a word or a phrase of a message. */
export interface Term extends Sketch {
  typed: string;
  person?: Person;
  figure?: Figure;
  resource?: Resource;
  unit?: string;
  time?: Time;
  /** Why the entity cannot be used: a name that two people share, or a month on yearly rows. */
  fault?: AllotError;
}

/** What the words at one place of a message were read as, and how many of them. */
export type Found = Omit<Term, "text" | "typed" | "tags" | "clause"> & { length: number; marks?: Tag[] };

export function is(term: Sketch | undefined, ...tags: Tag[]): boolean {
  return term !== undefined && tags.some((tag) => term.tags.has(tag));
}

/** Numbers the clauses, and drops the marks between them. */
export function inClauses<Item extends Omit<Sketch, "clause">>(items: Item[]): (Item & { clause: number })[] {
  let clause = 0;
  return items.flatMap((item) => {
    const isMark = !item.entity && /^[^\p{L}\p{N}\p{Extended_Pictographic}+=%]+$/u.test(item.text);
    if (isMark || item.text === "but") clause++;
    return isMark ? [] : { ...item, clause };
  });
}
