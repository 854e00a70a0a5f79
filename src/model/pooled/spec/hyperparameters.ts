import type { Family } from "../data/standardised-panel.js";

/**
 * The hyperparameters, each with a normal prior; one of no width is fixed. A variance is the logarithm of a multiple; design.ts and series.ts say
 * of what. The priors were chosen on simulated teams and on part of the public panels.
 */
const ADDITIVE = {
  noise: { centre: Math.log(0.7), width: 1.2 },
  /** How far people's lasting levels, learning curves, trends and seasons lie from the team's. */
  level: { centre: Math.log(0.15), width: 1.5 },
  growth: { centre: Math.log(0.04), width: 1.5 },
  personalTrend: { centre: Math.log(0.05), width: 2 },
  ownSeason: { centre: Math.log(0.03), width: 1.5 },
  /** The AR(1) states' innovations, and the log odds of their coefficient. */
  levelDrift: { centre: Math.log(0.05), width: 1.5 },
  responseDrift: { centre: Math.log(0.06), width: 1.3 },
  persistence: { centre: 2.1, width: 0.8 },
  /** A step of the random walk in someone's level. */
  walk: { centre: Math.log(0.013), width: 1.2 },
  /** The powers of someone's size with which variances grow, and the log of the least size. */
  noiseBySize: { centre: 0.6, width: 0.35 },
  driftBySize: { centre: 1.5, width: 0.35 },
  leastSize: { centre: Math.log(0.2), width: 1.2 },
  /** Noise added in a row whose amount had to be guessed. */
  guessedAmount: { centre: Math.log(0.05), width: 2 },
  /** How far one pair's spillover, or one person's pride or joint effect, lies from the team's. */
  spillover: { centre: Math.log(0.04), width: 1.5 },
  pride: { centre: Math.log(0.04), width: 1.5 },
  jointSpread: { centre: Math.log(0.1), width: 1.5 },
  /** The sizes of team-wide coefficients. */
  trend: { centre: Math.log(0.003), width: 1 },
  teamGrowth: { centre: Math.log(0.25), width: 1.3 },
  responseGrowth: { centre: Math.log(0.2), width: 1.5 },
  levelByMean: { centre: Math.log(0.1), width: 1.5 },
  responseByMean: { centre: Math.log(0.04), width: 2 },
  trait: { centre: Math.log(0.2), width: 1.2 },
};

/** The variance of output is a multiple of its mean, as for counts, plus one of its square. `leastSize` is where they are equal. */
const PRODUCT = {
  ...ADDITIVE,
  noiseBySize: { centre: 1, width: 0 },
  driftBySize: { centre: 0, width: 0 },
  persistence: { centre: 2.4, width: 0.8 },
  walk: { centre: Math.log(0.004), width: 1.2 },
  levelDrift: { centre: Math.log(0.005), width: 1.4 },
  trend: { centre: Math.log(0.05), width: 1.5 },
  levelByMean: { centre: Math.log(0.3), width: 1.2 },
  leastSize: { centre: Math.log(10), width: 1.5 },
};

export const PRIORS: Record<Family, typeof ADDITIVE> = { additive: ADDITIVE, product: PRODUCT };

export type HyperparameterName = keyof typeof ADDITIVE;

/** Written θ. All resources share them, so their number does not grow with the resources'. */
export type Hyperparameters = Record<HyperparameterName, number>;

export function priorModes(family: Family): Hyperparameters {
  return Object.fromEntries(
    Object.entries(PRIORS[family]).map(([name, { centre }]) => [name, centre]),
  ) as Hyperparameters;
}

export function persistenceOf(theta: Hyperparameters): number {
  return 1 / (1 + Math.exp(-theta.persistence));
}

/** Less a constant. */
export function logPriorOf(family: Family, theta: Hyperparameters): number {
  return Object.entries(PRIORS[family]).reduce(
    (total, [name, { centre, width }]) =>
      total - ((theta[name as HyperparameterName] - centre) / (width || 1)) ** 2 / 2,
    0,
  );
}
