import { dot } from "../../../numbers.js";
import type { Period } from "../../panel.js";
import type { Scenario } from "../../scenario.js";
import type { Model, PersonFit } from "../inference/model.js";
import { type Input, positionOf, type ResourceInput } from "../spec/design.js";
import { inputValues, type Transform, transformOf } from "../spec/inputs.js";
import { boundedCoefficientsAt } from "./coefficients.js";
import { productAt } from "./product.js";

/**
 * Part of what a resource adds to someone's output, in `outputUnit`. In each period it is a curve of the amount times a
 * normal variable, whose error is that of the sum of their coefficients times `picks`.
 */
export interface Gain {
  input: ResourceInput;
  byPeriod: (Transform & { mean: number; picks: number[] })[];
}

export function gainsOf(
  model: Model,
  member: PersonFit,
  scenario: Scenario,
  periods: Period[],
  resource: number,
): Gain[] {
  const { person, design } = member;
  const values = inputValues(model, design.inputs, scenario, person, periods);
  if (model.data.family === "product") return productGains(model, member, scenario, periods, resource, values);
  const estimates = boundedCoefficientsAt(model, member, periods);

  /** How much of another input's coefficient is at work in this one's. */
  function pick(input: ResourceInput, other: Input, period: number): number {
    if (other.kind === "colleagues") return Number(input.kind === "colleague" && other.resource === resource);
    if (other.kind !== "joint" || input.kind !== "response" || !other.resources.includes(resource))
      return Number(other === input);
    return values[positionOf(design.inputs, "response", other.resources[1 - other.resources.indexOf(resource)])][
      period
    ];
  }
  return design.inputs.flatMap((input) => {
    if (!("resource" in input) || input.kind === "colleagues" || input.resource !== resource) return [];
    const { terms, memory } = transformOf(model, input, person);
    const byPeriod = estimates.map((estimate, period) => {
      const picks = design.inputs.map((other) => pick(input, other, period));
      return { terms, memory, picks, mean: dot(estimate, picks) };
    });
    return terms.length > 0 ? { input, byPeriod } : [];
  });
}

/** To first order, a response is in doubt by its height and by its elasticity. */
function productGains(
  model: Model,
  member: PersonFit,
  scenario: Scenario,
  periods: Period[],
  resource: number,
  values: number[][],
): Gain[] {
  const position = positionOf(member.design.inputs, "response", resource);
  if (position < 0) return [];
  const parts = periods.map((period, at) => {
    const { level, responses } = productAt(model, member, scenario, period);
    const [own] = responses.filter((response) => response.resource === resource);
    const height = responses.reduce((product, other) => product * (other === own ? 1 : other.held), level);
    const others = values.map((input, other) => (other === position ? 0 : height * input[at]));
    const itself = values.map((_, other) => (other === position ? height : 0));
    return [
      { terms: own.multiplier.terms, memory: 0, picks: others, mean: height },
      { terms: own.derivative().terms, memory: 0, picks: itself, mean: 0 },
    ];
  });
  return [0, 1].map((part) => ({ input: { kind: "response", resource }, byPeriod: parts.map((both) => both[part]) }));
}
