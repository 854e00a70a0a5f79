import type { Tenure } from "./panel.js";

/** Eq. 14's learning curve: a half throughout at rate 0, else rising from a half to 1. */
export function simpleCurve(tenure: Tenure, rate: number): number {
  return 1 / (1 + Math.exp(-rate * tenure));
}

/** Eq. 3's curve without its slow start, which leaves a parameter to spare for fading. */
export function skill(experience: number, rate: number): number {
  return -Math.expm1(-rate * experience);
}

/** Eq. 1, 3 and 4: rises from 0 and levels off at 1. */
export function plateauCurve(tenure: Tenure, rise: number, lag: number): number {
  return skill(tenure, rise) * simpleCurve(tenure, lag);
}

/**
 * Eq. 2, 5 and 6, with the third rate given as `decline + gap`, and divided by the gap. The paper's form vanishes as
 * its rates meet, so its scale explodes; this one tends to tenure × exp(-decline × tenure).
 */
export function agingCurve(tenure: Tenure, decline: number, gap: number): number {
  return Math.exp(-decline * tenure) * (gap === 0 ? tenure : -Math.expm1(-gap * tenure) / gap);
}

/** The tenure at which `agingCurve` is highest, or null if it never turns down. */
export function agingPeak(decline: number, gap: number): number | null {
  if (decline === 0) return null;
  return gap === 0 ? 1 / decline : Math.log1p(gap / decline) / gap;
}
