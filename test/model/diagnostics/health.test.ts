import { describe, expect, test } from "vitest";
import { directionOf } from "../../../src/model/diagnostics/direction.js";
import { checkHealth } from "../../../src/model/diagnostics/health.js";
import { fitTeam } from "../../../src/model/fit.js";
import type { Panel } from "../../../src/model/panel.js";
import { simulateLab } from "../../simulation/lab.js";
import { simulateTeam } from "../../simulation/team.js";
import { seeds, withPeople, withSettings } from "../pooled/cases.js";

const checkOf = (panel: Panel, name: string) => checkHealth(panel, fitTeam(panel)).find(({ check }) => check === name);

test.each(["auto", "paper"] as const)("a sound team passes everything under method %s", (method) => {
  const panel = withSettings(simulateTeam(1).panel, { method, curve: "simple" });
  expect(checkHealth(panel, fitTeam(panel)).map(({ check, verdict }) => `${check} ${verdict}`)).toEqual(
    ["history", "variation", "accuracy", "direction"].map((check) => `${check} pass`),
  );
});

test("too little history", () => {
  const history = (people: number, periods: number) => checkOf(simulateTeam(1, { people, periods }).panel, "history");
  expect(history(3, 4)).toMatchObject({ verdict: "fail", observations: 12, established: 0, people: 3 });
  expect([history(3, 10)?.verdict, history(20, 5)?.verdict]).toEqual(["review", "review"]);
});

test("a resource that seldom or never varied", () => {
  const variation = (varying: number) => {
    const held = ({ amounts }, person: number) => ({
      amounts: person < varying ? amounts : [amounts[0].map(() => person)],
    });
    return checkOf(withPeople(simulateTeam(1, { periods: 6 }).panel, held), "variation");
  };
  expect(variation(0)).toMatchObject({ verdict: "fail", varied: 0, people: 12 });
  expect(variation(2)).toMatchObject({ verdict: "review", varied: 2 });
});

describe("accuracy", () => {
  test("fails where the last value does better", () => {
    const expected = ({ person, period }) => 50 + (person % 2 === 0 ? period : -period);
    const drifting = simulateTeam(1, { expected }).panel;
    expect(checkOf(withSettings(drifting, { method: "paper", curve: "simple" }), "accuracy")?.verdict).toBe("fail");
    // The team learns to expect a jump in every fourth period, and then the jumps stop.
    const stopping = ({ period }) => (period < 40 && period % 4 === 0 ? 20 : 10);
    const stopped = simulateTeam(1, { periods: 80, expected: stopping }).panel;
    expect(checkOf(stopped, "accuracy")?.verdict).toBe("fail");
  });

  test("gives no figure from a handful of forecasts", () => {
    const check = checkOf(simulateTeam(1, { people: 2, periods: 3 }).panel, "accuracy");
    expect(check).toMatchObject({ verdict: "review", errorOverNaive: null, coverage: null });
  });
});

describe("direction", () => {
  function paid(seed: number, pay: (outputs: number[], row: number) => number): Panel {
    const { panel } = simulateTeam(seed, {
      periods: 30,
      expected: () => 5,
      observe: (mean, { normal }) => mean + normal(),
    });
    return withPeople(panel, ({ outputs }) => ({ amounts: [outputs.map((_, row) => pay(outputs.map(Number), row))] }));
  }

  test("fails where the amount rewards last period's output", () => {
    const panel = paid(1, (outputs, row) => Math.round(outputs[row - 1] ?? 5));
    expect(checkOf(panel, "direction")).toMatchObject({ verdict: "fail", followed: true });
  });

  test.each([
    ["a commission", (outputs, row) => 0.1 * outputs[row]],
    ["a bonus above a threshold", (outputs, row) => Math.max(0, Math.round(4 * (outputs[row] - 4.6)))],
  ])("asks for review of %s paid in the same period", (_, pay) => {
    expect(seeds(5).map((seed) => directionOf(paid(seed, pay), 0))).toEqual(Array(5).fill("review"));
  });

  test("passes nearly all teams in which the resource is the cause", () => {
    const teams = seeds(100).flatMap((seed) => [simulateLab(seed), simulateTeam(seed, { stickiness: 0 })]);
    expect(teams.filter(({ panel }) => directionOf(panel, 0) !== "pass").length).toBeLessThanOrEqual(6);
  });
});
