/**
 * The hyperparameters, each with a normal prior. A variance is the logarithm of a multiple; design.ts and series.ts say
 * of what. The priors were chosen on simulated teams and on part of the public panels.
 */
export const PRIORS = {
  noise: { centre: Math.log(0.7), width: 1.2 },
  /** How far people's lasting levels, learning curves and trends lie from the team's. */
  level: { centre: Math.log(0.15), width: 1.5 },
  growth: { centre: Math.log(0.04), width: 1.5 },
  personalTrend: { centre: Math.log(0.05), width: 2 },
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
  /** How far one pair's spillover, or one person's pride, lies from the team's. */
  spillover: { centre: Math.log(0.04), width: 1.5 },
  pride: { centre: Math.log(0.04), width: 1.5 },
  /** The sizes of team-wide coefficients. */
  trend: { centre: Math.log(0.003), width: 1 },
  teamGrowth: { centre: Math.log(0.25), width: 1.3 },
  responseGrowth: { centre: Math.log(0.2), width: 1.5 },
  levelByMean: { centre: Math.log(0.1), width: 1.5 },
  responseByMean: { centre: Math.log(0.04), width: 2 },
  trait: { centre: Math.log(0.2), width: 1.2 },
};

export type HyperparameterName = keyof typeof PRIORS;

/** Written θ. All resources share them, so their number does not grow with the resources'. */
export type Hyperparameters = Record<HyperparameterName, number>;

const NAMES = Object.keys(PRIORS) as HyperparameterName[];

export function priorModes(): Hyperparameters {
  return Object.fromEntries(NAMES.map((name) => [name, PRIORS[name].centre])) as Hyperparameters;
}

export function persistenceOf(theta: Hyperparameters): number {
  return 1 / (1 + Math.exp(-theta.persistence));
}

/** Less a constant. */
export function logPriorOf(theta: Hyperparameters): number {
  return NAMES.reduce((total, name) => total - ((theta[name] - PRIORS[name].centre) / PRIORS[name].width) ** 2 / 2, 0);
}
