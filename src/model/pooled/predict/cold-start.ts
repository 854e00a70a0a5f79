import { memoise } from "../../../memoise.js";
import { dot, sum } from "../../../numbers.js";
import type { Tenure } from "../../panel.js";
import { weighPrototypes } from "../../prototypes.js";
import type { Similarity } from "../../team-fit.js";
import { evenSample, isNovice, type Observations } from "../data/standardised-panel.js";
import { fitPerson, type Model, type PersonFit } from "../inference/model.js";
import { priorVariance } from "../spec/design.js";
import { factorFor } from "../spec/factors.js";
import { persistenceOf } from "../spec/hyperparameters.js";
import { inputValues } from "../spec/inputs.js";
import { coefficientsAt } from "./coefficients.js";

/** A novice starts this share of the way from the team's pattern to that of their weighted prototypes. */
const LEANING = 0.5;
/** Comparing everyone with everyone would make a large team's cost quadratic. */
const PROTOTYPE_LIMIT = 60;

type Comparison = ReturnType<typeof weighPrototypes>;

interface ColdStart {
  /** A person's fit under each model, in which a novice leans on their prototypes. */
  fitsOf(person: number): PersonFit[];
  similar(person: number): Similarity;
}

/** People are compared under the first model. */
export function coldStartOf(models: readonly Model[]): ColdStart {
  const [lead] = models;
  const { data } = lead;
  const unaidedOf = memoise((person: number) => models.map((model) => fitPerson(model, person)));
  const established = data.ranked.filter(({ person }) => !isNovice(data, person));
  // Prototypes are asked about the same few tenures over and over.
  const coefficientsOf = memoise((prototype: number) =>
    memoise((tenure: Tenure) => {
      const period = data.panel.people[prototype].start + tenure - 1;
      return coefficientsAt(lead, unaidedOf(prototype)[0], [period])[0];
    }),
  );
  const compare = (person: number): Comparison =>
    compareWith(lead, person, candidatesFor(lead, established, person), coefficientsOf);

  const fitsOf = memoise((person: number): PersonFit[] => {
    if (!isNovice(data, person)) return unaidedOf(person);
    const { prototypes } = compare(person);
    return models.map((model, at) => {
      const origin = model.design.own.map(({ drifts }, state) =>
        drifts ? 0 : LEANING * sum(prototypes.map(({ person, weight }) => weight * unaidedOf(person)[at].path[state])),
      );
      return fitPerson(model, person, origin);
    });
  });

  function similar(person: number): Similarity {
    const comparison = compare(person);
    const ownShare = data.rows[person].periods.length === 0 ? 0 : ownShareOf(lead, unaidedOf(person)[0]);
    const leans = isNovice(data, person) && comparison.prototypes.length > 0;
    return { ...comparison, ownShare, prototypeShare: leans ? LEANING * (1 - ownShare) : 0 };
  }

  return { fitsOf, similar };
}

/** In a large team: those nearest in output for someone established, and a cross-section for a novice. */
function candidatesFor({ data }: Model, established: Observations[], person: number): number[] {
  const rank = established.indexOf(data.rows[person]);
  const first = Math.max(0, Math.min(established.length - PROTOTYPE_LIMIT, rank - PROTOTYPE_LIMIT / 2));
  const chosen =
    rank < 0 ? evenSample(established, PROTOTYPE_LIMIT) : established.slice(first, first + PROTOTYPE_LIMIT);
  const others = (rows: Observations[]): number[] =>
    rows.map((other) => other.person).filter((other) => other !== person);
  return others(others(chosen).length > 0 ? chosen : evenSample(data.ranked, PROTOTYPE_LIMIT));
}

/** Eq. 12 and 13. As in the paper, the prototypes' communication terms are left out. */
function compareWith(
  model: Model,
  person: number,
  candidates: number[],
  coefficientsOf: (prototype: number) => (tenure: Tenure) => number[],
): Comparison {
  const { panel, recorded, outputUnit, negative, family } = model.data;
  const { inputs } = model.design;
  const { periods } = panel.people[person];
  const columns = inputValues(model, inputs, recorded, person, periods);
  const values = periods.map((_, row) =>
    inputs.map(({ kind }, at) => (["level", "response", "joint"].includes(kind) ? columns[at][row] : 0)),
  );
  const seats = [person, ...candidates];
  const { discount } = panel.settings;
  const comparison = weighPrototypes(
    { ...panel, people: seats.map((seat) => panel.people[seat]) },
    0,
    (seat, tenure, row) => {
      const linear = dot(values[row], coefficientsOf(seats[seat])(tenure));
      return outputUnit * (family === "product" ? Math.exp(linear) : negative ? linear : Math.max(0, linear));
    },
    discount === "auto" ? -Math.log(persistenceOf(model.theta)) : discount,
  );
  return {
    ...comparison,
    prototypes: comparison.prototypes.map((found) => ({ ...found, person: seats[found.person] })),
  };
}

/**
 * Shifts where the person was expected to be, before their rows were seen, and measures how much of that shift those
 * rows take back out of the next forecast. The shift is spread over their coefficients as people usually differ.
 */
function ownShareOf(model: Model, unaided: PersonFit): number {
  const { person } = unaided;
  const { data, design, theta } = model;
  const period = Math.max(data.panel.next, data.panel.people[person].start);
  const values = inputValues(model, design.inputs, data.recorded, person, [period]).flat();
  const loadings = design.own.map(({ input, factor }) => values[input] * factorFor(model, factor, person)(period));
  const shift = design.own.map((column, state) => (column.drifts ? 0 : priorVariance(theta, column) * loadings[state]));
  const [before, after] = [unaided, fitPerson(model, person, shift)].map((member) =>
    dot(values, coefficientsAt(model, member, [period])[0]),
  );
  return Math.max(0, Math.min(1, 1 - (after - before) / dot(shift, loadings)));
}
