import type { ModelSettings, Panel, PanelPerson, PanelResource } from "../../../src/model/panel.js";
import type { TeamFit, TermChoice } from "../../../src/model/team-fit.js";

export const seeds = (count: number) => Array.from({ length: count }, (_, seed) => seed + 1);

export function withSettings(
  panel: Panel,
  settings: Partial<ModelSettings>,
  resource: Partial<PanelResource> = {},
): Panel {
  const resources = panel.resources.map((form, at) => (at === 0 ? { ...form, ...resource } : form));
  return { ...panel, resources, settings: { ...panel.settings, ...settings } };
}

export function withPeople(panel: Panel, change: (person: PanelPerson, at: number) => Partial<PanelPerson>): Panel {
  return { ...panel, people: panel.people.map((person, at) => ({ ...person, ...change(person, at) })) };
}

/** Three units, and a ring in which each person may be affected by both neighbours. */
export function connected(panel: Panel): Panel {
  const count = panel.people.length;
  const spillovers = panel.people.flatMap((_, to) => [1, count - 1].map((step) => ({ from: (to + step) % count, to })));
  return { ...withPeople(panel, (_, at) => ({ unit: at % 3 })), spillovers };
}

export function withHire(panel: Panel, details: Partial<PanelPerson> = {}): Panel {
  const amounts = panel.resources.map(() => []);
  const hire = { start: panel.next, left: null, unit: null, traits: [], periods: [], outputs: [], amounts, ...details };
  return { ...panel, people: [...panel.people, hire] };
}

export function termOf(fit: TeamFit, term: TermChoice["term"], person = 0, resource = 0) {
  return fit.describe(person).terms.find((choice) => choice.term === term && (choice.resource ?? 0) === resource);
}

export function parameterOf(fit: TeamFit, person: number, name: string, colleague?: number) {
  const found = fit.describe(person).parameters.find((one) => one.name === name && one.colleague === colleague);
  if (!found) throw new Error(`no parameter ${name}`);
  return found;
}

export function expectedWith(fit: TeamFit, person: number, period: number, amount: number, resource = 0) {
  return fit.forecast(person, period, [{ resource, amount }]).expected;
}
