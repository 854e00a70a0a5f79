import type { Period } from "../panel.js";
import { type Layout, sharedLayout } from "./columns.js";
import type { Dials } from "./dials.js";
import { Filter } from "./filter.js";
import type { Frame } from "./inputs.js";
import { type TeamPosterior, TeamRegression } from "./regression.js";
import { selectModel } from "./select.js";
import { seriesOf } from "./series.js";
import type { Survey } from "./survey.js";

/** Everything that the team shares. */
export interface Model extends Frame {
  dials: Dials;
  layout: Layout;
  team: TeamPosterior;
}

/** One person's own coefficients. */
export interface Member {
  person: number;
  layout: Layout;
  filter: Filter;
  /** Where each coefficient was expected before any of their rows was seen. */
  origin: readonly number[];
  /** Row by row: how far each had come from there. */
  path: Float64Array;
}

export function fitModel(survey: Survey): Model {
  const { structure, dials } = selectModel(survey);
  const frame = { survey, structure };
  const layout = sharedLayout(survey, structure);
  const regression = new TeamRegression(layout.team, dials);
  for (const rows of survey.ranked) regression.add(new Filter(seriesOf(frame, layout, rows)).run(dials));
  return { ...frame, dials, layout, team: regression.solve() };
}

/** `origin` holds lasting coefficients only; those that it leaves out start from the team's. */
export function fitMember(model: Model, person: number, origin: readonly number[] = []): Member {
  const series = seriesOf(model, model.layout, model.survey.rows[person]);
  const filter = new Filter(series);
  const { states, width } = filter;
  origin.forEach((value, state) => {
    for (let row = 0; row < series.rows.periods.length; row++) {
      series.values[row * width + width - 1] -= value * series.loadings[row * states + state];
    }
  });
  const path = filter.run(model.dials).smooth(model.team.coefficients);
  return { person, layout: series.layout, filter, origin, path };
}

/** The person's latest row at or before a period, or else their first; and the periods that have passed since. */
export function rowBefore({ filter }: Member, period: Period): { row: number; gap: number } {
  const { periods } = filter.series.rows;
  let [low, high] = [0, periods.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (periods[middle] <= period) low = middle;
    else high = middle - 1;
  }
  return { row: low, gap: Math.max(0, period - (periods[low] ?? period)) };
}
