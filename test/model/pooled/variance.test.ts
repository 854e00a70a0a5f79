import { expect, test } from "vitest";
import { variabilityOf } from "../../../src/model/inference/series.js";
import { calibrate } from "../../../src/model/predict/interval-calibration.js";
import { priorModes } from "../../../src/model/spec/hyperparameters.js";
import { seededRandom } from "../../../src/random.js";

test("the range follows the team's own errors where they are skewed", () => {
  const random = seededRandom(1);
  // An exponential variable less its mean has its 10% and 90% points at ln(10/9) - 1 and ln(10) - 1.
  const errors = Array.from({ length: 20_000 }, () => ({ miss: -2 * Math.log(1 - random.uniform()) - 2, amounts: [] }));
  const { below, above } = calibrate(errors)([]);
  expect(below).toBeCloseTo(2 * (1 - Math.log(10 / 9)), 1);
  expect(above).toBeCloseTo(2 * (Math.log(10) - 1), 1);
});

test("the process variance grows with a power of the person's output", () => {
  const theta = { ...priorModes(1), driftBySize: [2], leastSize: [0] };
  expect([1, 3, 7].map((size) => variabilityOf(theta, size, []).processScale)).toEqual(
    [1, 4, 16].map((scale) => expect.closeTo(scale, 9)),
  );
});
