import { describe, expect, test } from "vitest";
import { isEssential } from "../../../src/model/panel.js";
import { fitPooled } from "../../../src/model/pooled/fit-pooled.js";
import { logBasis } from "../../../src/model/pooled/predict/log-basis.js";
import { indexes, mean, sum } from "../../../src/numbers.js";
import { shape } from "../../../src/planning/table.js";
import { forecastParts } from "../../../src/workers/jobs/forecast-parts.js";
import { Study } from "../../../src/workers/jobs/study.js";
import { simulateTeam } from "../../simulation/team.js";
import { simulateWorkplace, WORKPLACE_KINDS } from "../../simulation/workplace.js";
import { expectedWith, parameterOf, seeds, termOf, withHire, withPeople, withSettings } from "./cases.js";

const CLEAR = { ...WORKPLACE_KINDS["calls and deals"], usual: 60, skills: 0.7, months: 24 };
const { panel: sales, truths } = simulateWorkplace(1, CLEAR);
const crews = simulateWorkplace(1, { ...WORKPLACE_KINDS["settled crews"], resets: 0, months: 3 }).panel;

describe("the history weighs the families", () => {
  test("towards the product where skill multiplies the amount, with about the true elasticity", () => {
    const fit = fitPooled(sales);
    expect(termOf(fit, "product")).toMatchObject({ included: true, why: "supported" });
    expect(Math.abs(parameterOf(fit, 0, "elasticity").value - 0.65)).toBeLessThan(0.08);
    const misses = truths.flatMap((truth, person) =>
      [60, 240].map((x) => expectedWith(fit, person, 24, x) / truth(x) - 1),
    );
    expect(mean(misses.map(Math.abs))).toBeLessThan(0.1);
    expect(fit.grounds).toEqual(["measured"]);
  });

  test("against it where everyone gains the same, though nobody went without", () => {
    const { panel } = simulateTeam(1, { expected: ({ talent, held }) => 10 * talent ** 3 + 3 * held() });
    const raised = withPeople(panel, ({ amounts }) => ({ amounts: [amounts[0].map((amount) => Number(amount) + 2)] }));
    expect(termOf(fitPooled(raised), "product")?.probability).toBeLessThan(0.1);
  });

  test("finds a delay under the product", () => {
    const late = withPeople(sales, ({ amounts: [held] }) => ({ amounts: [[...held.slice(2), ...held.slice(0, 2)]] }));
    const fit = fitPooled(late);
    expect([fit.delays, termOf(fit, "product")?.included]).toEqual([[2], true]);
  });
});

describe("where amounts never changed and nobody went without", () => {
  const shareLeft = (fit) => expectedWith(fit, 0, 3, 0) / fit.forecast(0, 3, []).expected;

  test("output is assumed to depend on the resource", () => {
    const fit = fitPooled(crews);
    expect([fit.grounds, termOf(fit, "response")?.why]).toEqual([["assumed"], "assumed"]);
    expect(shareLeft(fit)).toBeLessThan(0.4);
  });

  test("essential leaves no output without it", () => {
    expect(shareLeft(fitPooled(withSettings(crews, {}, { essential: true })))).toBe(0);
  });

  test("optional leaves Allot unable to tell", () => {
    const fit = fitPooled(withSettings(crews, {}, { essential: false }));
    expect([fit.grounds, shareLeft(fit)]).toEqual([["unknown"], 1]);
  });
});

test.each([
  ["nobody went without", [8, 9, 10, 9, 8, 9], [4, 5, 6, 5, 4, 5], true],
  ["a trickle came without it", [8, 9, 1, 9, 8, 9], [4, 5, 0, 5, 4, 5], true],
  ["output went on without it", [8, 9, 6, 9, 8, 9], [4, 5, 0, 5, 4, 5], false],
  ["everyone always had just one", [8, 9, 10, 9, 8, 9], [1, 1, 1, 1, 1, 1], false],
  ["output stopped whenever the one was gone", [8, 0, 10, 0, 8, 0], [1, 0, 1, 0, 1, 0], true],
  ["no amount is known", [8, 9, 10, 9, 8, 9], Array(6).fill(null), false],
])("whether a resource is presumed essential where %s", (_, outputs, amounts, essential) => {
  const { panel } = simulateTeam(1, { people: 2, periods: 6 });
  expect(
    isEssential(
      withPeople(panel, () => ({ outputs, amounts: [amounts] })),
      0,
    ),
  ).toBe(essential);
});

test("a new hire is forecast at the usual amount, and starts below colleagues", () => {
  const fit = fitPooled(withHire(sales));
  const colleagues = mean(truths.map((truth) => truth(CLEAR.amount)));
  const share = fit.forecast(truths.length, 24, []).expected / colleagues;
  expect([share > 0.1, share < 0.8]).toEqual([true, true]);
});

test("the parts of a forecast count from the usual amount, and add up", () => {
  const study = new Study(sales);
  const holdings = [{ resource: 0, amount: 200 }];
  const { origins, level, change, resources, earlier } = forecastParts(study, { people: [0], periods: [24], holdings });
  expect(Math.abs(origins[0] / CLEAR.amount - 1)).toBeLessThan(0.25);
  expect(level + change).toBeCloseTo(expectedWith(study.fit, 0, 24, origins[0]), 0);
  expect(level + change + resources[0] + earlier).toBeCloseTo(expectedWith(study.fit, 0, 24, 200), 9);
});

test("two resources that only work together add nothing alone", () => {
  const expected = ({ talent, held, person }) => 20 * talent + 2 * held() * held(0, person, 1);
  const fit = fitPooled(simulateTeam(1, { resources: 2, expected }).panel);
  const output = (...amounts) =>
    fit.forecast(
      0,
      20,
      amounts.map((amount, resource) => ({ resource, amount })),
    ).expected;
  expect([output(3, 0), output(0, 3), output(3, 2)].map((one) => one - output(0, 0))).toEqual(
    [0, 0, 12].map((gain) => expect.closeTo(gain, -0.3)),
  );
  expect(termOf(fit, "joint")?.included).toBe(true);
});

test.each([0.2, 0.5, 0.9, 1.1])("the table's curves match a power of %d to one per cent", (power) => {
  const { bends, grid, fit } = logBasis(50, 5, 400);
  const scales = fit(grid.map((amount) => amount ** power));
  for (const amount of seeds(80).map((step) => 5 * step)) {
    const found = sum(indexes(bends.length).map((at) => scales[at] * shape(amount, bends[at])));
    expect(Math.abs(found / amount ** power - 1)).toBeLessThan(0.01);
  }
});
