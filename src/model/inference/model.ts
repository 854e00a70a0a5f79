import type { StandardisedPanel } from "../data/standardised-panel.js";
import { selectModel } from "../ensemble/select.js";
import type { Period } from "../panel.js";
import { type Design, sharedDesign } from "../spec/design.js";
import type { Hyperparameters } from "../spec/hyperparameters.js";
import type { Specification } from "../spec/inputs.js";
import { KalmanFilter } from "./kalman-filter.js";
import { type TeamPosterior, TeamRegression } from "./regression.js";
import { seriesOf } from "./series.js";

/** Everything that the team shares. */
export interface Model extends Specification {
  theta: Hyperparameters;
  design: Design;
  team: TeamPosterior;
}

/** One person's own coefficients. */
export interface PersonFit {
  person: number;
  design: Design;
  filter: KalmanFilter;
  /** Where each coefficient was expected before any of their rows was seen. */
  origin: readonly number[];
  /** Row by row: how far each had come from there. */
  path: Float64Array;
}

export function fitModel(data: StandardisedPanel): Model {
  const { structure, theta } = selectModel(data);
  const spec = { data, structure };
  const design = sharedDesign(data, structure);
  const regression = new TeamRegression(design.team, theta);
  for (const rows of data.ranked) regression.add(new KalmanFilter(seriesOf(spec, design, rows)).run(theta));
  return { ...spec, theta, design, team: regression.solve() };
}

/** `origin` holds lasting coefficients only; those that it leaves out start from the team's. */
export function fitMember(model: Model, person: number, origin: readonly number[] = []): PersonFit {
  const series = seriesOf(model, model.design, model.data.rows[person]);
  const filter = new KalmanFilter(series);
  const { states, width } = filter;
  origin.forEach((value, state) => {
    for (let row = 0; row < series.rows.periods.length; row++) {
      series.values[row * width + width - 1] -= value * series.loadings[row * states + state];
    }
  });
  const path = filter.run(model.theta).smooth(model.team.coefficients);
  return { person, design: series.design, filter, origin, path };
}

/** The person's latest row at or before a period, or else their first; and the periods that have passed since. */
export function rowBefore({ filter }: PersonFit, period: Period): { row: number; gap: number } {
  const { periods } = filter.series.rows;
  let [low, high] = [0, periods.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (periods[middle] <= period) low = middle;
    else high = middle - 1;
  }
  return { row: low, gap: Math.max(0, period - (periods[low] ?? period)) };
}
