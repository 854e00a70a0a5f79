import { dot, sum } from "../../../numbers.js";
import type { Period } from "../../panel.js";
import type { Forecast, Holding } from "../../team-fit.js";
import type { DetailedForecast, VarianceComponents } from "../../totals.js";
import { type Scenario, withHoldings } from "../data/scenario.js";
import type { Ensemble } from "../ensemble/ensemble.js";
import { type Model, type PersonFit, rowBefore } from "../inference/model.js";
import { guessedIn, variancesOf } from "../inference/series.js";
import { inputValues } from "../spec/inputs.js";
import { covarianceFactorAt, flooredCoefficientsAt } from "./coefficients.js";
import { steadyTrendOf, undampedTrendOf } from "./continuation.js";
import { amountsAtWork, attainableLow, type Calibration, personalWidthOf } from "./interval-calibration.js";
import { periodVarianceOf } from "./period-innovation.js";

const PARTS = { level: "personal", response: "resources" } as const;

/** One model's forecast, in `outputUnit`. */
interface Moments {
  expected: number;
  parts: Forecast["parts"];
  variances: VarianceComponents;
  undampedTrend: number;
}

/** The mixture's mean. Its variance is each model's own, plus how far the models differ. */
export function forecastOf(
  { models, weights }: Ensemble,
  calibration: Calibration,
  fits: readonly PersonFit[],
  period: Period,
  holdings: readonly Holding[],
): DetailedForecast {
  const { panel, recorded } = models[0].data;
  const [{ person }] = fits;
  const unit = period < panel.people[person].start ? 0 : models[0].data.outputUnit;
  const scenario = withHoldings(panel, recorded, [person], holdings);
  const moments = models.map((model, at) => momentsOf(model, fits[at], scenario, period));
  const average = (figure: (one: Moments) => number): number => dot(weights, moments.map(figure));

  const centre = average((one) => one.expected);
  const variances = {
    noise: average((one) => one.variances.noise),
    person: average((one) => one.variances.person + (one.expected - centre) ** 2),
    period: average((one) => one.variances.period),
    team: average((one) => one.variances.team),
  };
  const deviation = Math.sqrt(sum(Object.values(variances))) * personalWidthOf(models[0], fits[0]);
  const { below, above } = calibration(amountsAtWork(models[0], scenario, person, [period])[0]);
  // Nothing in a history says when its trend will end, so the range covers its going on.
  const continued = [average((one) => one.undampedTrend), steadyTrendOf(models[0], fits[0], period)];
  const low = centre - below * deviation + Math.min(0, ...continued);
  const high = centre + above * deviation + Math.max(0, ...continued);
  const part = (name: keyof Forecast["parts"]): number => unit * average((one) => one.parts[name]);
  return {
    expected: unit * centre,
    low: unit * attainableLow(models[0].data, low),
    high: unit * high,
    parts: { personal: part("personal"), resources: part("resources"), colleagues: part("colleagues") },
    variances,
  };
}

function momentsOf(model: Model, member: PersonFit, scenario: Scenario, period: Period): Moments {
  const { negative, stepVariance } = model.data;
  const { person, design, filter } = member;
  const values = inputValues(model, design.inputs, scenario, person, [period]).flat();
  const [coefficients] = flooredCoefficientsAt(model, member, [period]);
  const parts = { personal: 0, resources: 0, colleagues: 0 };
  design.inputs.forEach(({ kind }, at) => {
    parts[kind === "level" || kind === "response" ? PARTS[kind] : "colleagues"] += coefficients[at] * values[at];
  });
  const unfloored = parts.personal + parts.resources + parts.colleagues;
  const expected = negative ? unfloored : Math.max(0, unfloored);
  parts.personal += expected - unfloored;

  const { sizes } = filter.series;
  const size = sizes[Math.min(sizes.length - 1, rowBefore(member, period).row + 1)];
  const { noise } = variancesOf(model.theta, { stepVariance, size, guessed: guessedIn(model, person, [period])[0] });
  const { team, own } = covarianceFactorAt(model, member, period, values);
  const ahead = Math.max(0, period - model.data.panel.next + 1);
  const common = periodVarianceOf(model, model.team.coefficients, person, ahead);
  return {
    expected,
    parts,
    variances: { noise, person: dot(own, own), period: common, team: dot(team, team) },
    undampedTrend: undampedTrendOf(model, member, period),
  };
}
