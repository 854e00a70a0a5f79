import { expect, test } from "vitest";
import { fitPaper } from "../../../src/model/paper/fit-paper.js";
import { seededRandom } from "../../../src/random.js";
import { eq14, LINEAR, parameter, person, stickyAmounts, team, upTo } from "./teams.js";

const AMOUNTS = [1, 0, 2, 3, 1, 0, 2, 2, 3, 1, 0, 3];
const exact = (truth: (tenure: number, amount: number) => number) =>
  AMOUNTS.map((amount, row) => truth(row + 1, amount));

test.each([
  [1.2, 0.8, 0.3],
  [5, -1.5, 0.05],
  [-2, 3, 1.5],
  [1e9, 1e8, 0.2],
  [1e-4, 1e-5, 0.2],
])("recovers alpha %d, beta1 %d and beta2 %d", (...truth) => {
  const model = fitPaper(team([person(exact(eq14(...truth)), [AMOUNTS])])).describe(0);
  expect(model.equations).toEqual([14]);
  expect(model.parameters.map(({ name }) => name)).toEqual(["alpha", "beta1", "beta2"]);
  for (const [at, { value }] of model.parameters.entries()) expect(value / truth[at]).toBeCloseTo(1, 5);
});

test.each([
  ["never changes", (_: number, amount: number) => 1 + 2 * amount],
  ["falls with tenure", eq14(1, 4, -0.01)],
])("a response that %s puts the rate on its bound, without a standard error", (_, truth) => {
  const fit = fitPaper(team([person(exact(truth), [AMOUNTS])]));
  expect(parameter(fit, 0, "beta2")).toMatchObject({ value: 0, standardError: null, pValue: null });
  expect(parameter(fit, 0, "beta1").value).toBeCloseTo(4, 0);
});

function lineError(xs: number[], ys: number[]) {
  const centred = (values: number[]) => {
    const centre = values.reduce((total, value) => total + value) / values.length;
    return values.map((value) => value - centre);
  };
  const product = (one: number[], other: number[]) => one.reduce((total, value, at) => total + value * other[at], 0);
  const [x, y] = [centred(xs), centred(ys)];
  return product(y, y) - product(x, y) ** 2 / product(x, x);
}

test("no rate on a fine grid fits noisy counts better", () => {
  const rates = [0, Infinity, ...upTo(600).map((step) => 1e-5 * 1.025 ** step)];
  for (const seed of upTo(150)) {
    const random = seededRandom(seed);
    const start = [1, 1, -10, -3000][seed % 4];
    const amounts = [0, 1, ...stickyAmounts(random, 7 + (seed % 15))].map((amount) => amount + (seed % 3 ? 0 : 20));
    const outputs = amounts.map((amount) => random.poisson(1 + random.uniform() * amount));
    const errorAt = (rate: number) =>
      lineError(
        amounts.map((amount, row) => eq14(0, 1, rate)(row + 2 - start, amount)),
        outputs,
      );
    const { sse } = fitPaper(team([person(outputs, [amounts], { start })])).describe(0);
    expect(sse, `seed ${seed}`).toBeLessThanOrEqual(Math.min(...rates.map(errorAt)) * (1 + 1e-9));
  }
});

// Expected values are from SciPy 1.17: curve_fit, with t and F tails and the delta method for the range.
test("Table 1 and the 80% range match SciPy", () => {
  const fit = fitPaper(team([person([2, 1, 3, 5, 2, 2, 5, 4, 7, 3, 1, 6], [AMOUNTS])]));
  const { parameters, sse, r2, pValue } = fit.describe(0);
  const { expected, low, high } = fit.forecast(0, 13, [{ resource: 0, amount: 2 }]);
  const table = parameters.flatMap(({ value, standardError, pValue }) => [value, standardError, pValue]);
  const reference = [
    1.12052, 0.279487, 0.00306761, 1.8191, 0.385905, 0.00109853, 0.274365, 0.280833, 0.354113, 3.16731, 0.926199,
    8.05919e-6, 4.65878, 3.65454, 5.66302,
  ];
  for (const [at, value] of [...table, sse, r2, pValue, expected, low, high].entries()) {
    expect(Number(value) / reference[at]).toBeCloseTo(1, 3);
  }
});

test("the range holds about 80% of outcomes", () => {
  const truth = eq14(6, 1.5, 0.2);
  const hits = upTo(600).filter((seed) => {
    const random = seededRandom(seed);
    const amounts = stickyAmounts(random, 10);
    const outputs = amounts.map((amount, row) => truth(row + 1, amount) + random.normal());
    const { low, high } = fitPaper(team([person(outputs, [amounts])])).forecast(0, 11, [{ resource: 0, amount: 3 }]);
    const outcome = truth(11, 3) + random.normal();
    return low <= outcome && outcome <= high;
  });
  expect(hits.length / 600).toBeGreaterThan(0.75);
  expect(hits.length / 600).toBeLessThan(0.85);
});

test("a forecast is never clamped, and only the range's low end stops at zero", () => {
  const people = [person([3, 6, 2, 0, 4, 7, 1, 3, 0, 5, 5, 1], [AMOUNTS])];
  const at = (amount: number, negative: "auto" | "yes") =>
    fitPaper(team(people, { negative })).forecast(0, 13, [{ resource: 0, amount }]);
  expect(at(3, "yes").low).toBeLessThan(0);
  expect(at(3, "auto")).toEqual({ ...at(3, "yes"), low: 0 });
  expect(at(9, "auto").expected).toBeLessThan(0);
  expect(at(9, "auto").low).toBe(at(9, "auto").expected);
});

test.each([0, 2])("a resource that never varied gets no response, with a delay of %d", (delay) => {
  const steady = person(upTo(12), [AMOUNTS.map(() => 2)]);
  const fit = fitPaper(team([steady], {}, { resources: [{ ...LINEAR, delay }] }));
  expect(fit.forecast(0, 20, [{ resource: 0, amount: 9 }]).expected).toBeCloseTo(6.5, 9);
  expect(fit.describe(0).terms).toContainEqual({ term: "response", resource: 0, included: false, why: "never varied" });
});

test("under a delay, amounts are zero before tenure began and unknown before the data began", () => {
  const outputs = AMOUNTS.map((_, row) => 1 + 2 * (AMOUNTS[row - 2] ?? 0));
  const people = [person(outputs, [AMOUNTS]), person(outputs.with(0, 99), [AMOUNTS], { start: -5 })];
  const fit = fitPaper(team(people, {}, { resources: [{ ...LINEAR, delay: 2 }] }));
  expect([0, 1].map((who) => fit.describe(who).observations)).toEqual([12, 10]);
  for (const who of [0, 1]) {
    const path = [13, 14, 15].map((period) => fit.forecast(who, period, [{ resource: 0, amount: 5 }]).expected);
    expect(path).toEqual([1, 7, 11].map((output) => expect.closeTo(output, 6)));
  }
});

test("each of several resources gets its own response", () => {
  const funding = AMOUNTS.map((_, row) => 1e8 * ((row * 5) % 7));
  const outputs = exact(eq14(2, 1, 0.4)).map((output, row) => output + eq14(0, 3e-9, 0.1)(row + 1, funding[row]));
  const { parameters } = fitPaper(team([person(outputs, [AMOUNTS, funding])])).describe(0);
  expect(parameters.map(({ resource }) => resource)).toEqual([undefined, 0, 0, 1, 1]);
  for (const [at, truth] of [2, 1, 0.4, 3e-9, 0.1].entries()) expect(parameters[at].value / truth).toBeCloseTo(1, 4);
});
