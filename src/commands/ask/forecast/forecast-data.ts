import { z } from "zod";
import type { Context } from "../../../bot/context.js";
import type { Projection } from "../../../workers/jobs/forecast.js";
import type { Forecasted } from "./make-forecast.js";

const predictionSchema = z.object({ period: z.string(), expected: z.number(), low: z.number(), high: z.number() });
const projectionSchema = predictionSchema.extend({ periods: z.array(predictionSchema) });
const personalSchema = z.object({
  person: z.string(),
  parts: z.object({ personal: z.number(), resources: z.number(), colleagues: z.number() }),
  novice: z.boolean(),
  resource: z.string().nullable(),
  byAmount: z.array(z.object({ amount: z.number(), expected: z.number() })),
});

/** One person's has the personal fields; a team's has `forecasts`. */
export const forecastDataSchema = projectionSchema.extend({
  ...personalSchema.partial().shape,
  forecasts: z.array(projectionSchema.extend(personalSchema.shape)).optional(),
});
export type ForecastData = z.infer<typeof forecastDataSchema>;

function projectionData(
  { expected, low, high, byPeriod }: Projection,
  periods: string[],
): z.infer<typeof projectionSchema> {
  return {
    period: periods[0],
    expected,
    low,
    high,
    periods: byPeriod.map(({ expected, low, high }, step) => ({ period: periods[step], expected, low, high })),
  };
}

export function forecastData(forecasted: Forecasted, { overview }: Context): ForecastData {
  const { person, people, found, periods, varied, amounts } = forecasted;
  const forecasts = found.people.map((projection, seat) => ({
    person: people[seat].name,
    ...projectionData(projection, periods),
    parts: projection.parts,
    novice: overview.isNovice(people[seat]),
    resource: varied?.name ?? null,
    byAmount: amounts.map((amount, step) => ({ amount, expected: projection.byAmount[step] })),
  }));
  return person ? forecasts[0] : { ...projectionData(found.together, periods), forecasts };
}
