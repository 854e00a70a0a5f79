import { dot, mean, quantile, sum } from "../../numbers.js";
import { basisOf, errorWithColumn } from "../least-squares.js";
import type { Panel } from "../panel.js";
import type { Scenario } from "../scenario.js";
import { amountsOn } from "../track.js";
import { varies } from "./inputs.js";
import { observedRows } from "./person-fit.js";

/** A longer delay must be named: it would cost too many rows to find. */
const MAX_ESTIMATED_DELAY = 6;
/** Each delay that is tried costs everyone a row, so only one is tried for this many rows of a longer history. */
const ROWS_PER_DELAY = 4;
const MIN_SPARE_ROWS = 2;
/** Where a resource does nothing, each person's evidence has a deviation of about 2; a delay must exceed that. */
const THRESHOLD_PER_PERSON = 3.5;
const THRESHOLD = 4;

/** Keeps the logarithm of an exact fit finite. */
const SQUARES_ERROR = 1e-14;

/** One delay a resource for the whole team: as set, or the lag at which amounts best explain output, if clearly not 0. */
export function chooseDelays(panel: Panel, recorded: Scenario): number[] {
  const delays = panel.resources.map(({ delay }) => (delay === "auto" ? 0 : delay));
  const lengths = panel.people.map(({ periods }) => periods.length);
  const longest = Math.min(MAX_ESTIMATED_DELAY, Math.floor(quantile(lengths, 0.75) / ROWS_PER_DELAY));
  panel.resources.forEach(({ delay }, resource) => {
    if (delay !== "auto" || longest === 0) return;
    const evidence = panel.people
      .map((_, person) => evidenceByDelay(panel, recorded, person, resource, delays, longest))
      .filter((byDelay) => byDelay !== null);
    const totals = Array.from({ length: longest + 1 }, (_, lag) => sum(evidence.map((byDelay) => byDelay[lag])));
    const best = Math.max(...totals);
    if (best > THRESHOLD + THRESHOLD_PER_PERSON * Math.sqrt(evidence.length)) delays[resource] = totals.indexOf(best);
  });
  return delays;
}

/** Likelihood-ratio statistics against no delay, all on the same rows, beside a parabola in time and the other resources. */
function evidenceByDelay(
  panel: Panel,
  recorded: Scenario,
  person: number,
  resource: number,
  delays: readonly number[],
  longest: number,
): number[] | null {
  const subject = panel.people[person];
  const firstKnown = subject.periods[subject.amounts[resource].findIndex((amount) => amount !== null)] ?? Infinity;
  const rows = observedRows(subject).filter(({ period }) => period - longest >= firstKnown);
  const periods = rows.map(({ period }) => period);
  const outputs = rows.map(({ output }) => output);
  const lagged = (which: number, lag: number): number[] =>
    amountsOn(
      recorded.track(person, which),
      periods.map((period) => period - lag),
    );
  const middle = mean(periods);
  const trend = [0, 1, 2].map((power) => periods.map((period) => (period - middle) ** power));
  const basis = basisOf([
    ...trend,
    ...delays.flatMap((delay, other) => (other === resource ? [] : [lagged(other, delay)])),
  ]);
  const spare = rows.length - basis.axes.length - 1;
  const candidates = Array.from({ length: longest + 1 }, (_, lag) => lagged(resource, lag));
  if (spare < MIN_SPARE_ROWS || !varies(outputs) || !candidates.some(varies)) return null;
  const errorWith = errorWithColumn(basis, outputs);
  const rounding = SQUARES_ERROR * dot(outputs, outputs);
  const errors = candidates.map((amounts) => errorWith(amounts) + rounding);
  return errors.map((error) => spare * Math.log(errors[0] / error));
}
