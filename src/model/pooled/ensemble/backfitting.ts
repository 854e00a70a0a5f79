import { dot, indexes, sum } from "../../../numbers.js";
import type { Observations } from "../data/standardised-panel.js";
import { fitPerson, type Model } from "../inference/model.js";
import { coefficientsAt } from "../predict/coefficients.js";
import { inputValues } from "../spec/inputs.js";

/** Up to this many resources are searched together. The filter's cost grows with the square of their number and more. */
export const SEARCHED_TOGETHER = 2;

/** Some of the resources, and the outputs less what the others add. */
export interface PartialResiduals {
  modelled: number[];
  rows: Observations[];
}

/** The partial residuals for each resource. Without one, for the resource that explains most. */
export function partialResidualsOf(model: Model): (resource?: number) => PartialResiduals {
  const { data, modelled } = model;
  const people = [...model.filters.values()].map(({ series: { rows, design } }) => {
    const values = inputValues(model, design.inputs, data.recorded, rows.person, rows.periods);
    const coefficients = coefficientsAt(model, fitPerson(model, rows.person), rows.periods);
    const added = modelled.map(() => rows.periods.map(() => 0));
    const left = [...rows.outputs];
    design.inputs.forEach((input, at) => {
      if (input.kind === "level") return;
      for (const row of rows.periods.keys()) {
        left[row] -= coefficients[row][at] * values[at][row];
        if (input.kind !== "joint") added[input.resource][row] += coefficients[row][at] * values[at][row];
      }
    });
    return { rows, added, left };
  });
  const sizes = modelled.map((resource) => sum(people.map(({ added }) => dot(added[resource], added[resource]))));
  const strongest = indexes(sizes.length).reduce((best, resource) => (sizes[resource] > sizes[best] ? resource : best));
  return (resource = strongest) => ({
    modelled: [resource],
    rows: people.map(({ rows, added, left }) => ({
      ...rows,
      outputs: left.map((rest, row) => rest + added[resource][row]),
    })),
  });
}
