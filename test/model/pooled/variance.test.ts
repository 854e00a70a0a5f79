import { expect, test } from "vitest";
import { fitPooled } from "../../../src/model/pooled/fit-pooled.js";
import { variancesOf } from "../../../src/model/pooled/inference/series.js";
import { calibrate } from "../../../src/model/pooled/predict/interval-calibration.js";
import { priorModes } from "../../../src/model/pooled/spec/hyperparameters.js";
import { mean } from "../../../src/numbers.js";
import { simulateTeam } from "../../simulation/team.js";
import { seeds } from "./cases.js";

test("the range follows the team's own errors where they are skewed", () => {
  // An exponential variable less its mean has its 10% and 90% points at ln(10/9) - 1 and ln(10) - 1.
  const errors = Array.from({ length: 20_000 }, (_, at) => ({ miss: -2 * Math.log(1 - at / 20_000) - 2, amounts: [] }));
  const { below, above } = calibrate(errors)([]);
  expect(below).toBeCloseTo(2 * (1 - Math.log(10 / 9)), 1);
  expect(above).toBeCloseTo(2 * (Math.log(10) - 1), 1);
});

test("a steady person gets a narrower range than an erratic colleague of the same size", () => {
  const observe = (_, random, { person }) => 20 + (person < 6 ? 0.5 : 3) * random.normal();
  const fit = fitPooled(simulateTeam(1, { periods: 30, observe }).panel);
  const width = (people) => mean(people.map((one) => fit.forecast(one, 30, [])).map(({ low, high }) => high - low));
  expect(width([0, 1, 2, 3, 4, 5])).toBeLessThan(0.6 * width([6, 7, 8, 9, 10, 11]));
});

test("a range of counts starts at zero or reaches past it, never just above", () => {
  const lows = seeds(5).flatMap((seed) => {
    const observe = (_, random, { person }) => Math.max(0, Math.round(0.3 * person + random.normal()));
    const fit = fitPooled(simulateTeam(seed, { observe }).panel);
    return seeds(11).map((person) => fit.forecast(person, 20, []).low);
  });
  expect(lows.filter((low) => low > 0 && low < 0.5)).toEqual([]);
  expect([lows.includes(0), lows.some((low) => low > 1)]).toEqual([true, true]);
});

test("the process variance grows with a power of the person's output", () => {
  const theta = { ...priorModes(), driftBySize: 2, leastSize: 0 };
  expect([1, 3, 7].map((size) => variancesOf(theta, { stepVariance: 1, size, guessed: 0 }).processScale)).toEqual(
    [1, 4, 16].map((scale) => expect.closeTo(scale, 9)),
  );
});
