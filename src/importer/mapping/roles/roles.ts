import type { Profile } from "../profile.js";
import { FIGURES } from "./figures.js";
import { LISTS, PAPERS, ROSTERS } from "./lists.js";
import { PEOPLE } from "./people.js";
import { TIMES } from "./times.js";

/**
 * What speaks for a column having a role. Words are parted by spaces, and compared without case or accents. In one,
 * `_` is a space or none, and `*` any letters. A score of 6 or more is plain, and one of 1 is a guess.
 */
export interface Signs {
  /** By score, the words that make a whole title. */
  titles: Record<number, string>;
  /** Words that may stand beside those, such as "date" in "Closed date". */
  beside?: string;
  /** By score, the words that count within a longer title, unless it also has one of `against`. */
  within?: Record<number, string>;
  against?: string;
  /** The score under a title that no role knows. */
  unnamed?: number;
  /** The roles whose titles leave it that score. */
  akin?: string[];
  /** What the cells add to the score; false if they rule it out. */
  cells?(column: Profile): number | boolean;
}

const ALL = { ...PEOPLE, ...TIMES, ...FIGURES, ...LISTS, ...PAPERS, ...ROSTERS };
export type Role = keyof typeof ALL;

/** Every role that a column can have, and what speaks for it. */
export const ROLES: Record<Role, Signs> = ALL;
