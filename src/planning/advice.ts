import type { Amounts } from "./problem.js";

export interface Outcome {
  amounts: Amounts;
  /** Expected output by person, then period. */
  outputs: number[][];
  /** By person, then period: what their amount adds to the team's output, spillovers included. Sums to `gain`. */
  gains: number[][];
  /** Over giving nobody anything. */
  gain: number;
  total: number;
  /** The value of the goal. */
  score: number;
}

export interface Plan extends Outcome {
  /** Whether the search for the highest score is complete. */
  proven: boolean;
  /** No plan scores above this. When proven, it is the highest score. */
  bound: number;
}

export interface Certainty {
  /** The 80% range of the plan's gain. */
  gainLow: number;
  gainHigh: number;
  /** The 80% range of the plan's total less that of today's split. */
  leadOverCurrent: { low: number; high: number };
  /** False where the history shows no sign that the resource adds anything. */
  helps: boolean;
  /** Null where the plan is an even split. */
  beatsUniform: number | null;
  /** False where the plan is an even split and nobody's response stands out. */
  tellsApart: boolean;
  /** Moves of one step in the first period that the limits allow and that may well be better; closest first, up to 3. */
  closeCalls: { from: number; to: number; chance: number }[];
}

export type Scheme = Outcome & { withinLimits: boolean };

export interface Recommendation {
  plan: Plan;
  /** The split towards which `plan` was moved from `schemes.optimal`, if any. */
  nearest: "even" | "today" | null;
  /** `withinLimits` is false where one breaks the budget or a limit, and so may beat the plan. */
  schemes: Record<"optimal" | "performance" | "uniform" | "current", Scheme>;
  unspent: number;
  unspentBecause: "caps" | "harm" | "limits" | "fraction" | null;
  /** What "one more unit" means here: 1, or a round amount for a large or divisible resource. */
  step: number;
  /** What one more step of budget (in each period, for a budget by period) adds to the total, and who gets most of it. */
  oneMore: { gain: number; person: number | null };
  /** The total that is given up for limits beyond the budget and the common cap; null without any. */
  limitsCost: number | null;
  /** The total that is given up for another goal than total output, or for caution; null for a plain plan. */
  goalCost: number | null;
  certainty: Certainty;
}

/** Why one person has the amount they have in the first period. */
export interface PersonReason {
  step: number;
  /** What a further step for them would add to the team's output, limits aside. */
  nextAdds: number;
  /** What their last step adds; null if they have none. */
  lastAdds: number | null;
  /** What stops them from getting more, other than the budget. */
  heldBy: "cap" | "pin" | "exclude" | "maxChanges" | "commitments" | null;
  /** What keeps them from getting less. */
  keptBy: "minimum" | "pin" | "maxChanges" | "commitments" | null;
  /** Who holds the weakest step that could have gone to them, and what it adds there. */
  rival: { person: number; adds: number } | null;
}

/** The least budget whose best plan reaches a total, or the most that any budget reaches. */
export type BudgetAnswer =
  { reached: true; budget: number; plan: Plan } | { reached: false; budget: number; best: Plan };
