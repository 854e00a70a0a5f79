import { clamp, mean } from "../../numbers.js";
import { fitTeam } from "../fit.js";
import { observationCount, type Panel, type PanelPerson, type Period } from "../panel.js";
import { fitPaper } from "../paper/fit-paper.js";
import { evenSample, known, rankPeople } from "../pooled/data/standardised-panel.js";
import type { PastForecast } from "../pooled/predict/replay.js";
import type { TeamFit } from "../team-fit.js";
import type { Accuracy, Backtest } from "./checks.js";

/** Each origin is a fit of its own, so there are only as many as give about this many forecasts. */
const ORIGINS = { fewest: 2, most: 8, forecasts: 200 };
/** At each origin, at most this many people are forecast. */
const PEOPLE_FORECAST = 100;

interface Compared extends PastForecast {
  paper: number;
  novice: boolean;
}

/** Forecasts each of the latest periods from the rows before it and that period's amounts. */
export function backtest(panel: Panel): Backtest {
  const count = clamp(Math.ceil(ORIGINS.forecasts / panel.people.length), ORIGINS.fewest, ORIGINS.most);
  const origins = latestOrigins(panel, count);
  const compared = origins.flatMap((origin): Compared[] => {
    const past = panelBefore(panel, origin);
    const people = evenSample(forecastable(panel, past), PEOPLE_FORECAST);
    const papers = forecastsAt(panel, past, fitPaper(workedExample(past)), people);
    return forecastsAt(panel, past, fitTeam(past), people).map((forecast, at) => ({
      ...forecast,
      paper: papers[at].expected,
      novice: observationCount(past.people[people[at]]) < panel.settings.novice,
    }));
  });
  return {
    origins,
    everyone: accuracyOf(compared),
    novices: accuracyOf(compared.filter(({ novice }) => novice)),
    established: accuracyOf(compared.filter(({ novice }) => !novice)),
  };
}

/** The method in use alone, on few origins and people: what a health check can afford. */
export function briefBacktest(panel: Panel, origins: number, people: number): PastForecast[] {
  return latestOrigins(panel, origins).flatMap((origin) => {
    const past = panelBefore(panel, origin);
    return forecastsAt(panel, past, fitTeam(past), evenSample(forecastable(panel, past), people));
  });
}

export function scoreOf(forecasts: readonly PastForecast[]): Omit<Accuracy, "paperError"> {
  return {
    forecasts: forecasts.length,
    error: errorOf(forecasts, ({ expected }) => expected),
    naiveError: errorOf(forecasts, ({ previous }) => previous),
    coverage: mean(forecasts.map(({ low, output, high }) => Number(low <= output && output <= high))),
  };
}

function errorOf<Row extends PastForecast>(rows: readonly Row[], guess: (row: Row) => number): number {
  return Math.sqrt(mean(rows.map((row) => (guess(row) - row.output) ** 2)));
}

function accuracyOf(compared: Compared[]): Accuracy | null {
  return compared.length === 0 ? null : { ...scoreOf(compared), paperError: errorOf(compared, ({ paper }) => paper) };
}

/** The latest periods in which somebody has an output and an earlier one. */
function latestOrigins({ people }: Panel, count: number): Period[] {
  const repeats = people.flatMap(({ periods, outputs }) => periods.filter((_, row) => outputs[row] !== null).slice(1));
  return [...new Set(repeats)].sort((one, other) => one - other).slice(-count);
}

/** The team as it was known when `origin` was still to come. Those who joined later are there with nothing known. */
function panelBefore(panel: Panel, origin: Period): Panel {
  const people = panel.people.map((person): PanelPerson => {
    const count = person.periods.findLastIndex((period) => period < origin) + 1;
    return {
      ...person,
      ...(person.start > origin && { unit: null, traits: person.traits.map(() => null) }),
      left: person.left !== null && person.left < origin ? person.left : null,
      periods: person.periods.slice(0, count),
      outputs: person.outputs.slice(0, count),
      amounts: person.amounts.map((amounts) => amounts.slice(0, count)),
    };
  });
  return { ...panel, people, next: origin };
}

function workedExample(panel: Panel): Panel {
  return {
    ...panel,
    resources: panel.resources.map(({ whole, delay }) => {
      return { whole, delay: delay === "auto" ? 0 : delay, response: "linear", learning: "common" };
    }),
    settings: { ...panel.settings, method: "paper", curve: "simple", spillover: "off", pride: "off" },
  };
}

function forecastable(panel: Panel, past: Panel): number[] {
  return rankPeople(past.people).filter((person) => {
    const { periods, outputs } = panel.people[person];
    return observationCount(past.people[person]) > 0 && (outputs[periods.indexOf(past.next)] ?? null) !== null;
  });
}

function forecastsAt(panel: Panel, past: Panel, fit: TeamFit, people: number[]): PastForecast[] {
  return people.map((person) => {
    const { periods, outputs, amounts } = panel.people[person];
    const row = periods.indexOf(past.next);
    const holdings = amounts.flatMap((held, resource) => known([held[row]]).map((amount) => ({ resource, amount })));
    const { expected, low, high } = fit.forecast(person, past.next, holdings);
    const [previous, output] = known(outputs.slice(0, row + 1)).slice(-2);
    return { person, period: past.next, output, previous, expected, low, high };
  });
}
