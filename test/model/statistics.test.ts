import { expect, test } from "vitest";
import { fTail, tQuantile, tTail, variance } from "../../src/model/statistics.js";
import { quantile } from "../../src/numbers.js";

// Expected values are from SciPy 1.17: 2 * t.sf, f.sf and t.ppf. jstat stops its continued fraction at 3e-7.
test.each([
  [0, 5, 1.0],
  [1, 1, 0.5000000000000001],
  [2.5, 3, 0.08770664700806556],
  [-2, 17, 0.06173860653011924],
  [12, 30, 5.580185415199261e-13],
  [1.96, 50000, 0.05000133611343098],
  [0.3, 2.5, 0.7873423714951973],
])("two-sided tail of t = %d on %d degrees", (t, degrees, expected) => {
  expect(tTail(t, degrees) / expected).toBeCloseTo(1, 6);
});

test.each([
  [0.2, 2, 6, 0.823974609375],
  [4.5, 2, 17, 0.027011106419052404],
  [30, 5, 3, 0.009158377112018267],
  [1.1, 400, 9000, 0.08689711687129546],
  [80, 3, 100, 1.8086706681485464e-26],
])("tail of F = %d on %d and %d degrees", (f, above, below, expected) => {
  expect(fTail(f, above, below) / expected).toBeCloseTo(1, 6);
});

test.each([
  [0.9, 1, 3.0776835371752544],
  [0.9, 6, 1.4397557472651483],
  [0.1, 17, -1.3333793897216266],
  [0.975, 1000, 1.9623390808264083],
  [0.9999, 2, 70.70007107496818],
  [0.5, 4, 0.0],
])("quantile %d of t on %d degrees", (probability, degrees, expected) => {
  expect(tQuantile(probability, degrees)).toBeCloseTo(expected, 7);
});

test("an infinite statistic has no tail", () => {
  expect(tTail(Infinity, 3)).toBe(0);
});

test("sample quantiles and variance match a hand calculation", () => {
  expect([0, 0.25, 0.5, 1].map((share) => quantile([10, 1, 2, 4], share))).toEqual([1, 1.75, 3, 10]);
  expect(variance([1, 2, 6])).toBe(7);
});
