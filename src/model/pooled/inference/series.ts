import { amountAt, type Period } from "../../panel.js";
import type { Observations, StandardisedPanel } from "../data/standardised-panel.js";
import { type Design, designFor, type Factor } from "../spec/design.js";
import { factorFor } from "../spec/factors.js";
import type { Hyperparameters } from "../spec/hyperparameters.js";
import { heldFor, inputValues } from "../spec/inputs.js";
import type { Specification } from "../spec/structure.js";
import { Columns } from "./columns.js";

/** Keeps the filter well conditioned on data that has no noise. */
const LEAST_NOISE = 1e-8;

/** Of the team's mean output. It keeps noise finite in logarithms where no output is expected. */
const LEAST_SIZE = 1e-6;

/** What the noise of some rows depends on. */
interface Conditions {
  data: StandardisedPanel;
  sizes: readonly number[];
  outlierVariances: readonly number[];
  /** How many of the amounts at work are unknown. */
  guessed: Float64Array;
}

interface RowVariances {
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
  const { person, periods, outputs, sizes, outlierVariances } = rows;
  const { data, structure, columns = new Columns() } = spec;
  const design = designFor(data, shared, person);
  const forms = spec.modelled.flatMap((resource) => {
    const { effect, shape, delay, carryover, practice, spillover, pride } = structure.resources[resource];
    return [resource, effect, shape, delay, carryover, practice, spillover, pride];
  });
  const ofInputs = columns.within([periods, structure.joint, ...forms]);
  const inputs = ofInputs.get(() => inputValues(spec, design.inputs, data.recorded, person, periods).flat());
  const guessed = ofInputs.within(["guessed"]).get(() => guessedIn(spec, person, periods));
  const columnOf = (factor: Factor): Float64Array =>
    columns
      .within([
        periods,
        factor.kind === "curve" ? structure.curve : factor.kind === "days" && structure.days,
        ...Object.values(factor),
      ])
      .get(() => periods.map(factorFor(spec, factor, person)));

  const width = design.team.length + 1;
  const cells = new Float64Array(periods.length * (width + design.own.length));
  const [values, loadings] = [cells.subarray(0, periods.length * width), cells.subarray(periods.length * width)];
  design.team.forEach(({ input, factor }, at) => {
    fill(values, width, at, inputs, input, columnOf(factor));
  });
  design.own.forEach(({ input, factor }, at) => {
    fill(loadings, design.own.length, at, inputs, input, columnOf(factor));
  });
  for (let row = 0; row < outputs.length; row++) values[row * width + width - 1] = outputs[row];
  return { data, rows, design, values, loadings, sizes, outlierVariances, guessed };
}

/** Sets one column of `cells` to an input times a factor. `inputs` holds one input after another. */
function fill(
  cells: Float64Array,
  width: number,
  column: number,
  inputs: Float64Array,
  input: number,
  factors: Float64Array,
): void {
  const count = factors.length;
  for (let row = 0; row < count; row++) cells[row * width + column] = inputs[input * count + row] * factors[row];
}

/** For each period, how many of the amounts at work then are unknown. */
export function guessedIn(spec: Specification, person: number, periods: readonly Period[]): number[] {
  const { panel, resources } = spec.data;
  const forms = spec.structure.resources;
  const atWork = spec.modelled.filter((resource) => resources[resource].active && forms[resource].effect);
  const unknownIn = (period: Period): number =>
    atWork.filter((resource) => amountAt(panel.people[person], resource, heldFor(spec, resource, period)) === null)
      .length;
  return periods.map(unknownIn);
}

/** For each row, the variance of its noise, and the scale of the process variance before it. */
export function variancesAt(theta: Hyperparameters, conditions: Conditions, into: RowVariances): void {
  const { data, sizes, outlierVariances, guessed } = conditions;
  const { noise, noiseBySize, driftBySize } = theta;
  const [least, guessing] = [Math.exp(theta.leastSize), Math.exp(theta.guessedAmount)];
  for (let row = 0; row < guessed.length; row++) {
    const logSize = Math.log((sizes[row] + least) / (1 + least));
    const processScale = Math.exp(driftBySize * logSize);
    const added = LEAST_NOISE + outlierVariances[row] + guessed[row] * guessing * processScale;
    const link = data.family === "product" ? 1 / Math.max(LEAST_SIZE, sizes[row]) : 1;
    into.noise[row] = data.stepVariance * link * Math.exp(noise + noiseBySize * logSize) + added;
    into.processScale[row] = processScale;
  }
}

/** The same for a single ordinary row. */
export function variancesOf(
  { data, theta }: { data: StandardisedPanel; theta: Hyperparameters },
  size: number,
  guessed = 0,
): { noise: number; processScale: number } {
  const into = { noise: new Float64Array(1), processScale: new Float64Array(1) };
  variancesAt(theta, { data, sizes: [size], outlierVariances: [0], guessed: Float64Array.of(guessed) }, into);
  return { noise: into.noise[0], processScale: into.processScale[0] };
}
