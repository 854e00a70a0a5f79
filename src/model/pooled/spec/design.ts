import { canShowTrend, isNovice, type StandardisedPanel } from "../data/standardised-panel.js";
import type { HyperparameterName, Hyperparameters } from "./hyperparameters.js";
import type { Specification } from "./structure.js";

/** Wide enough to leave the team's level to the data, whatever its distance from zero. */
const OPEN_VARIANCE = 1e8;
/** The prior of the team's response at a usual amount, as shares of `ResourceFacts.greatestEffect`. */
export const RESPONSE_PRIOR = { mean: 0.3, deviation: 0.3 };
/** Of the team's mean spillover or pride, for a change of one standard deviation in the amount. */
const LINK_VARIANCE = 0.05;
/** Output is more likely to follow a tenure curve than to run against it. */
const EXPECTED_GROWTH = 0.5;
/** Output that follows the days in a period does so about in proportion. */
const DAYS_COEFFICIENT = { expected: 0.9, variance: 0.1 };
/** Keeps a prior finite for an amount that barely varied. */
const LEAST_SPREAD = 1e-4;

/** Something that output responds to. "colleagues" is the sum over everyone who may affect the person. */
export type Input =
  | { kind: "level" }
  | { kind: "response" | "colleagues" | "pride"; resource: number }
  | { kind: "joint"; resources: [number, number] }
  | { kind: "colleague"; resource: number; colleague: number };

export type ResourceInput = Extract<Input, { resource: number }>;

/** A mean over the team in one period: of the outputs, or of the amounts of `resource`. */
export type PeriodFactor = { kind: "period"; resource?: number; bySize?: true };

/** What an input's coefficient may vary with. */
export type Factor =
  | { kind: "one" | "curve" | "season" | "days" | "trend" }
  | { kind: "wave"; frequency: number; phase: number }
  | { kind: "personMean" | "trait"; index: number }
  | PeriodFactor;

/** An input, by its position in the design, times a factor. */
export interface Regressor {
  input: number;
  factor: Factor;
  /** The prior variance of its coefficient; for one that drifts, of its move in one period. */
  variance: number;
  /** Multiplies that variance. */
  times?: HyperparameterName;
  /** The prior mean of a team's coefficient, if not zero. */
  expected?: number;
  /** Of a person's own coefficient with their intercept. */
  correlation?: number;
  drifts?: true;
}

/** Output is the sum of the team's regressors, with shared coefficients, and the person's, with their own. */
export interface Design {
  inputs: Input[];
  team: Regressor[];
  own: Regressor[];
}

export const LEVEL = 0;
const ONE: Factor = { kind: "one" };
const TREND: Factor = { kind: "trend" };
const CURVE: Factor = { kind: "curve" };

export function priorVariance(theta: Hyperparameters, { variance, times }: Regressor): number {
  return times ? variance * Math.exp(theta[times]) : variance;
}

/** The regressors that everyone has. The random intercept comes first, then the AR(1) state. */
export function sharedDesign(spec: Specification): Design {
  const { data, structure } = spec;
  const level = (factor: Factor, times: HyperparameterName): Regressor => ({
    input: LEVEL,
    factor,
    variance: 1,
    times,
  });
  const design: Design = {
    inputs: [{ kind: "level" }],
    team: [{ input: LEVEL, factor: ONE, variance: OPEN_VARIANCE }, ...traitTerms(spec, LEVEL)],
    own: [
      { ...level(ONE, "level"), correlation: 1 },
      { ...level(ONE, "levelDrift"), variance: data.driftScale, drifts: true },
    ],
  };
  if (canShowTrend(data)) design.team.push(level(TREND, "trend"));
  if (structure.personalTrends) design.own.push(level(TREND, "personalTrend"));
  const { kind } = structure.curve;
  if (kind === "plateau" || kind === "aging") {
    design.team.push({ ...level(CURVE, "teamGrowth"), expected: EXPECTED_GROWTH });
    design.own.push(level(CURVE, "growth"));
  }
  if (structure.seasons.length > 0) design.team.push({ input: LEVEL, factor: { kind: "season" }, variance: 1 });
  if (structure.days) design.team.push({ input: LEVEL, factor: { kind: "days" }, ...DAYS_COEFFICIENT });
  const { cycle = 1, harmonics = 0 } = structure.ownSeasons ?? {};
  for (let order = 1; order <= harmonics; order++) {
    for (const phase of [0, 0.25]) {
      design.own.push({
        ...level({ kind: "wave", frequency: order / cycle, phase }, "ownSeason"),
        variance: 1 / harmonics,
      });
    }
  }
  // Colleagues' outputs would bring their own seasons with them.
  if (structure.periodEffects && !structure.ownSeasons) {
    design.team.push({ input: LEVEL, factor: { kind: "period" }, variance: 0.25, expected: 0.5 });
    if (data.family === "additive")
      design.team.push({ input: LEVEL, factor: { kind: "period", bySize: true }, variance: 0.25 });
  }
  for (const resource of spec.modelled) if (data.resources[resource].active) addResource(design, spec, resource);
  if (structure.joint?.every((resource) => positionOf(design.inputs, "response", resource) >= 0)) {
    const input = design.inputs.push({ kind: "joint", resources: structure.joint }) - 1;
    const variance = (RESPONSE_PRIOR.deviation * data.resources[structure.joint[0]].greatestEffect) ** 2;
    design.team.push({ input, factor: ONE, variance });
    design.own.push({ input, factor: ONE, variance, times: "jointSpread" });
  }
  return design;
}

/** The shared regressors, then one for each colleague who may affect this person and one for their pride. */
export function designFor(data: StandardisedPanel, shared: Design, person: number): Design {
  if (!shared.inputs.some(({ kind }) => kind === "pride" || kind === "colleagues")) return shared;
  const inputs = [...shared.inputs];
  const own = [...shared.own];
  shared.inputs.forEach((input, at) => {
    if (input.kind === "pride" && feelsPride(data, person)) {
      own.push({ input: at, factor: ONE, variance: 1, times: "pride" });
    }
    if (input.kind !== "colleagues") return;
    for (const colleague of data.senders[person]) {
      own.push({ input: inputs.length, factor: ONE, variance: 1, times: "spillover" });
      inputs.push({ kind: "colleague", resource: input.resource, colleague });
    }
  });
  return { inputs, team: shared.team, own };
}

export function feelsPride(data: StandardisedPanel, person: number): boolean {
  return data.panel.people[person].unit !== null && !isNovice(data, person);
}

/** -1 where the model has no such input. */
export function positionOf(inputs: readonly Input[], kind: Input["kind"], resource: number): number {
  return inputs.findIndex((input) => input.kind === kind && "resource" in input && input.resource === resource);
}

function addResource(design: Design, spec: Specification, resource: number): void {
  const form = spec.structure.resources[resource];
  const { effect, spillover, pride } = form;
  const { spread, greatestEffect } = spec.data.resources[resource];
  // Mundlak's means, by person and by period: who usually gets more may be better, and so may the months that bring more.
  design.team.push({
    input: LEVEL,
    factor: { kind: "personMean", index: resource },
    variance: 1,
    times: "levelByMean",
  });
  if (spec.structure.periodEffects) {
    design.team.push({ input: LEVEL, factor: { kind: "period", resource }, variance: (greatestEffect / 2) ** 2 });
  }
  if (effect) addResponse(design, spec, resource);
  else if (form.spread > 0 && spec.data.family === "additive") {
    // Unequal responses to a usual amount also explain unequal levels, which must not count as evidence of an effect.
    design.own.push({
      input: LEVEL,
      factor: ONE,
      variance: (form.scale * form.spread) ** 2 * Math.max(LEAST_SPREAD, 1 - spread),
    });
  }
  for (const kind of [...(spillover ? ["colleagues" as const] : []), ...(pride ? ["pride" as const] : [])]) {
    const input = design.inputs.push({ kind, resource }) - 1;
    design.team.push({ input, factor: ONE, variance: LINK_VARIANCE / Math.max(LEAST_SPREAD, spread) });
  }
}

function addResponse({ inputs, team, own }: Design, spec: Specification, resource: number): void {
  const { practice, scale, spread, correlation, shape } = spec.structure.resources[resource];
  const { greatestEffect } = spec.data.resources[resource];
  const input = inputs.push({ kind: "response", resource }) - 1;
  const variance = scale ** 2;
  if (shape.elasticity !== undefined) {
    team.push({ input, factor: ONE, variance: (shape.elasticity / 2) ** 2, expected: shape.elasticity });
    own.push({ input, factor: ONE, variance: variance * spread ** 2 });
    return;
  }
  team.push(
    {
      input,
      factor: ONE,
      variance: (RESPONSE_PRIOR.deviation * greatestEffect) ** 2,
      expected: RESPONSE_PRIOR.mean * greatestEffect,
    },
    { input, factor: { kind: "personMean", index: resource }, variance, times: "responseByMean" },
    ...traitTerms(spec, input),
  );
  if (spec.structure.curve.kind !== "flat" && !practice) {
    team.push({ input, factor: CURVE, variance, times: "responseGrowth", expected: EXPECTED_GROWTH * scale });
  }
  if (spread === 0) return;
  own.push(
    { input, factor: ONE, variance: variance * spread ** 2, correlation },
    { input, factor: ONE, variance: variance * spread ** 2, times: "responseDrift", drifts: true },
  );
}

function traitTerms({ data, structure }: Specification, input: number): Regressor[] {
  if (!structure.traits) return [];
  return data.traits[0].map((_, index) => ({ input, factor: { kind: "trait", index }, variance: 1, times: "trait" }));
}
