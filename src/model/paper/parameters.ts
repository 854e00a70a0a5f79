import { dot } from "../../numbers.js";
import { tTail } from "../statistics.js";
import type { Parameter } from "../team-fit.js";
import type { PaperPersonFit } from "./person-fit.js";
import type { Summand } from "./regression.js";
import { type CurveForm, parameterCount, type Term } from "./terms.js";
import { loadingsOf, offsetOf, slopesOf } from "./uncertainty.js";

/** The ending of each rate's name, after "alpha" or "beta", and its meaning. */
const RATE_LABELS: Record<CurveForm, [string, string][]> = {
  flat: [],
  simple: [["2", "how fast the response grows with tenure"]],
  plateau: [
    ["2", "how fast it rises with tenure"],
    ["3", "how fast the slow start wears off"],
  ],
  aging: [
    ["2", "how fast it declines late in tenure"],
    ["3", "how fast it rises early in tenure"],
  ],
  practice: [
    ["2", "how fast skill grows while holding the resource"],
    ["Fade", "share of experience lost in a period without it"],
  ],
  memory: [["zeta", "how fast a colleague's past amounts are forgotten"]],
};

/** The parameters as the paper writes them, with standard errors by the delta method. */
export function parametersOf(fit: PaperPersonFit): Parameter[] {
  const { summands, factor, degrees, outputs, padded } = fit;
  const canJudge = padded > 0 || outputs.length > parameterCount(summands.map(({ term }) => term));
  return summands.flatMap((summand, index) => {
    const { resource, colleague } = summand.term;
    return labelsOf(summand).map(([name, meaning], at) => {
      const { value, slopes } = reported(summand, at);
      const loadings = loadingsOf(factor, slopes, offsetOf(summands, index));
      const standardError = (canJudge && Math.sqrt(dot(loadings, loadings))) || null;
      const pValue = standardError === null ? null : tTail(value / standardError, degrees);
      const owner = { ...(resource !== undefined && { resource }), ...(colleague !== undefined && { colleague }) };
      return { name, meaning, ...owner, value, standardError, pValue };
    });
  });
}

// The aging curve is fitted by the gap between its rates, and divided by that gap.
function reported(summand: Summand, parameter: number): { value: number; slopes: number[] } {
  const aging = summand.term.curve === "aging";
  if (parameter === 0) {
    const slopes = slopesOf(summand, (rates) => [aging && rates[1] > 0 ? 1 / rates[1] : 1]).flat();
    return { value: summand.amplitude * slopes[0], slopes };
  }
  const [value, ...byRate] = slopesOf({ ...summand, amplitude: 1 }, (rates) => [
    aging && parameter === 2 ? rates[0] + rates[1] : rates[parameter - 1],
  ]).flat();
  return { value, slopes: [0, ...byRate] };
}

function labelsOf({ term, rates }: Summand): [string, string][] {
  const letter = { personal: "alpha", response: "beta", spillover: "", pride: "" }[term.kind];
  const labels = RATE_LABELS[term.curve].map(([ending, meaning]): [string, string] => [letter + ending, meaning]);
  if (term.log) labels.push([term.kind === "spillover" ? "delta" : "beta4", "how quickly further units add less"]);
  if (term.curve !== "aging") return [amplitudeLabel(term), ...labels];
  const limit = rates[1] === 0 ? ", per period of tenure, as its two rates are equal" : "";
  return [[`${letter}1`, `size of the curve that rises and declines${limit}`], ...labels];
}

function amplitudeLabel({ kind, curve, log }: Term): [string, string] {
  if (kind === "pride") return ["pride", "output added by one unit held anywhere in their own group"];
  if (kind === "spillover") {
    return [
      "gamma",
      log ? "size of the effect of a colleague's amount" : "output added by one unit that a colleague holds",
    ];
  }
  if (kind === "personal") {
    return curve === "flat"
      ? ["alpha", "output apart from any response"]
      : ["alpha1", "the level that output rises to"];
  }
  if (log) return ["beta1", "size of the response"];
  return ["beta1", curve === "flat" ? "output added by one unit" : "output added by one unit at full skill"];
}
