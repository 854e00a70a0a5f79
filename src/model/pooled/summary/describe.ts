import { dot, sum } from "../../../numbers.js";
import { agingPeak } from "../../curves.js";
import { fTail, variance } from "../../statistics.js";
import type { PersonModel } from "../../team-fit.js";
import { hasVaried } from "../data/standardised-panel.js";
import type { Ensemble } from "../ensemble/ensemble.js";
import type { Model, PersonFit } from "../inference/model.js";
import { boundedCoefficientsAt, levelCoefficientOf } from "../predict/coefficients.js";
import { inputValues } from "../spec/inputs.js";
import { parametersOf } from "./parameters.js";
import { termsOf } from "./terms.js";

/** The figures are the mixture's. The equations, the rates and the peak are those of the terms found. */
export function describePerson(ensemble: Ensemble, fits: readonly PersonFit[]): PersonModel {
  const { models, weights } = ensemble;
  const [{ data }] = models;
  const [{ person, filter }] = fits;
  const { observed: outputs } = data.rows[person];
  const fitted = models.map((model, at) => fittedValues(model, fits[at]));
  const mixture = outputs.map((_, row) => sum(fitted.map((values, at) => weights[at] * values[row])));
  const error = sum(outputs.map((output, row) => (output - mixture[row]) ** 2));
  const spread = variance(outputs) * (outputs.length - 1);
  const r2 = hasVaried(outputs) ? 1 - error / spread : null;
  // Shrunken coefficients count in part. A row's pull on its own fitted value follows from the filter's gain there.
  const gains = outputs.map((_, row) => 1 - filter.noise[row] / filter.variances[row]);
  const used = sum(gains.map((gain) => gain / (2 - gain))) - 1;
  const [added, spare] = [Math.max(1, used), outputs.length - 1 - Math.max(1, used)];
  return {
    equations: equationsOf(ensemble, fits[0]),
    observations: outputs.length,
    padded: 0,
    sse: error * data.outputUnit ** 2,
    r2,
    pValue: r2 !== null && spare >= 1 ? fTail((spread - error) / added / (error / spare), added, spare) : null,
    parameters: parametersOf(ensemble, fits),
    peak: peakOf(ensemble, fits),
    terms: termsOf(ensemble, person),
  };
}

function fittedValues(model: Model, member: PersonFit): number[] {
  const { periods } = model.data.rows[member.person];
  const inputs = inputValues(model, member.design.inputs, model.data.recorded, member.person, periods);
  return boundedCoefficientsAt(model, member, periods).map((coefficients, row) => {
    const linear = sum(coefficients.map((coefficient, at) => coefficient * inputs[at][row]));
    return model.data.family === "product" ? Math.exp(linear) : linear;
  });
}

function peakOf({ found: { curve }, models, weights }: Ensemble, fits: readonly PersonFit[]): number | null {
  if (curve.kind !== "aging") return null;
  const heights = fits.map((member, at) => levelCoefficientOf(models[at], member, "curve"));
  return dot(weights, heights) > 0 ? agingPeak(curve.decline, curve.gap) : null;
}

// Pride has no equation in the paper, and any bent response counts as its logarithmic one.
function equationsOf({ found, models: [{ data }] }: Ensemble, { design }: PersonFit): number[] {
  const { kind } = found.curve;
  const curved = kind === "plateau" || kind === "aging";
  const responses = found.resources.flatMap(({ shape }, resource) => {
    const bent = shape.family !== "linear";
    if (!data.resources[resource].active) return [];
    return [curved || bent ? (kind === "aging" ? 5 : 3) + Number(bent) : 14];
  });
  const spillovers = design.inputs.flatMap((input) => {
    const form = input.kind === "colleague" && found.resources[input.resource].spillover;
    return form ? [form.memory > 0 ? 9 : 7 + Number(form.bend > 0)] : [];
  });
  const numbers = [curved ? 1 + Number(kind === "aging") : 14, ...responses, ...spillovers];
  return [...new Set(numbers)].sort((one, other) => one - other);
}
