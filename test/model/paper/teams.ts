import type { ModelSettings, Panel, PanelPerson, PanelResource } from "../../../src/model/panel.js";
import type { TeamFit } from "../../../src/model/team-fit.js";
import type { Random } from "../../../src/random.js";

export const LINEAR: PanelResource = { whole: true, delay: 0, response: "linear", learning: "common" };
export const OPEN: PanelResource = { whole: true, delay: "auto", response: "auto", learning: "auto" };
export const AUTO = { curve: "auto", spillover: "auto", pride: "auto" } as const;

export const upTo = (count: number) => Array.from({ length: count }, (_, at) => at + 1);

/** Someone whose rows are periods 1, 2, … and whose tenure is the same. */
export function person(
  outputs: (number | null)[],
  amounts: (number | null)[][],
  rest: Partial<PanelPerson> = {},
): PanelPerson {
  return { start: 1, left: null, unit: null, traits: [], periods: upTo(outputs.length), outputs, amounts, ...rest };
}

/** The paper's worked example, unless told otherwise. */
export function team(people: PanelPerson[], settings: Partial<ModelSettings> = {}, rest: Partial<Panel> = {}): Panel {
  return {
    people,
    resources: people[0].amounts.map(() => LINEAR),
    spillovers: [],
    next: Math.max(0, ...people.flatMap(({ periods }) => periods)) + 1,
    settings: {
      method: "paper",
      curve: "simple",
      novice: 9,
      discount: 0,
      spillover: "off",
      pride: "off",
      negative: "auto",
      ...settings,
    },
    ...rest,
  };
}

/** From 0 to 4 units, drawn afresh in about half of the periods. */
export function stickyAmounts(random: Random, count: number) {
  let amount = 0;
  return upTo(count).map((period) => {
    if (period === 1 || random.uniform() < 0.5) amount = Math.floor(5 * random.uniform());
    return amount;
  });
}

export const eq14 = (alpha: number, beta1: number, beta2: number) => (tenure: number, amount: number) =>
  alpha + (beta1 * amount) / (1 + Math.exp(-beta2 * tenure));

export function parameter(fit: TeamFit, who: number, name: string) {
  const found = fit.describe(who).parameters.find((candidate) => candidate.name === name);
  if (!found) throw new Error(`no parameter ${name}`);
  return found;
}
