import { dot, sum } from "../../numbers.js";
import { agingPeak } from "../curves.js";
import { hasVaried } from "../data/standardised-panel.js";
import type { Model, PersonFit } from "../inference/model.js";
import { flooredCoefficientsAt } from "../predict/coefficients.js";
import { LEVEL } from "../spec/design.js";
import { inputValues } from "../spec/inputs.js";
import { fTail, variance } from "../statistics.js";
import type { PersonModel } from "../team-fit.js";
import { parametersOf } from "./parameters.js";
import { termsOf } from "./terms.js";

export function describeMember(model: Model, member: PersonFit): PersonModel {
  const { data } = model;
  const { person, design, filter } = member;
  const { periods, outputs } = data.rows[person];
  const inputs = inputValues(model, design.inputs, data.recorded, person, periods);
  const fitted = flooredCoefficientsAt(model, member, periods).map((coefficients, row) =>
    dot(
      coefficients,
      inputs.map((input) => input[row]),
    ),
  );
  const error = sum(outputs.map((output, row) => (output - fitted[row]) ** 2));
  const spread = variance(outputs) * (outputs.length - 1);
  const r2 = hasVaried(outputs) ? 1 - error / spread : null;
  // Shrunken coefficients count in part. A row's pull on its own fitted value follows from the filter's gain there.
  const gains = outputs.map((_, row) => 1 - filter.noise[row] / filter.variances[row]);
  const used = sum(gains.map((gain) => gain / (2 - gain))) - 1;
  const [added, spare] = [Math.max(1, used), outputs.length - 1 - Math.max(1, used)];
  return {
    equations: equationsOf(model, member),
    observations: outputs.length,
    padded: 0,
    sse: error * data.outputUnit ** 2,
    r2,
    pValue: r2 !== null && spare >= 1 ? fTail((spread - error) / added / (error / spare), added, spare) : null,
    parameters: parametersOf(model, member),
    peak: peakOf(model, member),
    terms: termsOf(model, member),
  };
}

function peakOf({ structure: { curve }, team }: Model, { design, path, origin }: PersonFit): number | null {
  if (curve.kind !== "aging") return null;
  const [shared, own] = [design.team, design.own].map((columns) =>
    columns.findIndex(({ input, factor }) => input === LEVEL && factor.kind === "curve"),
  );
  const height = team.coefficients[shared] + (origin[own] ?? 0) + (path[own] ?? 0);
  return height > 0 ? agingPeak(curve.decline, curve.gap) : null;
}

// Pride has no equation in the paper.
function equationsOf({ structure }: Model, { design }: PersonFit): number[] {
  const { kind } = structure.curve;
  const curved = kind === "plateau" || kind === "aging";
  const numbers = design.inputs.flatMap((input) => {
    if (input.kind === "level") return [curved ? 1 + Number(kind === "aging") : 14];
    const { bend, spillover } = structure.resources[input.resource];
    if (input.kind === "colleague" && spillover) return [spillover.memory > 0 ? 9 : 7 + Number(spillover.bend > 0)];
    if (input.kind !== "response") return [];
    return [curved || bend > 0 ? (kind === "aging" ? 5 : 3) + Number(bend > 0) : 14];
  });
  return [...new Set(numbers)].sort((one, other) => one - other);
}
