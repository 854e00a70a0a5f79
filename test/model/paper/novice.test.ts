import { expect, test } from "vitest";
import { fitPaper } from "../../../src/model/paper/fit-paper.js";
import { seededRandom } from "../../../src/random.js";
import { AUTO, eq14, OPEN, person, stickyAmounts, team, upTo } from "./teams.js";

const AMOUNTS = [1, 0, 2, 3, 1, 0, 2, 2, 3, 1, 0, 3];
const linear = (level: number, slope: number) =>
  person(
    AMOUNTS.map((amount) => level + slope * amount),
    [AMOUNTS],
  );
const hire = person([], [[]], { start: 13 });
const holding = (amount: number) => [{ resource: 0, amount }];

test("prototypes are given the novice's own amounts", () => {
  const novice = person([4, 2], [[2, 0]], { start: 11, periods: [11, 12] });
  const similar = fitPaper(team([linear(2, 0.5), linear(5, 1.5), novice])).similar(2);
  // They would have made (3, 2) and (8, 5): distances 1 and 5.
  expect(similar.prototypes).toEqual([
    {
      person: 0,
      weight: expect.closeTo(5 / 6),
      distance: expect.closeTo(1),
      outputs: [3, 2].map((y) => expect.closeTo(y)),
    },
    {
      person: 1,
      weight: expect.closeTo(1 / 6),
      distance: expect.closeTo(5),
      outputs: [8, 5].map((y) => expect.closeTo(y)),
    },
  ]);
  expect(similar).toMatchObject({ prototypeShare: expect.closeTo(7 / 9), ownShare: expect.closeTo(2 / 9) });
});

test("a new hire is the prototypes' average, response included", () => {
  const fit = fitPaper(team([linear(2, 0.5), linear(5, 1.5), hire]));
  for (const amount of [0, 3]) expect(fit.forecast(2, 13, holding(amount)).expected).toBeCloseTo(3.5 + amount, 6);
  expect(fit.describe(2)).toMatchObject({ observations: 0, padded: 9, r2: null, pValue: null });
  expect(fit.similar(2)).toMatchObject({ basis: "nothing", prototypeShare: 1, ownShare: 0 });
});

test("own rows and padded periods count one each", () => {
  const people = [person(Array(9).fill(1), []), person([10, 10, 10], [])];
  expect(fitPaper(team(people)).forecast(1, 10, []).expected).toBeCloseTo((3 * 10 + 6 * 1) / 9, 9);
});

test("a novice who always held the same amount still borrows a response", () => {
  const fit = fitPaper(team([linear(2, 1.5), person([5, 5, 5], [[2, 2, 2]])]));
  expect(fit.forecast(1, 13, holding(0)).expected).toBeCloseTo(2, 6);
});

test("a novice neither has spillovers nor borrows a prototype's", () => {
  const theirs = AMOUNTS.toReversed();
  const receiver = person(
    AMOUNTS.map((amount, row) => 2 + amount + 4 * theirs[row]),
    [AMOUNTS],
  );
  const people = [receiver, person(Array(12).fill(null), [theirs]), hire];
  const fit = fitPaper(team(people, { spillover: "linear" }, { spillovers: [0, 2].map((to) => ({ from: 1, to })) }));
  expect(fit.forecast(2, 13, holding(1)).parts).toEqual({
    personal: expect.closeTo(2),
    resources: expect.closeTo(1),
    colleagues: 0,
  });
  expect(fit.describe(2).terms).toContainEqual({ term: "spillover", resource: 0, included: false, why: "novice" });
});

test("under auto, a novice takes the curve that the prototypes have", () => {
  const career = upTo(20).map((t) => 10 * (Math.exp(-0.05 * t) - Math.exp(-0.4 * t)));
  const fit = fitPaper(team([person(career, []), person([], [], { start: 21 })], AUTO));
  expect(fit.describe(1).terms).toContainEqual({ term: "aging", included: true, why: "novice" });
  expect(fit.forecast(1, 35, []).expected).toBeCloseTo(career[14], 2);
});

test("while nobody has Q rows, the longest histories stand in", () => {
  const fit = fitPaper(team([person([1, 3, 5, 3], [[0, 1, 2, 1]]), hire], AUTO, { resources: [OPEN], next: 13 }));
  expect(fit.similar(1)).toMatchObject({ provisional: true, prototypes: [{ person: 0, weight: 1 }] });
  expect(fit.forecast(1, 13, holding(2)).expected).toBeCloseTo(5, 6);
});

test.each([0, 3, 7])("after %d rows, a novice's range holds about four in five outcomes", (rows) => {
  const hits = upTo(120).filter((seed) => {
    const random = seededRandom(seed);
    const truths = upTo(8).map(() => eq14(10 + 2 * random.normal(), 1.5 + 0.5 * random.normal(), 0.3));
    const people = truths.map((truth, who) => {
      const amounts = stickyAmounts(random, who === 0 ? rows : 14);
      const outputs = amounts.map((amount, row) => truth(row + 1, amount) + random.normal());
      return person(outputs, [amounts], { start: 15 - amounts.length, periods: upTo(14).slice(14 - amounts.length) });
    });
    const { low, high } = fitPaper(team(people)).forecast(0, 15, holding(2));
    const outcome = truths[0](rows + 1, 2) + random.normal();
    return low <= outcome && outcome <= high;
  });
  expect(hits.length / 120).toBeGreaterThan(0.73);
  expect(hits.length / 120).toBeLessThan(0.88);
});

test("the discount 'auto' forgets first periods where they mislead, and not where the latest one does", () => {
  function distanceRatio(deviation: (tenure: number, level: number) => number) {
    const people = upTo(12).map((level) =>
      person(
        upTo(60).map((t) => level + deviation(t, level)),
        [],
      ),
    );
    const distance = (discount: number | "auto") =>
      fitPaper(team([person([20, 5, 5], []), ...people], { discount })).similar(0).prototypes[0].distance;
    return distance("auto") / distance(0);
  }
  const random = seededRandom(5);
  expect(distanceRatio((t) => (t <= 2 ? 6 : 0.2) * random.normal())).toBeLessThan(0.7);
  expect(distanceRatio((t, level) => 4 * (-1) ** (t + level))).toBe(1);
});
