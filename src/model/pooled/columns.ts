import type { Dial, DialName } from "./dials.js";
import type { Structure } from "./structure.js";
import { isNovice, type Survey } from "./survey.js";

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
export type Factor = { kind: "one" | "curve" | "season" | "trend" } | { kind: "habit" | "trait"; index: number };

/** One regressor: an input, by its position in the layout, times a factor. */
export interface Column {
  input: number;
  factor: Factor;
  /** The prior variance of its coefficient; for one that drifts, of its move in one period. */
  prior: Dial | number;
  /** The prior mean of a team's coefficient, if not zero. */
  expected?: number;
  drifts?: true;
}

/** Output is the sum of the team's columns, with shared coefficients, and the person's, with their own. */
export interface Layout {
  inputs: Input[];
  team: Column[];
  own: Column[];
}

export const LEVEL = 0;
const ONE: Factor = { kind: "one" };
const TREND: Factor = { kind: "trend" };
const CURVE: Factor = { kind: "curve" };

function dial(name: DialName, resource = 0): Dial {
  return { name, resource };
}

/** The columns that everyone has. The person's lasting level comes first, then their passing spell. */
export function sharedLayout(survey: Survey, structure: Structure): Layout {
  const layout: Layout = {
    inputs: [{ kind: "level" }],
    team: [
      { input: LEVEL, factor: ONE, prior: OPEN_VARIANCE },
      { input: LEVEL, factor: TREND, prior: dial("trend") },
      ...traitColumns(survey, structure, LEVEL),
    ],
    own: [
      { input: LEVEL, factor: ONE, prior: dial("level") },
      { input: LEVEL, factor: ONE, prior: dial("levelDrift"), drifts: true },
    ],
  };
  if (structure.personalTrends) layout.own.push({ input: LEVEL, factor: TREND, prior: dial("personalTrend") });
  const { kind } = structure.curve;
  if (kind === "plateau" || kind === "aging") {
    layout.team.push({ input: LEVEL, factor: CURVE, prior: dial("teamGrowth"), expected: EXPECTED_GROWTH });
    layout.own.push({ input: LEVEL, factor: CURVE, prior: dial("growth") });
  }
  if (structure.seasons.length > 0) layout.team.push({ input: LEVEL, factor: { kind: "season" }, prior: 1 });
  survey.resources.forEach(({ varied }, resource) => {
    if (varied > 0) addResource(layout, survey, structure, resource);
  });
  return layout;
}

/** The shared columns, then one for each colleague who may affect this person and one for their pride. */
export function layoutFor(survey: Survey, shared: Layout, person: number): Layout {
  const inputs = [...shared.inputs];
  const own = [...shared.own];
  shared.inputs.forEach((input, at) => {
    if (input.kind === "pride" && feelsPride(survey, person)) {
      own.push({ input: at, factor: ONE, prior: dial("pride", input.resource) });
    }
    if (input.kind !== "colleagues") return;
    for (const colleague of survey.senders[person]) {
      own.push({ input: inputs.length, factor: ONE, prior: dial("spillover", input.resource) });
      inputs.push({ kind: "colleague", resource: input.resource, colleague });
    }
  });
  return { inputs, team: shared.team, own };
}

export function feelsPride(survey: Survey, person: number): boolean {
  return survey.panel.people[person].unit !== null && !isNovice(survey, person);
}

function addResource({ inputs, team, own }: Layout, survey: Survey, structure: Structure, resource: number): void {
  const { practice, spillover, pride } = structure.resources[resource];
  const spread = Math.max(LEAST_SPREAD, survey.resources[resource].spread);
  const input = inputs.push({ kind: "response", resource }) - 1;
  // Those who usually get more may be better to begin with. These two keep that apart from what the resource does.
  const habit: Factor = { kind: "habit", index: resource };
  team.push(
    { input, factor: ONE, prior: RESPONSE_VARIANCE / spread },
    { input: LEVEL, factor: habit, prior: dial("levelByHabit", resource) },
    { input, factor: habit, prior: dial("responseByHabit", resource) },
    ...traitColumns(survey, structure, input),
  );
  if (structure.curve.kind !== "flat" && !practice) {
    team.push({ input, factor: CURVE, prior: dial("responseGrowth", resource), expected: EXPECTED_GROWTH });
  }
  own.push(
    { input, factor: ONE, prior: dial("response", resource) },
    { input, factor: ONE, prior: dial("responseDrift", resource), drifts: true },
  );
  for (const kind of [...(spillover ? ["colleagues" as const] : []), ...(pride ? ["pride" as const] : [])]) {
    team.push({ input: inputs.push({ kind, resource }) - 1, factor: ONE, prior: LINK_VARIANCE / spread });
  }
}

function traitColumns({ traits }: Survey, structure: Structure, input: number): Column[] {
  if (!structure.traits) return [];
  return traits[0].map((_, index) => ({ input, factor: { kind: "trait", index }, prior: dial("trait") }));
}
