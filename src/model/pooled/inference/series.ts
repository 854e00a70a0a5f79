import { amountAt, type Period } from "../../panel.js";
import type { Observations } from "../data/standardised-panel.js";
import { type Design, designFor, type Regressor } from "../spec/design.js";
import { factorFor } from "../spec/factors.js";
import type { Hyperparameters } from "../spec/hyperparameters.js";
import { heldFor, inputValues } from "../spec/inputs.js";
import type { Specification } from "../spec/structure.js";

/** Keeps the filter well conditioned on data that has no noise. */
const LEAST_NOISE = 1e-8;

/** What the noise of some rows depends on. */
interface Conditions {
  stepVariance: number;
  sizes: readonly number[];
  outlierVariances: readonly number[];
  /** How many of the amounts at work are unknown. */
  guessed: readonly number[];
}

interface RowVariances {
  noise: Float64Array;
  processScale: Float64Array;
}

/** One person's rows, laid out for the filter. */
export interface Series extends Conditions {
  rows: Observations;
  design: Design;
  driftScale: number;
  /** Row by row: the team's regressors, then the output. */
  values: Float64Array;
  /** Row by row: the person's own regressors. */
  loadings: Float64Array;
}

export function seriesOf(spec: Specification, shared: Design, rows: Observations): Series {
  const { person, periods, outputs, sizes, outlierVariances } = rows;
  const { recorded, stepVariance, driftScale } = spec.data;
  const design = designFor(spec.data, shared, person);
  const inputs = inputValues(spec, design.inputs, recorded, person, periods);
  const width = design.team.length + 1;
  const cells = new Float64Array(periods.length * (width + design.own.length));

  function fill(regressors: Regressor[], into: Float64Array, stride: number): Float64Array {
    regressors.forEach(({ input, factor }, at) => {
      const [amounts, factorAt] = [inputs[input], factorFor(spec, factor, person)];
      for (let row = 0; row < periods.length; row++) into[row * stride + at] = amounts[row] * factorAt(periods[row]);
    });
    return into;
  }

  const values = fill(design.team, cells.subarray(0, periods.length * width), width);
  for (let row = 0; row < outputs.length; row++) values[row * width + width - 1] = outputs[row];
  const loadings = fill(design.own, cells.subarray(values.length), design.own.length);
  const guessed = guessedIn(spec, person, periods);
  return { rows, design, values, loadings, stepVariance, driftScale, sizes, outlierVariances, guessed };
}

/** For each period, how many of the amounts at work then are unknown. */
export function guessedIn(spec: Specification, person: number, periods: readonly Period[]): number[] {
  const { panel, resources } = spec.data;
  const guessed = periods.map(() => 0);
  for (const resource of spec.modelled) {
    if (!resources[resource].active || !spec.structure.resources[resource].effect) continue;
    periods.forEach((period, row) => {
      if (amountAt(panel.people[person], resource, heldFor(spec, resource, period)) === null) guessed[row]++;
    });
  }
  return guessed;
}

/** For each row, the variance of its noise, and the scale of the process variance before it. */
export function variancesAt(theta: Hyperparameters, conditions: Conditions, into: RowVariances): void {
  const { stepVariance, sizes, outlierVariances, guessed } = conditions;
  const { noise, noiseBySize, driftBySize } = theta;
  const [least, guessing] = [Math.exp(theta.leastSize), Math.exp(theta.guessedAmount)];
  for (let row = 0; row < guessed.length; row++) {
    const logSize = Math.log((sizes[row] + least) / (1 + least));
    const processScale = Math.exp(driftBySize * logSize);
    const added = LEAST_NOISE + outlierVariances[row] + guessed[row] * guessing * processScale;
    into.noise[row] = stepVariance * Math.exp(noise + noiseBySize * logSize) + added;
    into.processScale[row] = processScale;
  }
}

/** The same for a single ordinary row. */
export function variancesOf(
  theta: Hyperparameters,
  { stepVariance, size, guessed }: { stepVariance: number; size: number; guessed: number },
): { noise: number; processScale: number } {
  const into = { noise: new Float64Array(1), processScale: new Float64Array(1) };
  variancesAt(theta, { stepVariance, sizes: [size], outlierVariances: [0], guessed: [guessed] }, into);
  return { noise: into.noise[0], processScale: into.processScale[0] };
}
