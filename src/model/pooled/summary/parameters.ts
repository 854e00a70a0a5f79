import { dot, sum } from "../../../numbers.js";
import { tTail } from "../../statistics.js";
import type { Parameter } from "../../team-fit.js";
import type { Ensemble } from "../ensemble/ensemble.js";
import { type Model, type PersonFit, teamResponseOf } from "../inference/model.js";
import { boundedCoefficientsAt, covarianceFactorAt, varianceFrom } from "../predict/coefficients.js";
import { partsOf } from "../predict/forecast.js";
import { curvesOf, gainsAt } from "../predict/product.js";
import { feelsPride, type Input, LEVEL, positionOf } from "../spec/design.js";
import { persistenceOf } from "../spec/hyperparameters.js";
import { carryoverOf, transformOf } from "../spec/inputs.js";
import { responseAt } from "../spec/shapes.js";
import type { Structure } from "../spec/structure.js";

type OwnInput = Exclude<Input, { kind: "joint" }>;
type Label = Pick<Parameter, "name" | "meaning" | "resource" | "colleague">;

/** One model's posterior of a figure, in the team's own units. */
interface ParameterEstimate {
  value: number;
  variance: number;
}

const NOTHING: ParameterEstimate = { value: 0, variance: 0 };
const ELASTICITY = {
  name: "elasticity",
  meaning: "per cent more output for 1% more than the usual amount, if output is skill times amount",
};

/** The person's coefficients as they stand when a plan would pay off, then what the team shares. */
export function parametersOf(ensemble: Ensemble, fits: readonly PersonFit[]): Parameter[] {
  const { models, found, families } = ensemble;
  const [{ data, theta }] = models;
  const [{ person, design }] = fits;
  const { curve } = found;
  const varied = [...data.resources.keys()].filter((resource) => data.resources[resource].active);
  const links = design.inputs.filter(
    (input): input is OwnInput => input.kind === "colleague" || (input.kind === "pride" && feelsPride(data, person)),
  );
  const inputs: OwnInput[] = [
    { kind: "level" },
    ...varied.map((resource): OwnInput => ({ kind: "response", resource })),
    ...links,
  ];
  const own = inputs.map((input) =>
    averaged(
      ensemble,
      labelOf(input, found),
      models.map((model, at) => ownEstimate(model, fits[at], input)),
    ),
  );
  const product = families.find(({ model }) => model.data.family === "product");
  const shared = varied.flatMap((resource) => {
    const meaning = "output that the first unit adds for a typical colleague";
    const estimates = models.map((model) => teamEstimate(model, resource));
    const elasticity = product && teamResponseOf(product.model, resource);
    return [
      averaged(ensemble, { name: "teamResponse", meaning, resource }, estimates),
      ...(elasticity ? [averaged({ models, weights: [1] }, { ...ELASTICITY, resource }, [elasticity])] : []),
      ...formOf(found, resource),
    ];
  });
  return [
    ...own,
    ...shared,
    ...("rate" in curve ? [chosen("learningRate", "how fast the team learns with tenure", curve.rate)] : []),
    ...("decline" in curve ? [chosen("agingRate", "how fast output declines after its peak", curve.decline)] : []),
    ...found.seasons.map(({ length }) => chosen("cycle", "periods in a seasonal cycle", length)),
    ...(found.ownSeasons
      ? [chosen("ownCycle", "periods in each person's own seasonal cycle", found.ownSeasons.cycle)]
      : []),
    ...(found.traits ? [chosen("traits", "trait scores that shift level and response", data.traits[0].length)] : []),
    chosen("persistence", "share of a passing rise or fall that lasts into the next period", persistenceOf(theta)),
  ];
}

function teamEstimate(model: Model, resource: number): ParameterEstimate {
  const response = teamResponseOf(model, resource);
  if (!response) return NOTHING;
  const { outputUnit, family } = model.data;
  if (family === "additive") {
    const multiple = outputUnit * responseAt(transformOf(model, { kind: "response", resource }, 0), 1);
    return { value: multiple * response.value, variance: multiple ** 2 * response.variance };
  }
  const { multiplier, derivative } = curvesOf(model, resource, response.value);
  const level = outputUnit * Math.exp(model.team.coefficients[LEVEL]);
  return {
    value: level * responseAt(multiplier, 1),
    variance: (level * responseAt(derivative(), 1)) ** 2 * response.variance,
  };
}

/** By the delta method. */
function productEstimate(model: Model, member: PersonFit, input: OwnInput, period: number): ParameterEstimate {
  const { recorded, outputUnit } = model.data;
  const level = partsOf(model, member, recorded, period).personal;
  const parts =
    input.kind === "level"
      ? [{ mean: 1, picks: [1], multiple: level }]
      : gainsAt(model, member, recorded, period, input.resource).map((gain) => ({
          ...gain,
          multiple: responseAt(gain, 1),
        }));
  const gradient = member.design.inputs.map((_, at) =>
    sum(parts.map(({ picks, multiple }) => multiple * (picks[at] ?? 0))),
  );
  return {
    value: outputUnit * sum(parts.map(({ mean, multiple }) => mean * multiple)),
    variance: outputUnit ** 2 * varianceFrom(covarianceFactorAt(model, member, period, gradient)),
  };
}

function ownEstimate(model: Model, member: PersonFit, input: OwnInput): ParameterEstimate {
  const { data, statedDelays = [] } = model;
  const { inputs } = member.design;
  const position = inputs.findIndex((other) => JSON.stringify(other) === JSON.stringify(input));
  if (position < 0) return NOTHING;
  const delay = input.kind === "level" ? 0 : statedDelays[input.resource];
  const period = Math.max(data.panel.people[member.person].start, data.panel.next + delay);
  if (data.family === "product") return productEstimate(model, member, input, period);
  const common = input.kind === "colleague" ? positionOf(inputs, "colleagues", input.resource) : position;
  const picked = inputs.map((_, at) => Number(at === position || at === common));
  const multiple =
    data.outputUnit * (input.kind === "level" ? 1 : responseAt(transformOf(model, input, member.person), 1));
  return {
    value: multiple * dot(boundedCoefficientsAt(model, member, [period])[0], picked),
    variance: multiple ** 2 * varianceFrom(covarianceFactorAt(model, member, period, picked)),
  };
}

function labelOf(input: OwnInput, found: Structure): Label {
  if (input.kind === "level") return { name: "level", meaning: "output with no resources, at today's tenure" };
  const { resource } = input;
  if (input.kind === "pride")
    return { name: "pride", meaning: "output added by each unit that their unit holds", resource };
  if (input.kind === "colleague") {
    const { colleague } = input;
    return { name: "spillover", meaning: "output added by a colleague's first unit", resource, colleague };
  }
  const meaning = `output added by the first unit${found.resources[resource].practice ? ", once practised" : ""}`;
  return { name: "response", meaning, resource };
}

function formOf(found: Structure, resource: number): Parameter[] {
  const form = found.resources[resource];
  const { shape, practice, spillover } = form;
  return [
    chosen(
      "bend",
      "how soon further units add less",
      shape.family === "slow start" || shape.elasticity ? 0 : shape.terms[0].bend,
    ),
    chosen("carryover", "share of the effect that is left a period later", carryoverOf(form)),
    chosen("practiceRate", "how fast skill grows while holding the resource", practice?.rate ?? 0),
    chosen("fade", "share of experience lost in a period without the resource", practice?.fade ?? 0),
    chosen("spilloverBend", "how soon a colleague's further units matter less", spillover?.bend ?? 0),
    chosen("memory", "share of a colleague's holding still felt a period later", spillover?.memory ?? 0),
  ].flatMap((parameter) => (parameter.value > 0 ? [{ ...parameter, resource }] : []));
}

/** A value that was searched for, which gives it no standard error. */
function chosen(name: string, meaning: string, value: number): Parameter {
  return { name, meaning, value, standardError: null, pValue: null };
}

/** The mixture's mean and standard deviation, by the law of total variance. */
function averaged(
  { models: [{ data, design }], weights }: Pick<Ensemble, "models" | "weights">,
  label: Label,
  estimates: ParameterEstimate[],
): Parameter {
  const value = dot(
    weights,
    estimates.map((one) => one.value),
  );
  const deviation = Math.sqrt(
    dot(
      weights,
      estimates.map((one) => one.variance + (one.value - value) ** 2),
    ),
  );
  const degrees = data.rowCount - design.team.length;
  const pinned = degrees > 0 && deviation > 0;
  return {
    ...label,
    value,
    standardError: pinned ? deviation : null,
    pValue: pinned ? tTail(value / deviation, degrees) : null,
  };
}
