import { dot } from "../../numbers.js";
import type { DetailedForecast } from "../totals.js";
import type { Inputs } from "./inputs.js";
import type { PaperPersonFit } from "./person-fit.js";
import { columnOf } from "./terms.js";
import { loadingsOf, rangeFactor, slopesOf } from "./uncertainty.js";

const PARTS = { personal: "personal", response: "resources", spillover: "colleagues", pride: "colleagues" } as const;

/** The regression's prediction interval at the single point of `inputs`. */
export function forecastAt(
  { summands, noise, degrees, factor }: PaperPersonFit,
  inputs: Inputs,
  canBeNegative: boolean,
): DetailedForecast {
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
