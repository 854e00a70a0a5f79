import type { Row } from "../row.js";
import type { Person, Resource } from "../team.js";

/** Rows of one person that may not mean what they say. */
export interface Suspect {
  /**
   * An output or amount far from the rest, a run of zeros, or a period that is only partly in. The last two kinds are
   * about a whole column, and name only its first row: totals so far, and zeros from when it was not counted.
   */
  kind: "output" | "amount" | "leave" | "partial" | "running total" | "untracked";
  person: Person;
  /** Oldest first. */
  rows: Row[];
  /** For an amount. */
  resource?: Resource;
  /** What a figure that stands out was compared with. */
  usual?: number;
  /** Those in which a column was not counted. */
  periods?: string[];
  /** Whether the fit takes the figure as unknown. If not, it is only named. */
  leftOut: boolean;
}

/** One person's rows, oldest first. */
export interface PersonRows {
  person: Person;
  rows: readonly Row[];
}

/** A resource's amounts, or else the outputs. */
export type Column = Resource | undefined;

export function figureIn(row: Row, column: Column): number | undefined {
  return column ? row.amounts[column.id] : (row.output ?? undefined);
}

/** A copy of the row. Undefined makes the figure unknown. */
export function withFigure(row: Row, column: Column, figure: number | undefined): Row {
  if (!column) return { ...row, output: figure ?? null };
  const { [column.id]: _replaced, ...others } = row.amounts;
  return { ...row, amounts: figure === undefined ? others : { ...others, [column.id]: figure } };
}
