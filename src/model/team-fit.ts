import type { ResponseTable } from "../planning/table.js";
import type { Period } from "./panel.js";

/** An amount held from the next period on. Whatever is not named stays at its latest amount. */
export interface Holding {
  resource: number;
  amount: number;
  /** It is for this person alone, and wins over a holding that names nobody. */
  person?: number;
  /** Another first period than the next. */
  from?: Period;
}

/** One person's output in one period, or the part `share` of that period. */
export interface Outcome {
  person: number;
  period: Period;
  holdings: readonly Holding[];
  share: number;
}

export interface Distribution {
  expected: number;
  quantile(probability: number): number;
}

/** What the effect of a resource rests on: the history, the prior that output depends on it, or neither. */
export type Grounds = "measured" | "assumed" | "unknown";

export interface Prediction {
  expected: number;
  /** The 80% range of the outcome itself, not of its mean. */
  low: number;
  high: number;
}

export interface Forecast extends Prediction {
  /** Eq. 10's three terms. They add up to `expected`. */
  parts: { personal: number; resources: number; colleagues: number };
}

export interface Prototype {
  person: number;
  weight: number;
  distance: number;
  /** What they would have produced at the same tenure with the same amounts, for each of `Similarity.periods`. */
  outputs: number[];
}

export interface Similarity {
  /** What the distances rest on. With "nothing", all weights are equal. */
  basis: "nothing" | "traits" | "history" | "history and traits";
  /** The periods of the person's own rows that were compared. */
  periods: Period[];
  /** Heaviest first, never the person themself. */
  prototypes: Prototype[];
  /** True where nobody has Q observations, so that the longest histories stand in. */
  provisional: boolean;
  /** How much these prototypes, as weighted, count in the forecast: 0 to 1. */
  prototypeShare: number;
  /** How much the person's own rows count. What the two shares leave is the team's common pattern. */
  ownShare: number;
}

export interface Parameter {
  /** Eq. 14's are alpha, beta1 and beta2. */
  name: string;
  /** A short phrase for a reader, without names, such as "output added by one unit". */
  meaning: string;
  resource?: number;
  colleague?: number;
  value: number;
  /** Null where the data cannot pin it down. Never NaN. */
  standardError: number | null;
  pValue: number | null;
}

export interface TermChoice {
  term:
    | "product"
    | "days"
    | "joint"
    | "plateau"
    | "aging"
    | "response"
    | "log"
    | "delay"
    | "carryover"
    | "personal learning"
    | "spillover"
    | "memory"
    | "pride";
  resource?: number;
  included: boolean;
  /** Its weight in the average over models, where it has one. */
  probability?: number;
  why: "set" | "assumed" | "supported" | "not supported" | "too few rows" | "never varied" | "not declared" | "novice";
}

export interface PersonModel {
  /** The paper's equations that make up this fit, such as [2, 4, 7] or [14]. */
  equations: number[];
  /** The person's own rows that were fitted. */
  observations: number;
  /** Points lent by prototypes (Eq. 11). */
  padded: number;
  sse: number;
  r2: number | null;
  /** Overall significance against a constant output. */
  pValue: number | null;
  parameters: Parameter[];
  /** The tenure at which personal performance peaks, if it does. */
  peak: number | null;
  terms: TermChoice[];
}

export interface Responses {
  table: ResponseTable;
  /** Equally likely versions of the table's scales, the same on every run: see `Draws`. */
  draw(count: number): Float64Array[];
}

/** A fitted team, by either method. People and resources are positions in the panel. */
export interface TeamFit {
  /** For each resource, as set or estimated. Spillovers and pride arrive with the same delay. */
  delays: number[];
  /** For each resource. */
  grounds: Grounds[];
  /** For a past period, this is the fitted curve at the amounts recorded. */
  forecast(person: number, period: Period, holdings: readonly Holding[]): Forecast;
  /** The sum of the forecasts of each of `people` for each of `periods` up to their last. Each is given `holdings`. */
  total(people: readonly number[], periods: readonly Period[], holdings: readonly Holding[]): Prediction;
  /** The distribution of a sum. Outcomes outside someone's employment count for nothing. */
  outlook(outcomes: readonly Outcome[]): Distribution;
  similar(person: number): Similarity;
  describe(person: number): PersonModel;
  /**
   * How `people` respond to a resource handed out in each of the `periods` periods from the next one on, with everyone
   * and everything else held at the latest amount, or as in `holdings`. It agrees with `forecast`.
   */
  responses(resource: number, people: readonly number[], periods: number, holdings?: readonly Holding[]): Responses;
}
