import type { Row } from "../row.js";
import type { Person, Resource } from "../team.js";

/** Rows of one person that may not mean what they say. */
export interface Suspect {
  /** An output or amount far from the rest, a run of zeros, or a period that is only partly in. */
  kind: "output" | "amount" | "leave" | "partial";
  person: Person;
  /** Oldest first. */
  rows: Row[];
  /** For an amount. */
  resource?: Resource;
  /** What a figure that stands out was compared with. */
  usual?: number;
  /** Whether the fit takes the figure as unknown. If not, it is only named. */
  leftOut: boolean;
}

/** One person's rows, oldest first. */
export interface PersonRows {
  person: Person;
  rows: readonly Row[];
}
