import { dot } from "../paper/least-squares.js";
import { quantile, tQuantile } from "../statistics.js";
import { Filter } from "./filter.js";
import type { Model } from "./model.js";
import { TeamRegression } from "./regression.js";
import { seriesOf } from "./series.js";
import { evenSample } from "./survey.js";

const PEOPLE_REPLAYED = 100;
/** The bell curve counts as this many misses of the team's own when the range is set. */
const BELL_CURVE_ROWS = 60;
/** A range is never narrower on either side than this many standard deviations. */
const LEAST_REACH = 0.3;

/** A forecast of one row from earlier periods alone, in the survey's unit of output. */
export interface Replayed {
  period: number;
  output: number;
  previous: number;
  expected: number;
  spread: number;
}

/** How many standard deviations the 80% range reaches to each side. */
export interface Reach {
  below: number;
  above: number;
}

/**
 * Goes through the history period by period and forecasts each row but a person's first. Every coefficient comes from
 * earlier periods; the structure, the dials and each person's usual amount are those of the whole history.
 */
export function replay(model: Model): Replayed[] {
  const { survey, layout, dials } = model;
  const byPeriod = new Map<number, { filter: Filter; row: number }[]>();
  for (const rows of evenSample(survey.ranked, PEOPLE_REPLAYED)) {
    const filter = new Filter(seriesOf(model, layout, rows)).run(dials);
    rows.periods.forEach((period, row) => {
      if (!byPeriod.get(period)?.push({ filter, row })) byPeriod.set(period, [{ filter, row }]);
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
        .map(({ filter, row }) => {
          const { outputs } = filter.series.rows;
          const doubts = doubtsOf(layout.team.map((_, at) => filter.surprises[row * filter.width + at]));
          const expected = outputs[row] - filter.errorAt(row, coefficients);
          const spread = Math.sqrt(filter.variances[row] + dot(doubts, doubts));
          return { period, output: outputs[row], previous: outputs[row - 1], expected, spread };
        });
    });
}

/** The team's own misses set the range, since real outputs are often skewed or heavy in the tails. */
export function reachOf(replayed: readonly Replayed[]): Reach {
  const misses = replayed.map(({ output, expected, spread }) => (output - expected) / spread);
  const trust = misses.length / (misses.length + BELL_CURVE_ROWS);
  const bell = tQuantile(0.9, 3 + misses.length / 2);
  const blend = (seen: number): number => Math.max(LEAST_REACH, trust * seen + (1 - trust) * bell);
  return { below: blend(-quantile(misses, 0.1)), above: blend(quantile(misses, 0.9)) };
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
  return replayed.map(({ period, output, previous, expected, spread }) => ({
    period,
    output: survey.outputUnit * output,
    previous: survey.outputUnit * previous,
    expected: shown(expected),
    low: shown(expected - reach.below * spread),
    high: shown(expected + reach.above * spread),
  }));
}
