import { memoise } from "../../../memoise.js";
import { clamp, indexes, sum } from "../../../numbers.js";
import { type Random, seededRandom } from "../../../random.js";
import type { Observations, StandardisedPanel } from "../data/standardised-panel.js";
import { Columns } from "../inference/columns.js";
import { KalmanFilter } from "../inference/kalman-filter.js";
import { fitModel, type Model } from "../inference/model.js";
import { reweighting } from "../inference/reweighting.js";
import { seriesOf } from "../inference/series.js";
import type { Structure } from "../spec/structure.js";
import { type WeighedFamily, weighFamilies } from "./families.js";
import { fittedPeople } from "./sample.js";
import { foundOption, mostProbable, normalised, REWEIGHTINGS, type WeighedChoice } from "./search.js";

const MOST_MODELS = 64;
/** The rows of all the models together. A large history leaves little doubt about the structure, so few models do. */
const ROWS_FITTED = 12_000;
/** A family that weighs less is not fitted. */
const LEAST_FAMILY = 0.02;
/** A model that weighs less changes no answer that a manager would notice. */
const LEAST_WEIGHT = 0.002;
/** An effect that is unlikely still gets this share of the models, since they alone shape the plan. */
const LEAST_WITH_EFFECT = 0.75;
/** A delay is stated only where an effect is at least this likely. */
export const LIKELY_EFFECT = 0.9;

/** Bayesian model averaging: a sample of structures from each family. */
export interface Ensemble {
  /** The heavier family's first, and its heaviest first. The weights add up to 1. */
  models: Model[];
  weights: number[];
  /** Heaviest first, and only those that have models. */
  families: WeighedFamily[];
  /** Only the terms that the history shows clearly. It is what `model` reports, and nothing is predicted from it. */
  found: Structure;
}

export function fitEnsemble(data: StandardisedPanel): Ensemble {
  const weighed = weighFamilies(data);
  const [{ choices, model: lead }] = weighed;
  // A plan cannot mix personal learning with its absence.
  const isLearnt = ({ model }: WeighedFamily): boolean => model.structure.resources.some(({ practice }) => practice);
  const kept = weighed.some(isLearnt) ? [weighed[0]] : weighed.filter(({ weight }) => weight >= LEAST_FAMILY);
  const families = kept.map((family) => ({ ...family, weight: family.weight / sum(kept.map(({ weight }) => weight)) }));
  const found = structureOf(
    weighed[0],
    choices.map((choice) => reportedOption(choice, choices)),
  );
  const statedDelays = found.resources.map(({ delay }) => delay);
  const count = clamp(ROWS_FITTED / data.rowCount / Math.max(1, lead.modelled.length ** 2 / 4), 1, MOST_MODELS);
  const fitted = families.flatMap((family) =>
    fitFamily(family, Math.max(1, Math.floor(count * family.weight)), statedDelays),
  );
  return { models: fitted.map(({ model }) => model), weights: fitted.map(({ weight }) => weight), families, found };
}

function structureOf({ choices, model }: WeighedFamily, picks: number[]): Structure {
  return choices.reduce((built, { options }, at) => options[picks[at]].applyTo(built), model.structure);
}

function fitFamily(family: WeighedFamily, count: number, statedDelays: number[]): { model: Model; weight: number }[] {
  const { data, modelled, theta } = family.model;
  const rowsOf = reweightedRows(family.model);
  const rows = fittedPeople(data).map(rowsOf);
  const drawn = drawStructures(family.choices, count);
  const columns = new Columns();
  const models = drawn.map(({ picks }) => ({
    ...fitModel({ data, structure: structureOf(family, picks), modelled, statedDelays, columns }, theta, rows),
    columns: undefined,
    rowsOf,
  }));
  const weights = normalised(models.map(({ team }, at) => team.evidence + drawn[at].logWeight));
  const kept = indexes(models.length)
    .filter((at) => weights[at] >= LEAST_WEIGHT)
    .sort((one, other) => weights[other] - weights[one]);
  const total = sum(kept.map((at) => weights[at]));
  return kept.map((at) => ({ model: models[at], weight: (family.weight * weights[at]) / total }));
}

/** Anyone's rows, reweighted under the model searched when they are first needed. */
function reweightedRows(model: Model): (person: number) => Observations {
  const { data, design, theta } = model;
  const step = reweighting(model);
  return memoise((person: number) => {
    const searched = model.filters.get(person)?.series.rows;
    if (searched?.periods.length === data.rows[person].periods.length) return searched;
    return indexes(REWEIGHTINGS[data.family]).reduce(
      (rows) => step(new KalmanFilter(seriesOf(model, design, rows)).run(theta)),
      data.rows[person],
    );
  });
}

function effectOf({ resource }: WeighedChoice, choices: WeighedChoice[]): WeighedChoice | undefined {
  return choices.find((choice) => choice.name === "effect" && choice.resource === resource);
}

/** The form of an effect is not reported where the effect itself is in doubt. */
function reportedOption(choice: WeighedChoice, choices: WeighedChoice[]): number {
  if (choice.name === "effect") return 0;
  const doubtful = choice.averaged && (effectOf(choice, choices)?.posterior[0] ?? 1) < LIKELY_EFFECT;
  const plain = choice.options.findIndex(({ threshold }) => threshold === 0);
  const option = foundOption(choice);
  return doubtful && choice.options[option].threshold > 0 ? plain : option;
}

/**
 * Importance sampling by a Latin hypercube over the choices' posteriors. Each structure comes with the log of its prior
 * over its chance of being drawn; its evidence completes the weight.
 */
function drawStructures(choices: WeighedChoice[], count: number): { picks: number[]; logWeight: number }[] {
  if (count === 1)
    return [{ picks: choices.map((choice) => (choice.name === "effect" ? 0 : mostProbable(choice))), logWeight: 0 }];
  const random = seededRandom(1);
  const effects = choices.filter(({ name }) => name === "effect").length;
  const columns = choices.map((choice) => {
    const shares = choice.name === "effect" ? effectShares(choice, effects, count) : choice.posterior;
    return shuffled(stratified(shares, count), random);
  });
  const drawn = new Map<string, { picks: number[]; weight: number }>();
  for (const slot of indexes(count)) {
    let weight = 1;
    const picks = choices.map((choice, at) => {
      const effect = effectOf(choice, choices);
      const isMoot = effect && effect !== choice && choice.averaged && columns[choices.indexOf(effect)][slot] > 0;
      if (isMoot) return mostProbable(choice);
      const option = columns[at][slot];
      if (choice.averaged)
        weight *= (choice.options[option].prior * count) / columns[at].filter((one) => one === option).length;
      return option;
    });
    drawn.set(picks.join(), { picks, weight: weight + (drawn.get(picks.join())?.weight ?? 0) });
  }
  return [...drawn.values()].map(({ picks, weight }) => ({ picks, logWeight: Math.log(weight) }));
}

/** "No effect" keeps at least one model while it is possible, since it decides whether a gain is sure. */
function effectShares({ posterior: [some, none = 0] }: WeighedChoice, resources: number, count: number): number[] {
  if (none <= LEAST_WEIGHT) return [1];
  const share = Math.min(Math.max(some, LEAST_WITH_EFFECT / resources), 1 - 1 / count);
  return [share, 1 - share];
}

/** `count` positions, each as often as its share calls for. */
export function stratified(shares: readonly number[], count: number): number[] {
  let [position, reached] = [0, shares[0]];
  return indexes(count).map((slot) => {
    while (reached < (slot + 0.5) / count && position < shares.length - 1) reached += shares[++position];
    return position;
  });
}

function shuffled(values: number[], random: Random): number[] {
  const keys = values.map(() => random.uniform());
  return indexes(values.length)
    .sort((one, other) => keys[one] - keys[other])
    .map((at) => values[at]);
}
