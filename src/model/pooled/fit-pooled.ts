import { sum } from "../../numbers.js";
import type { Panel } from "../panel.js";
import type { Distribution, Outcome, TeamFit } from "../team-fit.js";
import { deviationOf, forecastsFrom, type Moments } from "../totals.js";
import { standardise } from "./data/standardised-panel.js";
import { fitEnsemble } from "./ensemble/ensemble.js";
import { coldStartOf } from "./predict/cold-start.js";
import { predictive } from "./predict/distribution.js";
import { forecastOf } from "./predict/forecast.js";
import { type PastForecast, pastForecastsOf } from "./predict/replay.js";
import { responsesOf } from "./predict/responses.js";
import { describePerson } from "./summary/describe.js";
import { groundsOf } from "./summary/grounds.js";

export interface PooledFit extends TeamFit {
  /** How the model would have forecast past rows, a period ahead. It comes almost free with the fit. */
  pastForecasts(): PastForecast[];
}

/** An average over models of the whole team, in each of which a person has coefficients of their own that drift. */
export function fitPooled(panel: Panel): PooledFit {
  const data = standardise(panel);
  const ensemble = fitEnsemble(data);
  const { fitsOf, similar } = coldStartOf(ensemble.models);
  function distributionOf(terms: (Moments & Outcome)[]): Distribution {
    const expected = sum(terms.map(({ share, expected }) => share * expected));
    return predictive(data, expected, deviationOf(terms), terms.length);
  }
  return {
    delays: ensemble.found.resources.map(({ delay }) => delay),
    grounds: panel.resources.map((_, resource) => groundsOf(ensemble, resource)),
    ...forecastsFrom(
      panel,
      (person, period, held) => forecastOf(ensemble, fitsOf(person), period, held),
      distributionOf,
    ),
    similar,
    describe: (person) => describePerson(ensemble, fitsOf(person)),
    responses: (resource, people, periods, holdings = []) =>
      responsesOf(ensemble, fitsOf, resource, people, periods, holdings),
    pastForecasts: () => pastForecastsOf(ensemble),
  };
}
