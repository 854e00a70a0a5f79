import type { Target } from "../../team/targets.js";
import type { Author } from "./author.js";
import type { Conflict, Difference } from "./conflicts.js";
import type { Reading } from "./reading.js";

/** A figure that the file has a column for. */
export interface Measure {
  /** Its name in a ledger. */
  id: string;
  /** What the team calls it. */
  name: string;
  /** What the file calls it, unless it is the output. */
  resource?: string;
  isAveraged: boolean;
}

export interface Tally {
  /** Every row that was there already. */
  replaced: number;
  /** Stored rows whose figures differ. */
  changed: number;
  /** Rows and people of which something stored gave way. Whoever is there to be asked is asked first. */
  overwritten: number;
  conflicts: Conflict[];
  /** The targets to store. */
  quotas: Target[];
  warnings: string[];
}

/** A merge that is under way, with all that it has found so far. */
export interface Merge {
  reading: Reading;
  author: Author;
  measures: Measure[];
  tally: Tally;
  changes: Difference[];
  /** Those of whom a fact stays as it was. */
  keptPeople: string[];
}
