import type { TermChoice } from "../team-fit.js";
import type { PaperContext } from "./inputs.js";
import { affordableParameters } from "./named-terms.js";
import type { PaperPersonFit } from "./person-fit.js";
import { termsOf } from "./select.js";
import { type CurveForm, parameterCount, type Term, withTerm } from "./terms.js";

type TermReason = TermChoice["why"];
/** What the settings say of a term. */
type TermSetting = "auto" | boolean;

function settingFor(setting: string, value: string): TermSetting {
  return setting === "auto" ? "auto" : setting === value;
}

/** Every term that the model could have had, and why it is in or out. */
export function termChoicesOf(
  context: PaperContext,
  person: number,
  fit: PaperPersonFit,
  isNovice: boolean,
): TermChoice[] {
  const { panel, delays, colleaguesOf } = context;
  const { settings } = panel;
  const terms = termsOf(fit);

  function judge(
    term: TermChoice["term"],
    included: boolean,
    named: TermSetting,
    form: Term,
    obstacle: TermReason | null,
  ): TermChoice {
    const choice = { term, ...(form.resource !== undefined && { resource: form.resource }), included };
    if (named === false || (named === true && included)) return { ...choice, why: "set" };
    if (obstacle) return { ...choice, why: obstacle };
    if (named === "auto" && fit.padded > 0) return { ...choice, why: "novice" };
    if (included) return { ...choice, why: "supported" };
    const limit = Math.max(affordableParameters(fit.outputs.length), parameterCount(terms));
    const tried = named === "auto" && parameterCount(withTerm(terms, form)) <= limit;
    return { ...choice, why: tried ? "not supported" : "too few rows" };
  }

  function curveChoices(term: Term, setting: string, obstacle: TermReason | null): TermChoice[] {
    return (["plateau", "aging"] as const).map((curve) =>
      judge(curve, term.curve === curve, settingFor(setting, curve), { ...term, curve }, obstacle),
    );
  }

  function responseChoices(resource: number): TermChoice[] {
    const { response, learning, delay } = panel.resources[resource];
    const fitted = terms.find((term) => term.kind === "response" && term.resource === resource);
    const term = fitted ?? { kind: "response", resource, curve: "flat", log: false };
    const obstacle = fitted ? null : (fit.obstacles[resource] ?? "too few rows");
    const practised = term.curve === "practice";
    const delayed = delays[resource] > 0;
    return [
      judge("response", fitted !== undefined, true, term, obstacle),
      // Personal learning takes the place of the response's curve over tenure.
      ...(practised ? [] : curveChoices(term, settings.curve, obstacle)),
      judge("log", term.log, settingFor(response, "log"), { ...term, log: true }, obstacle),
      judge("personal learning", practised, settingFor(learning, "personal"), { ...term, curve: "practice" }, obstacle),
      {
        term: "delay",
        resource,
        included: delayed,
        why: delay !== "auto" ? "set" : delayed ? "supported" : "not supported",
      },
    ];
  }

  function linkChoice(
    term: "spillover" | "memory" | "pride",
    resource: number,
    named: TermSetting,
    declared: boolean,
  ): TermChoice {
    const kind = term === "pride" ? "pride" : "spillover";
    const curve: CurveForm = term === "memory" ? "memory" : "flat";
    const matches = (link: Term): boolean => link.kind === kind && link.resource === resource;
    const included = terms.some((link) => matches(link) && (term !== "memory" || link.curve === curve));
    const link = terms.find(matches) ?? fit.links.find(matches);
    const obstacle = !declared ? "not declared" : isNovice ? "novice" : link ? null : "never varied";
    return judge(term, included, named, { ...(link ?? { kind: "pride", resource, log: false }), curve }, obstacle);
  }

  const linked = colleaguesOf(person).length > 0;
  return [
    ...curveChoices(terms[0], settings.curve, null),
    ...panel.resources.flatMap((_, resource) => [
      ...responseChoices(resource),
      linkChoice("spillover", resource, settings.spillover === "auto" ? "auto" : settings.spillover !== "off", linked),
      linkChoice("memory", resource, settingFor(settings.spillover, "memory"), linked),
      linkChoice("pride", resource, settingFor(settings.pride, "on"), panel.people[person].unit !== null),
    ]),
  ];
}
