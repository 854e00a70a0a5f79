import { bareStructure, choicesOf, type Option } from "./choices.js";
import { type Dials, logPriorOf, priorDials } from "./dials.js";
import { seasonsOf } from "./seasons.js";
import type { Structure } from "./structure.js";
import { evenSample, type Rows, type Survey } from "./survey.js";
import { hasPersonalTrends } from "./trends.js";
import { Trial } from "./trial.js";

/** The search for structure and dials sees about this many rows, so its cost does not grow with the team. */
const SAMPLE_ROWS = 1200;
const FEWEST_SAMPLE_ROWS = 300;
/** A long history is cut to its latest rows where that makes room for this many people. */
const SAMPLE_PEOPLE = 12;
const ROUNDS = 2;

/** Settles each choice in turn on the option with the most evidence net of its price, and tunes the dials between. */
export function selectModel(survey: Survey): { structure: Structure; dials: Dials } {
  const sample = sampleOf(survey);
  const trialOf = (structure: Structure): Trial => new Trial({ survey, structure }, sample);
  const choices = choicesOf(survey);
  const chosen = choices.map(([plainest]) => plainest);
  const bare = {
    ...bareStructure(survey.panel),
    seasons: seasonsOf(survey),
    personalTrends: hasPersonalTrends(survey),
  };
  let structure = chosen.reduce((built, option) => option.applyTo(built), bare);
  let dials = trialOf(structure).tune(priorDials(survey.resources.length), 2);

  for (let round = 0; round < ROUNDS; round++) {
    let changed = false;
    choices.forEach((options, at) => {
      if (options.length < 2) return;
      const scores = options.map((option) => scoreOf(trialOf(option.applyTo(structure)), option, dials));
      const best = options[scores.indexOf(Math.max(...scores))];
      changed ||= best !== chosen[at];
      chosen[at] = best;
      structure = best.applyTo(structure);
    });
    dials = trialOf(structure).tune(dials, 3);
    if (!changed) break;
  }
  return { structure, dials };
}

function scoreOf(trial: Trial, { price, retuned }: Option, dials: Dials): number {
  const used = retuned ? trial.tune(dials, 2) : dials;
  return trial.posterior(used).evidence + logPriorOf(used) - price;
}

function sampleOf({ ranked, senders, resources }: Survey): Rows[] {
  // Each resource makes every row dearer and adds dials to tune.
  const size = Math.max(FEWEST_SAMPLE_ROWS, SAMPLE_ROWS / Math.max(1, resources.length / 2));
  const longest = Math.ceil(size / Math.min(SAMPLE_PEOPLE, ranked.length));
  const total = ranked.reduce((count, { periods }) => count + Math.min(longest, periods.length), 0);
  const everyone = evenSample(ranked, Math.ceil((ranked.length * size) / total));
  // The few people with spillovers in a large team would otherwise be missed.
  const isLinked = ({ person }: Rows): boolean => senders[person].length > 0;
  const linked =
    everyone.filter(isLinked).length < SAMPLE_PEOPLE ? evenSample(ranked.filter(isLinked), SAMPLE_PEOPLE) : [];
  return [...new Set([...everyone, ...linked])].map((rows) => {
    const first = Math.max(0, rows.periods.length - longest);
    const { periods, outputs, sizes } = rows;
    return { ...rows, periods: periods.slice(first), outputs: outputs.slice(first), sizes: sizes.slice(first) };
  });
}
