import { describe, expect, test } from "vitest";
import type { Conflict, LimitName, Problem } from "../../src/planning/problem.js";
import { solve } from "../../src/planning/solve.js";
import { add, allowed, everyPlan } from "./brute-force.js";
import { firstPeriod, own, problemOf, randomProblem, solved, times, unhurried } from "./cases.js";

const planFor = async (problem: Problem) => solved(await solve(problem, unhurried));
const amountsFor = async (problem: Problem) => firstPeriod(await planFor(problem));

describe("the paper's rule, mended", () => {
  test("the cap goes to the most responsive, the last person included", async () => {
    expect(await amountsFor(problemOf([0.1, 0.4, 0.2, 0.9], 10))).toEqual([1, 3, 3, 3]);
  });

  test("what does harm is left unspent", async () => {
    expect(await amountsFor(problemOf([0.5, -0.1], 6))).toEqual([3, 0]);
  });

  test("a spillover counts for who gives it, not who receives it", async () => {
    const effects = [own(0, 1), own(1, 1.2), { ...own(0, 0.5), receiver: 1 }];
    const plan = await planFor(problemOf([0, 0], 3, { table: { effects } }));
    expect([plan.amounts, plan.outputs, plan.gains]).toEqual([
      [[3], [0]],
      [[3], [1.5]],
      [[4.5], [0]],
    ]);
  });

  test("logarithms share a divisible budget in proportion to their scales", async () => {
    const table = { effects: [own(0, 1, 1), own(1, 3, 1)] };
    expect(await amountsFor(problemOf([0, 0], 10, { table, whole: false, limits: { cap: Infinity } }))).toEqual([2, 8]);
  });
});

test("divisible amounts level people and periods", async () => {
  const extras = { whole: false, limits: { cap: Infinity } };
  const people = problemOf([1, 2], 4, { ...extras, goal: "worstPerson", table: { base: [[0], [1]] } });
  expect(await amountsFor(people)).toEqual([3, 1]);
  const budget = { kind: "overall", amount: 4 } as const;
  const periods = problemOf([2], 0, { ...extras, goal: "worstPeriod", periods: 2, budget, table: { base: [[0, 2]] } });
  expect(await planFor(periods)).toMatchObject({ amounts: [[2.5, 1.5]], score: 5, proven: true });
});

describe("ties", () => {
  test.each([
    ["equal responses", problemOf([1, 1, 1, 1], 6), [2, 2, 1, 1]],
    ["no response", problemOf([0, 0, 0, 0], 6), [2, 2, 1, 1]],
    ["no response and no cap", problemOf([0, 0], 7, { limits: { cap: Infinity }, whole: false }), [3.5, 3.5]],
    ["some with no response", problemOf([0, 1, 0, -1], 7), [2, 3, 2, 0]],
    ["no response, for the worst-off", problemOf([0, 0, 0], 3, { goal: "worstPerson", periods: 2 }), [1, 1, 1]],
    ["no response, with stays", problemOf([0, 0, 0], 6, { periods: 3, limits: { stay: 2 } }), [2, 2, 2]],
    ["no response, with few changes", problemOf([0, 0, 0], 4, { limits: { maxChanges: 2 } }), [2, 2, 0]],
  ])("%s: spread evenly, the earliest first", async (_, problem, amounts) => {
    expect(await amountsFor(problem)).toEqual(amounts);
  });

  test.each([3, 3000])(
    "300 twins with increasing returns and a cap of %d are proven in a few branches",
    async (cap) => {
      const effects = times(300, (person) => [own(person, 1), own(person, -cap / 2, 1 / cap)]).flat();
      let looks = 0;
      const problem = problemOf(Array(300).fill(0), 100 * cap + cap / 3, { table: { effects }, limits: { cap } });
      const plan = solved(await solve(problem, () => 200 - looks++));
      expect(plan.proven).toBe(true);
      expect(firstPeriod(plan)).toEqual([...Array(100).fill(cap), cap / 3, ...Array(199).fill(0)]);
    },
  );
});

describe("sizes", () => {
  test.each([
    ["no budget", problemOf([1, 2], 0), [0, 0]],
    ["a fractional budget of whole units", problemOf([1, 2], 4.7), [1, 3]],
    ["one person", problemOf([1], 5, { goal: "worstPerson" }), [3]],
    ["a cap of zero", problemOf([1, 2], 5, { limits: { cap: 0 } }), [0, 0]],
    ["no cap", problemOf([1, 2], 1e9, { limits: { cap: Infinity } }), [0, 1e9]],
    ["tenths", problemOf([3, 2, 1], 0.7, { whole: false, limits: { cap: 0.3 } }), [0.3, 0.3, 0.1]],
  ])("%s", async (_, problem, amounts) => {
    expect(await amountsFor(problem)).toEqual(amounts);
  });

  test("a billion whole units are split to the unit", async () => {
    const table = { effects: [own(0, 1, 1), own(1, 3, 1)] };
    const problem = problemOf([0, 0], 1e9 - 2, { table, limits: { cap: Infinity } });
    expect(await amountsFor(problem)).toEqual([25e7 - 1, 75e7 - 1]);
  });

  test.each([true, false])("a billion with no cap goes where it gains most (whole: %s)", async (whole) => {
    // The straight line sets the price at 1, so the others stop where their slopes, 101 and 11 over 1 + amount, meet it.
    const table = { effects: [own(0, 1), own(0, 1e-3, 1), own(1, 101, 1), own(2, 11, 1)] };
    const [first, ...others] = await amountsFor(problemOf([0, 0, 0], 1e9, { table, whole, limits: { cap: Infinity } }));
    expect(first + add(others)).toBeCloseTo(1e9, 2);
    expect(others).toEqual([expect.closeTo(100, 4), expect.closeTo(10, 4)]);
  });

  test("pins that fit only in decimals hold exactly", async () => {
    const personal = [0.1, 0.2].map((amount, person) => ({ person, kind: "pin" as const, amount }));
    expect(await amountsFor(problemOf([1, 1, 1], 0.3, { whole: false, limits: { personal } }))).toEqual([0.1, 0.2, 0]);
  });

  test.each([
    [3000, true],
    [1e9, true],
    [1e9, false],
    [0.01, false],
  ])("every goal keeps to every limit with a cap of %d (whole: %s)", async (cap, whole) => {
    for (let seed = 0; seed < 6; seed++) {
      const goal = (["total", "worstPeriod", "worstPerson"] as const)[seed % 3];
      const problem = randomProblem(seed, {
        people: 2,
        periods: 2,
        cap,
        whole,
        goal,
        ties: true,
        learning: seed % 2 === 1,
      });
      const result = await solve(problem, unhurried);
      if ("conflict" in result) continue;
      expect(allowed(problem, result.amounts), `seed ${seed}`).toBe(true);
      expect(result.bound - result.score, `seed ${seed}`).toBeLessThan(1e-4);
    }
  });
});

describe("conflicts", () => {
  const pin = { person: 0, kind: "pin", amount: 4 } as const;
  const half = { ...pin, amount: 1.5 };
  const budget = { kind: "budget", period: 0 };

  test.each([
    [problemOf([1, 1, 1], 5, { limits: { minimum: 2 } }), [{ kind: "minimum" }, budget], 6],
    [problemOf([1, 1], 2, { limits: { personal: [pin] } }), [{ kind: "personal", limit: pin }, { kind: "cap" }], null],
    [
      problemOf([1, 1], 5, { limits: { personal: [half] } }),
      [{ kind: "personal", limit: half }, { kind: "whole" }],
      null,
    ],
    [problemOf([1, 1], 3, { limits: { committed: [[2], [2]] } }), [{ kind: "commitments" }, budget], 4],
    [problemOf([1, 1, 1], 3, { current: [3, 2, 2], limits: { maxChanges: 1 } }), [{ kind: "maxChanges" }, budget], 4],
  ])("are named with the budget they call for (%#)", async (problem, conflict, needed) => {
    expect(await solve(problem, unhurried)).toEqual({ conflict, needed });
  });

  test("few changes are found that meet budgets which the largest savers would not", async () => {
    const limits = {
      maxChanges: 1,
      stay: 3,
      committed: [
        [3, 0, 0],
        [1, 1, 1],
      ],
    };
    const problem = problemOf([1, 1], 0, {
      periods: 3,
      current: [3, 2],
      limits,
      budget: { kind: "each", amounts: [4, 4, 4] },
    });
    expect((await planFor(problem)).amounts).toEqual([
      [3, 3, 3],
      [1, 1, 1],
    ]);
  });

  /** Everyone holds `today` and can be cut to `promised` in the first period, and to nothing in the second. */
  function cutBack(people: { today: number; promised: number }[], maxChanges: number, cuts: number[]) {
    const current = people.map(({ today }) => today);
    return problemOf(
      current.map(() => 1),
      0,
      {
        periods: 2,
        current,
        limits: { cap: Infinity, maxChanges, stay: 2, committed: people.map(({ promised }) => [promised, 0]) },
        budget: { kind: "each", amounts: cuts.map((cut) => add(current) - cut) },
      },
    );
  }

  test("a steady budget finds its few changes in a team of any size", async () => {
    const people = times(3000, (person) => (person < 2990 ? { today: 9, promised: 8 } : { today: 3, promised: 0 }));
    const problem = cutBack(people, 10, [30, 30]);
    expect(allowed(problem, solved(await solve(problem, () => 0)).amounts)).toBe(true);
  });

  // Each change saves an even number first and 400 in all, so a cut that is odd and leaves nothing spare has no plan.
  const puzzle = (size: number, first: number) => {
    const people = times(size, (person) => ({ today: 400 - 2 * person, promised: 400 - 4 * person }));
    return cutBack(people, size / 2, [first, 200 * size - first]);
  };

  test("a falling budget finds the changes that suit both periods, or shows that none do", async () => {
    expect(allowed(puzzle(12, 66), solved(await solve(puzzle(12, 66), unhurried)).amounts)).toBe(true);
    expect(await solve(puzzle(12, 67), unhurried)).toHaveProperty("conflict");
  });

  test("a falling budget with too many choices of changes is refused, with a way out", async () => {
    const refusal = { code: "too_large", message: expect.stringContaining("Allow more changes") };
    const problem = puzzle(60, 1771);
    await expect(solve(problem, () => 0)).rejects.toMatchObject(refusal);
    const freer = { ...problem, limits: { ...problem.limits, maxChanges: 60 } };
    expect(allowed(freer, solved(await solve(freer, () => 0)).amounts)).toBe(true);
  });

  function possibleUnder(problem: Problem, names: LimitName[]) {
    const has = (kind: string) => names.some((name) => name.kind === kind);
    const { limits, budget } = problem;
    const personal = limits.personal.flatMap((limit) => {
      if (names.some((name) => name.kind === "personal" && name.limit === limit)) return [limit];
      return limit.kind === "cap" ? [{ ...limit, amount: Infinity }] : [];
    });
    const exempt = limits.personal.filter(({ kind }) => kind === "exclude").map(({ person }) => person);
    const minimums = problem.current.flatMap((_, person) =>
      has("minimum") && !exempt.includes(person) ? [{ person, kind: "minimum" as const, amount: limits.minimum }] : [],
    );
    const named = (period: number | null) => names.some((name) => name.kind === "budget" && name.period === period);
    const kept: Problem = {
      ...problem,
      budget:
        budget.kind === "each"
          ? { ...budget, amounts: budget.amounts.map((amount, period) => (named(period) ? amount : Infinity)) }
          : { ...budget, amount: named(null) ? budget.amount : Infinity },
      limits: {
        cap: has("cap") ? limits.cap : Infinity,
        minimum: 0,
        personal: [...personal, ...minimums],
        maxChanges: has("maxChanges") ? limits.maxChanges : null,
        stay: has("commitments") ? limits.stay : 1,
        committed: limits.committed.map((row) => row.map((amount) => (has("commitments") ? amount : 0))),
      },
    };
    return everyPlan(kept, [0, 1, 2]).length > 0;
  }

  test("name limits that clash, and none that is not needed", async () => {
    const found: Conflict[] = [];
    for (let seed = 0; seed < 150; seed++) {
      const kind = seed % 2 === 0 ? "each" : "overall";
      const problem = randomProblem(seed, { people: 3, periods: 2, cap: 2, kind, limits: true, ties: true });
      const result = await solve(problem, unhurried);
      if (!("conflict" in result)) continue;
      found.push(result);
      expect(possibleUnder(problem, result.conflict), `seed ${seed}`).toBe(false);
      for (const dropped of result.conflict.keys()) {
        expect(possibleUnder(problem, result.conflict.toSpliced(dropped, 1)), `seed ${seed}`).toBe(true);
      }
      if (result.needed === null) continue;
      const funded: Problem = { ...problem, budget: { kind: "overall", amount: Infinity } };
      const spends = everyPlan(funded, [0, 1, 2]).map((plan) =>
        add(kind === "each" ? plan.map(([first]) => first) : plan.flat()),
      );
      if (result.conflict.some((name) => name.kind === "budget" && name.period !== 1)) {
        expect(result.needed, `seed ${seed}`).toBe(Math.min(...spends));
      }
    }
    expect(found.length).toBeGreaterThan(30);
  });
});

test("a max-min plan too large for HiGHS still lifts the worst-off, and says what is possible", async () => {
  const problem = problemOf(Array(350).fill(1), 1, { periods: 60, goal: "worstPerson" });
  problem.table.base = problem.table.base.map((row, person) => row.map(() => (person === 7 ? 0 : 5)));
  const plan = solved(await solve(problem, unhurried));
  expect([plan.amounts[7], plan.score]).toEqual([Array(60).fill(1), 60]);
  expect(plan.bound).toBeGreaterThanOrEqual(60);
});
