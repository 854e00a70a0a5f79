import { sum } from "../../numbers.js";
import { hasVaried } from "../data/standardised-panel.js";
import type { PooledFit } from "../fit-pooled.js";
import { observationCount, type Panel } from "../panel.js";
import type { PastForecast } from "../predict/replay.js";
import type { TeamFit } from "../team-fit.js";
import { briefBacktest, scoreOf } from "./backtest.js";
import type { HealthCheck, Verdict } from "./checks.js";
import { directionOf } from "./direction.js";

const FEWEST_OBSERVATIONS = 20;
const ENOUGH_OBSERVATIONS = 50;
/** Below this share of the people, a response rests on too few of them. */
const VARIED_SHARE = 0.3;
const FEWEST_FORECASTS = 8;
/** Error over that of "same as last period": up to 1 passes, and beyond this it fails. */
const FAILING_ERROR = 1.1;
const LEAST_COVERAGE = 0.6;
/** The paper's method has to be refitted to be checked. */
const REFITTED = { origins: 3, people: 12 };

export function checkHealth(panel: Panel, fit: TeamFit | PooledFit): HealthCheck[] {
  const variation = panel.resources.map((_, resource) => checkVariation(panel, resource));
  const direction = panel.resources.map((_, resource): HealthCheck => {
    const verdict = directionOf(panel, resource);
    return { check: "direction", verdict, resource, followed: verdict !== "pass" };
  });
  const forecasts =
    "pastForecasts" in fit ? laterHalf(fit.pastForecasts()) : briefBacktest(panel, REFITTED.origins, REFITTED.people);
  return [checkHistory(panel), ...variation, checkAccuracy(forecasts), ...direction];
}

function verdictOf(fails: boolean, needsReview: boolean): Verdict {
  return fails ? "fail" : needsReview ? "review" : "pass";
}

function checkHistory({ people, settings }: Panel): HealthCheck {
  const counts = people.map(observationCount);
  const observations = sum(counts);
  const established = counts.filter((count) => count >= settings.novice).length;
  const verdict = verdictOf(
    observations < FEWEST_OBSERVATIONS,
    observations < ENOUGH_OBSERVATIONS || established === 0,
  );
  return { check: "history", verdict, observations, established, people: people.length };
}

function checkVariation(panel: Panel, resource: number): HealthCheck {
  const people = panel.people.filter(({ periods }) => periods.length > 0).length;
  const varied = panel.people.filter(({ amounts }) => hasVaried(amounts[resource])).length;
  return {
    check: "variation",
    verdict: verdictOf(varied === 0, varied < VARIED_SHARE * people),
    resource,
    varied,
    people,
  };
}

/** Early forecasts rest on far less history than today's. */
function laterHalf(forecasts: PastForecast[]): PastForecast[] {
  return forecasts.filter(({ period }) => period >= forecasts[forecasts.length >> 1].period);
}

function checkAccuracy(forecasts: PastForecast[]): HealthCheck {
  if (forecasts.length < FEWEST_FORECASTS) {
    return { check: "accuracy", verdict: "review", errorOverNaive: null, coverage: null };
  }
  const { error, naiveError, coverage } = scoreOf(forecasts);
  // Where output never changed, nothing can beat the last value, and no ratio exists.
  if (naiveError === 0) return { check: "accuracy", verdict: "review", errorOverNaive: null, coverage };
  const errorOverNaive = error / naiveError;
  const verdict = verdictOf(errorOverNaive > FAILING_ERROR, errorOverNaive >= 1 || coverage < LEAST_COVERAGE);
  return { check: "accuracy", verdict, errorOverNaive, coverage };
}
