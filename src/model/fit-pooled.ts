import { standardise } from "./data/standardised-panel.js";
import { fitModel } from "./inference/model.js";
import type { Panel } from "./panel.js";
import { coldStartOf } from "./predict/cold-start.js";
import { forecastOf } from "./predict/forecast.js";
import { calibrate } from "./predict/interval-calibration.js";
import { type PastForecast, pastForecastsOf, replay } from "./predict/replay.js";
import { responsesOf } from "./predict/responses.js";
import { describeMember } from "./summary/describe.js";
import type { TeamFit } from "./team-fit.js";

export interface PooledFit extends TeamFit {
  /** How the model would have forecast past rows, a period ahead. It comes almost free with the fit. */
  pastForecasts(): PastForecast[];
}

/** One model for the whole team, in which each person has coefficients of their own that drift. */
export function fitPooled(panel: Panel): PooledFit {
  const model = fitModel(standardise(panel));
  const replayed = replay(model);
  const calibration = calibrate(
    replayed.map(({ output, expected, spread, amounts }) => ({ miss: (output - expected) / spread, amounts })),
  );
  const { memberOf, similar } = coldStartOf(model);
  return {
    delays: model.structure.resources.map(({ delay }) => delay),
    forecast: (person, period, holdings) => forecastOf(model, calibration, memberOf(person), period, holdings),
    similar,
    describe: (person) => describeMember(model, memberOf(person)),
    responses: (resource, people, periods) => responsesOf(model, people.map(memberOf), resource, periods),
    pastForecasts: () => pastForecastsOf(model, replayed, calibration),
  };
}
