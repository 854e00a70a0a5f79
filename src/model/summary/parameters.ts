import { shape } from "../../allocation/table.js";
import { dot } from "../../numbers.js";
import type { Model, PersonFit } from "../inference/model.js";
import type { Period } from "../panel.js";
import { covarianceFactorAt, flooredCoefficientsAt, varianceFrom } from "../predict/coefficients.js";
import type { Input } from "../spec/design.js";
import { persistenceOf } from "../spec/hyperparameters.js";
import { positionOf, weightOf } from "../spec/inputs.js";
import { tTail } from "../statistics.js";
import type { Parameter } from "../team-fit.js";

type Label = Pick<Parameter, "name" | "meaning" | "resource" | "colleague">;

/** The person's coefficients as they stand when a plan would pay off, then what the team shares. */
export function parametersOf(model: Model, member: PersonFit): Parameter[] {
  const { structure, theta } = model;
  const { curve } = structure;
  const estimated = member.design.inputs.flatMap((input, at) => ownParameters(model, member, input, at));
  const shared = model.design.inputs.flatMap((input, at) =>
    input.kind === "response" ? [teamResponse(model, input.resource, at), ...formOf(model, input.resource)] : [],
  );
  return [
    ...estimated,
    ...shared,
    ...("rate" in curve ? [chosen("learningRate", "how fast the team learns with tenure", curve.rate)] : []),
    ...("decline" in curve ? [chosen("agingRate", "how fast output declines after its peak", curve.decline)] : []),
    ...(structure.seasons.length > 0
      ? [chosen("cycle", "periods in the seasonal cycle", structure.seasons.length)]
      : []),
    ...(structure.traits
      ? [chosen("traits", "trait scores that shift level and response", model.data.traits[0].length)]
      : []),
    chosen("persistence", "share of a good or bad spell that lasts into the next period", persistenceOf(theta)),
  ];
}

export function teamResponse(model: Model, resource: number, position: number): Parameter {
  const { data, structure, design, team } = model;
  const { bend } = structure.resources[resource];
  const multiple = (data.outputUnit * shape(1, bend)) / shape(data.resources[resource].unit, bend);
  const weights = design.team.map(({ input, factor }) => Number(input === position && factor.kind === "one"));
  const root = team.factorOf(weights);
  const label = { name: "teamResponse", meaning: "output that the first unit adds for a typical colleague", resource };
  return estimate(model, label, multiple, team.coefficients[weights.indexOf(1)], dot(root, root));
}

function ownParameters(model: Model, member: PersonFit, input: Input, position: number): Parameter[] {
  const { data, structure } = model;
  const { inputs } = member.design;
  const weight = weightOf(model, input, member.person);
  if (input.kind === "colleagues" || weight === 0) return [];
  const form = input.kind === "level" ? null : structure.resources[input.resource];
  const period: Period = Math.max(data.panel.people[member.person].start, data.panel.next + (form?.delay ?? 0));
  const common = input.kind === "colleague" ? positionOf(inputs, "colleagues", input.resource) : position;
  const picked = inputs.map((_, at) => Number(at === position || at === common));
  const bend = (input.kind === "colleague" ? form?.spillover?.bend : input.kind === "response" && form?.bend) || 0;
  const value = dot(flooredCoefficientsAt(model, member, [period])[0], picked);
  const variance = varianceFrom(covarianceFactorAt(model, member, period, picked));
  const label = labelOf(input, Boolean(form?.practice));
  return [estimate(model, label, data.outputUnit * weight * shape(1, bend), value, variance)];
}

function labelOf(input: Input, practised: boolean): Label {
  if (input.kind === "level") return { name: "level", meaning: "output with no resources, at today's tenure" };
  const { resource } = input;
  if (input.kind === "pride")
    return { name: "pride", meaning: "output added by each unit that their unit holds", resource };
  if (input.kind === "colleague") {
    const { colleague } = input;
    return { name: "spillover", meaning: "output added by a colleague's first unit", resource, colleague };
  }
  return {
    name: "response",
    meaning: `output added by the first unit${practised ? ", once practised" : ""}`,
    resource,
  };
}

function formOf({ structure }: Model, resource: number): Parameter[] {
  const { bend, practice, spillover } = structure.resources[resource];
  return [
    chosen("bend", "how soon further units add less", bend),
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

function estimate({ data, design }: Model, label: Label, multiple: number, value: number, variance: number): Parameter {
  const degrees = data.rowCount - design.team.length;
  const pinned = degrees > 0 && multiple > 0;
  return {
    ...label,
    value: multiple * value,
    standardError: pinned ? multiple * Math.sqrt(variance) : null,
    pValue: pinned ? tTail(value / Math.sqrt(variance), degrees) : null,
  };
}
