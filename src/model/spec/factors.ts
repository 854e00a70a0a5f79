import { agingCurve, agingPeak, plateauCurve, simpleCurve } from "../curves.js";
import type { StandardisedPanel } from "../data/standardised-panel.js";
import { type Period, type Tenure, tenureAt } from "../panel.js";
import type { Factor } from "./design.js";
import type { Specification } from "./inputs.js";
import type { TenureCurve } from "./structure.js";

/** A trend is carried on for about this many periods in all. */
const TREND_LIFE = 4;

/** A factor's value in each of `periods`. */
export function factorValues(
  { data, structure }: Specification,
  factor: Factor,
  person: number,
  periods: readonly Period[],
): number[] {
  switch (factor.kind) {
    case "one":
      return periods.map(() => 1);
    case "personMean":
      return periods.map(() => data.resources[factor.index].personMeans[person]);
    case "trait":
      return periods.map(() => data.traits[person][factor.index]);
    case "season": {
      const { seasons } = structure;
      const size = data.rows[person].usual;
      return periods.map((period) => size * (seasons.at(period % seasons.length) ?? 0));
    }
    case "trend":
      return trendValues(data, person, periods);
    case "curve": {
      const heightAt = heightsOf(structure.curve);
      const middle = heightAt(Math.max(1, data.tenures.middle) as Tenure);
      const subject = data.panel.people[person];
      return periods.map((period) => heightAt(tenureAt(subject, Math.max(period, subject.start))) - middle);
    }
  }
}

/** Calendar time, in proportion to the person and from the middle of their rows. It levels off in the future. */
function trendValues({ rows, panel, span }: StandardisedPanel, person: number, periods: readonly Period[]): number[] {
  const { periods: own, usual } = rows[person];
  const last = panel.next - 1;
  const middle = own.length > 0 ? (own[0] + own[own.length - 1]) / 2 : last;
  return periods.map((period) => {
    const reached = period <= last ? period : last - TREND_LIFE * Math.expm1((last - period) / TREND_LIFE);
    return (usual * (reached - middle)) / span;
  });
}

/** Each curve spans about 0 to 1. */
function heightsOf(curve: TenureCurve): (tenure: Tenure) => number {
  if (curve.kind === "flat") return () => 0;
  if (curve.kind === "aging") {
    const top = agingCurve(agingPeak(curve.decline, curve.gap) as Tenure, curve.decline, curve.gap);
    return (tenure) => agingCurve(tenure, curve.decline, curve.gap) / top;
  }
  if (curve.kind === "simple") return (tenure) => 2 * simpleCurve(tenure, curve.rate);
  return (tenure) => 2 * plateauCurve(tenure, curve.rate, 0);
}
