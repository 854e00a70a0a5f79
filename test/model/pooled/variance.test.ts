import { expect, test } from "vitest";
import { variancesOf } from "../../../src/model/inference/series.js";
import { calibrate } from "../../../src/model/predict/interval-calibration.js";
import { priorModes } from "../../../src/model/spec/hyperparameters.js";

test("the range follows the team's own errors where they are skewed", () => {
  // An exponential variable less its mean has its 10% and 90% points at ln(10/9) - 1 and ln(10) - 1.
  const errors = Array.from({ length: 20_000 }, (_, at) => ({ miss: -2 * Math.log(1 - at / 20_000) - 2, amounts: [] }));
  const { below, above } = calibrate(errors)([]);
  expect(below).toBeCloseTo(2 * (1 - Math.log(10 / 9)), 1);
  expect(above).toBeCloseTo(2 * (Math.log(10) - 1), 1);
});

test("the process variance grows with a power of the person's output", () => {
  const theta = { ...priorModes(), driftBySize: 2, leastSize: 0 };
  expect([1, 3, 7].map((size) => variancesOf(theta, { stepVariance: 1, size, guessed: 0 }).processScale)).toEqual(
    [1, 4, 16].map((scale) => expect.closeTo(scale, 9)),
  );
});
