import { defineCommand } from "../../bot/command.js";
import type { Result } from "../../bot/command-info.js";
import type { Context } from "../../bot/context.js";
import { note } from "../../reply/blocks.js";
import { type ForecastData, forecastData, forecastDataSchema } from "./forecast/forecast-data.js";
import { plannedWords } from "./forecast/forecast-wording.js";
import { makeForecast } from "./forecast/make-forecast.js";
import { type ForecastArgs, forecastSchema, formatForecast, readForecast } from "./forecast/read-forecast.js";
import { forecastReply } from "./forecast/reply.js";
import { scopeOf, spelled } from "./subject.js";

async function run(args: ForecastArgs, context: Context): Promise<Result<ForecastData>> {
  const forecasted = await makeForecast(args, context);
  const reply = await forecastReply(forecasted, context);
  const blocks = [...reply.blocks, ...note(plannedWords(forecasted, context))];
  return { data: forecastData(forecasted, context), ...reply, blocks };
}

export const forecast = defineCommand<ForecastArgs, ForecastData>({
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
  output: forecastDataSchema,
  read: readForecast,
  format: (args, context) => spelled("forecast", formatForecast(args, context)),
  scope: scopeOf,
  run,
});
