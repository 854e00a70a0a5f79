import { shape } from "../../planning/table.js";
import { agingCurve, plateauCurve, simpleCurve, skill } from "../curves.js";
import type { Tenure } from "../panel.js";
import type { Inputs } from "./inputs.js";

/** "practice" follows experience with the resource instead of tenure; "memory" is Eq. 9's fading. */
export type CurveForm = "flat" | "simple" | "plateau" | "aging" | "practice" | "memory";

/** One summand of Eq. 10: an amplitude × a curve × an amount. Its rates are the curve's, then the log's bend. */
export type Term = { curve: CurveForm; log: boolean } & (
  | { kind: "personal"; resource?: undefined; colleague?: undefined }
  | { kind: "response" | "pride"; resource: number; colleague?: undefined }
  | { kind: "spillover"; resource: number; colleague: number }
);

export const CURVE_RATES: Record<CurveForm, number> = {
  flat: 0,
  simple: 1,
  plateau: 2,
  aging: 2,
  practice: 2,
  memory: 1,
};

export const LEVEL: Term = { kind: "personal", curve: "flat", log: false };

export function parameterCount(terms: readonly Term[]): number {
  return terms.reduce((count, { curve, log }) => count + 1 + CURVE_RATES[curve] + Number(log), 0);
}

/** Whether two terms are forms of the same effect, so that a model holds at most one of them. */
export function sameEffect(one: Term, other: Term): boolean {
  return one.kind === other.kind && one.resource === other.resource && one.colleague === other.colleague;
}

export function withTerm(terms: readonly Term[], term: Term): Term[] {
  const at = terms.findIndex((other) => sameEffect(other, term));
  return at < 0 ? [...terms, term] : terms.with(at, term);
}

export function isCommunication({ kind }: Term): boolean {
  return kind === "spillover" || kind === "pride";
}

export function bendOf({ curve, log }: Term, rates: readonly number[]): number {
  return log ? rates[CURVE_RATES[curve]] : 0;
}

/** 1 for the curves that do not follow tenure. */
export function tenureFactor(curve: CurveForm, rates: readonly number[], tenure: Tenure): number {
  if (curve === "simple") return simpleCurve(tenure, rates[0]);
  if (curve === "plateau") return plateauCurve(tenure, rates[0], rates[1]);
  return curve === "aging" ? agingCurve(tenure, rates[0], rates[1]) : 1;
}

export function amountsOf(term: Term, inputs: Inputs): number[] {
  if (term.kind === "personal") return [];
  if (term.kind === "spillover") return inputs.colleague(term.resource, term.colleague);
  return term.kind === "pride" ? inputs.unit(term.resource) : inputs.amounts[term.resource];
}

/** The term at each point, for an amplitude of 1. */
export function columnOf(term: Term, rates: readonly number[], inputs: Inputs): number[] {
  const { curve } = term;
  if (term.kind === "personal") return inputs.tenures.map((tenure) => tenureFactor(curve, rates, tenure));
  if (term.kind === "spillover" && curve === "memory")
    return inputs.remembered(term.resource, term.colleague, rates[0]);
  const bend = bendOf(term, rates);
  const amounts = amountsOf(term, inputs);
  if (curve === "practice") {
    const experience = inputs.experience(term.resource, rates[1]);
    return amounts.map((amount, at) => skill(experience[at], rates[0]) * shape(amount, bend));
  }
  return amounts.map((amount, at) => amount && tenureFactor(curve, rates, inputs.tenures[at]) * shape(amount, bend));
}
