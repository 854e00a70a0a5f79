/**
 * What is optimised by marginal likelihood, each with a normal prior. Variances are logarithms, in the standardised units.
 * The priors were chosen once, on simulated teams and on part of the public panels.
 */
export const PRIORS = {
  noise: { centre: Math.log(0.3), width: 1.2 },
  /** How far people's lasting levels, learning curves, trends and responses lie from the team's. */
  level: { centre: Math.log(0.15), width: 1.5 },
  growth: { centre: Math.log(0.04), width: 1.5 },
  personalTrend: { centre: Math.log(0.05), width: 2 },
  response: { centre: Math.log(0.08), width: 1 },
  /** How far they move in one period, and the log odds of the share of a move that outlasts a period. */
  levelDrift: { centre: Math.log(0.02), width: 1.5 },
  responseDrift: { centre: Math.log(0.008), width: 1.3 },
  persistence: { centre: 1.7, width: 0.8 },
  /** The variance of a move in someone's level that never fades. */
  walk: { centre: Math.log(0.008), width: 1.2 },
  /** The powers of someone's size with which variances grow, and the log of the least size. */
  noiseBySize: { centre: 0.6, width: 0.35 },
  driftBySize: { centre: 1.5, width: 0.35 },
  leastSize: { centre: Math.log(0.2), width: 1.2 },
  /** Noise added in a row whose amount had to be guessed. */
  guessedAmount: { centre: Math.log(0.05), width: 2 },
  /** The sizes of team-wide coefficients. */
  trend: { centre: Math.log(0.01), width: 1.5 },
  teamGrowth: { centre: Math.log(0.25), width: 1.3 },
  responseGrowth: { centre: Math.log(0.2), width: 1.5 },
  levelByMean: { centre: Math.log(0.1), width: 1.5 },
  responseByMean: { centre: Math.log(0.06), width: 1.5 },
  trait: { centre: Math.log(0.2), width: 1.2 },
  /** How far one pair's spillover, or one person's pride, lies from the team's. */
  spillover: { centre: Math.log(0.04), width: 1.5 },
  pride: { centre: Math.log(0.04), width: 1.5 },
} as const;

export type HyperparameterName = keyof typeof PRIORS;

/** θ: each hyperparameter's value for each resource. One that concerns no resource uses position 0. */
export type Hyperparameters = Record<HyperparameterName, number[]>;

export interface Hyperparameter {
  name: HyperparameterName;
  resource: number;
}

export function priorModes(resources: number): Hyperparameters {
  const entries = Object.entries(PRIORS).map(([name, { centre }]) => [name, Array(resources || 1).fill(centre)]);
  return Object.fromEntries(entries);
}

export function withValue(theta: Hyperparameters, { name, resource }: Hyperparameter, value: number): Hyperparameters {
  return { ...theta, [name]: theta[name].with(resource, value) };
}

export function varianceOf(theta: Hyperparameters, { name, resource }: Hyperparameter): number {
  return Math.exp(theta[name][resource]);
}

export function persistenceOf(theta: Hyperparameters): number {
  return 1 / (1 + Math.exp(-theta.persistence[0]));
}

/** Less a constant. */
export function logPriorOf(theta: Hyperparameters): number {
  const distances = Object.entries(PRIORS).flatMap(([name, { centre, width }]) =>
    theta[name as HyperparameterName].map((value) => (value - centre) / width),
  );
  return -(Math.hypot(...distances) ** 2) / 2;
}
