import { describe, expect, test } from "vitest";
import { seasonsOf } from "../../../src/model/pooled/data/seasons.js";
import { standardise } from "../../../src/model/pooled/data/standardised-panel.js";
import { fitPooled } from "../../../src/model/pooled/fit-pooled.js";
import { mean } from "../../../src/numbers.js";
import { KINDS } from "../../simulation/kinds.js";
import { simulateTeam } from "../../simulation/team.js";
import { TERMS, TRUE_PEAK, teamWith } from "../../simulation/terms.js";
import { connected, expectedWith, parameterOf, seeds, termOf, withPeople, withSettings } from "./cases.js";

describe("auto", () => {
  test.each(TERMS)("finds %s where it is at work", (term) => {
    const found = seeds(5).filter((seed) => termOf(fitPooled(teamWith(term, seed)), term)?.why === "supported");
    expect(found.length).toBeGreaterThanOrEqual(4);
  });

  test("leaves each term out of at least 90% of teams without it", () => {
    const fits = seeds(30).map((seed) => fitPooled(teamWith(null, seed)));
    for (const term of TERMS) {
      const leftOut = fits.filter((fit) => termOf(fit, term)?.why === "not supported");
      expect(leftOut.length, term).toBeGreaterThanOrEqual(27);
    }
  });

  test("buys nothing with fewer than twenty rows", () => {
    const fit = fitPooled(simulateTeam(1, { people: 2, periods: 9, expected: ({ held }) => 5 * held(1) }).panel);
    expect(termOf(fit, "delay")).toMatchObject({ included: false, why: "too few rows" });
  });

  test("finds twelve-month seasons, and seldom takes common shocks for one", () => {
    const cycleOf = (kind: string, seed: number) =>
      fitPooled(KINDS[kind](seed))
        .describe(0)
        .parameters.find(({ name }) => name === "cycle")?.value;
    expect(seeds(3).map((seed) => cycleOf("seasonal sales", seed))).toEqual([12, 12, 12]);
    const mistaken = seeds(100).filter((seed) => seasonsOf(standardise(KINDS["common shocks"](seed))).length > 0);
    expect(mistaken.length).toBeLessThanOrEqual(5);
  });
});

describe("what is found has the true size", () => {
  test("the delay", () => {
    expect(fitPooled(teamWith("delay", 1)).delays).toEqual([2]);
  });

  test("the peak", () => {
    const { peak, equations } = fitPooled(teamWith("aging", 1)).describe(0);
    expect(Math.abs(Number(peak) - TRUE_PEAK)).toBeLessThan(1.5);
    expect(equations[0]).toBe(2);
  });

  test("spillovers of either sign, in their true direction only", () => {
    const fit = fitPooled(teamWith("spillover", 1));
    const from = (step: number, people: number[]) =>
      mean(people.map((person) => parameterOf(fit, person, "spillover", person + step).value));
    expect(Math.abs(from(1, [2, 4, 6, 8, 10]) - 0.5)).toBeLessThan(0.15);
    expect(Math.abs(from(1, [1, 3, 5, 7, 9]) + 0.5)).toBeLessThan(0.15);
    expect(Math.abs(from(-1, [2, 4, 6, 8, 10]))).toBeLessThan(0.15);
  });

  test("memory and pride", () => {
    expect(parameterOf(fitPooled(teamWith("memory", 1)), 0, "memory").value).toBeCloseTo(0.6, 1);
    const fit = fitPooled(teamWith("pride", 1));
    expect(mean(seeds(11).map((person) => parameterOf(fit, person, "pride").value))).toBeCloseTo(0.3, 1);
  });

  test("each of several resources, with its own delay, and a useless one", () => {
    const expected = ({ held, person }) => 5 + held() + 2 * held(1, person, 1);
    const fit = fitPooled(simulateTeam(1, { resources: 3, expected }).panel);
    const slopes = [0, 1, 2].map((at) => expectedWith(fit, 0, 21, 2, at) - expectedWith(fit, 0, 21, 1, at));
    expect(fit.delays).toEqual([0, 1, 0]);
    expect(slopes).toEqual([1, 2, 0].map((slope) => expect.closeTo(slope, 0.4)));
    expect([0, 1, 2].map((at) => termOf(fit, "response", 0, at)?.why)).toEqual([
      "supported",
      "supported",
      "not supported",
    ]);
  });

  test("the true response lies within 1.28 standard errors about 80% of the time", () => {
    const inside = seeds(15).flatMap((seed) => {
      const { panel, truth } = simulateTeam(seed);
      const fit = fitPooled(withSettings(panel, {}, { response: "linear", delay: 0, learning: "common" }));
      return panel.people.map((_, person) => {
        const { value, standardError } = parameterOf(fit, person, "response");
        return Number(Math.abs(truth(person, 20, 1) - truth(person, 20, 0) - value) < 1.28 * Number(standardError));
      });
    });
    expect(mean(inside)).toBeGreaterThan(0.72);
    expect(mean(inside)).toBeLessThan(0.95);
  });

  test("more for the better people is not taken for a response", () => {
    const { panel } = simulateTeam(1, { expected: ({ person }) => 5 + person });
    const fit = fitPooled(withPeople(panel, ({ amounts }, at) => ({ amounts: [amounts[0].map((held) => held + at)] })));
    expect(Math.abs(parameterOf(fit, 0, "teamResponse").value)).toBeLessThan(0.1);
  });
});

describe("a named setting", () => {
  test.each([
    ["plateau", { curve: "plateau" }, {}],
    ["aging", { curve: "aging" }, {}],
    ["log", {}, { response: "log" }],
    ["delay", {}, { delay: 3 }],
    ["personal learning", {}, { learning: "personal" }],
    ["spillover", { spillover: "log" }, {}],
    ["memory", { spillover: "memory" }, {}],
    ["pride", { pride: "on" }, {}],
  ] as const)("brings in %s against the data", (term, settings, resource) => {
    const fit = fitPooled(withSettings(teamWith(null, 1), settings, resource));
    expect(termOf(fit, term)).toMatchObject({ included: true, why: "set" });
  });

  test.each(TERMS)("keeps out %s against the data", (term) => {
    const plain = { delay: 0, response: "linear", learning: "common" } as const;
    const fit = fitPooled(withSettings(teamWith(term, 1), { curve: "simple", spillover: "off", pride: "off" }, plain));
    expect(termOf(fit, term)).toMatchObject({ included: false, why: "set" });
    expect(fit.describe(0).equations).toEqual([14]);
  });
});

test("a novice feels no spillover and no pride", () => {
  const { panel } = simulateTeam(1, { startOf: (person) => (person === 0 ? 16 : 0) });
  const fit = fitPooled(withSettings(connected(panel), { spillover: "linear", pride: "on" }));
  expect(fit.forecast(0, 20, []).parts.colleagues).toBe(0);
  expect(fit.forecast(1, 20, []).parts.colleagues).not.toBe(0);
  expect([termOf(fit, "spillover")?.why, termOf(fit, "pride")?.why]).toEqual(["novice", "novice"]);
});

test("a resource that never varied gets no response, however people differ", () => {
  const { panel } = simulateTeam(1, { stickiness: 1 });
  const fit = fitPooled(panel);
  expect(expectedWith(fit, 0, 20, 3)).toBe(expectedWith(fit, 0, 20, 0));
  expect(fit.responses(0, [0, 1], 2).table.effects).toEqual([]);
  expect(termOf(fit, "response")).toMatchObject({ included: false, why: "never varied" });
});
