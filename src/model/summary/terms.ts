import { isNovice } from "../data/standardised-panel.js";
import type { Model, PersonFit } from "../inference/model.js";
import { hasFewRows } from "../spec/choices.js";
import { positionOf } from "../spec/inputs.js";
import type { TermChoice } from "../team-fit.js";
import { teamResponse } from "./parameters.js";

const SIGNIFICANCE = 0.05;

type Why = TermChoice["why"];

/** Every term that the model could have had, and why it is in or out. The team decides together. */
export function termsOf(model: Model, member: PersonFit): TermChoice[] {
  const { data, structure } = model;
  const { settings } = data.panel;
  const curves = (["plateau", "aging"] as const).map((term) =>
    judge(model, term, structure.curve.kind === term, settings.curve),
  );
  const byResource = data.resources.flatMap((_, resource) =>
    resourceTerms(model, member.person, resource).map((choice) => ({ ...choice, resource })),
  );
  return [...curves, ...byResource];
}

function judge(
  { data }: Model,
  term: TermChoice["term"],
  admitted: boolean,
  setting: string | number,
  obstacle: Why | null = null,
): TermChoice {
  if (obstacle) return { term, included: false, why: setting === "off" ? "set" : obstacle };
  if (setting !== "auto") return { term, included: admitted, why: "set" };
  return {
    term,
    included: admitted,
    why: admitted ? "supported" : hasFewRows(data) ? "too few rows" : "not supported",
  };
}

function resourceTerms(model: Model, person: number, resource: number): TermChoice[] {
  const { data, structure, design } = model;
  const { settings, resources, spillovers, people } = data.panel;
  const { delay, response, learning } = resources[resource];
  const form = structure.resources[resource];
  const position = positionOf(design.inputs, "response", resource);
  const constant = position < 0 ? "never varied" : null;
  const linkObstacle = (declared: boolean): Why | null =>
    !declared ? "not declared" : isNovice(data, person) ? "novice" : constant;
  const unlinked = linkObstacle(spillovers.some(({ from, to }) => to === person && from !== to));
  // A response that the data cannot tell from zero stays in, shrunken: dropping it would leave every budget unspent.
  const shown = !constant && (teamResponse(model, resource, position).pValue ?? 1) < SIGNIFICANCE;
  return [
    { term: "response", included: !constant, why: constant ?? (shown ? "supported" : "not supported") },
    judge(model, "log", form.bend > 0, response, constant),
    judge(model, "personal learning", form.practice !== null, learning, constant),
    judge(model, "delay", form.delay > 0, delay, delay === "auto" ? constant : null),
    judge(model, "spillover", form.spillover !== null, settings.spillover, unlinked),
    judge(model, "memory", Boolean(form.spillover?.memory), settings.spillover, unlinked),
    judge(model, "pride", form.pride, settings.pride, linkObstacle(people[person].unit !== null)),
  ];
}
