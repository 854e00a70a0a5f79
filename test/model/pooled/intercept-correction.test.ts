import { expect, test } from "vitest";
import { fitPooled } from "../../../src/model/pooled/fit-pooled.js";
import { correctIntercepts } from "../../../src/model/pooled/predict/intercept-correction.js";
import { mean } from "../../../src/numbers.js";
import { simulateTeam } from "../../simulation/team.js";
import { seeds } from "./cases.js";

/** Rows by period, then person, each missed by the figure given. A size of 0.9 has one share of the correction. */
const rowsOf = (misses: number[][]) =>
  misses.flatMap((row, period) => row.map((miss) => ({ period, output: miss, expected: 0, spread: 1, size: 0.9 })));

test("a team that keeps running over its forecasts is corrected, from earlier periods alone", () => {
  const { corrected, correction } = correctIntercepts(rowsOf([[2], [2], [2]]));
  // After n equal errors the coefficient is (n - 1 + 0.4 × 8) / (n - 1 + 8).
  expect([...corrected.map(({ expected }) => expected), correction]).toEqual(
    [0, 3.2 / 8, 4.2 / 9, 5.2 / 10].map((share) => expect.closeTo(2 * share, 9)),
  );
});

test("errors that alternate, and no errors, are not carried forward", () => {
  expect(correctIntercepts(rowsOf(seeds(20).map((period) => [(-1) ** period]))).correction).toBeCloseTo(0, 12);
  expect(correctIntercepts(rowsOf([[0], [0]])).correction).toBe(0);
  expect(correctIntercepts([]).correction).toBe(0);
});

test("neither one wild row nor a period's first row speaks for the team", () => {
  const calm = seeds(10).map(() => 0);
  expect(correctIntercepts(rowsOf([calm, [1000, ...calm.slice(1)]])).correction).toBeLessThan(0.2);
  expect(correctIntercepts(rowsOf([calm, [3]])).correction).toBeLessThan(0.2);
});

test.each([1, 2, 3])("when a rise turns into a fall, the forecast trails it by under two periods (seed %i)", (seed) => {
  const expected = ({ talent, period }) => talent * (40 + 2 * Math.min(period, 15) - 2 * Math.max(0, period - 15));
  const { panel, truth } = simulateTeam(seed, { expected });
  const fit = fitPooled(panel);
  expect(mean(seeds(11).map((one) => fit.forecast(one, 20, []).expected - truth(one, 18, 0)))).toBeLessThan(0);
});
