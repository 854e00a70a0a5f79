import { isNovice, type StandardisedPanel } from "../data/standardised-panel.js";
import type { Hyperparameter, HyperparameterName } from "./hyperparameters.js";
import type { Structure } from "./structure.js";

/** Wide enough to leave the team's level to the data, whatever its distance from zero. */
const OPEN_VARIANCE = 1e8;
/** Prior variances of the team's mean effects, for a change of one standard deviation in the amount. */
const RESPONSE_VARIANCE = 0.2;
const LINK_VARIANCE = 0.05;
/** Output is more likely to follow a tenure curve than to run against it. */
const EXPECTED_GROWTH = 0.5;
const LEAST_SPREAD = 1e-4;

/** Something that output responds to. "colleagues" is the sum over everyone who may affect the person. */
export type Input =
  | { kind: "level" }
  | { kind: "response" | "colleagues" | "pride"; resource: number }
  | { kind: "colleague"; resource: number; colleague: number };

/** What an input's coefficient may vary with. */
export type Factor = { kind: "one" | "curve" | "season" | "trend" } | { kind: "personMean" | "trait"; index: number };

/** One regressor: an input, by its position in the layout, times a factor. */
export interface Regressor {
  input: number;
  factor: Factor;
  /** The prior variance of its coefficient; for one that drifts, of its move in one period. */
  prior: Hyperparameter | number;
  /** The prior mean of a team's coefficient, if not zero. */
  expected?: number;
  drifts?: true;
}

/** Output is the sum of the team's columns, with shared coefficients, and the person's, with their own. */
export interface Design {
  inputs: Input[];
  team: Regressor[];
  own: Regressor[];
}

export const LEVEL = 0;
const ONE: Factor = { kind: "one" };
const TREND: Factor = { kind: "trend" };
const CURVE: Factor = { kind: "curve" };

function hyperparameter(name: HyperparameterName, resource = 0): Hyperparameter {
  return { name, resource };
}

/** The columns that everyone has. The random intercept comes first, then the AR(1) state. */
export function sharedDesign(data: StandardisedPanel, structure: Structure): Design {
  const design: Design = {
    inputs: [{ kind: "level" }],
    team: [
      { input: LEVEL, factor: ONE, prior: OPEN_VARIANCE },
      { input: LEVEL, factor: TREND, prior: hyperparameter("trend") },
      ...traitColumns(data, structure, LEVEL),
    ],
    own: [
      { input: LEVEL, factor: ONE, prior: hyperparameter("level") },
      { input: LEVEL, factor: ONE, prior: hyperparameter("levelDrift"), drifts: true },
    ],
  };
  if (structure.personalTrends)
    design.own.push({ input: LEVEL, factor: TREND, prior: hyperparameter("personalTrend") });
  const { kind } = structure.curve;
  if (kind === "plateau" || kind === "aging") {
    design.team.push({ input: LEVEL, factor: CURVE, prior: hyperparameter("teamGrowth"), expected: EXPECTED_GROWTH });
    design.own.push({ input: LEVEL, factor: CURVE, prior: hyperparameter("growth") });
  }
  if (structure.seasons.length > 0) design.team.push({ input: LEVEL, factor: { kind: "season" }, prior: 1 });
  data.resources.forEach(({ varied }, resource) => {
    if (varied > 0) addResource(design, data, structure, resource);
  });
  return design;
}

/** The shared columns, then one for each colleague who may affect this person and one for their pride. */
export function designFor(data: StandardisedPanel, shared: Design, person: number): Design {
  const inputs = [...shared.inputs];
  const own = [...shared.own];
  shared.inputs.forEach((input, at) => {
    if (input.kind === "pride" && feelsPride(data, person)) {
      own.push({ input: at, factor: ONE, prior: hyperparameter("pride", input.resource) });
    }
    if (input.kind !== "colleagues") return;
    for (const colleague of data.senders[person]) {
      own.push({ input: inputs.length, factor: ONE, prior: hyperparameter("spillover", input.resource) });
      inputs.push({ kind: "colleague", resource: input.resource, colleague });
    }
  });
  return { inputs, team: shared.team, own };
}

export function feelsPride(data: StandardisedPanel, person: number): boolean {
  return data.panel.people[person].unit !== null && !isNovice(data, person);
}

function addResource(
  { inputs, team, own }: Design,
  data: StandardisedPanel,
  structure: Structure,
  resource: number,
): void {
  const { practice, spillover, pride } = structure.resources[resource];
  const spread = Math.max(LEAST_SPREAD, data.resources[resource].spread);
  const input = inputs.push({ kind: "response", resource }) - 1;
  // Those who usually get more may be better to begin with. These two keep that apart from what the resource does.
  const personMean: Factor = { kind: "personMean", index: resource };
  team.push(
    { input, factor: ONE, prior: RESPONSE_VARIANCE / spread },
    { input: LEVEL, factor: personMean, prior: hyperparameter("levelByMean", resource) },
    { input, factor: personMean, prior: hyperparameter("responseByMean", resource) },
    ...traitColumns(data, structure, input),
  );
  if (structure.curve.kind !== "flat" && !practice) {
    team.push({ input, factor: CURVE, prior: hyperparameter("responseGrowth", resource), expected: EXPECTED_GROWTH });
  }
  own.push(
    { input, factor: ONE, prior: hyperparameter("response", resource) },
    { input, factor: ONE, prior: hyperparameter("responseDrift", resource), drifts: true },
  );
  for (const kind of [...(spillover ? ["colleagues" as const] : []), ...(pride ? ["pride" as const] : [])]) {
    team.push({ input: inputs.push({ kind, resource }) - 1, factor: ONE, prior: LINK_VARIANCE / spread });
  }
}

function traitColumns({ traits }: StandardisedPanel, structure: Structure, input: number): Regressor[] {
  if (!structure.traits) return [];
  return traits[0].map((_, index) => ({ input, factor: { kind: "trait", index }, prior: hyperparameter("trait") }));
}
