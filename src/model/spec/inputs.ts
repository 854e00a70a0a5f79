import { shape } from "../../allocation/table.js";
import { skill } from "../curves.js";
import type { Scenario } from "../data/scenario.js";
import type { StandardisedPanel } from "../data/standardised-panel.js";
import { amountsOn, experienceOn, rememberedOn } from "../data/track.js";
import type { Period } from "../panel.js";
import { feelsPride, type Input } from "./design.js";
import type { Structure } from "./structure.js";

/** A team, and the form of the model that is fitted to it. */
export interface Specification {
  data: StandardisedPanel;
  structure: Structure;
}

/** What one unit of an input's shape is worth to its regressor, which is near 1 at a usual amount. */
export function weightOf({ data, structure }: Specification, input: Input, person: number): number {
  if (input.kind === "level") return 1;
  const { unit } = data.resources[input.resource];
  const { bend, spillover } = structure.resources[input.resource];
  if (input.kind === "response") return 1 / shape(unit, bend);
  if (input.kind !== "pride") return spillover ? (1 - spillover.memory) / shape(unit, spillover.bend) : 0;
  return feelsPride(data, person) ? 1 / (unit * data.unitSizes[data.panel.people[person].unit ?? 0]) : 0;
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
    const weight = weightOf(spec, input, person);
    if (input.kind === "level") return periods.map(() => 1);
    if (input.kind === "colleagues" || weight === 0) return periods.map(() => 0);
    const { delay } = spec.structure.resources[input.resource];
    const heldIn = periods.map((period) => period - delay);
    return shapedAmounts(spec, input, scenario, person, heldIn).map((value) => weight * value);
  });
  inputs.forEach((input, at) => {
    if (input.kind !== "colleague") return;
    const total = values[positionOf(inputs, "colleagues", input.resource)];
    for (let row = 0; row < total.length; row++) total[row] += values[at][row];
  });
  return values;
}

/** -1 where the model has no such input. */
export function positionOf(inputs: readonly Input[], kind: Input["kind"], resource: number): number {
  return inputs.findIndex((input) => input.kind === kind && "resource" in input && input.resource === resource);
}

function shapedAmounts(
  { data, structure }: Specification,
  input: Exclude<Input, { kind: "level" }>,
  scenario: Scenario,
  person: number,
  heldIn: Period[],
): number[] {
  const { resource } = input;
  const { bend, practice, spillover } = structure.resources[resource];
  if (input.kind === "pride") {
    return heldIn.map((period) => scenario.unitTotal(data.panel.people[person].unit, resource, period));
  }
  if (input.kind === "colleague" && spillover) {
    const track = scenario.track(input.colleague, resource);
    if (spillover.memory > 0) return rememberedOn(track, heldIn, -Math.log(spillover.memory));
    return amountsOn(track, heldIn).map((amount) => shape(amount, spillover.bend));
  }
  const track = scenario.track(person, resource);
  const shaped = amountsOn(track, heldIn).map((amount) => shape(amount, bend));
  if (!practice) return shaped;
  const experience = experienceOn(track, heldIn, data.resources[resource].threshold, practice.fade);
  return shaped.map((value, row) => value * skill(experience[row], practice.rate));
}
