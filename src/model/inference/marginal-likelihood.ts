import type { Observations } from "../data/standardised-panel.js";
import { type Design, sharedDesign } from "../spec/design.js";
import {
  type Hyperparameter,
  type HyperparameterName,
  type Hyperparameters,
  PRIORS,
  withValue,
} from "../spec/hyperparameters.js";
import type { Specification } from "../spec/inputs.js";
import { KalmanFilter } from "./kalman-filter.js";
import { type TeamPosterior, TeamRegression } from "./regression.js";
import { seriesOf } from "./series.js";

/** In widths of a hyperparameter's prior: how far to look to each side, and the longest move. */
const PROBE = 0.25;
const LONGEST_MOVE = 1.5;
/** No hyperparameter goes further from its prior's centre than this many widths. */
const FURTHEST = 8;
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

/** One structure on a sample of the rows, as a function of the hyperparameters. */
export class MarginalLikelihood {
  readonly design: Design;
  readonly filters: KalmanFilter[];

  constructor(spec: Specification, sample: readonly Observations[]) {
    this.design = sharedDesign(spec.data, spec.structure);
    this.filters = sample.map((rows) => new KalmanFilter(seriesOf(spec, this.design, rows)));
  }

  posterior(theta: Hyperparameters): TeamPosterior {
    const regression = new TeamRegression(this.design.team, theta);
    for (const filter of this.filters) regression.add(filter.run(theta));
    return regression.solve();
  }

  /** Coordinate ascent on the log posterior, by parabolic interpolation. */
  optimise(start: Hyperparameters, sweeps: number): Hyperparameters {
    let best = { theta: start, evidence: this.posterior(start).evidence };
    let moving = this.#theta();
    for (let sweep = 0; sweep < sweeps; sweep++) {
      moving = moving.filter((hyperparameter) => {
        const { gain, ...reached } = this.#climb(best.theta, best.evidence, hyperparameter);
        best = reached;
        return sweep === 0 || gain > SETTLED;
      });
    }
    return best.theta;
  }

  #climb(
    theta: Hyperparameters,
    evidence: number,
    hyperparameter: Hyperparameter,
  ): { theta: Hyperparameters; evidence: number; gain: number } {
    const { centre, width } = PRIORS[hyperparameter.name];
    const from = (theta[hyperparameter.name][hyperparameter.resource] - centre) / width;
    const here = { theta, evidence, score: evidence - from ** 2 / 2 };
    const tryAt = (position: number): typeof here => {
      const tried = withValue(theta, hyperparameter, centre + width * position);
      const found = this.posterior(tried).evidence;
      return { theta: tried, evidence: found, score: found - position ** 2 / 2 };
    };
    const [below, above] = [tryAt(from - PROBE), tryAt(from + PROBE)];
    const slope = (above.score - below.score) / (2 * PROBE);
    const bend = Math.max(0.5, (2 * here.score - above.score - below.score) / PROBE ** 2);
    const move = Math.max(-LONGEST_MOVE, Math.min(LONGEST_MOVE, slope / bend));
    const worthTrying = (slope * move) / 2 > SETTLED / 2;
    const points = [
      below,
      above,
      ...(worthTrying ? [tryAt(Math.max(-FURTHEST, Math.min(FURTHEST, from + move)))] : []),
    ];
    const top = points.reduce((most, point) => (point.score > most.score ? point : most), here);
    return { theta: top.theta, evidence: top.evidence, gain: top.score - here.score };
  }

  #theta(): Hyperparameter[] {
    const series = this.filters.map((filter) => filter.series);
    const columns = [...series.flatMap(({ design }) => design.own), ...this.design.team];
    const theta = [
      ...ALWAYS_OPTIMISED.map((name) => ({ name, resource: 0 })),
      ...series
        .flatMap(({ guessed }) => guessed.flat())
        .map((resource): Hyperparameter => ({ name: "guessedAmount", resource })),
      ...columns.flatMap(({ prior }) => (typeof prior === "number" ? [] : [prior])),
    ];
    return [
      ...new Map(
        theta.map((hyperparameter) => [`${hyperparameter.name} ${hyperparameter.resource}`, hyperparameter]),
      ).values(),
    ];
  }
}
