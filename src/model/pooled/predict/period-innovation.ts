import { clamp } from "../../../numbers.js";
import type { Period } from "../../panel.js";
import type { PeriodMeans } from "../data/period-effects.js";
import type { Model } from "../inference/model.js";
import { periodTerm } from "../spec/factors.js";

const LEAST_RELIABILITY = 0.3;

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

/** The variance of what a period will bring everyone, seen from `ahead` periods before, or from the latest output. */
export function periodVarianceOf(
  model: Model,
  team: Float64Array,
  person: number,
  period: Period,
  ahead?: number,
): number {
  return loadingsOf(model, team, person).reduce((total, [{ variance, persistence, latest }, loading]) => {
    const unknown = 1 - persistence ** (2 * (ahead ?? Math.max(0, period - latest)));
    return total + loading ** 2 * variance * unknown;
  }, 0);
}

/**
 * Colleagues' mean is a noisy measure of a period's effect, so its coefficient is attenuated to its reliability, and the
 * fit counts the rest of the effect as noise.
 */
export function reliabilityOf({ design, team }: Model): number {
  const column = design.team.findIndex(({ factor, expected }) => factor.kind === "period" && expected);
  return clamp(team.coefficients[column] ?? 1, LEAST_RELIABILITY, 1);
}

/** The part of a past period's common effect that the period before did not foretell. */
export function periodInnovationOf(model: Model, team: Float64Array, person: number, period: Period): number {
  return loadingsOf(model, team, person).reduce(
    (total, [{ at, persistence }, loading]) =>
      total + loading * (at(period, person) - persistence * at(period - 1, person)),
    0,
  );
}
