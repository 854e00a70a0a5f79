import { dot, sum } from "../../../numbers.js";
import { tTail } from "../../statistics.js";
import type { Parameter } from "../../team-fit.js";
import type { StandardisedPanel } from "../data/standardised-panel.js";
import type { Ensemble } from "../ensemble/ensemble.js";
import { type Model, type PersonFit, teamResponseOf } from "../inference/model.js";
import { covarianceFactorAt, varianceFrom } from "../predict/coefficients.js";
import { partsOf } from "../predict/forecast.js";
import { gainsOf } from "../predict/gains.js";
import { curvesOf } from "../predict/product.js";
import { feelsPride, LEVEL, type ResourceInput } from "../spec/design.js";
import { persistenceOf } from "../spec/hyperparameters.js";
import { carryoverOf, transformOf } from "../spec/inputs.js";
import { responseAt, type Shape } from "../spec/shapes.js";
import type { Structure } from "../spec/structure.js";

type Label = Pick<Parameter, "name" | "meaning" | "resource" | "colleague">;

/** One model's posterior of a figure, in the team's own units. */
type Estimate = { value: number; variance: number };

const ELASTICITY = "per cent more output for 1% more than the usual amount, if output is skill times amount";

/** The person's coefficients as they stand when a plan would pay off, then what the team shares. */
export function parametersOf({ models, weights, found, families }: Ensemble, fits: readonly PersonFit[]): Parameter[] {
  const [{ data, theta }] = models;
  const [{ person, design }] = fits;
  const { curve, seasons, ownSeasons } = found;
  const degrees = data.rowCount - design.team.length;
  const averaged = (label: Label, estimateOf: (model: Model, member: PersonFit) => Estimate): Parameter =>
    mixed(
      label,
      models.map((model, at) => estimateOf(model, fits[at])),
      weights,
      degrees,
    );
  const active = [...data.resources.keys()].filter((resource) => data.resources[resource].active);
  const links = design.inputs.filter(
    (input): input is ResourceInput =>
      input.kind === "colleague" || (input.kind === "pride" && feelsPride(data, person)),
  );
  const own = [...active.map((resource): ResourceInput => ({ kind: "response", resource })), ...links].map((input) =>
    averaged(labelOf(input, data, found), (model, member) => ownEstimate(model, member, input)),
  );
  const product = families.find(({ model }) => model.data.family === "product");
  const shared = active.flatMap((resource) => {
    const meaning = `output that ${unitWords(data, resource)} adds for a typical colleague`;
    const elasticity = product && teamResponseOf(product.model, resource);
    return [
      averaged({ name: "teamResponse", meaning, resource }, (model) => teamEstimate(model, resource)),
      ...(elasticity ? [mixed({ name: "elasticity", meaning: ELASTICITY, resource }, [elasticity], [1], degrees)] : []),
      ...formOf(found, resource),
    ];
  });
  return [
    averaged({ name: "level", meaning: "output with no resources, at today's tenure" }, levelEstimate),
    ...own,
    ...shared,
    ...chosen("learningRate", "how fast the team learns with tenure", "rate" in curve && curve.rate),
    ...chosen("agingRate", "how fast output declines after its peak", "decline" in curve && curve.decline),
    ...seasons.flatMap(({ length }) => chosen("cycle", "periods in a seasonal cycle", length)),
    ...chosen("ownCycle", "periods in each person's own seasonal cycle", ownSeasons?.cycle),
    ...chosen("traits", "trait scores that shift level and response", found.traits && data.traits[0].length),
    ...chosen("persistence", "share of a passing rise or fall that lasts into the next period", persistenceOf(theta)),
  ];
}

function unitWords({ resources }: StandardisedPanel, resource: number): string {
  return resources[resource].origin > 0 ? "one unit above the usual amount" : "the first unit";
}

/** What that unit adds along a curve. */
function unitAlong({ data }: Model, resource: number, curve: Pick<Shape, "terms">): number {
  const { origin } = data.resources[resource];
  return data.outputUnit * (responseAt(curve, origin + 1) - responseAt(curve, origin));
}

function teamEstimate(model: Model, resource: number): Estimate {
  const { value, variance } = teamResponseOf(model, resource) ?? { value: 0, variance: 0 };
  if (model.data.family === "additive" || variance === 0) {
    const multiple = unitAlong(model, resource, transformOf(model, { kind: "response", resource }, 0));
    return { value: multiple * value, variance: multiple ** 2 * variance };
  }
  const { multiplier, derivative } = curvesOf(model, resource, value);
  const level = Math.exp(model.team.coefficients[LEVEL]);
  const [added, slope] = [multiplier, derivative()].map((curve) => level * unitAlong(model, resource, curve));
  return { value: added, variance: slope ** 2 * variance };
}

function levelEstimate(model: Model, member: PersonFit): Estimate {
  const { panel, recorded, outputUnit, family } = model.data;
  const period = Math.max(panel.people[member.person].start, panel.next);
  const value = outputUnit * partsOf(model, member, recorded, [period])[0].personal;
  const gradient = member.design.inputs.map((_, at) => (at !== LEVEL ? 0 : family === "product" ? value : outputUnit));
  return { value, variance: varianceFrom(covarianceFactorAt(model, member, period, gradient)) };
}

function ownEstimate(model: Model, member: PersonFit, input: ResourceInput): Estimate {
  const { data, statedDelays = [] } = model;
  const period = Math.max(data.panel.people[member.person].start, data.panel.next + statedDelays[input.resource]);
  const parts = gainsOf(model, member, data.recorded, [period], input.resource)
    .filter((gain) => JSON.stringify(gain.input) === JSON.stringify(input))
    .map(({ byPeriod: [gain] }) => ({ ...gain, multiple: unitAlong(model, input.resource, gain) }));
  const gradient = member.design.inputs.map((_, at) => sum(parts.map(({ picks, multiple }) => multiple * picks[at])));
  return {
    value: sum(parts.map(({ mean, multiple }) => mean * multiple)),
    variance: varianceFrom(covarianceFactorAt(model, member, period, gradient)),
  };
}

function labelOf(input: ResourceInput, data: StandardisedPanel, found: Structure): Label {
  const { resource } = input;
  const added = `output added by ${unitWords(data, resource)}`;
  if (input.kind === "pride")
    return { name: "pride", meaning: "output added by each unit that their unit holds", resource };
  if (input.kind === "colleague")
    return { name: "spillover", meaning: `${added}, in a colleague's hands`, resource, colleague: input.colleague };
  return {
    name: "response",
    meaning: `${added}${found.resources[resource].practice ? ", once practised" : ""}`,
    resource,
  };
}

function formOf(found: Structure, resource: number): Parameter[] {
  const form = found.resources[resource];
  const { shape, practice, spillover } = form;
  return [
    ...chosen(
      "bend",
      "how soon further units add less",
      shape.family !== "slow start" && !shape.elasticity && shape.terms[0].bend,
    ),
    ...chosen("carryover", "share of the effect that is left a period later", carryoverOf(form)),
    ...chosen("practiceRate", "how fast skill grows while holding the resource", practice?.rate),
    ...chosen("fade", "share of experience lost in a period without the resource", practice?.fade),
    ...chosen("spilloverBend", "how soon a colleague's further units matter less", spillover?.bend),
    ...chosen("memory", "share of a colleague's holding still felt a period later", spillover?.memory),
  ].map((parameter) => ({ ...parameter, resource }));
}

/** A value that was searched for, if the model has it. The search gives it no standard error. */
function chosen(name: string, meaning: string, value: number | false | undefined): Parameter[] {
  return value ? [{ name, meaning, value, standardError: null, pValue: null }] : [];
}

/** A mixture's mean and standard deviation, by the law of total variance. */
function mixed(label: Label, estimates: Estimate[], weights: number[], degrees: number): Parameter {
  const values = estimates.map((one) => one.value);
  const value = dot(weights, values);
  const squares = estimates.map((one) => one.variance + (one.value - value) ** 2);
  const deviation = Math.sqrt(dot(weights, squares));
  if (degrees <= 0 || deviation === 0) return { ...label, value, standardError: null, pValue: null };
  return { ...label, value, standardError: deviation, pValue: tTail(value / deviation, degrees) };
}
