import type { Panel, PanelPerson } from "../../src/model/panel.js";
import { indexes, sum } from "../../src/numbers.js";
import { type Random, seededRandom } from "../../src/random.js";
import { emptyTeam } from "../../src/team/team.js";

/** Expected output is `usual` times skill, a ramp, the month's luck and `response` at the amount over `amount`. */
export interface WorkplaceKind {
  amount: number;
  usual: number;
  response(share: number): number;
  observe(expected: number, random: Random): number;
  /** Standard deviations of logarithms: of skill, of someone's amount from month to month, and of their elasticity. */
  skills: number;
  varies: number;
  differs?: number;
  /** The power of skill that amounts follow, and the chance that one is set anew in a month. */
  follows?: number;
  resets?: number;
  months?: number;
}

const counted: WorkplaceKind["observe"] = (expected, { poisson }) => poisson(expected);
const skewed =
  (spread: number): WorkplaceKind["observe"] =>
  (expected, { normal }) =>
    expected * Math.exp(spread * normal() - spread ** 2 / 2);

export const WORKPLACE_KINDS = {
  "calls and deals": {
    amount: 120,
    usual: 6,
    response: (x) => x ** 0.65,
    observe: counted,
    skills: 0.45,
    varies: 0.35,
  },
  "accounts, on merit": {
    amount: 25,
    usual: 3e4,
    response: Math.sqrt,
    observe: skewed(0.4),
    skills: 0.4,
    varies: 0.25,
    follows: 0.5,
  },
  "a queue that fills": {
    amount: 60,
    usual: 45,
    response: (x) => Math.tanh(x) / Math.tanh(1),
    observe: counted,
    skills: 0.3,
    varies: 0.35,
  },
  "unequal regions": {
    amount: 400,
    usual: 5e5,
    response: (x) => x ** 0.35,
    observe: skewed(0.15),
    skills: 0.7,
    varies: 0.3,
    follows: 0.8,
  },
  "settled crews": {
    amount: 8,
    usual: 90,
    response: (x) => x ** 0.7,
    observe: skewed(0.2),
    skills: 0.3,
    varies: 0.25,
    resets: 0.15,
  },
  "own elasticities": {
    amount: 40,
    usual: 20,
    response: Math.sqrt,
    observe: counted,
    skills: 0.35,
    varies: 0.35,
    differs: 0.35,
  },
  "four months": {
    amount: 30,
    usual: 25,
    response: (x) => x ** 0.6,
    observe: counted,
    skills: 0.4,
    varies: 0.2,
    months: 4,
  },
} satisfies Record<string, WorkplaceKind>;

export type Workplace = ReturnType<typeof simulateWorkplace>;

/** A simulated team of 7 to 13 whose output is skill times amount. Every fourth person is a recent hire. */
export function simulateWorkplace(seed: number, kind: WorkplaceKind) {
  const random = seededRandom(seed);
  const { normal, uniform } = random;
  const { follows = 0, resets = 1, differs = 0, months = 10 + Math.floor(18 * uniform()) } = kind;
  const luck = indexes(months).map(() => Math.exp(0.08 * normal()));
  const members = indexes(7 + Math.floor(7 * uniform())).map((at) => {
    const skill = Math.exp(kind.skills * normal());
    const start = at % 4 === 3 ? Math.floor((months - 2) * uniform()) : -12 - at;
    const [centre, power] = [kind.amount * skill ** follows * Math.exp(0.2 * normal()), Math.exp(differs * normal())];
    let form = 0.12 * normal();
    const expected = (amount: number, month: number) =>
      kind.usual *
      skill *
      Math.exp(form) *
      Math.tanh((month - start + 1) / 4) *
      kind.response(amount / kind.amount) ** power;
    const periods = indexes(months).filter((month) => month >= start);
    const amounts: number[] = [];
    const outputs = periods.map((month, row) => {
      const fresh = Math.max(1, Math.round(centre * Math.exp(kind.varies * normal())));
      amounts.push(row === 0 || uniform() < resets ? fresh : amounts[row - 1]);
      const output = kind.observe(luck[month] * expected(amounts[row], month), random);
      form = 0.85 * form + 0.06 * normal();
      return output;
    });
    const person: PanelPerson = { start, left: null, unit: null, traits: [], periods, outputs, amounts: [amounts] };
    return { person, today: amounts[amounts.length - 1], truth: (amount: number) => expected(amount, months) };
  });
  const panel: Panel = {
    people: members.map(({ person }) => person),
    resources: [{ whole: true, delay: "auto", response: "auto", learning: "auto" }],
    spillovers: [],
    next: months,
    cycles: [3, 12],
    settings: emptyTeam().settings,
  };
  const today = members.map((member) => member.today);
  /** `truths` gives each person's expected output next month, by amount. */
  return {
    panel,
    today,
    budget: sum(today),
    cap: Math.max(3 * kind.amount, ...today),
    truths: members.map(({ truth }) => truth),
  };
}
