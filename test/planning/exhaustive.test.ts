import { describe, expect, test } from "vitest";
import type { Problem } from "../../src/planning/problem.js";
import { solve } from "../../src/planning/solve.js";
import { add, allowed, bestOf, measure } from "./brute-force.js";
import { own, problemOf, randomProblem, type Shape, solved, times, unhurried } from "./cases.js";

const GOALS = ["total", "worstPeriod", "worstPerson"] as const;
const MIXES = GOALS.flatMap((goal) => (["each", "overall"] as const).map((kind) => ({ goal, kind })));
const upTo = (cap: number) => times(cap + 1, (amount) => amount);

async function expectBest(problem: Problem, label: string) {
  const best = bestOf(problem, upTo(problem.limits.cap));
  const result = await solve(problem, unhurried);
  expect("conflict" in result, label).toBe(best === null);
  if (!best) return;
  const plan = solved(result);
  const truth = measure(problem, plan.amounts);
  expect(allowed(problem, plan.amounts), label).toBe(true);
  expect(truth.score, label).toBeCloseTo(best.score, 5);
  expect(truth.total, label).toBeGreaterThan(best.total - 1e-5);
  expect(plan.score, label).toBeCloseTo(truth.score, 9);
  expect(plan.total, label).toBeCloseTo(truth.total, 9);
  expect(plan.gain, label).toBeCloseTo(truth.total - add(problem.table.base.flat()), 9);
  expect([plan.proven, plan.bound], label).toEqual([true, plan.score]);
}

async function sweep(count: number, shape: (seed: number) => Shape) {
  for (let seed = 0; seed < count; seed++) await expectBest(randomProblem(seed, shape(seed)), `seed ${seed}`);
}

describe("whole plans match exhaustive search", () => {
  test.each(MIXES)("$goal, budget $kind, with learning and every limit", ({ goal, kind }) =>
    sweep(30, (seed) => ({
      ...[
        { people: 3, periods: 2, cap: 2 },
        { people: 2, periods: 3, cap: 2 },
        { people: 4, periods: 1, cap: 3 },
      ][seed % 3],
      goal,
      kind,
      learning: seed % 2 === 0,
      limits: seed % 5 < 3,
      ties: seed % 7 < 5,
    })),
  );

  test("total output with curves that are not concave", () =>
    sweep(100, (seed) => ({ people: 5, periods: 1, cap: 3, limits: seed % 2 === 0 })));

  test("total output with many amounts", () => sweep(25, () => ({ people: 2, periods: 1, cap: 90 })));

  test("the worst-off person with too many amounts for a knot at each", () =>
    sweep(15, (seed) => ({ people: 2, periods: 1, cap: 40, goal: "worstPerson", learning: seed % 2 === 0 })));

  test("the worst period under one budget, without memory", async () => {
    for (let seed = 0; seed < 30; seed++) {
      const shape = { people: 2, periods: 3, cap: 2, limits: true, ties: seed % 3 === 0 };
      const problem = randomProblem(seed, { ...shape, goal: "worstPeriod", kind: "overall" });
      problem.table.effects = problem.table.effects.filter(({ period, arrives }) => period === arrives);
      await expectBest(problem, `seed ${seed}`);
    }
  });

  test("the worst-off person in one period, without spillovers", async () => {
    for (let seed = 0; seed < 40; seed++) {
      const size = seed % 2 === 0 ? { people: 4, cap: 3 } : { people: 2, cap: 30 };
      const problem = randomProblem(seed, {
        ...size,
        periods: 1,
        goal: "worstPerson",
        limits: true,
        ties: seed % 3 === 0,
        learning: seed % 5 === 0,
      });
      problem.table.effects = problem.table.effects.filter(({ holder, receiver }) => holder === receiver);
      problem.table.unitEffects = [];
      await expectBest(problem, `seed ${seed}`);
    }
  });

  test("look-alikes with increasing returns", async () => {
    for (const [budget, apart] of [
      [100, 0],
      [75, 1e-3],
      [130, 0.05],
    ]) {
      const effects = times(3, (person) => [
        own(person, 1 + apart * person),
        own(person, -9 - 9 * apart * person, 0.1),
      ]).flat();
      const plan = solved(
        await solve(problemOf([0, 0, 0], budget, { table: { effects }, limits: { cap: 70 } }), unhurried),
      );
      const gain = (person: number, amount: number) => (1 + apart * person) * (amount - 9 * Math.log(1 + amount / 10));
      const splits = upTo(70).flatMap((a) =>
        upTo(Math.min(70, budget - a)).map((b) => gain(0, a) + gain(1, b) + gain(2, Math.min(70, budget - a - b))),
      );
      expect(plan.total).toBeCloseTo(Math.max(...splits), 8);
      expect(plan.proven).toBe(true);
    }
  });
});

describe("divisible plans", () => {
  test.each(MIXES)("$goal, budget $kind: no plan on a grid is better", async ({ goal, kind }) => {
    for (let seed = 0; seed < 6; seed++) {
      const shape = { people: 2, periods: 2, cap: 3, goal, kind, whole: false };
      const problem = randomProblem(seed, {
        ...shape,
        learning: seed % 2 === 0,
        ties: seed % 3 === 0,
        limits: seed % 4 === 1,
      });
      const best = bestOf(problem, [...times(7, (level) => level / 2), ...problem.current]);
      const result = await solve(problem, unhurried);
      if (!best && "conflict" in result) continue;
      const plan = solved(result);
      expect(allowed(problem, plan.amounts), `seed ${seed}`).toBe(true);
      expect(plan.score, `seed ${seed}`).toBeGreaterThan((best?.score ?? -Infinity) - 2e-5);
      expect(plan.proven, `seed ${seed}`).toBe(true);
    }
  });

  test.each(["each", "overall"] as const)("meet the Karush–Kuhn–Tucker conditions, budget %s", async (kind) => {
    for (let seed = 0; seed < 40; seed++) {
      const cap = [3, 3000, 1e8][seed % 3];
      const problem = randomProblem(seed, { people: 6, periods: 2, cap, kind, whole: false });
      const { amounts, proven } = solved(await solve(problem, unhurried));
      expect([allowed(problem, amounts), proven], `seed ${seed}`).toEqual([true, true]);
      const nudged = (person: number, period: number, by: number) =>
        measure(problem, amounts.with(person, amounts[person].with(period, amounts[person][period] + by * cap))).total;
      const { budget } = problem;
      const pools =
        budget.kind === "each"
          ? budget.amounts.map((limit, period) => ({ limit, periods: [period] }))
          : [{ limit: budget.amount, periods: [0, 1] }];
      for (const { limit, periods } of pools) {
        const cells = amounts.flatMap((row, person) =>
          periods.map((period) => ({
            held: row[period],
            slope: (nudged(person, period, 1e-6) - nudged(person, period, -1e-6)) / 2e-6,
          })),
        );
        const bestUse = Math.max(0, ...cells.filter(({ held }) => held < cap).map(({ slope }) => slope));
        const weakest = Math.min(...cells.filter(({ held }) => held > 0).map(({ slope }) => slope));
        const spentAll = add(cells.map(({ held }) => held)) > limit * (1 - 1e-9);
        expect(bestUse, `seed ${seed}`).toBeLessThan((spentAll ? weakest : 0) + 2e-3);
        expect(weakest, `seed ${seed}`).toBeGreaterThan(-2e-3);
      }
    }
  });
});

function reversed(problem: Problem): Problem {
  const { table, limits } = problem;
  const flip = (person: number) => table.base.length - 1 - person;
  return {
    ...problem,
    current: problem.current.toReversed(),
    table: {
      base: table.base.toReversed(),
      learning: table.learning.toReversed(),
      effects: table.effects.map((effect) => ({
        ...effect,
        holder: flip(effect.holder),
        receiver: flip(effect.receiver),
      })),
      units: table.units.map((members) => members.map(flip)),
      unitEffects: table.unitEffects.map((effect) => ({ ...effect, receiver: flip(effect.receiver) })),
    },
    limits: {
      ...limits,
      committed: limits.committed.toReversed(),
      personal: limits.personal.map((limit) => ({ ...limit, person: flip(limit.person) })),
    },
  };
}

test.each(GOALS)("reordering people changes no total, and solving again changes nothing: %s", async (goal) => {
  for (let seed = 0; seed < 8; seed++) {
    const problem = randomProblem(seed, { people: 6, periods: 2, cap: 3, goal, limits: true, ties: seed % 2 === 0 });
    const [plan, again, flipped] = await Promise.all(
      [problem, problem, reversed(problem)].map((one) => solve(one, unhurried)),
    );
    expect(again).toEqual(plan);
    if ("conflict" in plan) expect(flipped).toHaveProperty("conflict");
    else expect(solved(flipped).total).toBeCloseTo(plan.total, 6);
  }
});

test.each(MIXES)(
  "out of time, $goal with budget $kind keeps to the limits and bounds the truth",
  async ({ goal, kind }) => {
    let unproven = 0;
    for (let seed = 0; seed < 40; seed++) {
      const shape = {
        people: 3,
        periods: 2,
        cap: 2,
        goal,
        kind,
        limits: true,
        ties: seed % 2 === 0,
        learning: seed % 3 === 0,
      };
      const problem = randomProblem(seed, shape);
      const best = bestOf(problem, upTo(2));
      if (!best) continue;
      const plan = solved(await solve(problem, () => 0));
      expect(allowed(problem, plan.amounts), `seed ${seed}`).toBe(true);
      expect(plan.bound, `seed ${seed}`).toBeGreaterThan(best.score - 1e-9);
      expect(plan.bound).toBeLessThan(Infinity);
      if (!plan.proven) unproven++;
    }
    expect(unproven).toBeGreaterThan(0);
  },
);

test("a learner with more levels of experience than the program holds still gets a true bound", async () => {
  for (let seed = 0; seed < 4; seed++) {
    const problem = randomProblem(seed, { people: 1, periods: 8, cap: 1, kind: "overall" });
    problem.table.learning = [
      { experience: 0.5, threshold: 1, fade: 0.3, skill: (gained) => 1 - Math.exp(-0.4 * gained) },
    ];
    problem.budget = { kind: "overall", amount: 4 };
    const best = bestOf(problem, [0, 1])?.score ?? Number.NaN;
    const plan = solved(await solve(problem, unhurried));
    expect(plan.bound).toBeGreaterThan(best - 1e-5);
    expect(plan.score).toBeGreaterThan(best - 0.05);
  }
});
