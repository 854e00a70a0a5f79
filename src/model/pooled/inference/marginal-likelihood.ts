import { clamp } from "../../../numbers.js";
import type { Family, Observations } from "../data/standardised-panel.js";
import { type Design, type Regressor, sharedDesign } from "../spec/design.js";
import { type HyperparameterName, type Hyperparameters, PRIORS } from "../spec/hyperparameters.js";
import type { Specification } from "../spec/structure.js";
import { KalmanFilter } from "./kalman-filter.js";
import { type TeamPosterior, TeamRegression } from "./regression.js";
import { seriesOf } from "./series.js";

/** In widths of a hyperparameter's prior: how far to look to each side, the longest move, and the bound. */
const PROBE = 0.25;
const LONGEST_MOVE = 1.5;
const FURTHEST = 8;
/** The prior alone has a curvature of 1, so a much smaller estimate is not to be trusted. */
const LEAST_CURVATURE = 0.5;
/** A hyperparameter whose last move gained less log posterior than this is left alone. */
const SETTLED = 0.02;
const ALWAYS_OPTIMISED: HyperparameterName[] = [
  "noise",
  "noiseBySize",
  "leastSize",
  "driftBySize",
  "persistence",
  "walk",
];

interface Evaluation {
  theta: Hyperparameters;
  regression: TeamRegression;
  evidence: number;
}

/** One structure on some rows, as a function of the hyperparameters. */
export class MarginalLikelihood {
  readonly design: Design;
  readonly filters: KalmanFilter[];
  readonly #family: Family;

  constructor(spec: Specification, rows: readonly Observations[]) {
    this.#family = spec.data.family;
    this.design = sharedDesign(spec);
    this.filters = rows.map((own) => new KalmanFilter(seriesOf(spec, this.design, own)));
  }

  /** It leaves the filters as they stand under `theta`. */
  posterior(theta: Hyperparameters): TeamPosterior {
    return this.#filter(theta).solve(theta);
  }

  /** Coordinate ascent on the log posterior, by parabolic interpolation. */
  optimise(start: Hyperparameters, sweeps: number): Hyperparameters {
    const namesIn = (regressors: Regressor[]): HyperparameterName[] => regressors.flatMap(({ times }) => times ?? []);
    const series = this.filters.map((filter) => filter.series);
    const filtered = new Set([
      ...ALWAYS_OPTIMISED,
      ...(series.some(({ guessed }) => guessed.some(Boolean)) ? ["guessedAmount" as const] : []),
      ...series.flatMap(({ design }) => namesIn(design.own)),
    ]);
    let moving = [...new Set([...namesIn(this.design.team), ...filtered])].filter(
      (name) => PRIORS[this.#family][name].width > 0,
    );
    let best = this.#evaluate(start);
    for (let sweep = 0; sweep < sweeps; sweep++) {
      moving = moving.filter((name) => {
        const { gain, ...reached } = this.#lineSearch(best, name, filtered.has(name));
        best = reached;
        return gain > SETTLED;
      });
    }
    return best.theta;
  }

  #filter(theta: Hyperparameters): TeamRegression {
    const regression = new TeamRegression(this.design.team);
    for (const filter of this.filters) regression.add(filter.run(theta));
    return regression;
  }

  #evaluate(theta: Hyperparameters, regression: TeamRegression = this.#filter(theta)): Evaluation {
    return { theta, regression, evidence: regression.solve(theta).evidence };
  }

  #lineSearch(start: Evaluation, name: HyperparameterName, refilters: boolean): Evaluation & { gain: number } {
    const { centre, width } = PRIORS[this.#family][name];
    const from = (start.theta[name] - centre) / width;
    const here = { ...start, score: start.evidence - from ** 2 / 2 };
    const tryAt = (position: number): typeof here => {
      const theta = { ...start.theta, [name]: centre + width * position };
      const found = this.#evaluate(theta, refilters ? undefined : start.regression);
      return { ...found, score: found.evidence - position ** 2 / 2 };
    };
    const [below, above] = [tryAt(from - PROBE), tryAt(from + PROBE)];
    const slope = (above.score - below.score) / (2 * PROBE);
    const curvature = Math.max(LEAST_CURVATURE, (2 * here.score - above.score - below.score) / PROBE ** 2);
    const move = clamp(slope / curvature, -LONGEST_MOVE, LONGEST_MOVE);
    const worthTrying = slope * move > SETTLED;
    const points = [below, above, ...(worthTrying ? [tryAt(clamp(from + move, -FURTHEST, FURTHEST))] : [])];
    const { score, ...top } = points.reduce((most, point) => (point.score > most.score ? point : most), here);
    return { ...top, gain: score - here.score };
  }
}
