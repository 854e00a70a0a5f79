import { expect, test } from "vitest";
import { recommend } from "../../src/planning/recommend.js";
import { solve } from "../../src/planning/solve.js";
import { seededRandom } from "../../src/random.js";
import { allowed, bestOf } from "./brute-force.js";
import { drawsOf, problemOf, randomProblem, restraintOf, solved, times, unhurried } from "./cases.js";

function grouped(seed, shape) {
  const problem = randomProblem(seed, { people: 4, cap: 2, limits: seed % 4 === 0, ...shape });
  const { uniform } = seededRandom(seed + 1000);
  const groups = [
    [0, 2],
    [1, 3],
  ]
    .slice(seed % 2)
    .map((members) => {
      const low = Math.floor(3 * uniform());
      return { members, low, high: [low, low + 1, Infinity][Math.floor(3 * uniform())] };
    });
  // Half of the teams have diminishing returns only, which are solved without HiGHS.
  const effects = problem.table.effects.map((one) =>
    seed % 4 < 2 && one.bend ? { ...one, scale: Math.abs(one.scale) } : one,
  );
  return { ...problem, table: { ...problem.table, effects }, limits: { ...problem.limits, groups } };
}

test.each([
  { periods: 1 },
  { periods: 1, goal: "worstPerson" },
  { periods: 1, ties: true },
  { periods: 2, kind: "overall" },
  { periods: 2, ties: true },
])("plans with limits by unit match exhaustive search: %o", async (shape) => {
  for (let seed = 0; seed < 50; seed++) {
    const problem = grouped(seed, shape);
    const [best, plan] = [bestOf(problem, [0, 1, 2]), await solve(problem, unhurried)];
    expect("conflict" in plan, `seed ${seed}`).toBe(best === null);
    if (!best) continue;
    expect([allowed(problem, plan.amounts), plan.proven], `seed ${seed}`).toEqual([true, true]);
    expect(plan.score, `seed ${seed}`).toBeCloseTo(best.score, 5);
  }
});

test.each([true, false])("the recommendation and the simple schemes keep them too (whole: %s)", async (whole) => {
  for (let seed = 0; seed < 40; seed++) {
    const problem = grouped(seed, { periods: 1, whole });
    const restraint = restraintOf(problem, { floor: seed % 2, blind: seed % 5 === 0 });
    const options = { draws: drawsOf(problem, 40, 1), cautious: seed % 3 === 0, restraint, timeLeft: unhurried };
    const advice = await recommend(problem, options);
    if ("conflict" in advice) continue;
    for (const { amounts } of [advice.plan, advice.schemes.uniform, advice.schemes.performance])
      expect(allowed(problem, amounts), `seed ${seed}`).toBe(true);
  }
});

test("a clash names the units, and the budget that they need", async () => {
  const groups = times(2, (unit) => ({ members: [2 * unit, 2 * unit + 1], low: 5, high: 5 }));
  expect(await solve(problemOf([1, 2, 3, 4], 9, { limits: { groups } }), unhurried)).toEqual({
    conflict: [
      { kind: "group", group: 0 },
      { kind: "group", group: 1 },
      { kind: "budget", period: 0 },
    ],
    needed: 10,
  });
  expect(solved(await solve(problemOf([-1, -2, 3, 4], 10, { limits: { groups } }), unhurried)).amounts.flat()).toEqual([
    3, 2, 2, 3,
  ]);
});
