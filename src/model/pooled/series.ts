import { amountAt, type Period } from "../panel.js";
import { type Column, type Layout, layoutFor } from "./columns.js";
import type { Dials } from "./dials.js";
import { factorValues } from "./factors.js";
import { type Frame, inputValues } from "./inputs.js";
import type { Rows } from "./survey.js";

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
  pace: Float64Array;
}

/** One person's rows, laid out for the filter. */
export interface Series extends Conditions {
  rows: Rows;
  layout: Layout;
  /** Row by row: the team's regressors, then the output. */
  values: Float64Array;
  /** Row by row: the person's own regressors. */
  loadings: Float64Array;
}

export function seriesOf(frame: Frame, shared: Layout, rows: Rows): Series {
  const { person, periods, outputs, sizes } = rows;
  const { recorded } = frame.survey;
  const layout = layoutFor(frame.survey, shared, person);
  const inputs = inputValues(frame, layout.inputs, recorded, person, periods);
  let curve: number[] | undefined;

  function table(columns: Column[], width: number): Float64Array {
    const cells = new Float64Array(periods.length * width);
    columns.forEach(({ input, factor }, at) => {
      if (factor.kind === "curve") curve ??= factorValues(frame, factor, person, periods);
      const factors = (factor.kind === "curve" && curve) || factorValues(frame, factor, person, periods);
      const amounts = inputs[input];
      for (let row = 0; row < periods.length; row++) cells[row * width + at] = amounts[row] * factors[row];
    });
    return cells;
  }

  const width = layout.team.length + 1;
  const values = table(layout.team, width);
  for (let row = 0; row < outputs.length; row++) values[row * width + width - 1] = outputs[row];
  const guessed = guessedIn(frame, person, periods);
  return { rows, layout, values, loadings: table(layout.own, layout.own.length), sizes, guessed };
}

/** For each period, the resources whose amount at work then is unknown. */
export function guessedIn({ survey, structure }: Frame, person: number, periods: readonly Period[]): number[][] {
  const guessed = periods.map(() => NONE);
  structure.resources.forEach(({ delay }, resource) => {
    if (survey.resources[resource].varied === 0) return;
    periods.forEach((period, row) => {
      if (amountAt(survey.panel.people[person], resource, period - delay) !== null) return;
      guessed[row] = [...guessed[row], resource];
    });
  });
  return guessed;
}

/** For each row, the variance of its noise, and the multiple of the team's drift that led up to it. */
export function variability(dials: Dials, { sizes, guessed }: Conditions, into: Variability): void {
  const least = Math.exp(dials.leastSize[0]);
  const [base, noiseBySize, driftBySize] = [dials.noise[0], dials.noiseBySize[0], dials.driftBySize[0]];
  for (let row = 0; row < guessed.length; row++) {
    const logSize = Math.log((sizes[row] + least) / (1 + least));
    const pace = Math.exp(driftBySize * logSize);
    let noise = Math.exp(base + noiseBySize * logSize) + LEAST_NOISE;
    for (let at = 0; at < guessed[row].length; at++) noise += pace * Math.exp(dials.guessedAmount[guessed[row][at]]);
    into.noise[row] = noise;
    into.pace[row] = pace;
  }
}

/** The same for a single row. */
export function variabilityOf(dials: Dials, size: number, guessed: number[]): { noise: number; pace: number } {
  const into = { noise: new Float64Array(1), pace: new Float64Array(1) };
  variability(dials, { sizes: [size], guessed: [guessed] }, into);
  return { noise: into.noise[0], pace: into.pace[0] };
}
