import { amountAt, type Period } from "../panel.js";
import type { Scenario } from "../paper/scenario.js";
import { amountsOn } from "../paper/track.js";
import { type Column, type Layout, layoutFor } from "./columns.js";
import type { Dials } from "./dials.js";
import { type Frame, factorValues, inputValues } from "./inputs.js";
import type { Rows } from "./survey.js";

/** In a resource's unit. It keeps the noise finite for someone who holds nothing. */
const LEAST_AMOUNT = 0.15;
/** Keeps the filter well conditioned on data that has no noise. */
const LEAST_NOISE = 1e-8;

/** What the noise of some rows depends on. */
export interface Conditions {
  sizes: readonly number[];
  /** For each resource that has a response: the log of each row's amount, and whether it was guessed. */
  held: { resource: number; logAmounts: number[]; guessed: boolean[] }[];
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
  const held = heldIn(frame, layout, recorded, person, periods);
  return { rows, layout, values, loadings: table(layout.own, layout.own.length), sizes, held };
}

export function heldIn(
  { survey, structure }: Frame,
  layout: Layout,
  scenario: Scenario,
  person: number,
  periods: readonly Period[],
): Conditions["held"] {
  return layout.inputs.flatMap((input) => {
    if (input.kind !== "response") return [];
    const { resource } = input;
    const { unit } = survey.resources[resource];
    const earlier = periods.map((period) => period - structure.resources[resource].delay);
    const logAmounts = amountsOn(scenario.track(person, resource), earlier).map((amount) =>
      Math.log((amount / unit + LEAST_AMOUNT) / (1 + LEAST_AMOUNT)),
    );
    const guessed = earlier.map((period) => amountAt(survey.panel.people[person], resource, period) === null);
    return [{ resource, logAmounts, guessed }];
  });
}

/** For each row, the variance of its noise, and the multiple of the team's drift that led up to it. */
export function variability(
  dials: Dials,
  { sizes, held }: Conditions,
  count: number,
  into: { noise: Float64Array; pace: Float64Array },
): void {
  const least = Math.exp(dials.leastSize[0]);
  const [base, bySize, driftBySize] = [dials.noise[0], dials.noiseBySize[0], dials.driftBySize[0]];
  const { noiseByAmount, guessedAmount } = dials;
  for (let row = 0; row < count; row++) {
    const logSize = Math.log((sizes[row] + least) / (1 + least));
    let logNoise = base + bySize * logSize;
    let added = 0;
    for (let at = 0; at < held.length; at++) {
      const { resource, logAmounts, guessed } = held[at];
      logNoise += noiseByAmount[resource] * logAmounts[row];
      if (guessed[row]) added += Math.exp(guessedAmount[resource] + driftBySize * logSize);
    }
    into.noise[row] = Math.exp(logNoise) + added + LEAST_NOISE;
    into.pace[row] = Math.exp(driftBySize * logSize);
  }
}

/** The same for a single row. */
export function variabilityOf(dials: Dials, conditions: Conditions): { noise: number; pace: number } {
  const into = { noise: new Float64Array(1), pace: new Float64Array(1) };
  variability(dials, conditions, 1, into);
  return { noise: into.noise[0], pace: into.pace[0] };
}
