import { withHoldings } from "../data/scenario.js";
import { type Model, type PersonFit, rowBefore } from "../inference/model.js";
import { guessedIn, variabilityOf } from "../inference/series.js";
import type { Period } from "../panel.js";
import { inputValues } from "../spec/inputs.js";
import type { Forecast, Holding } from "../team-fit.js";
import { covarianceFactorAt, flooredCoefficientsAt, varianceFrom } from "./coefficients.js";
import { amountsAtWork, type Calibration } from "./interval-calibration.js";

const PARTS = { level: "personal", response: "resources" } as const;

export function forecastOf(
  model: Model,
  calibration: Calibration,
  member: PersonFit,
  period: Period,
  holdings: readonly Holding[],
): Forecast {
  const { panel, recorded, outputUnit, negative } = model.data;
  const { person, design, filter } = member;
  const parts = { personal: 0, resources: 0, colleagues: 0 };
  if (period < panel.people[person].start) return { expected: 0, low: 0, high: 0, parts };

  const scenario = withHoldings(panel, recorded, [person], holdings);
  const values = inputValues(model, design.inputs, scenario, person, [period]).flat();
  const [coefficients] = flooredCoefficientsAt(model, member, [period]);
  design.inputs.forEach(({ kind }, at) => {
    const part = kind === "level" || kind === "response" ? PARTS[kind] : "colleagues";
    parts[part] += outputUnit * coefficients[at] * values[at];
  });
  const floor = negative ? -Infinity : 0;
  const unfloored = parts.personal + parts.resources + parts.colleagues;
  const expected = Math.max(floor, unfloored);
  parts.personal += expected - unfloored;

  const { sizes } = filter.series;
  const size = sizes[Math.min(sizes.length - 1, rowBefore(member, period).row + 1)];
  const { noise } = variabilityOf(model.theta, size, guessedIn(model, person, [period])[0]);
  const spread = outputUnit * Math.sqrt(noise + varianceFrom(covarianceFactorAt(model, member, period, values)));
  const { below, above } = calibration(amountsAtWork(model, scenario, person, [period])[0]);
  return { expected, low: Math.max(floor, expected - below * spread), high: expected + above * spread, parts };
}
