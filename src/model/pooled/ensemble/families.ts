import { mean, sum } from "../../../numbers.js";
import { onLogScale } from "../data/log-link.js";
import type { StandardisedPanel } from "../data/standardised-panel.js";
import { type Replayed, replay } from "../predict/replay.js";
import { PRODUCT_PRIOR } from "../spec/priors.js";
import { logOccamFactor, normalised, type SearchResult, searchStructures } from "./search.js";

/** Of the Student's t by which forecasts are scored, so that one wild row does not decide. */
const SCORE_DEGREES = 8;

export interface WeighedFamily extends SearchResult {
  weight: number;
  replayed: Replayed[];
  correction: number;
}

/** 0 where outputs can be negative, or a setting names a term that only the additive family has. */
function productPrior({ panel: { resources, settings }, ...data }: StandardisedPanel): number {
  const isNamed =
    resources.some(({ response, learning }) => response !== "auto" || learning === "personal") ||
    !["auto", "off"].includes(settings.spillover) ||
    settings.pride === "on";
  if (data.negative || data.meanOutput === 0) return 0;
  if (resources.some(({ essential }) => essential)) return 1;
  if (isNamed) return 0;
  if (resources.length === 0) return PRODUCT_PRIOR.none;
  return PRODUCT_PRIOR[data.resources.some(({ essential }) => essential) ? "essential" : "optional"];
}

/**
 * Searches each family and weighs it by its forecasts of past rows, a period ahead (prequential validation). Their
 * likelihoods are on different scales, so both are scored in output, against the mean of their variances.
 */
export function weighFamilies(data: StandardisedPanel): WeighedFamily[] {
  const prior = productPrior(data);
  const searches = [...(prior < 1 ? [data] : []), ...(prior > 0 ? [onLogScale(data)] : [])].map(searchStructures);
  const replays = searches.map(({ model }) => replay(model));
  // A shock to the whole team is one miss, not one for each person.
  const hasShocks = searches.every(({ model }) => model.structure.periodEffects);
  const guesses = replays.map(({ replayed }) => replayed.map((row) => (hasShocks ? row.given : row)));
  const weights = normalised(
    searches.map(({ model, choices }, at) => {
      const losses = replays[at].replayed.map(({ output }, row) => {
        const variance = mean(guesses.map((family) => family[row].variance));
        return Math.log1p((output - guesses[at][row].expected) ** 2 / variance / SCORE_DEGREES);
      });
      const score = logOccamFactor(choices) - ((SCORE_DEGREES + 1) / 2) * sum(losses);
      return PRODUCT_PRIOR.temper * score + Math.log(model.data.family === "product" ? prior : 1 - prior);
    }),
  );
  return searches
    .map((search, at) => ({ ...search, ...replays[at], weight: weights[at] }))
    .sort((one, other) => other.weight - one.weight);
}
