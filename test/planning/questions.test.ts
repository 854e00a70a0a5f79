import { describe, expect, test } from "vitest";
import { evaluate } from "../../src/planning/evaluate.js";
import { chanceBetter } from "../../src/planning/explain/what-if.js";
import { explainPerson } from "../../src/planning/explain/why.js";
import { brokenLimits } from "../../src/planning/limits.js";
import type { Problem } from "../../src/planning/problem.js";
import { budgetFor } from "../../src/planning/solvers/budget-for.js";
import { seededRandom } from "../../src/random.js";
import { allowed, bestOf } from "./brute-force.js";
import { drawsOf, own, problemOf, randomProblem, solved, times, unhurried } from "./cases.js";

const column = (amounts: number[]) => amounts.map((amount) => [amount]);

describe("why", () => {
  const why = (problem: Problem, amounts: number[], person: number) =>
    explainPerson(problem, evaluate(problem, column(amounts)), person);

  test("gives the next unit, the last, and who took it instead, spillovers included", () => {
    const effects = [own(0, 2), own(1, 1), own(2, 0.25), { ...own(2, 0.5), receiver: 0 }];
    const problem = problemOf([0, 0, 0], 4, { table: { effects } });
    expect(why(problem, [3, 1, 0], 2)).toEqual({
      step: 1,
      nextAdds: 0.75,
      lastAdds: null,
      heldBy: null,
      keptBy: null,
      rival: { person: 1, adds: 1 },
    });
    expect(why(problem, [3, 1, 0], 0)).toMatchObject({ nextAdds: 2, lastAdds: 2, heldBy: "cap" });
  });

  test("a unit that a limit holds in place is no rival", () => {
    const problem = problemOf([2, 0.5, 1], 4, { limits: { personal: [{ person: 1, kind: "pin", amount: 1 }] } });
    expect(why(problem, [3, 1, 0], 2).rival).toEqual({ person: 0, adds: 2 });
  });

  test.each([
    [{ personal: [{ person: 0, kind: "pin" as const, amount: 1 }] }, [1, 2], "pin", "pin"],
    [{ personal: [{ person: 0, kind: "exclude" as const, amount: 0 }] }, [0, 3], "exclude", null],
    [{ minimum: 1 }, [1, 2], null, "minimum"],
    [{ committed: [[1], [0]] }, [1, 2], null, "commitments"],
    [{ committed: [[0], [3]] }, [0, 3], "commitments", null],
    [{ maxChanges: 1 }, [1, 2], "maxChanges", "maxChanges"],
  ])("names the limit (%#)", (limits, amounts, heldBy, keptBy) => {
    expect(why(problemOf([1, 2], 3, { limits, current: [1, 0] }), amounts, 0)).toMatchObject({ heldBy, keptBy });
  });

  test("counts a unit for its whole stay, and names a later budget that cannot carry it", () => {
    const problem = problemOf([1, 2], 0, {
      periods: 2,
      budget: { kind: "each", amounts: [4, 1] },
      limits: { stay: 2 },
    });
    const plan = evaluate(problem, [
      [0, 0],
      [1, 1],
    ]);
    expect(explainPerson(problem, plan, 0)).toMatchObject({
      nextAdds: 2,
      heldBy: "commitments",
      rival: { person: 1, adds: 4 },
    });
  });
});

describe("what if", () => {
  test("names each limit that a split breaks", () => {
    const limit = { person: 2, kind: "pin", amount: 2 } as const;
    const limits = { minimum: 1, maxChanges: 1, personal: [limit], committed: [[0], [1], [0]] };
    expect(brokenLimits(problemOf([1, 1, 1], 4, { limits }), column([3.5, 0, 1]))).toEqual([
      { kind: "budget", period: 0 },
      ...["cap", "minimum", "maxChanges", "commitments", "whole"].map((kind) => ({ kind })),
      { kind: "personal", limit },
    ]);
  });

  test("agrees with an independent check on random splits", () => {
    const { uniform } = seededRandom(3);
    const verdicts = times(1500, (seed) => {
      const problem = randomProblem(seed, {
        people: 2,
        periods: 3,
        cap: 2,
        kind: seed % 2 ? "each" : "overall",
        limits: true,
        ties: true,
      });
      const amounts = times(2, () => times(3, () => Math.floor(3.2 * uniform() ** 2)));
      expect(brokenLimits(problem, amounts).length === 0, `seed ${seed}`).toBe(allowed(problem, amounts));
      return allowed(problem, amounts);
    });
    expect(verdicts.filter(Boolean).length).toBeGreaterThan(30);
  });

  test("gives the share of draws in which a split is ahead", () => {
    const problem = problemOf([1, 1], 1);
    const draws = [
      [2, 1],
      [3, 1],
      [0, 1],
      [1, 1],
    ].map((scales) => Float64Array.from(scales));
    expect(chanceBetter(problem, draws, column([1, 0]), column([0, 1]))).toBe(0.625);
    expect(chanceBetter(problem, drawsOf(problem, 5, 1), column([1, 0]), column([1, 0]))).toBeNull();
    expect(chanceBetter(problem, [], column([1, 0]), column([0, 1]))).toBeNull();
  });
});

describe("the budget for a target", () => {
  const answer = async (problem: Problem, target: number) => solved(await budgetFor(problem, target, unhurried));
  const uncapped = { limits: { cap: Infinity } };

  test.each([
    ["whole units", problemOf([1, 2], 0), 7.5, true, 5],
    ["a target met exactly", problemOf([0.1, 0.7], 0), 2.2, true, 4],
    ["a target met with nothing", problemOf([1, 2], 9, { table: { base: [[4], [4]] } }), 7, true, 0],
    ["a minimum that costs more than the target", problemOf([1, 2], 0, { limits: { minimum: 2 } }), 1, true, 4],
    ["a divisible resource", problemOf([1, 2], 0, { whole: false }), 7.5, true, 4.5],
    ["billions", problemOf([1, 2], 0, uncapped), 5e9 + 1, true, 25e8 + 1],
    ["caps in the way", problemOf([1, 2, -1], 0), 100, false, 6],
    ["no response and no cap", problemOf([0, 0], 0, uncapped), 1, false, 0],
  ])("%s", async (_, problem, target, reached, budget) => {
    expect(await answer(problem, target)).toMatchObject({ reached, budget });
  });

  test("inverts a logarithm, rounding up", async () => {
    const { budget } = await answer(
      problemOf([0], 0, { ...uncapped, whole: false, table: { effects: [own(0, 1, 1)] } }),
      5,
    );
    expect(budget).toBe(Math.ceil(Math.expm1(5) * 1000) / 1000);
  });

  test("limits that no budget can mend are a conflict", async () => {
    const problem = problemOf([1, 2], 0, { limits: { minimum: 4 } });
    expect(await budgetFor(problem, 1, unhurried)).toEqual({
      conflict: [{ kind: "minimum" }, { kind: "cap" }],
      needed: null,
    });
  });

  test.each(["each", "overall"] as const)("matches exhaustive search, budget %s", async (kind) => {
    for (let seed = 0; seed < 15; seed++) {
      const problem = randomProblem(seed, {
        people: 2,
        periods: 2,
        cap: 2,
        kind,
        limits: true,
        ties: true,
        learning: seed % 3 === 0,
      });
      const totals = times(9, (amount) => {
        const budget = kind === "each" ? { kind, amounts: [amount, amount] } : { kind, amount };
        return bestOf({ ...problem, budget }, [0, 1, 2])?.total ?? -Infinity;
      });
      if (totals[8] === -Infinity) continue;
      const target = totals[8] - 0.7;
      expect(await answer(problem, target), `seed ${seed}`).toMatchObject({
        reached: true,
        budget: totals.findIndex((total) => total >= target),
      });
    }
  });
});
