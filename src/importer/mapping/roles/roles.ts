import { FIGURES } from "./figures.js";
import { LISTS, PAPERS, ROSTERS } from "./lists.js";
import { PEOPLE } from "./people.js";
import type { Signs } from "./signs.js";
import { TIMES } from "./times.js";

const ALL = { ...PEOPLE, ...TIMES, ...FIGURES, ...LISTS, ...PAPERS, ...ROSTERS };
export type Role = keyof typeof ALL;

/** Every role that a column can have, and what speaks for it. */
export const ROLES: Record<Role, Signs> = ALL;
