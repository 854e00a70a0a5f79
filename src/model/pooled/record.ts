import { dot } from "../../numbers.js";
import { Filter } from "./filter.js";
import type { Model } from "./model.js";
import { amountsAtWork, type Reach } from "./reach.js";
import { TeamRegression } from "./regression.js";
import { seriesOf } from "./series.js";
import { evenSample } from "./survey.js";

const PEOPLE_REPLAYED = 100;

/** A forecast of one row from earlier periods alone, in the survey's unit of output. */
interface Replayed {
  period: number;
  output: number;
  previous: number;
  expected: number;
  spread: number;
  amounts: number[];
}

/**
 * Goes through the history period by period and forecasts each row but a person's first. Every coefficient comes from
 * earlier periods; the structure, the dials and each person's usual amount are those of the whole history.
 */
export function replay(model: Model): Replayed[] {
  const { survey, layout, dials } = model;
  const byPeriod = new Map<number, { filter: Filter; row: number; amounts: number[] }[]>();
  for (const rows of evenSample(survey.ranked, PEOPLE_REPLAYED)) {
    const filter = new Filter(seriesOf(model, layout, rows)).run(dials);
    const amounts = amountsAtWork(model, survey.recorded, rows.person, rows.periods);
    rows.periods.forEach((period, row) => {
      const entries = byPeriod.get(period) ?? [];
      entries.push({ filter, row, amounts: amounts[row] });
      byPeriod.set(period, entries);
    });
  }
  const regression = new TeamRegression(layout.team, dials);
  return [...byPeriod]
    .sort(([one], [other]) => one - other)
    .flatMap(([period, entries]) => {
      const { coefficients, doubtsOf } = regression.solve();
      for (const { filter, row } of entries) regression.add(filter, row, row + 1);
      return entries
        .filter(({ row }) => row > 0)
        .map(({ filter, row, amounts }) => {
          const { outputs } = filter.series.rows;
          const doubts = doubtsOf(layout.team.map((_, at) => filter.surprises[row * filter.width + at]));
          const expected = outputs[row] - filter.errorAt(row, coefficients);
          const spread = Math.sqrt(filter.variances[row] + dot(doubts, doubts));
          return { period, output: outputs[row], previous: outputs[row - 1], expected, spread, amounts };
        });
    });
}

export interface PastForecast {
  period: number;
  output: number;
  /** The person's latest output before this one. */
  previous: number;
  expected: number;
  low: number;
  high: number;
}

/** The replayed forecasts as a user would have seen them. */
export function pastForecastsOf({ survey }: Model, replayed: readonly Replayed[], reach: Reach): PastForecast[] {
  const shown = (value: number): number => survey.outputUnit * (survey.negative ? value : Math.max(0, value));
  return replayed.map(({ period, output, previous, expected, spread, amounts }) => ({
    period,
    output: survey.outputUnit * output,
    previous: survey.outputUnit * previous,
    expected: shown(expected),
    low: shown(expected - reach(amounts).below * spread),
    high: shown(expected + reach(amounts).above * spread),
  }));
}
