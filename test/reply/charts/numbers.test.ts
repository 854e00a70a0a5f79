import { expect, it } from "vitest";
import { shortNumber } from "../../../src/reply/charts/numbers.js";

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
