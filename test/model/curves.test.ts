import { expect, test } from "vitest";
import { agingCurve, agingPeak, plateauCurve, simpleCurve } from "../../src/model/curves.js";
import type { Tenure } from "../../src/model/panel.js";

const at = (tenure: number) => tenure as Tenure;

test("the curves are the paper's", () => {
  expect(simpleCurve(at(2), Math.log(2))).toBeCloseTo(4 / 5, 12);
  expect(plateauCurve(at(1), Math.log(4), Math.log(2))).toBeCloseTo(0.75 / 1.5, 12);
  expect(agingCurve(at(3), 0.1, 0.4) * 0.4).toBeCloseTo(Math.exp(-0.3) - Math.exp(-1.5), 12);
});

test("the aging curve stays finite and continuous as its rates meet", () => {
  expect(agingCurve(at(7), 0.1, 1e-13)).toBeCloseTo(7 * Math.exp(-0.7), 10);
  expect(agingCurve(at(7), 0.1, 0)).toBeCloseTo(7 * Math.exp(-0.7), 12);
});

test.each([0, 0.01, 0.4, 5])("the peak is the highest point, with a gap of %d", (gap) => {
  const peak = agingPeak(0.1, gap) as number;
  for (const step of [-0.001, 0.001]) {
    expect(agingCurve(at(peak + step), 0.1, gap)).toBeLessThan(agingCurve(at(peak), 0.1, gap));
  }
  expect(agingPeak(0, gap)).toBeNull();
});
