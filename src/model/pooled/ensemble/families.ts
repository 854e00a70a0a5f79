import { mean, sum } from "../../../numbers.js";
import { onLogScale } from "../data/log-link.js";
import type { StandardisedPanel } from "../data/standardised-panel.js";
import { type Replayed, replay } from "../predict/replay.js";
import { PRODUCT_PRIOR } from "../spec/priors.js";
import { logOccamFactor, normalised, type SearchResult, searchStructures } from "./search.js";

/** Of the Student's t by which forecasts are scored, so that one wild row does not decide. */
const SCORE_DEGREES = 8;
/** Neither family is the truth, so the score counts in part. Mixing them then forecasts better than choosing one. */
const TEMPERING = 0.4;

export interface WeighedFamily extends SearchResult {
  weight: number;
  replayed: Replayed[];
}

/** 0 where outputs can be negative or have a ceiling, or a setting names a term that only the additive family has. */
function productPrior({ panel: { resources, settings, ceiling }, ...data }: StandardisedPanel): number {
  const isNamed =
    resources.some(({ response, learning }) => response !== "auto" || learning === "personal") ||
    !["auto", "off"].includes(settings.spillover) ||
    settings.pride === "on";
  if (data.negative || data.meanOutput === 0) return 0;
  if (resources.some(({ essential }) => essential)) return 1;
  if (isNamed || ceiling !== undefined) return 0;
  if (resources.length === 0) return PRODUCT_PRIOR.none;
  const needed = data.resources.filter(({ essential }) => essential);
  if (needed.length === 0) return PRODUCT_PRIOR.optional;
  return needed.every(({ active }) => active) ? PRODUCT_PRIOR.essential : PRODUCT_PRIOR.unvaried;
}

/**
 * Searches each family and weighs it by its forecasts of past rows, a period ahead (prequential validation). Their
 * likelihoods are on different scales, so both are scored in output, against the mean of their variances.
 */
export function weighFamilies(data: StandardisedPanel): WeighedFamily[] {
  const prior = productPrior(data);
  const families = [...(prior < 1 ? [data] : []), ...(prior > 0 ? [onLogScale(data)] : [])]
    .map(searchStructures)
    .map((search) => ({ ...search, replayed: replay(search.model) }));
  // A shock to the whole team is one miss, not one for each person.
  const hasShocks = families.every(({ model }) => model.structure.periodEffects);
  const guesses = families.map(({ replayed }) => replayed.map((row) => (hasShocks ? row.given : row)));
  const variances = guesses[0].map((_, row) => mean(guesses.map((family) => family[row].variance)));
  const scores = families.map(({ model, choices, replayed }, at) => {
    const squares = replayed.map(({ output }, row) => (output - guesses[at][row].expected) ** 2 / variances[row]);
    const losses = squares.map((square) => ((SCORE_DEGREES + 1) / 2) * Math.log1p(square / SCORE_DEGREES));
    const score = logOccamFactor(choices) - sum(losses);
    return TEMPERING * score + Math.log(model.data.family === "product" ? prior : 1 - prior);
  });
  const weights = normalised(scores);
  return families
    .map((family, at) => ({ ...family, weight: weights[at] }))
    .sort((one, other) => other.weight - one.weight);
}
