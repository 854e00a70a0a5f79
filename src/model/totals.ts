import { sum } from "../numbers.js";
import type { Panel, Period } from "./panel.js";
import type { Forecast, Holding, Prediction, TeamFit } from "./team-fit.js";

/** A forecast's variance, by which other forecasts' errors move with it. Only the proportions matter. */
export interface VarianceComponents {
  /** None. */
  noise: number;
  /** The same person's. */
  person: number;
  /** The same period's. */
  period: number;
  /** Everyone's, in every period. */
  team: number;
}

export type DetailedForecast = Forecast & { variances: VarianceComponents };

/** A method's forecasts, one by one and summed. */
export function forecastsFrom(
  panel: Panel,
  detailed: (person: number, period: Period, holdings: readonly Holding[]) => DetailedForecast,
): Pick<TeamFit, "forecast" | "total"> {
  return {
    forecast(person, period, holdings): Forecast {
      const { variances: _, ...forecast } = detailed(person, period, holdings);
      return forecast;
    },
    total: (people, periods, holdings) =>
      totalOf(panel, people, periods, (person, period) => detailed(person, period, holdings)),
  };
}

/** A sum's range, with the errors of each variance component perfectly correlated within its group. */
function totalOf(
  panel: Panel,
  people: readonly number[],
  periods: readonly Period[],
  forecastOf: (person: number, period: Period) => DetailedForecast,
): Prediction {
  const present = (person: number, period: Period): boolean => period <= (panel.people[person].left ?? Infinity);
  const table = people.map((person) =>
    periods.map((period) => (present(person, period) ? forecastOf(person, period) : null)),
  );
  const all = table.flat().filter((cell) => cell !== null);

  function halfWidth(side: (cell: DetailedForecast) => number): number {
    function part(cell: DetailedForecast | null, component: keyof VarianceComponents): number {
      if (!cell) return 0;
      const { noise, person, period, team } = cell.variances;
      return side(cell) * Math.sqrt(cell.variances[component] / (noise + person + period + team) || 0);
    }
    const byPerson = table.map((cells) => sum(cells.map((cell) => part(cell, "person"))));
    const byPeriod = periods.map((_, at) => sum(table.map((cells) => part(cells[at], "period"))));
    const groups = [
      all.map((cell) => part(cell, "noise")),
      byPerson,
      byPeriod,
      [sum(all.map((cell) => part(cell, "team")))],
    ];
    return Math.sqrt(sum(groups.flat().map((width) => width ** 2)));
  }

  const expected = sum(all.map((cell) => cell.expected));
  const [below, above] = [
    halfWidth((cell) => cell.expected - cell.low),
    halfWidth((cell) => cell.high - cell.expected),
  ];
  // The skew of a sum fades with the root of the number of terms.
  const skew = (above - below) / 2 / Math.sqrt(all.length || 1);
  const middle = (above + below) / 2;
  const low = Math.max(sum(all.map((cell) => cell.low)), expected - middle + skew);
  return { expected, low, high: expected + middle + skew };
}
