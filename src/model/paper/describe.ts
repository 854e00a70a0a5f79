import { agingPeak } from "../curves.js";
import { fTail, variance } from "../statistics.js";
import type { PersonModel } from "../team-fit.js";
import { varies } from "./inputs.js";
import { parametersOf } from "./parameters.js";
import type { PaperPersonFit } from "./person-fit.js";
import { termsOf } from "./select.js";
import { parameterCount, type Term } from "./terms.js";

/** The paper's Table 1. A novice's error and R² are those of their own rows, and get no overall p-value. */
export function describeFit(fit: PaperPersonFit): Omit<PersonModel, "terms"> {
  const { summands, outputs, padded, error } = fit;
  const terms = termsOf(fit);
  const spread = variance(outputs) * (outputs.length - 1);
  const r2 = varies(outputs) ? 1 - error / spread : null;
  const added = parameterCount(terms) - 1;
  const spare = outputs.length - 1 - added;
  const testable = r2 !== null && padded === 0 && added > 0 && spare > 0;
  const [personal] = summands;
  const peaks = personal.term.curve === "aging" && personal.amplitude > 0;
  return {
    equations: equationsOf(terms),
    observations: outputs.length,
    padded,
    sse: error,
    r2,
    pValue: testable ? fTail((spread - error) / added / (error / spare), added, spare) : null,
    parameters: parametersOf(fit),
    peak: peaks ? agingPeak(personal.rates[0], personal.rates[1]) : null,
  };
}

// Pride has no equation in the paper.
function equationsOf(terms: Term[]): number[] {
  const numbers = terms.flatMap(({ kind, curve, log }) => {
    if (kind === "pride") return [];
    if (kind === "spillover") return [curve === "memory" ? 9 : 7 + Number(log)];
    if (kind === "personal") return [curve === "flat" ? 14 : 1 + Number(curve === "aging")];
    if (curve === "aging") return [5 + Number(log)];
    if (log) return [4];
    return [curve === "flat" || curve === "simple" ? 14 : 3];
  });
  return [...new Set(numbers)].sort((one, other) => one - other);
}
