import { clamp, dot, mean, quantile } from "../../../numbers.js";
import { type Period, positionAtOrBefore } from "../../panel.js";
import { amountsOn } from "../../track.js";
import { type Season, seasonAt } from "./seasons.js";
import { canShowTrend, crossSection, type StandardisedPanel } from "./standardised-panel.js";

/** With fewer people, a period's mean says more about them than about the period. */
const FEWEST_PEOPLE = 4;
/** Residuals are winsorised at this multiple of their 90th percentile, so that one slip is no good month for all. */
const WINSORISED_AT = 2.5;
/** Keeps someone who produced nothing from dividing by zero. */
const LEAST_SIZE = 0.05;
/** The correction of persistence's bias is a large-sample one, so fewer periods get no more of it than this many. */
const FEWEST_MEANS = 8;
const MOST_PERSISTENCE = 0.9;

/** A mean over the team in each period, taken as an AR(1) series. */
export interface PeriodMeans {
  /** Beyond the latest period it is the series' forecast, and in a gap 0. */
  at(period: Period, person: number): number;
  latest: Period;
  persistence: number;
  variance: number;
}

/** Stand-ins for what a period brings everyone, after Pesaran's common correlated effects. */
export interface PeriodEffects {
  /** Of colleagues' outputs, less what their levels, the trend, the season and their amounts explain. */
  outputs: PeriodMeans;
  /** By resource, less each person's mean and the trend. */
  amounts: PeriodMeans[];
}

export function periodEffectsOf(data: StandardisedPanel, seasons: readonly Season[]): PeriodEffects | null {
  const sample = crossSection(data.ranked);
  if (sample.length < FEWEST_PEOPLE) return null;
  const periods = sample.flatMap((rows) => rows.periods);
  const sizes = sample.flatMap((rows) => rows.periods.map(() => Math.max(LEAST_SIZE, rows.usual)));
  const time = sample.flatMap((rows) => centred(rows.periods)).map((since) => (canShowTrend(data) ? since : 0));
  const ones = periods.map(() => 1);

  const amounts = data.resources.map(({ onScale }, resource) => {
    const held = sample.map((rows) => amountsOn(data.recorded.track(rows.person, resource), rows.periods).map(onScale));
    return residuals(held.flatMap(centred), time);
  });
  const amountTotals = amounts.map((values) => totalsBy(periods, values, ones));

  const outputs = sample.flatMap((rows) =>
    centred(rows.outputs.map((output, row) => output - rows.usual * seasonAt(seasons, rows.periods[row]))),
  );
  let left = residuals(
    outputs,
    time.map((value, row) => value * sizes[row]),
  );
  amounts.forEach((values, resource) => {
    // The slope comes from differences within a period alone, which the period's own effect cannot bias.
    const within = values.map((value, row) => value - meanOf(amountTotals[resource].get(periods[row])));
    const slope = dot(left, within) / dot(within, within) || 0;
    left = left.map((value, row) => value - slope * values[row]);
  });
  const weights = sizes.map(Math.sqrt);
  const scaled = left.map((value, row) => value / weights[row]);
  const limit = WINSORISED_AT * quantile(scaled.map(Math.abs), 0.9);
  const winsorised = scaled.map((value) => clamp(value, -limit, limit));

  const firstRows = new Map<number, number>();
  sample.reduce((first, rows) => {
    firstRows.set(rows.person, first);
    return first + rows.periods.length;
  }, 0);
  function ownShare(period: Period, person: number): Total | undefined {
    const row = (firstRows.get(person) ?? Number.NaN) + positionAtOrBefore(data.rows[person].periods, period);
    return periods[row] === period ? { sum: winsorised[row], weight: weights[row] } : undefined;
  }
  return {
    outputs: seriesOf(totalsBy(periods, winsorised, weights), ownShare),
    amounts: amountTotals.map((totals) => seriesOf(totals, () => undefined)),
  };
}

interface Total {
  sum: number;
  weight: number;
}

function totalsBy(periods: Period[], values: number[], weights: number[]): Map<Period, Total> {
  const totals = new Map<Period, Total>();
  periods.forEach((period, row) => {
    const total = totals.get(period) ?? { sum: 0, weight: 0 };
    totals.set(period, { sum: total.sum + values[row], weight: total.weight + weights[row] });
  });
  return totals;
}

function meanOf(total: Total | undefined, without?: Total): number {
  const weight = (total?.weight ?? 0) - (without?.weight ?? 0);
  return total && weight > LEAST_SIZE ? (total.sum - (without?.sum ?? 0)) / weight : 0;
}

/** `leftOut` gives a person's own share of a total, which must not explain their own output. */
function seriesOf(
  totals: Map<Period, Total>,
  leftOut: (period: Period, person: number) => Total | undefined,
): PeriodMeans {
  const periods = [...totals.keys()].sort((one, other) => one - other);
  const means = periods.map((period) => meanOf(totals.get(period)));
  const latest = periods[periods.length - 1];
  const seen = dot(means.slice(1), means) / dot(means, means) || 0;
  // Taking out a mean and a trend biases an autocorrelation downwards by about this much.
  const persistence = clamp(seen + (2 + 4 * seen) / Math.max(FEWEST_MEANS, means.length), 0, MOST_PERSISTENCE);
  function at(period: Period, person: number): number {
    if (period > latest) return persistence ** (period - latest) * at(latest, person);
    return meanOf(totals.get(period), leftOut(period, person));
  }
  return { at, latest, persistence, variance: dot(means, means) / means.length };
}

function centred(values: readonly number[]): number[] {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

function residuals(values: number[], regressor: number[]): number[] {
  const slope = dot(values, regressor) / dot(regressor, regressor) || 0;
  return values.map((value, row) => value - slope * regressor[row]);
}
