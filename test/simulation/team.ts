import type { Panel, PanelPerson, PanelResource } from "../../src/model/panel.js";
import { type Random, seededRandom } from "../../src/random.js";
import { emptyTeam } from "../../src/team/team.js";

const AUTO_RESOURCE: PanelResource = { whole: true, delay: "auto", response: "auto", learning: "auto" };
const CAP = 3;

/** What the true output may depend on. `held` looks back `ago` periods, at the person or at a colleague. */
export interface Moment {
  person: number;
  period: number;
  tenure: number;
  /** The person's own two constants, each around 1. */
  talent: number;
  knack: number;
  held(ago?: number, holder?: number, resource?: number): number;
}

export interface Recipe {
  people?: number;
  periods?: number;
  resources?: number;
  cycles?: number[];
  /** The chance that an amount stays as it was. */
  stickiness?: number;
  startOf?(person: number, random: Random): number;
  expected?(moment: Moment): number;
  observe?(expected: number, random: Random, moment: Moment): number;
}

export interface SimulatedTeam {
  panel: Panel;
  /** The true expected output, if the person held `amount` of the first resource from the next period on. */
  truth(person: number, period: number, amount: number): number;
}

export const linearOutput = ({ talent, knack, held }: Moment) => 3 * talent + knack * held();

/** A simulated team with a known truth. Periods run from 0, and amounts are whole numbers up to `CAP`. */
export function simulateTeam(seed: number, recipe: Recipe = {}): SimulatedTeam {
  const { people = 12, periods = 20, resources = 1, stickiness = 0.5, expected = linearOutput } = recipe;
  const { startOf = () => 0, observe = (mean, random) => mean + 0.5 * random.normal() } = recipe;
  const random = seededRandom(seed);
  const members = Array.from({ length: people }, (_, person) => {
    const start = startOf(person, random);
    const rows = Array.from({ length: periods - Math.max(0, start) }, (_, row) => Math.max(0, start) + row);
    const amounts = Array.from({ length: resources }, () => stickyAmounts(rows.length, stickiness, random));
    return { start, rows, amounts, talent: Math.exp(0.35 * random.normal()), knack: Math.exp(0.5 * random.normal()) };
  });

  function momentOf(person: number, period: number, planned = 0): Moment {
    const { start, talent, knack } = members[person];
    function held(ago = 0, holder = person, resource = 0) {
      const { start: joined, rows, amounts } = members[holder];
      if (period - ago < joined) return 0;
      if (period - ago >= periods && holder === person && resource === 0) return planned;
      return amounts[resource][Math.max(0, Math.min(periods - 1, period - ago) - rows[0])];
    }
    return { person, period, tenure: period - start + 1, talent, knack, held };
  }

  const panelPeople = members.map(({ start, rows, amounts }, person): PanelPerson => {
    const outputs = rows.map((period) => momentOf(person, period)).map((at) => observe(expected(at), random, at));
    return { start, left: null, unit: null, traits: [], periods: rows, outputs, amounts };
  });
  return {
    panel: {
      people: panelPeople,
      resources: Array(resources).fill(AUTO_RESOURCE),
      spillovers: [],
      next: periods,
      cycles: recipe.cycles,
      settings: emptyTeam().settings,
    },
    truth: (person, period, amount) => expected(momentOf(person, period, amount)),
  };
}

function stickyAmounts(count: number, stickiness: number, random: Random): number[] {
  const fresh = () => Math.floor((CAP + 1) * random.uniform());
  let amount = fresh();
  return Array.from({ length: count }, () => {
    if (random.uniform() >= stickiness) amount = fresh();
    return amount;
  });
}
