import { seasonsOf } from "../data/seasons.js";
import { evenSample, type Observations, type StandardisedPanel } from "../data/standardised-panel.js";
import { hasPersonalTrends } from "../data/trends.js";
import { MarginalLikelihood } from "../inference/marginal-likelihood.js";
import { bareStructure, choicesOf, type Option } from "../spec/choices.js";
import { type Hyperparameters, logPriorOf, priorModes } from "../spec/hyperparameters.js";
import type { Structure } from "../spec/structure.js";

/** The search for structure and hyperparameters sees about this many rows, so its cost does not grow with the team. */
const SAMPLE_ROWS = 1200;
const FEWEST_SAMPLE_ROWS = 300;
/** A long history is cut to its latest rows where that makes room for this many people. */
const SAMPLE_PEOPLE = 12;
const ROUNDS = 2;

/** Settles each choice in turn on the option with the most evidence net of its prior odds, and optimises the hyperparameters between. */
export function selectModel(data: StandardisedPanel): { structure: Structure; theta: Hyperparameters } {
  const sample = sampleOf(data);
  const likelihoodOf = (structure: Structure): MarginalLikelihood =>
    new MarginalLikelihood({ data, structure }, sample);
  const choices = choicesOf(data);
  const chosen = choices.map(([plainest]) => plainest);
  const bare = {
    ...bareStructure(data.panel),
    seasons: seasonsOf(data),
    personalTrends: hasPersonalTrends(data),
  };
  let structure = chosen.reduce((built, option) => option.applyTo(built), bare);
  let theta = likelihoodOf(structure).optimise(priorModes(data.resources.length), 2);

  for (let round = 0; round < ROUNDS; round++) {
    let changed = false;
    choices.forEach((options, at) => {
      if (options.length < 2) return;
      const scores = options.map((option) => scoreOf(likelihoodOf(option.applyTo(structure)), option, theta));
      const best = options[scores.indexOf(Math.max(...scores))];
      changed ||= best !== chosen[at];
      chosen[at] = best;
      structure = best.applyTo(structure);
    });
    theta = likelihoodOf(structure).optimise(theta, 3);
    if (!changed) break;
  }
  return { structure, theta };
}

function scoreOf(likelihood: MarginalLikelihood, { penalty, reoptimised }: Option, theta: Hyperparameters): number {
  const used = reoptimised ? likelihood.optimise(theta, 2) : theta;
  return likelihood.posterior(used).evidence + logPriorOf(used) - penalty;
}

function sampleOf({ ranked, senders, resources }: StandardisedPanel): Observations[] {
  // Each resource makes every row dearer and adds hyperparameters to optimise.
  const size = Math.max(FEWEST_SAMPLE_ROWS, SAMPLE_ROWS / Math.max(1, resources.length / 2));
  const longest = Math.ceil(size / Math.min(SAMPLE_PEOPLE, ranked.length));
  const total = ranked.reduce((count, { periods }) => count + Math.min(longest, periods.length), 0);
  const everyone = evenSample(ranked, Math.ceil((ranked.length * size) / total));
  // The few people with spillovers in a large team would otherwise be missed.
  const isLinked = ({ person }: Observations): boolean => senders[person].length > 0;
  const linked =
    everyone.filter(isLinked).length < SAMPLE_PEOPLE ? evenSample(ranked.filter(isLinked), SAMPLE_PEOPLE) : [];
  return [...new Set([...everyone, ...linked])].map((rows) => {
    const first = Math.max(0, rows.periods.length - longest);
    const { periods, outputs, sizes } = rows;
    return { ...rows, periods: periods.slice(first), outputs: outputs.slice(first), sizes: sizes.slice(first) };
  });
}
