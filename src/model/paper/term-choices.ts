import type { TermChoice } from "../team-fit.js";
import type { Context } from "./inputs.js";
import { affordableParameters } from "./named-terms.js";
import type { PersonFit } from "./person-fit.js";
import { termsOf } from "./select.js";
import { type Curve, parameterCount, type Term, withTerm } from "./terms.js";

type Why = TermChoice["why"];
/** What the settings say of a term. */
type Wish = "auto" | boolean;

function wishFor(setting: string, value: string): Wish {
  return setting === "auto" ? "auto" : setting === value;
}

/** Every term that the model could have had, and why it is in or out. */
export function termChoicesOf(context: Context, person: number, fit: PersonFit, isNovice: boolean): TermChoice[] {
  const { panel, delays, colleaguesOf } = context;
  const { settings } = panel;
  const terms = termsOf(fit);

  function judge(
    term: TermChoice["term"],
    included: boolean,
    wish: Wish,
    form: Term,
    obstacle: Why | null,
  ): TermChoice {
    const choice = { term, ...(form.resource !== undefined && { resource: form.resource }), included };
    if (wish === false || (wish === true && included)) return { ...choice, why: "set" };
    if (obstacle) return { ...choice, why: obstacle };
    if (wish === "auto" && fit.padded > 0) return { ...choice, why: "novice" };
    if (included) return { ...choice, why: "supported" };
    const limit = Math.max(affordableParameters(fit.outputs.length), parameterCount(terms));
    const tried = wish === "auto" && parameterCount(withTerm(terms, form)) <= limit;
    return { ...choice, why: tried ? "not supported" : "too few rows" };
  }

  function curveChoices(term: Term, setting: string, obstacle: Why | null): TermChoice[] {
    return (["plateau", "aging"] as const).map((curve) =>
      judge(curve, term.curve === curve, wishFor(setting, curve), { ...term, curve }, obstacle),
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
      judge("log", term.log, wishFor(response, "log"), { ...term, log: true }, obstacle),
      judge("personal learning", practised, wishFor(learning, "personal"), { ...term, curve: "practice" }, obstacle),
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
    wish: Wish,
    declared: boolean,
  ): TermChoice {
    const kind = term === "pride" ? "pride" : "spillover";
    const curve: Curve = term === "memory" ? "memory" : "flat";
    const matches = (link: Term): boolean => link.kind === kind && link.resource === resource;
    const included = terms.some((link) => matches(link) && (term !== "memory" || link.curve === curve));
    const link = terms.find(matches) ?? fit.links.find(matches);
    const obstacle = !declared ? "not declared" : isNovice ? "novice" : link ? null : "never varied";
    return judge(term, included, wish, { ...(link ?? { kind: "pride", resource, log: false }), curve }, obstacle);
  }

  const linked = colleaguesOf(person).length > 0;
  return [
    ...curveChoices(terms[0], settings.curve, null),
    ...panel.resources.flatMap((_, resource) => [
      ...responseChoices(resource),
      linkChoice("spillover", resource, settings.spillover === "auto" ? "auto" : settings.spillover !== "off", linked),
      linkChoice("memory", resource, wishFor(settings.spillover, "memory"), linked),
      linkChoice("pride", resource, wishFor(settings.pride, "on"), panel.people[person].unit !== null),
    ]),
  ];
}
