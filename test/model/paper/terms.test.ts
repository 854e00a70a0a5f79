import { describe, expect, test } from "vitest";
import { fitPaper } from "../../../src/model/paper/fit-paper.js";
import { seededRandom } from "../../../src/random.js";
import { admitted, simulatedTeam, TRUE_TERMS, type TruthName } from "./simulated-terms.js";
import { AUTO, LINEAR, OPEN, parameter, person, stickyAmounts, team, upTo } from "./teams.js";

describe("auto, on simulated data", () => {
  const truths = Object.keys(TRUE_TERMS) as TruthName[];

  // A sample of the cases in test/bench/paper-terms.bench.ts, which holds each term to nine in ten.
  test("finds nine in ten of the true terms, and each in most cases", () => {
    const rates = truths.flatMap((truth) => {
      const cases = truth === "Eq. 14" ? [] : upTo(3).map((seed) => admitted(truth, seed, 40, 0.3));
      return TRUE_TERMS[truth].map((term) => {
        const rate = cases.filter((found) => found.includes(term)).length / cases.length;
        expect(rate, `${truth}: ${term}`).toBeGreaterThan(0.5);
        return rate;
      });
    });
    expect(rates.reduce((total, rate) => total + rate) / rates.length).toBeGreaterThanOrEqual(0.9);
  });

  test.each([12, 20, 40])("leaves each term out of nine in ten cases without it, with %d rows", (rows) => {
    const found = upTo(20).flatMap((seed) => admitted("Eq. 14", seed, rows, 1));
    for (const term of Object.values(TRUE_TERMS).flat()) {
      expect(found.filter((other) => other === term).length, term).toBeLessThanOrEqual(2);
    }
  });

  test.each<[TruthName, Record<string, number>]>([
    ["Eq. 1", { alpha1: 6, alpha2: 0.2, alpha3: 0.3 }],
    ["Eq. 2", { alpha1: 14, alpha2: 0.06, alpha3: 0.25 }],
    ["Eq. 3", { beta1: 4, beta2: 0.1, beta3: 0.15 }],
    ["Eq. 4", { beta1: 4, beta2: 0.2, beta3: 0.3, beta4: 3 }],
    ["Eq. 5", { beta1: 6, beta2: 0.06, beta3: 0.25 }],
    ["Eq. 6", { beta1: 10, beta2: 0.06, beta3: 0.25, beta4: 3 }],
    ["Eq. 7", { gamma: -1 }],
    ["Eq. 8", { gamma: 3, delta: 4 }],
    ["Eq. 9", { gamma: 0.8, zeta: -Math.log(0.7) }],
    ["learning", { beta1: 3, beta2: 0.3, betaFade: 0.7 }],
    ["pride", { pride: 0.5 }],
  ])("recovers the parameters of %s", (truth, values) => {
    const fit = fitPaper(simulatedTeam(truth, 1, 40, 0.001));
    for (const [name, value] of Object.entries(values))
      expect(parameter(fit, 0, name).value / value, name).toBeCloseTo(1, 1);
  });
});

test("the peak is reported only for a curve that has one", () => {
  const peakOf = (truth: TruthName) => fitPaper(simulatedTeam(truth, 1, 40, 0.01)).describe(0).peak;
  expect(peakOf("Eq. 2")).toBeCloseTo(Math.log(0.25 / 0.06) / 0.19, 1);
  expect(peakOf("Eq. 1")).toBeNull();
});

test("an aging curve whose rates meet is fitted at its limit", () => {
  const career = upTo(20).map((t) => 2 * t * Math.exp(-0.125 * t));
  const { peak, sse } = fitPaper(team([person(career, [])], { curve: "aging" })).describe(0);
  expect(peak).toBeCloseTo(8, 2);
  expect(sse).toBeLessThan(1e-6);
});

test("a team's delay is the lag at which amounts show, for each resource", () => {
  const random = seededRandom(3);
  const people = upTo(8).map(() => {
    const amounts = upTo(3).map(() => stickyAmounts(random, 20));
    const outputs = upTo(20).map((t) => random.poisson(1 + 2 * (amounts[0][t - 3] ?? 0) + 2 * amounts[1][t - 1]));
    return person(outputs, amounts);
  });
  expect(fitPaper(team(people, {}, { resources: [OPEN, OPEN, { ...OPEN, delay: 4 }] })).delays).toEqual([2, 0, 4]);
});

test("twenty rows buy at most six parameters, however much there is to find", () => {
  const { parameters, terms } = fitPaper(busyTeam(20, AUTO)).describe(0);
  expect(parameters.length).toBeLessThanOrEqual(6);
  expect(terms).toContainEqual({ term: "spillover", resource: 0, included: true, why: "supported" });
  expect(terms).toContainEqual({ term: "aging", included: false, why: "too few rows" });
});

test("named terms are used where the rows allow, and reported where they do not", () => {
  const describeWith = (rows: number) => {
    const panel = busyTeam(rows, { curve: "aging", spillover: "log", novice: 5 });
    return fitPaper({ ...panel, resources: [{ ...LINEAR, response: "log" }] }).describe(0);
  };
  expect(describeWith(30).equations).toEqual([2, 6, 8]);
  expect(
    describeWith(30)
      .terms.filter(({ included }) => included)
      .map(({ why }) => why),
  ).toEqual(Array(5).fill("set"));
  expect(describeWith(7).equations).toEqual([2, 5]);
  expect(describeWith(7).terms).toEqual(
    expect.arrayContaining([
      { term: "log", resource: 0, included: false, why: "too few rows" },
      { term: "spillover", resource: 0, included: false, why: "too few rows" },
    ]),
  );
});

test("a named curve does not give way to personal learning that the data lacks", () => {
  const keptAging = upTo(20).filter((seed) => {
    const [subject] = simulatedTeam("Eq. 14", seed, 20, 1).people;
    return fitPaper(team([subject], { curve: "aging" }, { resources: [{ ...LINEAR, learning: "auto" }] }))
      .describe(0)
      .equations.includes(5);
  });
  expect(keptAging.length).toBeGreaterThanOrEqual(18);
});

test("a spillover needs a declared edge in that direction, and pride a unit whose total moves", () => {
  const amounts = stickyAmounts(seededRandom(1), 12);
  const people = [amounts, amounts.map((amount) => 4 - amount)].map((held) => person(upTo(12), [held], { unit: 0 }));
  const panel = team(people, { spillover: "linear", pride: "on" }, { spillovers: [{ from: 0, to: 1 }] });
  expect(fitPaper(panel).describe(0).terms).toEqual(
    expect.arrayContaining([
      { term: "spillover", resource: 0, included: false, why: "not declared" },
      { term: "pride", resource: 0, included: false, why: "never varied" },
    ]),
  );
});

/** Person 0 depends strongly on each of six colleagues. */
function busyTeam(rows: number, settings: Parameters<typeof team>[1]) {
  const random = seededRandom(2);
  const held = upTo(7).map(() => stickyAmounts(random, rows));
  const outputs = upTo(rows).map((t) => held.reduce((total, amounts, who) => total + 3 ** who * amounts[t - 1], 0));
  const people = held.map((amounts) => person(outputs, [amounts]));
  return team(people, settings, { spillovers: upTo(6).map((from) => ({ from, to: 0 })) });
}
