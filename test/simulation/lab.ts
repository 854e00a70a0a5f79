import type { Panel, PanelPerson } from "../../src/model/panel.js";
import { clamp, indexes, mean } from "../../src/numbers.js";
import { seededRandom } from "../../src/random.js";
import { emptyTeam } from "../../src/team/team.js";

export const CAP = 3;
const MOST_HELD = 4;
const MONEY = 500;

/** What sets a kind of lab apart from one with logarithmic returns and students who come and go by chance. */
export interface LabKind {
  /** What an amount adds, as a multiple of what one unit does. */
  shape?(amount: number): number;
  /** The standard deviation of the logarithm of people's responses. */
  spread?: number;
  delay?: number;
  carryover?: number;
  aging?: boolean;
  /** A divisible resource and a skewed, continuous output. */
  money?: boolean;
  given?: "chance" | "merit" | "seniority" | "even";
  years?: number;
}

export const LAB_KINDS = {
  linear: { shape: (amount) => amount },
  logarithmic: {},
  "square root": { shape: Math.sqrt },
  "levels off": { shape: (amount) => Math.tanh(0.8 * amount) / Math.tanh(0.8) },
  peaks: { shape: (amount) => amount * Math.exp((1 - amount) / 2) },
  "slow start": { shape: (amount) => (3.25 * amount ** 2) / (2.25 + amount ** 2) },
  "all alike": { spread: 0 },
  delayed: { delay: 2 },
  lingering: { carryover: 0.5 },
  aging: { aging: true },
  "given on merit": { given: "merit" },
  "given by seniority": { given: "seniority" },
  money: { money: true },
  "no effect": { shape: () => 0 },
  "no effect, given on merit": { shape: () => 0, given: "merit" },
} satisfies Record<string, LabKind>;

export type Lab = ReturnType<typeof simulateLab>;

/** A simulated lab of 6 to 11 people with a known truth. `addYear` lets it live on, with the amounts given. */
export function simulateLab(seed: number, kind: LabKind = {}) {
  const { shape = (amount) => Math.log2(1 + amount), spread = 0.5, delay = 0, carryover = 0, given = "chance" } = kind;
  const { uniform, normal, poisson } = seededRandom(seed);
  const years = kind.years ?? 10 + Math.floor(11 * uniform());
  const unit = kind.money ? MONEY : 1;
  const link = uniform();
  const members = indexes(6 + Math.floor(6 * uniform())).map((at) => {
    const talent = normal();
    const start = at === 0 ? years - 3 : at < 4 ? 0 : Math.floor((years - 3) * uniform());
    const own = link * talent + Math.sqrt(1 - link ** 2) * normal();
    const person: PanelPerson = { start, left: null, unit: null, traits: [], periods: [], outputs: [], amounts: [[]] };
    const pace = 0.3 + 0.5 * uniform();
    return { person, pace, level: 1.8 * Math.exp(0.45 * talent), response: 0.9 * Math.exp(spread * own), drift: 0 };
  });
  type Member = (typeof members)[number];
  let next = 0;

  function skillOf({ person, pace }: Member, year: number): number {
    const tenure = year - person.start + 1;
    return kind.aging ? (tenure / 9) ** 0.7 * Math.exp(0.7 * (1 - tenure / 9)) : Math.tanh(pace * tenure);
  }
  const added = (member: Member, amount: number, year: number) =>
    member.response * skillOf(member, year) * shape(amount / unit) * (1 - carryover);

  function amountFor({ person }: Member, typical: number): number {
    const wanted = {
      chance: () => (uniform() < 0.5 ? (person.amounts[0].at(-1) ?? unit) / unit : 3.6 * uniform() - 0.4),
      merit: () => (1.4 * (person.outputs.at(-1) ?? typical)) / typical + 0.6 * normal(),
      seniority: () => 0.2 * (next - person.start) + 0.7 * normal(),
      even: () => 1,
    }[given]();
    return Math.round(unit * clamp(wanted, 0, MOST_HELD));
  }

  function addYear(amounts?: number[]) {
    const typical = mean(members.flatMap(({ person }) => person.outputs.at(-1) ?? [])) || 1;
    members.forEach((member, at) => {
      const { person, level } = member;
      if (person.start > next) return;
      const [held] = person.amounts;
      held.push(amounts?.[at] ?? amountFor(member, typical));
      member.drift = 0.75 * member.drift + 0.16 * normal();
      let expected = level * skillOf(member, next) * Math.exp(member.drift);
      for (let ago = delay; ago < held.length; ago++) {
        expected += carryover ** (ago - delay) * added(member, held[held.length - 1 - ago], next);
      }
      person.periods.push(next);
      person.outputs.push(kind.money ? expected * Math.exp(0.35 * normal() - 0.06) : poisson(expected));
    });
    next++;
  }
  while (next < years) addYear();

  return {
    addYear,
    unit,
    budget: unit * Math.round(1.3 * members.length),
    panel: (): Panel => ({
      people: structuredClone(members.map(({ person }) => person)),
      resources: [{ whole: !kind.money, delay: "auto", response: "auto", learning: "auto" }],
      spillovers: [],
      next,
      settings: emptyTeam().settings,
    }),
    /** By person: what an amount given next year truly adds in the first year in which it shows. */
    gains: members.map((member) => (amount: number) => added(member, amount, next + delay)),
  };
}
