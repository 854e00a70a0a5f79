import fc from "fast-check";
import { expect, it } from "vitest";
import { shortNumber, ticksFor } from "../../../src/reply/charts/numbers.js";

it.each([
  [-0, "0"],
  [0.001, "0.001"],
  [0.1 + 0.2, "0.3"],
  [2.25, "2.25"],
  [-1234.4, "−1,234"],
  [50_000, "50K"],
  [1e12, "1T"],
  [2e-7, "2e-7"],
])("writes %d as %s", (value, written) => {
  expect(shortNumber(value)).toBe(written);
});

it("covers the values and zero with a few ticks whose labels differ", () => {
  const lists = fc.array(fc.integer({ min: -9999, max: 9999 }));
  const property = fc.property(lists, fc.integer({ min: -8, max: 11 }), (digits, power) => {
    const values = digits.map((digit) => digit * 10 ** power);
    const ticks = ticksFor(values);
    const slack = (ticks[1] - ticks[0]) * 1e-6;
    expect(ticks.map((tick) => shortNumber(tick))).toContain("0");
    expect(ticks.length).toBeLessThanOrEqual(7);
    expect(new Set(ticks.map((tick) => shortNumber(tick))).size).toBe(ticks.length);
    expect(values.filter((value) => value < ticks[0] - slack || value > ticks[ticks.length - 1] + slack)).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
