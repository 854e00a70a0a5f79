import { mean } from "../../numbers.js";
import type { Inputs } from "./inputs.js";
import { amountsOf, type CurveForm, type Term } from "./terms.js";

/** exp(-30) is lost in rounding, so a curve this fast has the shape of an infinitely fast one. */
const SATURATED = 30;
/** Keeps a decline that was seen late in a career from implying a start more than e² times as high. */
const MAX_UNSEEN_DECLINE = 2;

/** Where a rate is searched. A position from 0 to 1 runs evenly up to about `fine`, and by ratios from there. */
export interface RateRange {
  min: number;
  fine: number;
  max: number;
  /** Points of the search grid. */
  points: number;
}

export function rateAt({ min, fine, max }: RateRange, position: number): number {
  return Math.min(max, min + fine * Math.expm1(position * Math.log1p((max - min) / fine)));
}

/** Ranges follow the tenures and amounts at hand, so that no unit of time or of a resource is favoured. */
export function rangesOf(term: Term, inputs: Inputs): RateRange[] {
  const first = inputs.tenures.reduce<number>((least, tenure) => Math.min(least, tenure), Infinity);
  const last = inputs.tenures.reduce<number>((most, tenure) => Math.max(most, tenure), 1);
  const ranges = curveRanges(term.curve, first, last);
  if (!term.log) return ranges;
  const usual = mean(amountsOf(term, inputs).filter((amount) => amount > 0)) || 1;
  return [...ranges, { min: 0.01 / usual, fine: 0.1 / usual, max: 30 / usual, points: 6 }];
}

function curveRanges(curve: CurveForm, first: number, last: number): RateRange[] {
  const fastest = SATURATED / first;
  const rising = { min: 0.1 / last, fine: 0.5 / last, max: fastest, points: 9 };
  const second = { min: 0, fine: 1 / last, max: fastest, points: 6 };
  switch (curve) {
    case "flat":
      return [];
    // Rate 0 and an infinite rate both give a constant response, so the first stands for both.
    case "simple":
      return [{ min: 0, fine: 0.02 / last, max: fastest, points: 36 }];
    case "plateau":
      return [rising, second];
    case "aging":
      return [{ min: 0, fine: 0.5 / last, max: Math.min(MAX_UNSEEN_DECLINE / first, 20 / last), points: 8 }, second];
    case "practice":
      return [
        { ...rising, max: 5 },
        { min: 0, fine: 0.1, max: 1, points: 4 },
      ];
    case "memory":
      return [{ min: 0.5 / last, fine: 0.5 / last, max: 5, points: 10 }];
  }
}
