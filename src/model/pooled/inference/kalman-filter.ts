import { LEVEL, priorVariance } from "../spec/design.js";
import { type Hyperparameters, persistenceOf } from "../spec/hyperparameters.js";
import { type Series, variancesAt } from "./series.js";

/** The positions of the random intercept and the AR(1) state in every design. */
const INTERCEPT = 0;
const AR_STATE = 1;

/**
 * A Kalman filter over one person's own coefficients. It treats each of the team's regressors as it does the output,
 * which leaves rows that are independent, so the team's coefficients follow from one weighted regression.
 */
export class KalmanFilter {
  readonly series: Series;
  /** The number of the person's own coefficients, and of values in a row. */
  readonly states: number;
  readonly width: number;
  /** Row by row: the innovation of each value, and its variance. */
  readonly innovations: Float64Array;
  readonly variances: Float64Array;
  readonly noise: Float64Array;
  readonly processScale: Float64Array;
  /** After the last row: each state's mean for each of the values, and the states' covariance. */
  readonly means: Float64Array;
  readonly covariance: Float64Array;
  /** Row by row: each state's covariance with the innovation. */
  readonly #shared: Float64Array;
  /** The prior covariance is the diagonal `#initial` plus the outer product of `#common`. */
  readonly #initial: Float64Array;
  readonly #common: Float64Array;
  readonly #kept: Float64Array;
  readonly #moved: Float64Array;
  readonly #steady: Float64Array;
  #persistence = 0;
  #walk = 0;

  constructor(series: Series) {
    const count = series.rows.periods.length;
    const states = series.design.own.length;
    const width = series.design.team.length + 1;
    // One buffer, since allocating typed arrays one by one costs more than filtering a short history.
    const buffer = new Float64Array(count * (width + states + 3) + states * (width + states + 5));
    let used = 0;
    function take(length: number): Float64Array {
      used += length;
      return buffer.subarray(used - length, used);
    }
    this.series = series;
    this.states = states;
    this.width = width;
    this.innovations = take(count * width);
    this.variances = take(count);
    this.noise = take(count);
    this.processScale = take(count);
    this.means = take(states * width);
    this.covariance = take(states * states);
    this.#shared = take(count * states);
    this.#initial = take(states);
    this.#common = take(states);
    this.#kept = take(states);
    this.#moved = take(states);
    this.#steady = take(states);
  }

  run(theta: Hyperparameters): this {
    const { periods } = this.series.rows;
    variancesAt(theta, this.series, this);
    this.#begin(theta);
    for (let row = 0; row < periods.length; row++) {
      if (row > 0) this.#advance(periods[row] - periods[row - 1], this.processScale[row]);
      this.#observe(row);
    }
    return this;
  }

  /** Over `gap` periods: the share of each state that is kept, and the variance that its moves add. */
  transition(gap: number, processScale: number): { kept: Float64Array; moved: Float64Array } {
    this.#setTransition(gap, processScale);
    return { kept: this.#kept.slice(), moved: this.#moved.slice() };
  }

  /** The innovation in a row's output, once the team's coefficients are known. */
  errorAt(row: number, team: Float64Array): number {
    const { innovations, width } = this;
    let error = innovations[row * width + width - 1];
    for (let at = 0; at < width - 1; at++) error -= team[at] * innovations[row * width + at];
    return error;
  }

  /**
   * Durbin and Koopman's fast smoother. Row by row, in the light of all the person's rows: their own coefficients, and
   * the smoothing error u, which is the row's noise over its variance.
   */
  smooth(team: Float64Array): { path: Float64Array; errors: Float64Array } {
    const { states, series } = this;
    const { periods } = series.rows;
    const path = new Float64Array(periods.length * states);
    const errors = new Float64Array(periods.length);
    const pull = new Float64Array(states);
    for (let row = periods.length - 1; row >= 0; row--) {
      const offset = row * states;
      let unexplained = this.errorAt(row, team);
      for (let state = 0; state < states; state++) unexplained -= this.#shared[offset + state] * pull[state];
      unexplained /= this.variances[row];
      errors[row] = unexplained;
      if (row > 0) this.#setTransition(periods[row] - periods[row - 1], this.processScale[row]);
      for (let state = 0; state < states; state++) {
        pull[state] += series.loadings[offset + state] * unexplained;
        path[offset + state] = pull[state] * (row > 0 ? this.#moved[state] : this.#initial[state]);
        if (row > 0) pull[state] *= this.#kept[state];
      }
    }
    const along = pull.reduce((total, value, state) => total + value * this.#common[state], 0);
    for (let state = 0; state < states && periods.length > 0; state++) path[state] += along * this.#common[state];
    for (let row = 1; row < periods.length; row++) {
      this.#setTransition(periods[row] - periods[row - 1], this.processScale[row]);
      for (let at = row * states; at < (row + 1) * states; at++)
        path[at] += this.#kept[at % states] * path[at - states];
    }
    return { path, errors };
  }

  #begin(theta: Hyperparameters): void {
    const { states } = this;
    const { own } = this.series.design;
    this.#persistence = persistenceOf(theta);
    this.#walk = this.series.data.driftScale * Math.exp(theta.walk);
    this.means.fill(0);
    for (let state = 0; state < states; state++) {
      const variance = priorVariance(theta, own[state]);
      this.#steady[state] = own[state].drifts ? variance / (1 - this.#persistence ** 2) : 0;
      this.#initial[state] = this.#steady[state] || variance;
    }
    // Low output means a low AR(1) variance. The intercept takes the remainder, so the total prior variance is kept.
    const lasting = this.#initial[AR_STATE] * Math.max(0, 1 - (this.processScale[1] ?? 1));
    this.#initial[INTERCEPT] += lasting;
    this.#initial[AR_STATE] -= lasting;
    for (let state = 0; state < states; state++) {
      const { correlation = 0 } = own[state];
      this.#common[state] = correlation * Math.sqrt(this.#initial[state]);
      this.#initial[state] *= 1 - correlation ** 2;
      for (let other = 0; other <= state; other++) {
        const entry = this.#common[state] * this.#common[other] + (other === state ? this.#initial[state] : 0);
        this.covariance[state * states + other] = entry;
        this.covariance[other * states + state] = entry;
      }
    }
  }

  #setTransition(gap: number, processScale: number): void {
    const { own } = this.series.design;
    const kept = gap === 1 ? this.#persistence : this.#persistence ** gap;
    for (let state = 0; state < this.states; state++) {
      const steady = this.#steady[state];
      this.#kept[state] = steady > 0 ? kept : 1;
      this.#moved[state] = steady * (1 - kept * kept) * (own[state].input === LEVEL ? processScale : 1);
    }
    this.#moved[INTERCEPT] = this.#walk * gap * processScale;
  }

  #advance(gap: number, processScale: number): void {
    const { states, width, means, covariance } = this;
    this.#setTransition(gap, processScale);
    for (let state = 0; state < states; state++) {
      const kept = this.#kept[state];
      if (kept < 1) {
        for (let at = state * width; at < (state + 1) * width; at++) means[at] *= kept;
        for (let other = 0; other < states; other++) {
          covariance[state * states + other] *= kept;
          covariance[other * states + state] *= kept;
        }
      }
      covariance[state * states + state] += this.#moved[state];
    }
  }

  #observe(row: number): void {
    const { states, width, means, covariance, innovations } = this;
    const { values, loadings } = this.series;
    const shared = this.#shared;
    const own = row * states;
    const team = row * width;
    let variance = this.noise[row];
    for (let state = 0; state < states; state++) {
      let total = 0;
      for (let other = 0; other < states; other++) total += covariance[state * states + other] * loadings[own + other];
      shared[own + state] = total;
      variance += total * loadings[own + state];
    }
    this.variances[row] = variance;
    for (let at = 0; at < width; at++) {
      let innovation = values[team + at];
      for (let state = 0; state < states; state++) innovation -= loadings[own + state] * means[state * width + at];
      innovations[team + at] = innovation;
    }
    for (let state = 0; state < states; state++) {
      const gain = shared[own + state] / variance;
      for (let at = 0; at < width; at++) means[state * width + at] += gain * innovations[team + at];
      for (let other = 0; other < states; other++) covariance[state * states + other] -= gain * shared[own + other];
    }
  }
}
