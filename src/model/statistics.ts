import jStat from "jstat";
import { memoise } from "../memoise.js";
import { mean, sum } from "../numbers.js";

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
  return jStat.ibeta(x, denominatorDegrees / 2, numeratorDegrees / 2);
}

// A sum's quantiles are asked for person after person, and each takes a search.
const quantilesAt = memoise((degrees: number) =>
  memoise((probability: number) => jStat.studentt.inv(probability, degrees)),
);

/** The value below which the share `probability` of Student's t lies. */
export function tQuantile(probability: number, degrees: number): number {
  return quantilesAt(degrees)(probability);
}
