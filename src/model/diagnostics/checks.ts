/** Whatever explains this share of an amount's variance leaves too little to judge it by: a variance inflation of 5. */
export const MOSTLY = 0.8;
/** Degrees of freedom below which any pattern may be chance. */
export const FEWEST_SPARE = 6;

export interface Accuracy {
  forecasts: number;
  /** Root-mean-square errors of the method in use, of "same as last period" and of the paper's worked example. */
  error: number;
  naiveError: number;
  paperError: number;
  /** The share of outcomes inside the 80% range. */
  coverage: number;
}

/** A group with nothing to forecast is null. */
export interface Backtest {
  /** The periods that were forecast, each from earlier rows alone. */
  origins: number[];
  everyone: Accuracy | null;
  novices: Accuracy | null;
  established: Accuracy | null;
}

export type Verdict = "pass" | "review" | "fail";

/** What was found, with the figures behind it. The advice is worded where replies are. */
export type HealthCheck = { verdict: Verdict } & (
  | { check: "history"; observations: number; established: number; people: number }
  | { check: "accuracy"; errorOverNaive: number | null; coverage: number | null }
  | { check: "blanks"; resource: number; blank: number }
  | { check: "variation"; resource: number; varied: number; changed: number; people: number }
  | { check: "time"; resource: number; pattern: "rose" | "fell" | "trend" | "all at once" | "none" | "unknown" }
  /** `other` is null unless a single resource explains this one. */
  | { check: "collinearity"; resource: number; other: number | null }
  | { check: "mediation"; resource: number; through: number[] }
  | { check: "direction"; resource: number; followed: "last period" | "same period" | "no" | "unknown" }
);

export type CheckOf<Name extends HealthCheck["check"]> = Extract<HealthCheck, { check: Name }>;

export function verdictOf(fails: boolean, needsReview: boolean): Verdict {
  return fails ? "fail" : needsReview ? "review" : "pass";
}
