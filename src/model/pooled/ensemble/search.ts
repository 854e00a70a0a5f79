import { dot, greatest, indexes, sum } from "../../../numbers.js";
import type { Observations, StandardisedPanel } from "../data/standardised-panel.js";
import { MarginalLikelihood } from "../inference/marginal-likelihood.js";
import { fitModel, type Model } from "../inference/model.js";
import { reweighted } from "../inference/outliers.js";
import { baseStructure, type Choice, choicesOf } from "../spec/choices.js";
import { positionOf } from "../spec/design.js";
import { type Hyperparameters, logPriorOf, priorModes } from "../spec/hyperparameters.js";
import { type Structure, withForm } from "../spec/structure.js";
import { type PartialResiduals, partialResidualsOf, SEARCHED_TOGETHER } from "./backfitting.js";
import { sampleOf } from "./sample.js";

const ROUNDS = 2;
/** An option this much less likely than the best, in logs, is not tried again (Occam's window). */
const WINDOW = 12;
/** As a share of the greatest effect. People may differ even where their mean response is nil. */
const LEAST_SCALE = 0.05;

/** What the rows say of one choice, with every other at its most probable option. */
export interface WeighedChoice extends Choice {
  /** By option: the log marginal likelihood, and the posterior probability. */
  evidence: number[];
  posterior: number[];
}

export interface SearchResult {
  /** The most probable structure among those in which every resource has an effect. */
  structure: Structure;
  theta: Hyperparameters;
  choices: WeighedChoice[];
  /** The rows searched, with their outliers weighed down. */
  sample: Observations[];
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
  const base = baseStructure(data);
  const choices = choicesOf(data, base).map((choice): WeighedChoice => {
    return { ...choice, evidence: choice.options.map(() => 0), posterior: choice.options.map(({ prior }) => prior) };
  });
  let structure = choices.reduce((built, { options }) => options[0].applyTo(built), base);
  let theta = priorModes();
  let sample = sampleOf(data);
  const fitAll = (): Model => fitModel({ data, structure, modelled }, theta, sample);
  let partOf: (resource?: number) => PartialResiduals = () => ({ modelled, rows: sample });

  function likelihoodOf(tried: Structure, part: PartialResiduals): MarginalLikelihood {
    return new MarginalLikelihood({ data, structure: tried, modelled: part.modelled }, part.rows);
  }
  function backfit(): void {
    if (modelled.length > SEARCHED_TOGETHER) partOf = partialResidualsOf(fitAll());
  }
  function refit(sweeps: number): void {
    backfit();
    theta = likelihoodOf(structure, partOf()).optimise(theta, sweeps);
    const model = fitAll();
    structure = rescaled(model);
    const before = sample;
    sample = reweighted(model);
    backfit();
    if (sample.some((rows, at) => rows !== before[at]))
      theta = likelihoodOf(structure, partOf()).optimise(theta, sweeps);
  }
  function weigh(choice: WeighedChoice): void {
    const part = partOf(choice.resource);
    const best = greatest(choice.evidence);
    choice.evidence = choice.options.map(({ applyTo }, option) => {
      if (choice.evidence[option] < best - WINDOW) return -Infinity;
      const likelihood = likelihoodOf(applyTo(structure), part);
      // Traits explain what the spread between people stood for, so they gain little until that spread may shrink.
      const used = choice.name === "traits" ? likelihood.optimise(theta, 2) : theta;
      return likelihood.posterior(used).evidence + logPriorOf(used);
    });
    if (choice.name === "effect") choice.evidence[0] += logOccamFactor(choices, choice);
    choice.posterior = choice.averaged
      ? normalised(choice.evidence.map((value, option) => value + Math.log(choice.options[option].prior)))
      : choice.options.map((_, option) => Number(option === foundOption(choice)));
    if (choice.name !== "effect") structure = choice.options[mostProbable(choice)].applyTo(structure);
  }

  for (let round = 0; round < ROUNDS; round++) {
    refit(2 + round);
    for (const choice of choices) if (choice.options.length > 1) weigh(choice);
  }
  theta = likelihoodOf(structure, partOf()).optimise(theta, 1);
  return { structure, theta, choices, sample };
}

/** Turns the evidence for the most probable form of an effect into that for any form, by Chib's identity. */
function logOccamFactor(choices: WeighedChoice[], effect: WeighedChoice): number {
  const forms = choices.filter((choice) => choice !== effect && choice.averaged && choice.resource === effect.resource);
  return sum(forms.map((form) => Math.log(form.options[mostProbable(form)].prior / greatest(form.posterior))));
}

/** Empirical Bayes: each resource's `scale` becomes the root mean square of its team response. */
function rescaled({ data, structure, design, team }: Model): Structure {
  return structure.resources.reduce((built, _, resource) => {
    const input = positionOf(design.inputs, "response", resource);
    if (input < 0) return built;
    const picked = design.team.map((regressor) => Number(regressor.input === input && regressor.factor.kind === "one"));
    const root = team.factorOf(picked);
    const size = Math.sqrt(team.coefficients[picked.indexOf(1)] ** 2 + dot(root, root));
    return withForm(built, resource, { scale: Math.max(size, LEAST_SCALE * data.resources[resource].greatestEffect) });
  }, structure);
}
