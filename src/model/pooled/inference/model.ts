import { dot } from "../../../numbers.js";
import { type Period, positionAtOrBefore } from "../../panel.js";
import type { Observations } from "../data/standardised-panel.js";
import { type Design, positionOf } from "../spec/design.js";
import type { Hyperparameters } from "../spec/hyperparameters.js";
import type { Specification } from "../spec/structure.js";
import { KalmanFilter } from "./kalman-filter.js";
import { MarginalLikelihood } from "./marginal-likelihood.js";
import type { TeamPosterior } from "./regression.js";
import { seriesOf } from "./series.js";

/** One structure, fitted. */
export interface Model extends Specification {
  theta: Hyperparameters;
  design: Design;
  team: TeamPosterior;
  /** By person, for those whose rows were fitted. */
  filters: Map<number, KalmanFilter>;
  /** Anyone else's rows, reweighted as those fitted were. */
  rowsOf?(person: number): Observations;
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

export function fitModel(spec: Specification, theta: Hyperparameters, rows: readonly Observations[]): Model {
  const likelihood = new MarginalLikelihood(spec, rows);
  const filters = new Map(likelihood.filters.map((filter) => [filter.series.rows.person, filter]));
  return { ...spec, theta, design: likelihood.design, team: likelihood.posterior(theta), filters };
}

/** The posterior of the team's coefficient of a resource, if the model has one. */
export function teamResponseOf(
  { design, team }: Model,
  resource: number,
): { value: number; variance: number; priorVariance: number } | null {
  const input = positionOf(design.inputs, "response", resource);
  const column = design.team.findIndex((regressor) => regressor.input === input && regressor.factor.kind === "one");
  if (column < 0) return null;
  const root = team.factorOf(design.team.map((_, at) => Number(at === column)));
  return { value: team.coefficients[column], variance: dot(root, root), priorVariance: design.team[column].variance };
}

/** `origin` holds lasting coefficients only; those that it leaves out start from the team's. */
export function fitPerson(model: Model, person: number, origin: readonly number[] = []): PersonFit {
  const filter = (origin.length === 0 && model.filters.get(person)) || filterFrom(model, person, origin);
  return { person, design: filter.series.design, filter, origin, path: filter.smooth(model.team.coefficients).path };
}

function filterFrom(model: Model, person: number, origin: readonly number[]): KalmanFilter {
  const rows = model.filters.get(person)?.series.rows ?? model.rowsOf?.(person) ?? model.data.rows[person];
  const series = seriesOf(model, model.design, rows);
  const filter = new KalmanFilter(series);
  const { states, width } = filter;
  origin.forEach((value, state) => {
    for (let row = 0; row < series.rows.periods.length; row++) {
      series.values[row * width + width - 1] -= value * series.loadings[row * states + state];
    }
  });
  return filter.run(model.theta);
}

/** The person's latest row at or before a period, or else their first; and the periods that have passed since. */
export function rowBefore({ filter }: PersonFit, period: Period): { row: number; gap: number } {
  const { periods } = filter.series.rows;
  const row = positionAtOrBefore(periods, period);
  return { row, gap: Math.max(0, period - (periods[row] ?? period)) };
}
