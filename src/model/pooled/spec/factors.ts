import { agingCurve, agingPeak, plateauCurve, simpleCurve } from "../../curves.js";
import type { Period, Tenure } from "../../panel.js";
import type { PeriodEffects, PeriodMeans } from "../data/period-effects.js";
import { seasonAt } from "../data/seasons.js";
import type { Family, StandardisedPanel } from "../data/standardised-panel.js";
import type { Factor, PeriodFactor } from "./design.js";
import type { Specification, TenureCurve } from "./structure.js";

/** A trend is damped: it is carried on for about this share of the history's length, and at least 4 periods. */
const TREND_LIFE = { share: 0.4, least: 4 };
/** Keeps the logarithm of a tenure curve finite. */
const LEAST_HEIGHT = 0.02;

/** A factor of one person's, as a function of the period. */
export function factorFor(
  { data, structure }: Specification,
  factor: Factor,
  person: number,
): (period: Period) => number {
  const { periods, usual } = data.rows[person];
  switch (factor.kind) {
    case "one":
      return () => 1;
    case "personMean":
      return () => data.resources[factor.index].personMeans[person];
    case "trait":
      return () => data.traits[person][factor.index];
    case "season":
      return (period) => usual * seasonAt(structure.seasons, period);
    case "days":
      return (period) => usual * ((structure.days?.[period - (data.panel.dates?.first ?? 0)] ?? 1) - 1);
    case "wave":
      return (period) => usual * Math.cos(2 * Math.PI * (factor.frequency * period + factor.phase));
    case "period": {
      if (!structure.periodEffects) return () => 0;
      const { means, weight } = periodTerm(data, structure.periodEffects, factor, person);
      return (period) => weight * means.at(period, person);
    }
    case "trend": {
      const middle = periods.length > 0 ? (periods[0] + periods[periods.length - 1]) / 2 : data.panel.next - 1;
      return (period) => (usual * (period - middle)) / data.span - continuationOf(data, person, period).damped;
    }
    case "curve": {
      const heightAt = heightsOf(structure.curve, data.family);
      const middle = heightAt(Math.max(1, data.tenures.middle));
      const { start } = data.panel.people[person];
      return (period) => heightAt(Math.max(1, period - start + 1)) - middle;
    }
  }
}

export function periodTerm(
  data: StandardisedPanel,
  effects: PeriodEffects,
  { resource, bySize }: PeriodFactor,
  person: number,
): { means: PeriodMeans; weight: number } {
  if (resource !== undefined) return { means: effects.amounts[resource], weight: 1 };
  return { means: effects.outputs, weight: bySize ? data.rows[person].usual - data.usual : data.usual };
}

/** How far the trend's factor would go beyond the history in a straight line, and how much of that damping takes. */
export function continuationOf(
  data: StandardisedPanel,
  person: number,
  period: Period,
): { whole: number; damped: number } {
  const ahead = Math.max(0, period - data.panel.next + 1);
  const life = Math.max(TREND_LIFE.least, TREND_LIFE.share * data.span);
  const step = data.rows[person].usual / data.span;
  return { whole: step * ahead, damped: step * (ahead + life * Math.expm1(-ahead / life)) };
}

const heights = new WeakMap<TenureCurve, (tenure: number) => number>();

/** Everyone shares a curve and its few tenures, so each height is worked out once. */
function heightsOf(curve: TenureCurve, family: Family): (tenure: number) => number {
  let heightAt = heights.get(curve);
  if (!heightAt) {
    const known: number[] = [];
    const link = (height: number): number => (family === "product" ? Math.log(Math.max(LEAST_HEIGHT, height)) : height);
    heightAt = (tenure) => (known[tenure] ??= link(heightOf(curve, tenure as Tenure)));
    heights.set(curve, heightAt);
  }
  return heightAt;
}

/** Each curve spans about 0 to 1. */
function heightOf(curve: TenureCurve, tenure: Tenure): number {
  if (curve.kind === "flat") return 0;
  if (curve.kind === "aging") {
    const top = agingCurve(agingPeak(curve.decline, curve.gap) as Tenure, curve.decline, curve.gap);
    return agingCurve(tenure, curve.decline, curve.gap) / top;
  }
  return 2 * (curve.kind === "simple" ? simpleCurve(tenure, curve.rate) : plateauCurve(tenure, curve.rate, 0));
}
