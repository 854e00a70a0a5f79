import { greatest, indexes, sum } from "../../../numbers.js";
import type { StandardisedPanel } from "../data/standardised-panel.js";
import { Columns } from "../inference/columns.js";
import { MarginalLikelihood } from "../inference/marginal-likelihood.js";
import { fitModel, type Model, teamResponseOf } from "../inference/model.js";
import { reweighting } from "../inference/reweighting.js";
import { baseStructure, type Choice, choicesOf } from "../spec/choices.js";
import { logPriorOf, priorModes } from "../spec/hyperparameters.js";
import { type Structure, withForm } from "../spec/structure.js";
import { type PartialResiduals, partialResidualsOf, SEARCHED_TOGETHER } from "./backfitting.js";
import { sampleOf } from "./sample.js";

const ROUNDS = 2;
/** Steps of reweighting at a time. A log link takes a few to come near its mode. */
export const REWEIGHTINGS = { additive: 1, product: 3 };
/** An option this much less likely than the best, in logs, is not tried again (Occam's window). */
const WINDOW = 8;
/** As a share of the greatest effect. People may differ even where their mean response is nil. */
const LEAST_SCALE = 0.05;

/** What the rows say of one choice, with every other at its most probable option. */
export interface WeighedChoice extends Choice {
  /** By option: the log marginal likelihood, and the posterior probability. */
  evidence: number[];
  posterior: number[];
}

export interface SearchResult {
  /** The most probable structure among those in which every resource has an effect, fitted to the rows searched. */
  model: Model;
  choices: WeighedChoice[];
}

export function mostProbable({ posterior }: WeighedChoice): number {
  return posterior.indexOf(greatest(posterior));
}

/** The option with the most evidence net of its threshold: the one that Allot reports as found. */
export function foundOption({ options, evidence }: Pick<WeighedChoice, "options" | "evidence">): number {
  const scores = evidence.map((value, option) => value - options[option].threshold);
  return scores.indexOf(greatest(scores));
}

export function normalised(logWeights: readonly number[]): number[] {
  const top = greatest(logWeights);
  const weights = logWeights.map((value) => Math.exp(value - top));
  const total = sum(weights);
  return weights.map((weight) => weight / total);
}

/** Iterated conditional modes: weighs each choice's options in turn, and optimises the hyperparameters between. */
export function searchStructures(data: StandardisedPanel): SearchResult {
  const modelled = indexes(data.resources.length);
  const columns = new Columns();
  const base = baseStructure(data);
  const choices = choicesOf(data, base).map((choice): WeighedChoice => {
    return { ...choice, evidence: choice.options.map(() => 0), posterior: choice.options.map(({ prior }) => prior) };
  });
  let structure = choices.reduce((built, { options }) => options[0].applyTo(built), base);
  let theta = priorModes(data.family);
  let sample = sampleOf(data);
  const fitAll = (): Model => fitModel({ data, structure, modelled, columns }, theta, sample);
  let partOf: (resource?: number) => PartialResiduals = () => ({ modelled, rows: sample });

  function likelihoodOf(tried: Structure, part: PartialResiduals): MarginalLikelihood {
    return new MarginalLikelihood({ data, structure: tried, modelled: part.modelled, columns }, part.rows);
  }
  function refit(sweeps: number): void {
    for (let step = 0; step < REWEIGHTINGS[data.family]; step++) {
      const model = fitAll();
      structure = rescaled(model);
      sample = [...model.filters.values()].map(reweighting(model));
    }
    if (modelled.length > SEARCHED_TOGETHER) partOf = partialResidualsOf(fitAll());
    theta = likelihoodOf(structure, partOf()).optimise(theta, sweeps);
  }
  function weigh(choice: WeighedChoice): void {
    const part = choice.name === "joint" ? { modelled, rows: sample } : partOf(choice.resource);
    const best = greatest(choice.evidence);
    choice.evidence = choice.options.map(({ applyTo }, option) => {
      if (choice.evidence[option] < best - WINDOW) return -Infinity;
      const likelihood = likelihoodOf(applyTo(structure), part);
      // Traits explain what the spread between people stood for, so they gain little until that spread may shrink.
      const used = choice.name === "traits" ? likelihood.optimise(theta, 2) : theta;
      return likelihood.posterior(used).evidence + logPriorOf(data.family, used);
    });
    if (choice.name === "effect") choice.evidence[0] += logOccamFactor(formsOf(choice, choices));
    choice.posterior = choice.averaged
      ? normalised(choice.evidence.map((value, option) => value + Math.log(choice.options[option].prior)))
      : choice.options.map((_, option) => Number(option === foundOption(choice)));
    if (choice.name !== "effect") structure = choice.options[mostProbable(choice)].applyTo(structure);
  }

  for (let round = 0; round < ROUNDS; round++) {
    refit(2);
    for (const choice of choices) if (choice.options.length > 1) weigh(choice);
  }
  refit(2);
  return { model: { ...fitAll(), columns: undefined }, choices };
}

function formsOf(effect: WeighedChoice, choices: WeighedChoice[]): WeighedChoice[] {
  return choices.filter((choice) => choice !== effect && choice.resource === effect.resource);
}

/** Turns the evidence for these choices' most probable options into that for any, by Chib's identity. */
export function logOccamFactor(choices: WeighedChoice[]): number {
  const averaged = choices.filter(({ averaged, name }) => averaged && name !== "effect");
  return sum(
    averaged.map((choice) => Math.log(choice.options[mostProbable(choice)].prior / greatest(choice.posterior))),
  );
}

/** Empirical Bayes: each resource's `scale` becomes the root mean square of its team response. */
function rescaled(model: Model): Structure {
  return model.data.resources.reduce((built, { greatestEffect }, resource) => {
    const response = teamResponseOf(model, resource);
    if (!response) return built;
    const scale = Math.max(Math.sqrt(response.value ** 2 + response.variance), LEAST_SCALE * greatestEffect);
    return withForm(built, resource, { scale });
  }, model.structure);
}
