import { sum } from "../../../numbers.js";
import type { TermChoice } from "../../team-fit.js";
import { isNovice } from "../data/standardised-panel.js";
import { type Ensemble, LIKELY_EFFECT } from "../ensemble/ensemble.js";
import { hasFewRows } from "../spec/choices.js";
import { carryoverOf } from "../spec/inputs.js";
import type { ResourceForm, Structure } from "../spec/structure.js";
import { groundsOf } from "./grounds.js";

type Reason = TermChoice["why"];

/** Every term that the model could have had, whether it was found, and its weight. The team decides together. */
export function termsOf(ensemble: Ensemble, person: number): TermChoice[] {
  const { settings, resources } = ensemble.models[0].data.panel;
  const curves = (["plateau", "aging"] as const).map((term) =>
    judge(ensemble, term, ({ curve }) => curve.kind === term, settings.curve),
  );
  const byResource = resources.flatMap((_, resource) =>
    resourceTerms(ensemble, person, resource).map((choice) => ({ ...choice, resource })),
  );
  const probability = productWeightOf(ensemble);
  const included = probability >= LIKELY_EFFECT;
  const why = resources.some(({ essential }) => essential) ? "set" : included ? "supported" : "not supported";
  const offered = (["days", "joint"] as const)
    .filter((term) => ensemble.families[0].choices.some(({ name, options }) => name === term && options.length > 1))
    .map((term) => judge(ensemble, term, (structure) => structure[term] !== null, "auto"));
  return [{ term: "product", included, why, probability }, ...curves, ...offered, ...byResource];
}

function productWeightOf({ families }: Ensemble): number {
  return sum(families.map(({ model, weight }) => (model.data.family === "product" ? weight : 0)));
}

function probabilityOf({ models, weights }: Ensemble, has: (structure: Structure) => boolean): number {
  return Math.min(
    1,
    models.reduce((total, { structure }, at) => total + (has(structure) ? weights[at] : 0), 0),
  );
}

function judge(
  ensemble: Ensemble,
  term: TermChoice["term"],
  has: (structure: Structure) => boolean,
  setting: string | number,
  obstacle: Reason | null = null,
): TermChoice {
  if (obstacle) return { term, included: false, why: setting === "off" ? "set" : obstacle };
  const included = has(ensemble.found);
  if (setting !== "auto") return { term, included, why: "set" };
  const why = included ? "supported" : hasFewRows(ensemble.models[0].data) ? "too few rows" : "not supported";
  return { term, included, why, probability: probabilityOf(ensemble, has) };
}

function resourceTerms(ensemble: Ensemble, person: number, resource: number): TermChoice[] {
  const [{ data }] = ensemble.models;
  const { settings, resources, spillovers, people } = data.panel;
  const { delay, response, learning } = resources[resource];
  const constant = data.resources[resource].varied === 0 ? "never varied" : null;
  const linkObstacle = (declared: boolean): Reason | null =>
    !declared ? "not declared" : isNovice(data, person) ? "novice" : constant;
  const unlinked = linkObstacle(spillovers.some(({ from, to }) => to === person && from !== to));
  function judgeForm(
    term: TermChoice["term"],
    has: (form: ResourceForm) => boolean,
    setting: string | number,
    obstacle: Reason | null,
  ): TermChoice {
    return judge(ensemble, term, (structure) => has(structure.resources[resource]), setting, obstacle);
  }
  const chances = ensemble.families.map(({ model, choices, weight }) => {
    const effect = choices.find((choice) => choice.name === "effect" && choice.resource === resource);
    return model.data.resources[resource].active ? weight * (effect?.posterior[0] ?? 0) : 0;
  });
  const probability = sum(chances);
  const isBent = ({ effect, shape }: ResourceForm): boolean => effect && ["diminishing", "peak"].includes(shape.family);
  const bend = judgeForm("log", isBent, response, constant);
  // Every response of the product family bends, so a bend is no surer than that family is.
  const isHunch = bend.why === "supported" && data.family === "product" && productWeightOf(ensemble) < LIKELY_EFFECT;
  const isAssumed = groundsOf(ensemble, resource) === "assumed";
  const why = isAssumed ? "assumed" : (constant ?? (probability >= LIKELY_EFFECT ? "supported" : "not supported"));
  return [
    { term: "response", included: isAssumed || !constant, why, probability },
    isHunch ? { ...bend, included: false, why: "not supported" } : bend,
    judgeForm("personal learning", ({ practice }) => practice !== null, learning, constant),
    judgeForm("delay", (form) => form.effect && form.delay > 0, delay, delay === "auto" ? constant : null),
    judgeForm("carryover", (form) => form.effect && carryoverOf(form) > 0, "auto", constant),
    judgeForm("spillover", ({ spillover }) => spillover !== null, settings.spillover, unlinked),
    judgeForm("memory", ({ spillover }) => Boolean(spillover?.memory), settings.spillover, unlinked),
    judgeForm("pride", ({ pride }) => pride, settings.pride, linkObstacle(people[person].unit !== null)),
  ];
}
