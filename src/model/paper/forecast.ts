import { dot, sum } from "../../numbers.js";
import { tQuantile } from "../statistics.js";
import type { Distribution, Outcome, Prediction } from "../team-fit.js";
import { deviationOf, type Moments } from "../totals.js";
import type { Inputs } from "./inputs.js";
import type { PaperPersonFit } from "./person-fit.js";
import { columnOf } from "./terms.js";
import { loadingsOf, rangeFactor, slopesOf } from "./uncertainty.js";

const PARTS = { personal: "personal", response: "resources", spillover: "colleagues", pride: "colleagues" } as const;

/** So many degrees of freedom make Student's t normal. */
const NORMAL = 1000;

export type PaperForecast = Moments & Prediction;

/** The regression's prediction interval at the single point of `inputs`. */
export function forecastAt(
  { summands, noise, degrees, factor }: PaperPersonFit,
  inputs: Inputs,
  canBeNegative: boolean,
): PaperForecast {
  const parts = { personal: 0, resources: 0, colleagues: 0 };
  const slopes = summands.flatMap((summand) => {
    const own = slopesOf(summand, (rates) => columnOf(summand.term, rates, inputs)).flat();
    parts[PARTS[summand.term.kind]] += summand.amplitude * own[0];
    return own;
  });
  const expected = parts.personal + parts.resources + parts.colleagues;
  const loadings = loadingsOf(factor, slopes, 0);
  const halfWidth = rangeFactor(degrees) * Math.sqrt(noise ** 2 + dot(loadings, loadings));
  // The paper's forecast stands as fitted, even below zero, and the range always holds it.
  const low = canBeNegative ? expected - halfWidth : Math.min(expected, Math.max(0, expected - halfWidth));
  const variances = { noise: noise ** 2, person: dot(loadings, loadings), period: 0, team: 0 };
  return { expected, low, high: expected + halfWidth, parts, variances };
}

/** A split normal through the ends of the sum's 80% range. */
export function paperDistribution(terms: (PaperForecast & Outcome)[]): Distribution {
  const total = (end: keyof Prediction): number => sum(terms.map((term) => term.share * term[end]));
  const [below, above] = (["low", "high"] as const).map((end) =>
    deviationOf(
      terms,
      (term) => Math.abs(term[end] - term.expected) / Math.sqrt(sum(Object.values(term.variances))) || 0,
    ),
  );
  const expected = total("expected");
  // The skew of a sum fades with the root of the number of terms.
  const skew = (above - below) / 2 / Math.sqrt(terms.length || 1);
  const middle = (above + below) / 2;
  const isWhole = terms.every(({ share }) => share === 1);
  const ends = [Math.max(isWhole ? total("low") : -Infinity, expected - middle + skew), expected + middle + skew];
  function quantile(probability: number): number {
    const reach = Math.abs(tQuantile(probability, NORMAL) / tQuantile(0.9, NORMAL));
    return (1 - reach) * expected + reach * ends[Number(probability > 0.5)];
  }
  return { expected, quantile };
}
