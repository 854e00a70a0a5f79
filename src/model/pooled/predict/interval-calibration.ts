import { mean, quantile, sum } from "../../../numbers.js";
import type { Period } from "../../panel.js";
import { tQuantile } from "../../statistics.js";
import type { Scenario } from "../data/scenario.js";
import type { StandardisedPanel } from "../data/standardised-panel.js";
import { amountsOn } from "../data/track.js";
import type { Model, PersonFit } from "../inference/model.js";
import type { Specification } from "../spec/structure.js";

/** Student's t counts as this many misses of the team's own when the range is set. */
const PRIOR_MISSES = 60;
/** The team's variance counts as this many of a person's own misses, each of which counts up to `WILDEST_MISS`. */
const PRIOR_OWN_MISSES = 10;
const WILDEST_MISS = 3;
/** A range is never narrower on either side than this many standard deviations. */
const LEAST_HALF_WIDTH = 0.3;
/** In a resource's unit. It keeps the logarithm finite for someone who holds nothing. */
const LEAST_AMOUNT = 0.3;
/** Shrinks the power of the amount with which misses grow, as a prior of about 0 ± 0.25 would. */
const POWER_RIDGE = 10;

/** How many standard deviations the 80% range reaches to each side, given `amountsAtWork`. */
export type Calibration = (amounts: readonly number[]) => { below: number; above: number };

/** A past forecast's error in standard deviations. */
interface Miss {
  miss: number;
  amounts: number[];
}

/** A continuity correction: a range that starts at 0.2 papers would shut out none, the likeliest count. */
export function attainableLow({ negative, gapAboveZero }: StandardisedPanel, low: number): number {
  return negative || low >= gapAboveZero / 2 ? low : 0;
}

/**
 * How a person's own misses so far compare with those that the model expects. Variances are shared by the team, so a
 * steady person would otherwise get the range of their erratic colleagues.
 */
export class PersonalWidth {
  #squares = PRIOR_OWN_MISSES;
  #count = PRIOR_OWN_MISSES;

  get factor(): number {
    return Math.sqrt(this.#squares / this.#count);
  }

  add(miss: number): void {
    this.#squares += Math.min(WILDEST_MISS, Math.abs(miss)) ** 2;
    this.#count++;
  }
}

/** The factor after all of a person's rows. Their first is no miss, since nothing of theirs came before it. */
export function personalWidthOf({ team }: Model, { filter }: PersonFit): number {
  const width = new PersonalWidth();
  for (let row = 1; row < filter.variances.length; row++)
    width.add(filter.errorAt(row, team.coefficients) / Math.sqrt(filter.variances[row]));
  return width.factor;
}

/** By period, then resource: the logarithm of the amount that pays off then, kept within the amounts seen. */
export function amountsAtWork(
  { data, statedDelays = [] }: Specification,
  scenario: Scenario,
  person: number,
  periods: readonly Period[],
): number[][] {
  const byResource = data.resources.map(({ unit, largest, varied }, resource) => {
    const heldIn = periods.map((period) => period - statedDelays[resource]);
    return amountsOn(scenario.track(person, resource), heldIn).map((amount) =>
      varied === 0 ? 0 : Math.log(Math.min(amount, largest) / unit + LEAST_AMOUNT),
    );
  });
  return periods.map((_, row) => byResource.map((amounts) => amounts[row]));
}

/**
 * The team's own misses set the range, since real outputs are often skewed, heavy in the tails, or noisier at some
 * amounts. The last stays out of the fit, which would otherwise learn little from the noisier amounts.
 */
export function calibrate(misses: readonly Miss[]): Calibration {
  const widthAt = widthByAmount(misses);
  const levelled = misses.map(({ miss, amounts }) => miss / widthAt(amounts));
  const trust = misses.length / (misses.length + PRIOR_MISSES);
  const usual = tQuantile(0.9, 3 + misses.length / 2);
  const [below, above] = [-quantile(levelled, 0.1), quantile(levelled, 0.9)].map((seen) =>
    Math.max(LEAST_HALF_WIDTH, trust * seen + (1 - trust) * usual),
  );
  return (amounts) => ({ below: below * widthAt(amounts), above: above * widthAt(amounts) });
}

function widthByAmount(misses: readonly Miss[]): (amounts: readonly number[]) => number {
  const typical = mean(misses.map(({ miss }) => Math.abs(miss))) || 1;
  const trends = (misses[0]?.amounts ?? []).map((_, resource) => {
    const centre = mean(misses.map(({ amounts }) => amounts[resource]));
    const offsets = misses.map(({ amounts }) => amounts[resource] - centre);
    const together = sum(misses.map(({ miss }, at) => (offsets[at] * Math.abs(miss)) / typical));
    return { centre, power: together / (POWER_RIDGE + sum(offsets.map((offset) => offset ** 2))) };
  });
  return (amounts) => Math.exp(sum(trends.map(({ centre, power }, resource) => power * (amounts[resource] - centre))));
}
