import { memoise } from "../../memoise.js";
import { clamp, quantile } from "../../numbers.js";

/** One person's figures that are not zero, as magnitudes and oldest first. Zero is no scale for a ratio. */
export interface Magnitudes {
  values: number[];
  /** The calendar index of each. */
  periods: number[];
}

export interface Outlier {
  period: number;
  value: number;
  usual: number;
  /** So far out that no ordinary heavy tail explains it. */
  gross: boolean;
}

/** Added to whole numbers before taking a ratio, since 1 then 5 is ordinary where 100 then 500 is not. */
const COUNT_OFFSET = 2;
/** A figure is compared with this many of the person's own on either side, which follows any trend. */
const WINDOW = 4;
/** A stray digit makes a ratio of 10. These leave room for the noise in the true figure. */
const LEAST_RATIO = 4.5;
const GROSS_RATIO = 6;
/** By this ratio a figure stands clear of a neighbour, of last year's peak, or of the rest of the team. */
const CLEAR_RATIO = 2.5;
/** In standard deviations of the log figures. Real figures dip further than they spike, so a dip must be gross. */
const LEAST_SCORE = 4.4;
const GROSS_SCORE = 6;
/** The upper quartile of the absolute difference of two standard normal values. */
const QUARTILE_OF_DIFFERENCE = 1.627;
/** Fewer figures than this do not show what is ordinary. */
const LEAST_FIGURES = 8;
/** A peak that the whole team shares is a season up to this ratio. Beyond it, the period is likely in other units. */
const SHARED_RATIO = 6;
/**
 * Out of the team's range means beyond its top by this power of the ratio of top to upper quartile, so a long upper
 * tail raises the bar. For lognormal figures that is about five standard deviations.
 */
const SKEW_POWER = 1.7;

function median(values: number[]): number {
  return quantile(values, 0.5);
}

function neighbours(values: number[], at: number): number[] {
  return [...values.slice(Math.max(0, at - WINDOW), at), ...values.slice(at + 1, at + 1 + WINDOW)];
}

/**
 * Finds the figures of one column that look like a slip of the hand: by a robust z-score on the log scale against the
 * person's own nearby figures, or by lying far beyond the whole team's.
 */
export class OutlierTest {
  readonly #team: Magnitudes[];
  readonly #year: number | undefined;
  readonly #offset: number;
  readonly #spread: number;
  readonly #typical: number;
  /** From here on, a figure is out of the whole team's range. */
  readonly #ceiling: number;
  readonly #sharedShift = memoise((period: number) => this.#medianShift(period));

  /** `team` shows what is ordinary. `year` is in periods. */
  constructor(team: Magnitudes[], year: number | undefined) {
    const figures: number[] = [];
    const steps: number[] = [];
    this.#team = team;
    this.#year = year;
    this.#offset = team.every(({ values }) => values.every(Number.isInteger)) ? COUNT_OFFSET : 0;
    for (const { values } of team) {
      values.forEach((value, at) => {
        figures.push(value);
        if (at > 0) steps.push(Math.abs(Math.log(this.#ratio(value, values[at - 1]))));
      });
    }
    // A short history's spread is itself uncertain, which the second factor allows for.
    const spread = (quantile(steps, 0.75) / QUARTILE_OF_DIFFERENCE) * (1 + LEAST_FIGURES / steps.length);
    this.#spread = steps.length < LEAST_FIGURES ? Infinity : spread;
    const sorted = Float64Array.from(figures).sort();
    this.#typical = sorted[sorted.length >> 1];
    // The largest figures may be the slips themselves, so the top is taken just below them.
    const top = sorted[Math.floor(0.99 * sorted.length) - 1];
    const upperQuartile = sorted[Math.floor(0.75 * sorted.length)];
    const margin = Math.max(CLEAR_RATIO + this.#offset / top, this.#ratio(top, upperQuartile) ** SKEW_POWER);
    this.#ceiling = figures.length < LEAST_FIGURES ? Infinity : top * margin;
  }

  outliersIn(own: Magnitudes): Outlier[] {
    const found: Outlier[] = [];
    for (let at = 0; at < own.values.length; at++) {
      const outlier = this.#test(own, at);
      if (outlier) found.push(outlier);
    }
    return found;
  }

  #test(own: Magnitudes, at: number): Outlier | undefined {
    const { values, periods } = own;
    const value = values[at];
    const before = values[at > 0 ? at - 1 : Math.min(1, values.length - 1)];
    const after = at + 1 < values.length ? values[at + 1] : before;
    const spikes = values.length === 1 || value >= CLEAR_RATIO * Math.max(before, after);
    // A first period is often a short one, and figures that swing widely come near zero by chance.
    const dips = at > 0 && LEAST_SCORE * this.#spread < 1 && LEAST_RATIO * value < Math.min(before, after);
    if (!spikes && !dips) return undefined;
    const near = neighbours(values, at);
    const usual = near.length > 0 ? median(near) : this.#typical;
    const distance = Math.abs(Math.log(this.#ratio(value, usual)));
    const beyondTeam = spikes && value >= this.#ceiling;
    if ((distance < Math.log(LEAST_RATIO) && !beyondTeam) || this.#recurs(own, at, near)) return undefined;
    const shared = Math.sign(value - usual) * this.#sharedShift(periods[at]);
    const alone = near.length < 2 ? 0 : distance - clamp(shared, 0, Math.log(SHARED_RATIO));
    const gross = alone >= Math.max(Math.log(GROSS_RATIO), GROSS_SCORE * this.#spread);
    const unusual = spikes && alone >= Math.max(Math.log(LEAST_RATIO), LEAST_SCORE * this.#spread);
    const isOutlier = gross || unusual || (beyondTeam && shared < Math.log(CLEAR_RATIO));
    return isOutlier ? { period: periods[at], value, usual, gross } : undefined;
  }

  #ratio(one: number, other: number): number {
    return (one + this.#offset) / (other + this.#offset);
  }

  /** Whether the person has had the like twice nearby, or at the same time of another year. */
  #recurs({ values, periods }: Magnitudes, at: number, near: number[]): boolean {
    const isLike = (other: number): boolean => Math.abs(Math.log(other / values[at])) < Math.log(CLEAR_RATIO);
    const year = this.#year;
    const sameSeason = year ? [-year, year].map((shift) => values[periods.indexOf(periods[at] + shift)]) : [];
    return near.filter(isLike).length > 1 || sameSeason.some(isLike);
  }

  /** How far the middle person was from their own usual figure in a period, as a log ratio. */
  #medianShift(period: number): number {
    const shifts = this.#team.flatMap(({ values, periods }) => {
      const at = values.length > 1 ? periods.indexOf(period) : -1;
      return at < 0 ? [] : Math.log(this.#ratio(values[at], median(neighbours(values, at))));
    });
    return shifts.length > 2 ? median(shifts) : 0;
  }
}
