import { mean, sum } from "../numbers.js";

const PRECISION = 1e-15;
const MAX_FRACTION_TERMS = 2000;
const STIRLING_FROM = 15;
const MAX_NEWTON_STEPS = 200;

/** The sample variance; zero for fewer than two values. */
export function variance(values: readonly number[]): number {
  if (values.length < 2) return 0;
  const centre = mean(values);
  return sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1);
}

/** The two-sided p-value of Student's t. */
export function tTail(t: number, degrees: number): number {
  return fTail(t * t, 1, degrees);
}

/** The chance of an F statistic at least this large. */
export function fTail(f: number, numeratorDegrees: number, denominatorDegrees: number): number {
  if (f <= 0) return 1;
  const x = denominatorDegrees / (denominatorDegrees + numeratorDegrees * f);
  return incompleteBeta(x, denominatorDegrees / 2, numeratorDegrees / 2);
}

/** The value below which the share `probability` of Student's t lies. */
export function tQuantile(probability: number, degrees: number): number {
  if (probability < 0.5) return -tQuantile(1 - probability, degrees);
  const densityAtZero = Math.exp(-logBeta(degrees / 2, 0.5)) / Math.sqrt(degrees);
  // The tail is convex above zero, so Newton's method climbs to the root without overshooting.
  let t = 0;
  for (let steps = 0; steps < MAX_NEWTON_STEPS; steps++) {
    const density = densityAtZero * (1 + (t * t) / degrees) ** (-(degrees + 1) / 2);
    const step = (tTail(t, degrees) / 2 - (1 - probability)) / density;
    t += step;
    if (step <= 1e-9 * t) break;
  }
  return t;
}

// Stirling's series, after shifting the argument up to where it is exact to double precision.
function logGamma(x: number): number {
  if (x < STIRLING_FROM) return logGamma(x + 1) - Math.log(x);
  const square = 1 / (x * x);
  const series = (1 / 12 - square * (1 / 360 - square * (1 / 1260 - square / 1680))) / x;
  return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + series;
}

function logBeta(a: number, b: number): number {
  return logGamma(a) + logGamma(b) - logGamma(a + b);
}

// The regularised function by its continued fraction (DLMF 8.17.22), on the side where that converges fast.
function incompleteBeta(x: number, a: number, b: number): number {
  if (x <= 0) return 0;
  if (x > (a + 1) / (a + b + 2)) return 1 - incompleteBeta(1 - x, b, a);
  let fraction = 1;
  let upper = 1;
  let lower = 0;
  for (let term = 1; term <= MAX_FRACTION_TERMS; term++) {
    const half = term >> 1;
    const product = term % 2 === 0 ? half * (b - half) : -(a + half) * (a + b + half);
    const coefficient = (product * x) / ((a + term - 1) * (a + term));
    upper = 1 + coefficient / upper || PRECISION;
    lower = 1 / (1 + coefficient * lower || PRECISION);
    fraction *= upper * lower;
    if (Math.abs(upper * lower - 1) < PRECISION) break;
  }
  return Math.exp(a * Math.log(x) + b * Math.log1p(-x) - logBeta(a, b)) / (a * fraction);
}
