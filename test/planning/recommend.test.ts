import { describe, expect, test } from "vitest";
import type { Problem } from "../../src/planning/problem.js";
import { recommend } from "../../src/planning/recommend.js";
import type { Draws } from "../../src/planning/table.js";
import { add, allowed, bestOf, everyPlan, outputsOf } from "./brute-force.js";
import { drawsOf, firstPeriod, own, problemOf, randomProblem, solved, times, unhurried } from "./cases.js";

async function advise(problem: Problem, draws: Draws = [], cautious = false, timeLeft = unhurried) {
  return solved(await recommend(problem, { draws, cautious, timeLeft }));
}

describe("the simple schemes", () => {
  // With the cap, 0 and 1 lead. With the one unit left, 3 is ahead of 2, who would have led with the cap.
  const table = { base: [[5], [1], [0], [1.8]] };
  const slopes = [0.1, 1, 0.9, 0];

  test("follow the paper", async () => {
    const { schemes, plan } = await advise(problemOf(slopes, 7, { table, current: [2, 2, 2, 2] }));
    expect(firstPeriod(plan)).toEqual([1, 3, 3, 0]);
    expect(firstPeriod(schemes.performance)).toEqual([3, 3, 0, 1]);
    expect(firstPeriod(schemes.uniform)).toEqual([1.75, 1.75, 1.75, 1.75]);
    expect([schemes.performance.total, schemes.uniform.gain, schemes.current.gain]).toEqual(
      [11.1, 3.5, 4].map((value) => expect.closeTo(value, 9)),
    );
    expect([schemes.performance.withinLimits, schemes.current.withinLimits]).toEqual([true, false]);
  });

  test("respect pins, exclusions, minimums and personal caps", async () => {
    const personal = [
      { person: 0, kind: "exclude", amount: 0 },
      { person: 1, kind: "cap", amount: 2 },
      { person: 3, kind: "pin", amount: 1 },
    ] as const;
    const { schemes } = await advise(
      problemOf(slopes, 5.5, { table, whole: false, limits: { minimum: 1, personal: [...personal] } }),
    );
    expect(firstPeriod(schemes.performance)).toEqual([0, 2, 2.5, 1]);
    expect(firstPeriod(schemes.uniform)).toEqual([0, 2, 2.5, 1]);
  });

  test("stop at the cap, and share one budget over all periods", async () => {
    expect(firstPeriod((await advise(problemOf([1, 2], 10))).schemes.uniform)).toEqual([3, 3]);
    const { schemes } = await advise(problemOf([1, 2], 0, { periods: 2, budget: { kind: "overall", amount: 6 } }));
    expect(schemes.uniform.amounts.flat()).toEqual([1.5, 1.5, 1.5, 1.5]);
  });
});

test.each([
  [problemOf([1, 2], 4), 0, null],
  [problemOf([1, 2], 8), 2, "caps"],
  [problemOf([1, -2], 5), 2, "harm"],
  [problemOf([1, -2], 5, { whole: false }), 2, "harm"],
  [problemOf([1, 2], 4.5), 0.5, "fraction"],
  [problemOf([1, 2], 5, { limits: { maxChanges: 1 } }), 2, "limits"],
  [problemOf([1, 2], 5, { limits: { personal: [{ person: 0, kind: "exclude", amount: 0 }] } }), 2, "caps"],
  [problemOf([1, 2], 5, { limits: { personal: [{ person: 0, kind: "pin", amount: 1 }] } }), 1, "limits"],
  [problemOf([1, 2], 0, { periods: 2, budget: { kind: "each", amounts: [4, 1] }, limits: { stay: 2 } }), 3, "limits"],
])("unspent budget is explained (%#)", async (problem, unspent, unspentBecause) => {
  expect(await advise(problem)).toMatchObject({ unspent, unspentBecause });
});

describe("side questions", () => {
  test.each([
    [problemOf([1, 2], 4), 1, { gain: 1, person: 0 }],
    [problemOf([1, 2], 6), 1, { gain: 0, person: null }],
    [problemOf([1, 2], 0, { periods: 2 }), 1, { gain: 4, person: 1 }],
    [problemOf([1, 2], 4000, { limits: { cap: 3000 } }), 100, { gain: 100, person: 0 }],
  ])("one more step (%#)", async (problem, step, oneMore) => {
    expect(await advise(problem)).toMatchObject({ step, oneMore, limitsCost: null, goalCost: null });
  });

  test("the costs of limits and of the goal match exhaustive search", async () => {
    for (let seed = 0; seed < 25; seed++) {
      const problem = randomProblem(seed, {
        people: 4,
        periods: 1,
        cap: 2,
        goal: "worstPerson",
        limits: true,
        ties: true,
      });
      const free = { ...problemOf([0, 0, 0, 0], 0).limits, cap: 2 };
      const [best, most, unlimited] = [
        problem,
        { ...problem, goal: "total" as const },
        { ...problem, goal: "total" as const, limits: free },
      ].map((one) => bestOf(one, [0, 1, 2]));
      if (!best || !most || !unlimited) continue;
      const advice = await advise(problem);
      expect(advice.goalCost, `seed ${seed}`).toBeCloseTo(most.total - best.total, 5);
      expect(advice.limitsCost ?? 0, `seed ${seed}`).toBeCloseTo(unlimited.total - most.total, 5);
      const hurried = await advise(problem, [], false, () => 0);
      expect(Math.min(hurried.goalCost ?? 0, hurried.limitsCost ?? 0, hurried.oneMore.gain)).toBeGreaterThanOrEqual(0);
    }
  });
});

describe("certainty", () => {
  test("matches the normal distribution of the draws", async () => {
    const problem = problemOf([1, 0.8], 2);
    const { certainty } = await advise(
      problem,
      drawsOf(problem, 4000, () => 0.2),
    );
    // The gain is N(2, 0.4²), and its lead over the even split N(0.2, 0.08).
    expect(certainty.gainLow).toBeCloseTo(2 - 1.2816 * 0.4, 1);
    expect(certainty.gainHigh).toBeCloseTo(2 + 1.2816 * 0.4, 1);
    expect(Math.abs((certainty.beatsUniform ?? 0) - 0.76)).toBeLessThan(0.02);
  });

  test("close calls are moves that the limits allow", async () => {
    const slopes = [2, 1, 0.98, 0.1, 0.99];
    const problem = problemOf(slopes, 4, { limits: { personal: [{ person: 4, kind: "exclude", amount: 0 }] } });
    const { certainty } = await advise(
      problem,
      drawsOf(problem, 1000, () => 0.1),
    );
    expect(certainty.closeCalls).toEqual([{ from: 1, to: 2, chance: expect.closeTo(0.44, 1) }]);
    expect(certainty).toMatchObject({ tellsApart: true, beatsUniform: 1 });
  });

  test.each([
    ["a lopsided plan, however unsure", [1, 1.05, 0.95, 1.02], 0.5, true],
    ["no response at all", [0, 0, 0, 0], 0, false],
    ["clear differences", [1, 2, 0.5, 1], 0.1, true],
    ["clear harm to all", [-1, -1, -1, -1], 0.1, true],
  ])("%s", async (_, slopes, error, tellsApart) => {
    const problem = problemOf(slopes, 4);
    expect(
      (
        await advise(
          problem,
          drawsOf(problem, 400, () => error),
        )
      ).certainty.tellsApart,
    ).toBe(tellsApart);
  });

  test("the even split has no chance against itself", async () => {
    const problem = problemOf([1, 2], 6);
    expect((await advise(problem, drawsOf(problem, 50, 0.3))).certainty.beatsUniform).toBeNull();
  });
});

describe("cautious plans", () => {
  // Of 21 draws, the 10% quantile is the third lowest.
  function lowTotal(problem: Problem, draws: Draws, amounts: number[][]) {
    return draws.map((scales) => add(outputsOf(problem, amounts, scales).flat())).sort((a, b) => a - b)[2];
  }

  test("prefer a sure gain to a slightly larger gamble, and say what that costs", async () => {
    const problem = problemOf([1.1, 1], 3);
    const advice = await advise(
      problem,
      drawsOf(problem, 400, (index) => [1, 0.01][index]),
      true,
    );
    expect(firstPeriod(advice.plan)).toEqual([0, 3]);
    expect(advice.goalCost).toBeCloseTo(0.3, 9);
  });

  test.each([500 / 12, 0.07, 1234.5])("leave no crumb of a cap of %d with someone too risky", async (cap) => {
    const problem = problemOf([1, 0.1], 2 * cap, { whole: false, limits: { cap, minimum: cap / 7 } });
    const { plan } = await advise(
      problem,
      drawsOf(problem, 200, (index) => [0.001, 1][index]),
      true,
    );
    expect(firstPeriod(plan)).toEqual([cap, cap / 7]);
  });

  test.each([true, false])("spend an odd budget in full where every unit surely helps (whole: %s)", async (whole) => {
    for (const budget of [5001, 6007, 7013]) {
      const problem = problemOf([1, 1.1, 0.9, 1.05], budget, { whole, limits: { cap: 3000 } });
      expect((await advise(problem, drawsOf(problem, 100, 0.2), true)).unspent).toBe(0);
    }
  });

  test("spread a divisible budget over equal, independent risks", async () => {
    const problem = problemOf([1, 1.01, 0.99], 900, { whole: false, limits: { cap: Infinity } });
    const { plan } = await advise(problem, drawsOf(problem, 1000, 0.5), true);
    for (const amount of firstPeriod(plan)) expect(Math.abs(amount - 300)).toBeLessThan(90);
    expect(plan.proven).toBe(false);
  });

  test("match exhaustive search where they are called proven", async () => {
    for (let seed = 0; seed < 25; seed++) {
      const size = seed % 2 === 0 ? { people: 4, periods: 1 } : { people: 2, periods: 2 };
      const kind = seed % 3 === 0 ? "overall" : "each";
      const problem = randomProblem(seed, { ...size, cap: 2, kind, limits: true, ties: true, learning: true });
      const draws = drawsOf(problem, 21, 0.8, seed);
      const lows = everyPlan(problem, [0, 1, 2]).map((amounts) => lowTotal(problem, draws, amounts));
      if (lows.length === 0) continue;
      const { plan } = await advise(problem, draws, true);
      expect([allowed(problem, plan.amounts), plan.proven], `seed ${seed}`).toEqual([true, true]);
      expect(lowTotal(problem, draws, plan.amounts), `seed ${seed}`).toBeCloseTo(Math.max(...lows), 9);
      expect(plan.score, `seed ${seed}`).toBeCloseTo(Math.max(...lows), 9);
      const hurried = (await advise(problem, draws, true, () => 0)).plan;
      expect(hurried.bound, `seed ${seed}`).toBeGreaterThan(Math.max(...lows) - 1e-9);
    }
  });

  test("keep to the limits, and never fall below the plain plan on the low gain or on another goal", async () => {
    for (let seed = 0; seed < 12; seed++) {
      const goal = seed % 3 === 0 ? "worstPerson" : "total";
      const problem = randomProblem(seed, {
        people: 5,
        periods: 1,
        cap: 300,
        whole: seed % 2 === 0,
        goal,
        limits: true,
        ties: seed > 8,
      });
      const draws = drawsOf(problem, 21, 0.8, seed);
      const plain = await recommend(problem, { draws, cautious: false, timeLeft: unhurried });
      if ("conflict" in plain) continue;
      const { plan, certainty } = await advise(problem, draws, true);
      expect(allowed(problem, plan.amounts), `seed ${seed}`).toBe(true);
      expect(certainty.gainLow, `seed ${seed}`).toBeGreaterThanOrEqual(plain.certainty.gainLow);
      if (goal !== "total") expect(plan.score, `seed ${seed}`).toBeGreaterThanOrEqual(plain.plan.score);
    }
  });
});

test("a large team's advice holds nothing but finite numbers", async () => {
  const effects = times(500, (person) => [own(person, 1 + Math.sin(person)), own(person, Math.cos(person), 1)]).flat();
  const problem = problemOf(Array(500).fill(0), 701, { table: { effects } });
  const advice = await advise(problem, drawsOf(problem, 40, 0.3));
  JSON.stringify(advice, (_, value) =>
    typeof value === "number" && !Number.isFinite(value) ? expect.unreachable() : value,
  );
  expect([advice.plan.proven, add(firstPeriod(advice.plan))]).toEqual([true, 701]);
});
