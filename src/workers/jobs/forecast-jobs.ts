import type { PersonModel, Similarity } from "../../model/team-fit.js";
import { compareResponses, compareTrends } from "./compare.js";
import { forecast, margin, trace } from "./forecast.js";
import { outlook } from "./forecast-outlook.js";
import { forecastParts } from "./forecast-parts.js";
import type { Study } from "./study.js";

export const forecastJobs = {
  forecast,
  outlook,
  trace,
  margin,
  forecastParts,
  compareResponses,
  compareTrends,
  similar: ({ fit }: Study, people: number[]): Similarity[] => people.map((person) => fit.similar(person)),
  describe: ({ fit }: Study, people: number[]): { delays: number[]; models: PersonModel[] } => ({
    delays: fit.delays,
    models: people.map((person) => fit.describe(person)),
  }),
};
