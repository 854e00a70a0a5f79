import type { Context } from "../../../bot/context.js";
import type { Projection } from "../../../workers/jobs/forecast.js";
import type { Forecasted } from "./make-forecast.js";

function projectionData({ expected, low, high, byPeriod }: Projection, periods: string[]): object {
  return {
    period: periods[0],
    expected,
    low,
    high,
    periods: byPeriod.map(({ expected, low, high }, step) => ({ period: periods[step], expected, low, high })),
  };
}

export function forecastData(forecasted: Forecasted, { overview }: Context): object {
  const { person, people, found, periods, varied, amounts } = forecasted;
  const forecasts = found.people.map((projection, seat) => ({
    person: people[seat].name,
    ...projectionData(projection, periods),
    parts: projection.parts,
    novice: overview.isNovice(people[seat]),
    resource: varied?.name ?? null,
    byAmount: amounts.map((amount, step) => ({ amount, expected: projection.byAmount[step] })),
  }));
  return person
    ? forecasts[0]
    : { ...projectionData(found.together, periods), total: found.together.expected, forecasts };
}
