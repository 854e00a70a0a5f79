import { priorVariance, type Regressor } from "../spec/design.js";
import type { Hyperparameters } from "../spec/hyperparameters.js";
import { cholesky, solveLower } from "./cholesky.js";
import type { KalmanFilter } from "./kalman-filter.js";

/** What the rows say of the team's coefficients. */
export interface TeamPosterior {
  coefficients: Float64Array;
  /** The log of the marginal likelihood, less a constant. */
  evidence: number;
  /** A vector whose squared length is the posterior variance of this weighted sum of the coefficients. */
  factorOf(weights: readonly number[]): number[];
}

/** The Bayesian regression of filtered outputs on the team's filtered regressors. */
export class TeamRegression {
  readonly #regressors: readonly Regressor[];
  readonly #width: number;
  readonly #products: Float64Array;
  #logVariances = 0;

  constructor(regressors: readonly Regressor[]) {
    this.#regressors = regressors;
    this.#width = regressors.length + 1;
    this.#products = new Float64Array(this.#width ** 2);
  }

  /** Takes in the filter's rows from `first` up to, but without, `end`. */
  add({ innovations, variances }: KalmanFilter, first = 0, end: number = variances.length): void {
    const width = this.#width;
    const products = this.#products;
    let logVariances = 0;
    for (let row = first; row < end; row++) {
      const offset = row * width;
      const precision = 1 / variances[row];
      logVariances += Math.log(variances[row]);
      for (let one = 0; one < width; one++) {
        const weighted = innovations[offset + one] * precision;
        for (let other = 0; other <= one; other++)
          products[one * width + other] += weighted * innovations[offset + other];
      }
    }
    this.#logVariances += logVariances;
  }

  /** The priors join only here, so that other ones can be tried without filtering again. */
  solve(theta: Hyperparameters): TeamPosterior {
    const width = this.#width;
    const last = width - 1;
    const products = this.#products.slice();
    let logVariances = this.#logVariances;
    this.#regressors.forEach((regressor, at) => {
      const variance = priorVariance(theta, regressor);
      const { expected = 0 } = regressor;
      products[at * width + at] += 1 / variance;
      products[last * width + at] += expected / variance;
      products[last * width + last] += expected ** 2 / variance;
      logVariances += Math.log(variance);
    });
    const factor = cholesky(products, width);
    const coefficients = factor.slice(last * width, last * width + last);
    // With the output as the last column, the last pivot is the root of the penalised squared error.
    let evidence = -(logVariances + factor[last * width + last] ** 2) / 2;
    for (let at = last - 1; at >= 0; at--) {
      for (let later = at + 1; later < last; later++)
        coefficients[at] -= factor[later * width + at] * coefficients[later];
      coefficients[at] /= factor[at * width + at];
      evidence -= Math.log(factor[at * width + at]);
    }
    return { coefficients, evidence, factorOf: (weights) => solveLower(factor, width, weights) };
  }
}
