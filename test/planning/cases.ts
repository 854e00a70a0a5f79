import type { Limits, Problem } from "../../src/planning/problem.js";
import type { Effect, ResponseTable } from "../../src/planning/table.js";
import { seededRandom } from "../../src/random.js";

export const unhurried = () => 60;

export function times<T>(count: number, make: (index: number) => T): T[] {
  return Array.from({ length: count }, (_, index) => make(index));
}

export function own(person: number, scale: number, bend = 0, period = 0): Effect {
  return { holder: person, period, receiver: person, arrives: period, scale, bend };
}

type Extras = Partial<Omit<Problem, "limits" | "table">> & {
  limits?: Partial<Limits>;
  table?: Partial<ResponseTable>;
  periods?: number;
};

/** One own linear effect a person in each period, unless `table` says otherwise. */
export function problemOf(slopes: number[], budget: number, extras: Extras = {}): Problem {
  const { limits, table, periods = 1, ...rest } = extras;
  const zeros = () => slopes.map(() => times(periods, () => 0));
  return {
    table: {
      base: zeros(),
      effects: slopes.flatMap((slope, person) => times(periods, (period) => own(person, slope, 0, period))),
      units: [],
      unitEffects: [],
      learning: slopes.map(() => null),
      ...table,
    },
    whole: true,
    budget: { kind: "each", amounts: times(periods, () => budget) },
    goal: "total",
    limits: { cap: 3, minimum: 0, personal: [], maxChanges: null, stay: 1, committed: zeros(), ...limits },
    current: slopes.map(() => 0),
    ...rest,
  };
}

export interface Shape {
  people: number;
  periods: number;
  cap: number;
  goal?: Problem["goal"];
  kind?: "each" | "overall";
  whole?: boolean;
  learning?: boolean;
  /** Minimums and personal limits. */
  limits?: boolean;
  /** Commitments and a limit on changes. */
  ties?: boolean;
}

/** Effects of both signs: own ones with up to three logs, one-way spillovers, memory and a unit. */
export function randomProblem(seed: number, shape: Shape): Problem {
  const { uniform, normal } = seededRandom(seed);
  const { people, periods, cap, goal = "total", kind = "each", whole = true } = shape;
  const below = (count: number) => Math.floor(uniform() * count);
  const amount = (most: number) => (whole ? below(most + 1) : uniform() * most);
  const effects: Effect[] = [];
  for (let holder = 0; holder < people; holder++) {
    for (let period = 0; period < periods; period++) {
      effects.push(own(holder, (1 + normal()) / cap, 0, period));
      for (let logs = below(4); logs > 0; logs--) {
        effects.push(own(holder, 0.2 + normal(), (3 * Math.exp(normal())) / cap, period));
      }
      if (uniform() < 0.5) continue;
      const bend = uniform() < 0.5 ? 0 : 3 / cap;
      const spill = { holder, period, receiver: below(people), arrives: period + below(periods - period), bend };
      effects.push({ ...spill, scale: normal() / (bend === 0 ? cap : 2) });
    }
  }
  const members = times(people, (person) => person).filter(() => uniform() < 0.6);
  const unitEffects = members.flatMap((receiver) =>
    uniform() < 0.5 ? [] : times(periods, (period) => ({ unit: 0, period, receiver, scale: (0.3 * normal()) / cap })),
  );
  const learning = times(people, () => {
    if (!shape.learning || uniform() < 0.3) return null;
    const skill = (experience: number) => 1 - Math.exp(-0.6 * experience);
    return { experience: below(3), threshold: (cap * (1 + below(3))) / 4, fade: below(3) / 4, skill };
  });
  const stay = shape.ties && uniform() < 0.6 ? 2 + below(2) : 1;
  const committed = times(people, () => {
    const [held, until] = [uniform() < 0.3 ? amount(cap * 0.6) : 0, below(stay)];
    return times(periods, (period) => (period < until ? held : 0));
  });
  const kinds = ["pin", "cap", "minimum", "exclude"] as const;
  const personal = times(shape.limits ? below(3) : 0, () => ({
    person: below(people),
    kind: kinds[below(4)],
    amount: amount(cap),
  }));
  const budget = () => amount(people * cap * 0.8) + (uniform() < 0.2 ? 0.5 : 0);
  return {
    table: {
      base: times(people, () => times(periods, () => 2 * uniform())),
      effects,
      units: [members],
      unitEffects,
      learning,
    },
    whole,
    budget: kind === "each" ? { kind, amounts: times(periods, budget) } : { kind, amount: budget() * periods },
    goal,
    limits: {
      cap,
      minimum: shape.limits && uniform() < 0.15 ? 1 : 0,
      personal,
      maxChanges: shape.ties && uniform() < 0.5 ? below(people) : null,
      stay,
      committed,
    },
    current: times(people, () => amount(cap * 0.7)),
  };
}

/** Draws around the table's own scales, each off by `spread` times its size on average. */
export function drawsOf(problem: Problem, count: number, spread: number | ((index: number) => number), seed = 1) {
  const { normal } = seededRandom(seed);
  const scales = [...problem.table.effects, ...problem.table.unitEffects].map(({ scale }) => scale);
  const error = (index: number) => (typeof spread === "number" ? spread * scales[index] : spread(index));
  return times(count, () => Float64Array.from(scales, (scale, index) => scale + error(index) * normal()));
}

export const restraintOf = ({ current }: Problem, given = {}) => ({ today: current, floor: 0, blind: false, ...given });

export function solved<T extends object>(result: T): Exclude<T, { conflict: unknown }> {
  if ("conflict" in result) throw new Error(`Unexpected conflict: ${JSON.stringify(result)}`);
  return result as Exclude<T, { conflict: unknown }>;
}

export function firstPeriod(outcome: { amounts: number[][] }) {
  return outcome.amounts.map(([first]) => first);
}
