import { dot, mean, sum } from "../../../numbers.js";
import type { Period } from "../../panel.js";
import type { Model, PersonFit } from "../inference/model.js";
import { LEVEL } from "../spec/design.js";
import { trendDamping } from "../spec/factors.js";
import { inputValues } from "../spec/inputs.js";
import { coefficientsAt } from "./coefficients.js";

/** Someone's trend is steady if a straight line explains this share of the variance of their latest rows. */
const STEADY = { r2: 0.8, fewestRows: 6, mostRows: 36 };

/** What a forecast would gain if the model's trend were not damped. */
export function undampedTrendOf(model: Model, { person, design, path, origin }: PersonFit, period: Period): number {
  const [shared, own] = [design.team, design.own].map((terms) =>
    terms.findIndex(({ factor }) => factor.kind === "trend"),
  );
  const trend = model.team.coefficients[shared] + (origin[own] ?? 0) + (path[own] ?? 0);
  return trend * trendDamping(model.data, person, period);
}

/** What a forecast would gain if the person's own steady trend went on, which the model may take for a random walk. */
export function steadyTrendOf(model: Model, fit: PersonFit, period: Period): number {
  const { person, design } = fit;
  const rows = model.data.rows[person];
  const [periods, outputs] = [rows.periods, rows.outputs].map((values) => values.slice(-STEADY.mostRows));
  const latest = periods.length - 1;
  if (periods.length < STEADY.fewestRows || period <= periods[latest]) return 0;

  const inputs = inputValues(model, design.inputs, model.data.recorded, person, periods);
  const coefficients = coefficientsAt(model, fit, [...periods, period]);
  const levels = outputs.map(
    (output, row) => output - sum(inputs.map((values, at) => (at === LEVEL ? 0 : coefficients[row][at] * values[row]))),
  );
  const [times, heights] = [periods, levels].map((values) => values.map((value) => value - mean(values)));
  const slope = dot(times, heights) / dot(times, times);
  if (!(slope * dot(times, heights) > STEADY.r2 * dot(heights, heights))) return 0;
  const gain = slope * (period - periods[latest]) - (coefficients[latest + 1][LEVEL] - coefficients[latest][LEVEL]);
  return gain * slope > 0 ? gain : 0;
}
