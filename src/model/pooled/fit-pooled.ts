import type { Panel } from "../panel.js";
import type { TeamFit } from "../team-fit.js";
import { forecastsFrom } from "../totals.js";
import { standardise } from "./data/standardised-panel.js";
import { fitEnsemble } from "./ensemble/ensemble.js";
import { coldStartOf } from "./predict/cold-start.js";
import { forecastOf } from "./predict/forecast.js";
import { correctIntercepts } from "./predict/intercept-correction.js";
import { calibrate } from "./predict/interval-calibration.js";
import { type PastForecast, pastForecastsOf, replay } from "./predict/replay.js";
import { responsesOf } from "./predict/responses.js";
import { describePerson } from "./summary/describe.js";

export interface PooledFit extends TeamFit {
  /** How the model would have forecast past rows, a period ahead. It comes almost free with the fit. */
  pastForecasts(): PastForecast[];
}

/** An average over models of the whole team, in each of which a person has coefficients of their own that drift. */
export function fitPooled(panel: Panel): PooledFit {
  const fitted = fitEnsemble(standardise(panel));
  const { corrected: replayed, correction } = correctIntercepts(replay(fitted.models[0]));
  const ensemble = { ...fitted, models: fitted.models.map((model) => ({ ...model, interceptCorrection: correction })) };
  const [lead] = ensemble.models;
  const calibration = calibrate(
    replayed.map(({ output, expected, spread, amounts }) => ({ miss: (output - expected) / spread, amounts })),
  );
  const { fitsOf, similar } = coldStartOf(ensemble.models);
  return {
    delays: ensemble.found.resources.map(({ delay }) => delay),
    ...forecastsFrom(panel, (person, period, holdings) =>
      forecastOf(ensemble, calibration, fitsOf(person), period, holdings),
    ),
    similar,
    describe: (person) => describePerson(ensemble, fitsOf(person)),
    responses: (resource, people, periods) => responsesOf(ensemble, fitsOf, resource, people, periods),
    pastForecasts: () => pastForecastsOf(lead, replayed, calibration),
  };
}
