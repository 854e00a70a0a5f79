import type { ResponseTable } from "./table.js";

/** By person, then period. */
export type Amounts = number[][];

/** An upper limit: for each period, or one for all periods together. */
export type Budget = { kind: "each"; amounts: number[] } | { kind: "overall"; amount: number };

/** The worst-off person is the one with the least output over all periods. Ties go to the higher total. */
export type Goal = "total" | "worstPeriod" | "worstPerson";

/** Holds in every period. */
export interface PersonalLimit {
  person: number;
  kind: "pin" | "cap" | "minimum" | "exclude";
  amount: number;
}

/** What its members may hold between them, in every period. */
export interface GroupLimit {
  members: number[];
  low: number;
  high: number;
}

export interface Limits {
  /** For everyone. Infinity for none. A personal cap replaces it; a pin or a minimum above it is a conflict. */
  cap: number;
  /** For everyone who is not excluded. */
  minimum: number;
  personal: PersonalLimit[];
  /** Nobody is in two. */
  groups?: GroupLimit[];
  /** At most this many people may differ from `current` in any period. */
  maxChanges: number | null;
  /** A unit handed out stays with its holder for this many periods; 1 binds nothing. */
  stay: number;
  /** Units handed out earlier that are still running. They count against the budget, and new ones come on top. */
  committed: Amounts;
}

export interface Problem {
  table: ResponseTable;
  whole: boolean;
  budget: Budget;
  goal: Goal;
  limits: Limits;
  /** What each person holds today. */
  current: number[];
}

/** What holds a recommendation back from the maximiser. */
export interface Restraint {
  /** By person: the split that the plan stays near where it does better than an even one. */
  today: number[];
  /** Nobody is cut below this. */
  floor: number;
  /** Nothing is known of other amounts than today's, so the plan keeps to them. */
  blind: boolean;
}

/** Seconds left for searching. The caller owns the clock. */
export type TimeLeft = () => number;

export type LimitName =
  | { kind: "budget"; period: number | null }
  | { kind: "cap" | "minimum" | "maxChanges" | "commitments" | "whole" }
  | { kind: "group"; group: number }
  | { kind: "personal"; limit: PersonalLimit };

/** Limits that cannot all hold, with none named that is not needed for the clash. */
export interface Conflict {
  conflict: LimitName[];
  /** The budget that the other limits call for, where the budget is among those named. */
  needed: number | null;
}
