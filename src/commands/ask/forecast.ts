import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { forecastData } from "./forecast/forecast-data.js";
import { makeForecast } from "./forecast/make-forecast.js";
import { personReply } from "./forecast/person-reply.js";
import { type ForecastArgs, forecastSchema, readForecast } from "./forecast/read-forecast.js";
import { teamReply } from "./forecast/team-reply.js";
import { scopeOf } from "./subject.js";

async function run(args: ForecastArgs, context: Context): Promise<Result> {
  const forecasted = await makeForecast(args, context);
  const { person } = forecasted;
  const reply = await (person ? personReply(person, forecasted, context) : teamReply(forecasted, context));
  return { data: forecastData(forecasted, context), ...reply };
}

export const forecast = defineCommand<ForecastArgs>({
  name: "forecast",
  aliases: ["forecasts", "predict", "outlook"],
  access: "member",
  help: {
    summary: "What a person or the team is likely to produce",
    examples: ({ person, amount, resource, period, span }) => [
      [`forecast ${person}`, "with today's amounts"],
      [`forecast ${person} with ${amount} ${resource} in ${period}`, "with another amount"],
      [`forecast ${person} for 3 ${span}s`, `each ${span}, and their sum`],
      [`forecast ${person} by amount`, "other amounts, side by side"],
    ],
    notes: [
      "A manager who names nobody gets the team and its total.",
      "A longer period, such as a quarter on monthly rows, gives the sum of its parts.",
    ],
  },
  schema: forecastSchema,
  read: readForecast,
  scope: scopeOf,
  run,
});
