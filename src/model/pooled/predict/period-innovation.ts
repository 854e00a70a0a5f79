import type { Period } from "../../panel.js";
import type { PeriodMeans } from "../data/period-effects.js";
import type { Model } from "../inference/model.js";
import { periodTerm } from "../spec/factors.js";

/** What one person's output gains from each unit of each series of period means. */
function loadingsOf({ data, structure, design }: Model, team: Float64Array, person: number): [PeriodMeans, number][] {
  const loadings = new Map<PeriodMeans, number>();
  design.team.forEach(({ factor }, at) => {
    if (factor.kind !== "period" || !structure.periodEffects) return;
    const { means, weight } = periodTerm(data, structure.periodEffects, factor, person);
    loadings.set(means, (loadings.get(means) ?? 0) + weight * team[at]);
  });
  return [...loadings];
}

/** The variance of what a period will bring everyone, seen from `ahead` periods before. */
export function periodVarianceOf(model: Model, team: Float64Array, person: number, ahead: number): number {
  return loadingsOf(model, team, person).reduce(
    (total, [{ variance, persistence }, loading]) => total + loading ** 2 * variance * (1 - persistence ** (2 * ahead)),
    0,
  );
}

/** The part of a past period's common effect that the period before did not foretell. */
export function periodInnovationOf(model: Model, team: Float64Array, person: number, period: Period): number {
  return loadingsOf(model, team, person).reduce(
    (total, [{ at, persistence }, loading]) =>
      total + loading * (at(period, person) - persistence * at(period - 1, person)),
    0,
  );
}
