import { dot } from "../../../numbers.js";
import type { Period } from "../../panel.js";
import { type Scenario, withHoldings } from "../../scenario.js";
import type { Forecast, Holding } from "../../team-fit.js";
import type { Moments } from "../../totals.js";
import type { Ensemble } from "../ensemble/ensemble.js";
import { type Model, type PersonFit, rowBefore } from "../inference/model.js";
import { guessedIn, variancesOf } from "../inference/series.js";
import { continuationOf } from "../spec/factors.js";
import { inputValues } from "../spec/inputs.js";
import { boundedCoefficientsAt, covarianceFactorAt, levelCoefficientOf } from "./coefficients.js";
import { periodVarianceOf, reliabilityOf } from "./period-innovation.js";
import { productAt } from "./product.js";

const PARTS: Record<string, keyof Forecast["parts"]> = { level: "personal", response: "resources", joint: "resources" };

/** The mixture's mean and variance: each model's own, plus how far the models differ. */
export function forecastOf(
  { models, weights }: Pick<Ensemble, "models" | "weights">,
  fits: readonly PersonFit[],
  period: Period,
  holdings: readonly Holding[],
): Moments {
  const { panel, recorded, outputUnit } = models[0].data;
  const [{ person }] = fits;
  const unit = period < panel.people[person].start ? 0 : outputUnit;
  const scenario = withHoldings(panel, recorded, [person], holdings);
  const moments = models.map((model, at) => momentsOf(model, fits[at], scenario, period));
  const average = (figure: (one: Moments) => number): number => dot(weights, moments.map(figure));
  const centre = average((one) => one.expected);
  const part = (name: keyof Forecast["parts"]): number => unit * average((one) => one.parts[name]);
  const variance = (figure: (one: Moments) => number): number => unit ** 2 * average(figure);
  const excess = Math.max(0, unit * centre - (panel.ceiling ?? Infinity));
  return {
    expected: unit * centre - excess,
    parts: { personal: part("personal"), resources: part("resources") - excess, colleagues: part("colleagues") },
    variances: {
      noise: variance((one) => one.variances.noise),
      person: variance((one) => one.variances.person + (one.expected - centre) ** 2),
      period: variance((one) => one.variances.period),
      team: variance((one) => one.variances.team),
    },
  };
}

/** One model's expected output in each period, in parts and in `outputUnit`. */
export function partsOf(
  model: Model,
  member: PersonFit,
  scenario: Scenario,
  periods: readonly Period[],
): Forecast["parts"][] {
  if (model.data.family === "product") {
    return periods.map((period) => {
      const { level, responses } = productAt(model, member, scenario, period);
      const personal = responses.reduce((product, { multiplier }) => product * multiplier.atNone, level);
      const expected = responses.reduce((product, { held }) => product * held, level);
      return { personal, resources: expected - personal, colleagues: 0 };
    });
  }
  const values = inputValues(model, member.design.inputs, scenario, member.person, periods);
  return boundedCoefficientsAt(model, member, periods).map((coefficients, row) => {
    const parts = { personal: 0, resources: 0, colleagues: 0 };
    member.design.inputs.forEach(({ kind }, at) => {
      parts[PARTS[kind] ?? "colleagues"] += coefficients[at] * values[at][row];
    });
    return parts;
  });
}

export function totalOf({ personal, resources, colleagues }: Forecast["parts"]): number {
  return personal + resources + colleagues;
}

/** In `outputUnit`. Under the log link, variances follow by the delta method. */
function momentsOf(model: Model, member: PersonFit, scenario: Scenario, period: Period): Moments {
  const { family, meanOutput } = model.data;
  const { person, design, filter } = member;
  const [parts] = partsOf(model, member, scenario, [period]);
  if (!model.data.negative) parts.personal -= Math.min(0, totalOf(parts));
  const expected = totalOf(parts);
  const { sizes } = filter.series;
  const isProduct = family === "product";
  const size = isProduct ? expected / meanOutput : sizes[Math.min(sizes.length - 1, rowBefore(member, period).row + 1)];
  const { noise } = variancesOf(model, size, guessedIn(model, person, [period])[0]);
  const values = inputValues(model, design.inputs, scenario, person, [period]).flat();
  const { team, own } = covarianceFactorAt(model, member, period, values);
  const common = periodVarianceOf(model, model.team.coefficients, person, period);
  const shared = Math.min(noise, common / reliabilityOf(model) - common);
  // No history says when its trend will end. The variance is the whole continuation times what damping takes from it.
  const { whole, damped } = continuationOf(model.data, person, period);
  const ending = levelCoefficientOf(model, member, "trend") ** 2 * whole * damped;
  const scale = isProduct ? expected ** 2 : 1;
  const variances = {
    noise: scale * (noise - shared),
    person: scale * dot(own, own),
    period: scale * (common + shared),
    team: scale * (dot(team, team) + ending),
  };
  return { expected, parts, variances };
}
