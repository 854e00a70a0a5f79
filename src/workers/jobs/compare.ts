import { latestAmount } from "../../model/panel.js";
import { tQuantile } from "../../model/statistics.js";
import { dot, mean, quantile } from "../../numbers.js";
import { DrawnGains, LOW_SHARE } from "../../planning/drawn-gains.js";
import type { Study } from "./study.js";

/** Enough to place the ends of an 80% range to about a tenth of a standard deviation. */
const DRAWS = 300;
/** A line through this many rows leaves only two residuals to judge the noise by. */
const FEW_ROWS = 4;

/** With its 80% range. */
export interface Estimate {
  value: number;
  low: number;
  high: number;
}

/** What a change in the amount of `people[seat]` adds, in the first period in which it shows. */
export function responsesTo(
  { fit }: Study,
  resource: number,
  people: number[],
): (seat: number, from: number, step: number) => Estimate {
  const { table, draw } = fit.responses(resource, people, 1);
  const [expected, drawn] = [[], draw(DRAWS)].map((draws) => new DrawnGains({ table, whole: false }, draws));
  return (seat, from, step) => {
    const [[value], values] = [expected, drawn].map((gains) => gains.ofChange(seat, [from], [from + step]));
    const [low, high] = [quantile(values, LOW_SHARE), quantile(values, 1 - LOW_SHARE)];
    return { value, low: Math.min(low, value), high: Math.max(high, value) };
  };
}

/** One more unit, and `step` more, on top of today's amount. */
export function compareResponses(
  study: Study,
  { people, resource, step }: { people: number[]; resource: number; step: number },
): { delay: number; responses: { unit: Estimate; step: Estimate }[] } {
  const adds = responsesTo(study, resource, people);
  const responses = people.map((person, seat) => {
    const today = latestAmount(study.panel.people[person], resource);
    return { unit: adds(seat, today, 1), step: adds(seat, today, step) };
  });
  return { delay: study.fit.delays[resource], responses };
}

/** The least-squares slope of each person's latest `rows` outputs. Null with fewer than two. */
export function compareTrends(study: Study, { people, rows }: { people: number[]; rows: number }): (Estimate | null)[] {
  return people.map((person) => {
    const { periods, outputs } = study.panel.people[person];
    const known = periods.flatMap((period, row) => (outputs[row] === null ? [] : [[period, outputs[row]]]));
    const recent = known.slice(-rows);
    if (recent.length < 2) return null;
    const [times, values] = [0, 1].map((column) => centred(recent.map((row) => row[column])));
    const value = dot(times, values) / dot(times, times);
    const residuals = values.map((output, row) => output - value * times[row]);
    const noise = noiseRange(study, person, residuals) / Math.sqrt(dot(times, times));
    return { value, low: value - noise, high: value + noise };
  });
}

function centred(values: number[]): number[] {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

/** Half the 80% range of one output's noise. A few rows can lie on a line by chance, so the forecast's is their least. */
function noiseRange(study: Study, person: number, residuals: number[]): number {
  const degrees = residuals.length - 2;
  const own = degrees > 0 ? tQuantile(1 - LOW_SHARE, degrees) * Math.sqrt(dot(residuals, residuals) / degrees) : 0;
  if (residuals.length > FEW_ROWS) return own;
  const { low, high } = study.fit.forecast(person, study.panel.next, []);
  return Math.max(own, (high - low) / 2);
}
