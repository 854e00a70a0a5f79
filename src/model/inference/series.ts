import type { Observations } from "../data/standardised-panel.js";
import { amountAt, type Period } from "../panel.js";
import { type Design, designFor, type Regressor } from "../spec/design.js";
import { factorValues } from "../spec/factors.js";
import type { Hyperparameters } from "../spec/hyperparameters.js";
import { inputValues, type Specification } from "../spec/inputs.js";

const NONE: number[] = [];
/** Keeps the filter well conditioned on data that has no noise. */
const LEAST_NOISE = 1e-8;

/** What the noise of some rows depends on. */
interface Conditions {
  sizes: readonly number[];
  guessed: number[][];
}

interface Variability {
  noise: Float64Array;
  processScale: Float64Array;
}

/** One person's rows, laid out for the filter. */
export interface Series extends Conditions {
  rows: Observations;
  design: Design;
  /** Row by row: the team's regressors, then the output. */
  values: Float64Array;
  /** Row by row: the person's own regressors. */
  loadings: Float64Array;
}

export function seriesOf(spec: Specification, shared: Design, rows: Observations): Series {
  const { person, periods, outputs, sizes } = rows;
  const { recorded } = spec.data;
  const design = designFor(spec.data, shared, person);
  const inputs = inputValues(spec, design.inputs, recorded, person, periods);
  let curve: number[] | undefined;

  function table(columns: Regressor[], width: number): Float64Array {
    const cells = new Float64Array(periods.length * width);
    columns.forEach(({ input, factor }, at) => {
      if (factor.kind === "curve") curve ??= factorValues(spec, factor, person, periods);
      const factors = (factor.kind === "curve" && curve) || factorValues(spec, factor, person, periods);
      const amounts = inputs[input];
      for (let row = 0; row < periods.length; row++) cells[row * width + at] = amounts[row] * factors[row];
    });
    return cells;
  }

  const width = design.team.length + 1;
  const values = table(design.team, width);
  for (let row = 0; row < outputs.length; row++) values[row * width + width - 1] = outputs[row];
  const guessed = guessedIn(spec, person, periods);
  return { rows, design, values, loadings: table(design.own, design.own.length), sizes, guessed };
}

/** For each period, the resources whose amount at work then is unknown. */
export function guessedIn({ data, structure }: Specification, person: number, periods: readonly Period[]): number[][] {
  const guessed = periods.map(() => NONE);
  structure.resources.forEach(({ delay }, resource) => {
    if (data.resources[resource].varied === 0) return;
    periods.forEach((period, row) => {
      if (amountAt(data.panel.people[person], resource, period - delay) !== null) return;
      guessed[row] = [...guessed[row], resource];
    });
  });
  return guessed;
}

/** For each row, the variance of its noise, and the scale of the process variance before it. */
export function variability(theta: Hyperparameters, { sizes, guessed }: Conditions, into: Variability): void {
  const least = Math.exp(theta.leastSize[0]);
  const [base, noiseBySize, driftBySize] = [theta.noise[0], theta.noiseBySize[0], theta.driftBySize[0]];
  for (let row = 0; row < guessed.length; row++) {
    const logSize = Math.log((sizes[row] + least) / (1 + least));
    const processScale = Math.exp(driftBySize * logSize);
    let noise = Math.exp(base + noiseBySize * logSize) + LEAST_NOISE;
    for (let at = 0; at < guessed[row].length; at++)
      noise += processScale * Math.exp(theta.guessedAmount[guessed[row][at]]);
    into.noise[row] = noise;
    into.processScale[row] = processScale;
  }
}

/** The same for a single row. */
export function variabilityOf(
  theta: Hyperparameters,
  size: number,
  guessed: number[],
): { noise: number; processScale: number } {
  const into = { noise: new Float64Array(1), processScale: new Float64Array(1) };
  variability(theta, { sizes: [size], guessed: [guessed] }, into);
  return { noise: into.noise[0], processScale: into.processScale[0] };
}
