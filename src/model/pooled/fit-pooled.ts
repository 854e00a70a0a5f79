import type { Panel } from "../panel.js";
import type { TeamFit } from "../team-fit.js";
import { describeMember } from "./describe.js";
import { forecastOf } from "./forecast.js";
import { kinshipOf } from "./kinship.js";
import { fitModel } from "./model.js";
import { reachOf } from "./reach.js";
import { type PastForecast, pastForecastsOf, replay } from "./record.js";
import { responsesOf } from "./responses.js";
import { surveyOf } from "./survey.js";

export interface PooledFit extends TeamFit {
  /** How the model would have forecast past rows, a period ahead. It comes almost free with the fit. */
  pastForecasts(): PastForecast[];
}

/** One model for the whole team, in which each person has coefficients of their own that drift. */
export function fitPooled(panel: Panel): PooledFit {
  const model = fitModel(surveyOf(panel));
  const replayed = replay(model);
  const reach = reachOf(
    replayed.map(({ output, expected, spread, amounts }) => ({ miss: (output - expected) / spread, amounts })),
  );
  const { memberOf, similar } = kinshipOf(model);
  return {
    delays: model.structure.resources.map(({ delay }) => delay),
    forecast: (person, period, holdings) => forecastOf(model, reach, memberOf(person), period, holdings),
    similar,
    describe: (person) => describeMember(model, memberOf(person)),
    responses: (resource, people, periods) => responsesOf(model, people.map(memberOf), resource, periods),
    pastForecasts: () => pastForecastsOf(model, replayed, reach),
  };
}
