import { shape as basis } from "../../../planning/table.js";
import { skill } from "../../curves.js";
import type { Period } from "../../panel.js";
import type { Scenario } from "../../scenario.js";
import { amountsOn, experienceOn, rememberedOn } from "../../track.js";
import { feelsPride, type Input, positionOf, type ResourceInput } from "./design.js";
import { responseAt } from "./shapes.js";
import type { ResourceForm, Specification } from "./structure.js";

/** How an input is made from amounts: `terms` shape them, and the share `memory` of each is felt a period later. */
export interface Transform {
  terms: { bend: number; weight: number }[];
  memory: number;
}

/** Personal learning counts from when an amount is held, so it cannot linger too. */
export function carryoverOf({ carryover, practice }: ResourceForm): number {
  return practice ? 0 : carryover;
}

/** Scaled so that the input is near 1 where a usual amount is held for good. */
export function transformOf({ data, structure }: Specification, input: ResourceInput, person: number): Transform {
  const { unit } = data.resources[input.resource];
  const form = structure.resources[input.resource];
  if (input.kind === "response") {
    const memory = carryoverOf(form);
    return { terms: form.shape.terms.map(({ bend, weight }) => ({ bend, weight: weight * (1 - memory) })), memory };
  }
  if (input.kind === "pride") {
    const size = data.unitSizes[data.panel.people[person].unit ?? 0];
    return { terms: feelsPride(data, person) ? [{ bend: 0, weight: 1 / (unit * size) }] : [], memory: 0 };
  }
  const { bend = 0, memory = 0 } = form.spillover ?? {};
  return { terms: [{ bend, weight: (1 - memory) / basis(unit, bend) }], memory };
}

/** The period whose amount pays off in `period`. */
export function heldFor({ data, structure, statedDelays }: Specification, resource: number, period: Period): Period {
  const { delay } = structure.resources[resource];
  const { next } = data.panel;
  const stated = statedDelays?.[resource] ?? delay;
  return period - stated >= next ? period - stated : Math.min(period - delay, next - 1);
}

/** The product family's input: 0 at the resource's `unit`. */
export function logResponseOf({ data, structure }: Specification, resource: number): (amount: number) => number {
  const { shape } = structure.resources[resource];
  const centre = responseAt(shape, data.resources[resource].unit);
  return (amount) => responseAt(shape, amount) - centre;
}

/** The product family's amounts. Taking none for the time before someone began would leave no output, so their first stands in. */
export function amountsAtWork(
  spec: Specification,
  scenario: Scenario,
  person: number,
  resource: number,
  periods: readonly Period[],
): number[] {
  const { start } = spec.data.panel.people[person];
  const first = start < spec.data.panel.next ? start : -Infinity;
  const heldIn = periods.map((period) => Math.max(first, heldFor(spec, resource, period)));
  return amountsOn(scenario.track(person, resource), heldIn);
}

/** Each input's value in each of `periods`, which must ascend. */
export function inputValues(
  spec: Specification,
  inputs: readonly Input[],
  scenario: Scenario,
  person: number,
  periods: readonly Period[],
): number[][] {
  const values = inputs.map((input) => {
    if (input.kind === "level") return periods.map(() => 1);
    if (input.kind === "colleagues" || input.kind === "joint") return periods.map(() => 0);
    return transformed(spec, input, scenario, person, periods);
  });
  inputs.forEach((input, at) => {
    if (input.kind === "joint") {
      const [one, other] = input.resources.map((resource) => values[positionOf(inputs, "response", resource)]);
      values[at] = one.map((value, row) => value * other[row]);
    }
    if (input.kind !== "colleague") return;
    const total = values[positionOf(inputs, "colleagues", input.resource)];
    for (let row = 0; row < total.length; row++) total[row] += values[at][row];
  });
  return values;
}

function transformed(
  spec: Specification,
  input: ResourceInput,
  scenario: Scenario,
  person: number,
  periods: readonly Period[],
): number[] {
  const { data, structure } = spec;
  const { resource } = input;
  if (data.family === "product")
    return amountsAtWork(spec, scenario, person, resource, periods).map(logResponseOf(spec, resource));
  const heldIn = periods.map((period) => heldFor(spec, resource, period));
  const transform = transformOf(spec, input, person);
  if (input.kind === "pride") {
    const { unit } = data.panel.people[person];
    return heldIn.map((period) => responseAt(transform, scenario.unitTotal(unit, resource, period)));
  }
  const track = scenario.track(input.kind === "colleague" ? input.colleague : person, resource);
  const shaped = track.map(({ from, amount }) => ({ from, amount: responseAt(transform, amount) }));
  if (transform.memory > 0) return rememberedOn(shaped, heldIn, -Math.log(transform.memory));
  const values = amountsOn(shaped, heldIn);
  const { practice } = structure.resources[resource];
  if (!practice || input.kind !== "response") return values;
  const experience = experienceOn(track, heldIn, data.resources[resource].threshold, practice.fade);
  return values.map((value, row) => value * skill(experience[row], practice.rate));
}
