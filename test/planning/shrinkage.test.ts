import { describe, expect, test } from "vitest";
import { explainPerson } from "../../src/planning/explain/why.js";
import type { Problem, Restraint } from "../../src/planning/problem.js";
import { recommend } from "../../src/planning/recommend.js";
import { add, allowed, everyPlan, measure } from "./brute-force.js";
import { drawsOf, firstPeriod, own, problemOf, randomProblem, restraintOf, solved, times, unhurried } from "./cases.js";

/** With each scale off by `error` on average. */
async function advise(problem: Problem, error: number, given: Partial<Restraint> = {}, cautious = false) {
  const pairs = drawsOf(problem, 100, () => error).flatMap((scales) => [
    scales,
    scales.map((scale, index) => 2 * (problem.table.effects[index]?.scale ?? scale) - scale),
  ]);
  return solved(
    await recommend(problem, { draws: pairs, cautious, restraint: restraintOf(problem, given), timeLeft: unhurried }),
  );
}

describe.each([true, false])("whole: %s", (whole) => {
  const team = (slopes: number[], extras = {}) => problemOf(slopes, 8, { whole, limits: { cap: 4 }, ...extras });

  test("differences lost in noise give an even split, and the maximiser stays beside it", async () => {
    const advice = await advise(team([1, 1.01, 0.99, 1.005]), 0.2);
    expect([firstPeriod(advice.plan), firstPeriod(advice.schemes.optimal)]).toEqual([
      [2, 2, 2, 2],
      [0, 4, 0, 4],
    ]);
    expect(advice).toMatchObject({
      nearest: "even",
      certainty: { tellsApart: false, beatsUniform: null, helps: true },
    });
  });

  test("a lead is followed as far as it is worth its risk", async () => {
    const problem = team([1.1, 0.9, 1.1, 0.9]);
    const [risky, safe] = [await advise(problem, 3), await advise(problem, 0.1)];
    expect(firstPeriod(risky.plan)).toEqual([2, 2, 2, 2]);
    expect(firstPeriod(safe.plan)[1]).toBeLessThan(1.5);
  });

  test("a difference that is known for sure is followed, unless it is too small to move anyone for", async () => {
    expect(await advise(team([1, 1.3, 0.9, 1.2]), 1e-6)).toMatchObject({
      plan: { amounts: [[0], [4], [0], [4]] },
      nearest: null,
    });
    expect(firstPeriod((await advise(team([1, 1.01, 0.99, 1.005]), 1e-6)).plan)).toEqual([2, 2, 2, 2]);
  });

  test("among people of unlike size, the plan stays near today's split, which beats an even one", async () => {
    const table = { effects: [10.3, 1.9, 5, 3].map((size, person) => own(person, size, 1)) };
    const problem = problemOf([0, 0, 0, 0], 200, { whole, table, limits: { cap: 200 }, current: [100, 20, 50, 30] });
    expect(await advise(problem, 0.5)).toMatchObject({
      plan: { amounts: [[100], [20], [50], [30]] },
      nearest: "today",
    });
    const misplaced = await advise({ ...problem, current: [20, 100, 30, 50] }, 0.5);
    expect(firstPeriod(misplaced.plan)[0]).toBeGreaterThan(80);
  });

  test("one who stands out gets more, and the rest share alike", async () => {
    const { plan, certainty } = await advise(problemOf([3, 1.002, 1, 0.998], 10, { whole, limits: { cap: 4 } }), 0.2);
    expect(firstPeriod(plan)).toEqual([4, 2, 2, 2].map((amount) => expect.closeTo(amount, 0)));
    expect(certainty.tellsApart).toBe(true);
  });

  test.each([false, true])("a resource that seems to do nothing is shared evenly (cautious: %s)", async (cautious) => {
    const advice = await advise(team([-0.02, -0.01, -0.05, -0.001]), 0.3, {}, cautious);
    expect(firstPeriod(advice.plan)).toEqual([2, 2, 2, 2]);
    expect(advice).toMatchObject({ unspent: 0, certainty: { helps: false } });
  });

  test("clear harm is still left unspent", async () => {
    expect(await advise(team([-1, -1, -1, -1]), 0.1)).toMatchObject({ unspent: 8, unspentBecause: "harm" });
  });

  describe("where amounts barely varied", () => {
    const hours = (slopes: number[], budget: number, extras = {}) =>
      problemOf(slopes, budget, { whole, limits: { cap: Infinity }, current: [40, 38, 20], ...extras });
    const today = { blind: true };

    test.each(["total", "worstPerson"])("today's split is kept, for the goal %s", async (goal) => {
      const advice = await advise(hours([-0.1, 0.1, 0], 98, { goal }), 1, today);
      expect([firstPeriod(advice.plan), advice.nearest]).toEqual([[40, 38, 20], "today"]);
      expect(advice.certainty.leadOverCurrent).toEqual({ low: 0, high: 0 });
    });

    test.each([
      [104, [42, 40, 22]],
      [49, [20, 19, 10]],
    ])("more is shared equally and less in proportion: %s", async (budget, amounts) => {
      expect(firstPeriod((await advise(hours([-0.1, 0.1, 0], budget), 1, today)).plan)).toEqual(amounts);
    });

    test("a model that is sure of itself moves nobody, since the history cannot back it", async () => {
      const advice = await advise(hours([-1, 2, 3], 98), 0.01, today);
      expect([firstPeriod(advice.plan), advice.unspent]).toEqual([[40, 38, 20], 0]);
    });
  });

  describe("where nobody was seen with less than 30", () => {
    const hours = (budget: number, limits = {}, extras = {}) =>
      advise(problemOf([1, 2, 3], budget, { whole, limits: { cap: 60, ...limits }, ...extras }), 0.01, {
        floor: 30,
      });

    test("nobody is given less, and the maximiser stays beside the plan", async () => {
      const { plan, schemes, limitsCost } = await hours(120);
      expect([plan, schemes.optimal].map(firstPeriod)).toEqual([
        [30, 30, 60],
        [0, 60, 60],
      ]);
      expect(limitsCost).toBeNull();
      expect(explainPerson(problemOf([1, 2, 3], 120, { whole }), plan, 0, 30).rival?.person).toBe(2);
    });

    test("a budget that cannot give everyone so much is split evenly", async () => {
      expect(firstPeriod((await hours(60)).plan)).toEqual([20, 20, 20]);
    });

    test("limits that were asked for come first", async () => {
      const personal = [{ person: 1, kind: "pin", amount: 5 }];
      expect(firstPeriod((await hours(95, { personal })).plan)).toEqual([30, 5, 60]);
      expect(firstPeriod((await hours(100, { maxChanges: 1 }, { current: [0, 0, 40] })).plan)).toEqual([0, 60, 40]);
    });
  });
});

test("the units that do not divide go where they are expected to add most", async () => {
  expect(firstPeriod((await advise(problemOf([1, 1.002, 0.999, 1.001], 6), 0.3)).plan)).toEqual([1, 2, 1, 2]);
});

test("where nothing is known of gains, they go to the highest output", async () => {
  const problem = problemOf([0, 0, 0, 0], 6, { table: { base: [[3], [5], [2], [3.1]] } });
  const today = { blind: true, today: [1, 1, 1, 1] };
  expect(firstPeriod((await advise(problem, 0, today)).plan)).toEqual([1, 2, 1, 2]);
});

test("an even split of whole units is worth the mean over all lots", async () => {
  const table = { effects: times(3, (person) => own(person, 1 + person, 2)) };
  const problem = problemOf([0, 0, 0], 4, { table });
  const lots = everyPlan(problem, [1, 2]).filter((plan) => add(plan.flat()) === 4);
  const { uniform } = (await advise(problem, 0.1)).schemes;
  expect(uniform.total).toBeCloseTo(add(lots.map((lot) => measure(problem, lot).total)) / 3, 12);
  expect([lots.length, firstPeriod(uniform), uniform.withinLimits]).toEqual([3, [2, 1, 1], true]);
});

test("an even split is scored for the worst-off as it could be given, with someone left out", async () => {
  const problem = { ...problemOf([1, 1, 1], 2, { table: { base: [[2], [2], [2]] } }), goal: "worstPerson" };
  const { uniform, optimal } = (await advise(problem, 0.1)).schemes;
  expect([uniform.score, optimal.score]).toEqual([2, 2]);
});

test("every limit holds, and with a clear effect little is given up", async () => {
  let moved = 0;
  for (let seed = 0; seed < 36; seed++) {
    const kind = seed % 3 === 0 ? "overall" : "each";
    const shape = { people: 4, periods: 1 + (seed % 2), cap: 4, whole: seed % 4 < 2, limits: true, ties: true };
    const problem = randomProblem(seed, { ...shape, kind, learning: seed % 9 === 0 });
    const restraint = restraintOf(problem, seed % 5 < 2 ? { blind: true } : { floor: seed % 2 });
    const draws = drawsOf(problem, 40, 0.5);
    const advice = await recommend(problem, { draws, cautious: false, restraint, timeLeft: unhurried });
    if ("conflict" in advice) continue;
    const { plan, schemes, certainty } = advice;
    expect(allowed(problem, plan.amounts), `seed ${seed}`).toBe(true);
    expect(plan.total).toBeCloseTo(measure(problem, plan.amounts).total, 9);
    if (!restraint.blind && restraint.floor === 0 && certainty.helps)
      expect(plan.gain, `seed ${seed}`).toBeGreaterThan(0.95 * schemes.optimal.gain - 1e-9);
    if (advice.nearest) moved++;
  }
  expect(moved).toBeGreaterThan(8);
});
