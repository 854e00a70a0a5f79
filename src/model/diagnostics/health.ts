import { sum } from "../../numbers.js";
import { observationCount, type Panel, type PanelPerson } from "../panel.js";
import { evenSample, rankPeople } from "../pooled/data/standardised-panel.js";
import type { PooledFit } from "../pooled/fit-pooled.js";
import type { PastForecast } from "../pooled/predict/replay.js";
import type { TeamFit } from "../team-fit.js";
import { briefBacktest, scoreOf } from "./backtest.js";
import { type HealthCheck, verdictOf } from "./checks.js";
import { checkCollinearity } from "./collinearity.js";
import { checkDirection } from "./direction.js";
import { mediatorsOf } from "./mediation.js";
import { checkTime } from "./timing.js";
import { checkBlanks, checkVariation } from "./variation.js";

/** Rules of thumb: with fewer rows, a forecast is mostly the prior. */
const FEWEST_OBSERVATIONS = 20;
const ENOUGH_OBSERVATIONS = 50;
/** Patterns in the amounts show as well in so many people as in a whole large team. */
const PEOPLE_EXAMINED = 200;
const FEWEST_FORECASTS = 8;
/** Error over that of "same as last period": up to 1 passes, and beyond this it fails. */
const FAILING_ERROR = 1.1;
const LEAST_COVERAGE = 0.6;
/** The paper's method has to be refitted to be checked. */
const REFITTED = { origins: 3, people: 12 };

export function checkHealth(panel: Panel, fit: TeamFit | PooledFit, members = [...panel.people.keys()]): HealthCheck[] {
  const own = new Set(members);
  const past =
    "pastForecasts" in fit ? laterHalf(fit.pastForecasts()) : briefBacktest(panel, REFITTED.origins, REFITTED.people);
  return [
    ...checkPanel({ ...panel, people: members.map((member) => panel.people[member]) }),
    checkAccuracy(past.filter(({ person }) => own.has(person))),
  ];
}

function examined({ people }: Panel): PanelPerson[] {
  return evenSample(rankPeople(people), PEOPLE_EXAMINED).map((person) => people[person]);
}

/** By resource. The paper's method holds every other amount fixed. */
export function mediators(panel: Panel): number[][] {
  const isExamined = panel.resources.length > 1 && panel.settings.method !== "paper";
  return mediatorsOf(isExamined ? examined(panel) : [], panel.resources.length);
}

/** The checks that need no fit. One that cannot be made is left out if another already gives the reason. */
export function checkPanel(panel: Panel): HealthCheck[] {
  const history = checkHistory(panel);
  const sample = examined(panel);
  const recorded = panel.resources.map((_, resource) => [
    checkBlanks(panel, resource),
    checkVariation(panel, resource),
  ]);
  const varied = [...recorded.keys()].filter((resource) =>
    recorded[resource].every(({ verdict }) => verdict !== "fail"),
  );
  const isExplained = (resource: number): boolean => history.verdict !== "pass" || !varied.includes(resource);
  const timings = varied
    .map((resource) => checkTime(sample, resource))
    .filter(({ pattern, resource }) => pattern !== "unknown" || !isExplained(resource));
  // A commission on top of a salary barely varies, yet shows plainly.
  const directions = [...recorded.keys()]
    .map((resource) => checkDirection(sample, resource))
    .filter(({ followed, resource }) =>
      followed === "no" ? varied.includes(resource) : followed !== "unknown" || !isExplained(resource),
    );
  return [
    history,
    ...recorded.flatMap(([blanks, variation]) => (blanks.verdict === "fail" ? [blanks] : [blanks, variation])),
    ...timings,
    ...checkCollinearity(sample, varied),
    ...mediators(panel).flatMap((through, resource): HealthCheck[] =>
      through.length > 0 ? [{ check: "mediation", verdict: "review", resource, through }] : [],
    ),
    ...directions,
  ];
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
