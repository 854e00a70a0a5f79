import { describe, expect, test } from "vitest";
import { checkHealth, checkPanel } from "../../../src/model/diagnostics/health.js";
import { fitTeam } from "../../../src/model/fit.js";
import type { Panel } from "../../../src/model/panel.js";
import { simulateTeam } from "../../simulation/team.js";
import { withSettings } from "../pooled/cases.js";

const checkOf = (panel: Panel, name: string) => checkHealth(panel, fitTeam(panel)).find(({ check }) => check === name);

test.each(["auto", "paper"] as const)("a sound team passes everything under method %s", (method) => {
  const panel = withSettings(simulateTeam(1).panel, { method, curve: "simple" });
  expect(checkHealth(panel, fitTeam(panel)).map(({ check, verdict }) => `${check} ${verdict}`)).toEqual(
    ["history", "blanks", "variation", "time", "direction", "accuracy"].map((check) => `${check} pass`),
  );
});

test("too little history", () => {
  const history = (people: number, periods: number) => checkPanel(simulateTeam(1, { people, periods }).panel)[0];
  expect(history(3, 4)).toMatchObject({ verdict: "fail", observations: 12, established: 0, people: 3 });
  expect([history(3, 10)?.verdict, history(20, 5)?.verdict]).toEqual(["review", "review"]);
});

describe("accuracy", () => {
  test("fails where the last value does better", () => {
    const expected = ({ person, period }) => 50 + (person % 2 === 0 ? period : -period);
    const drifting = simulateTeam(1, { expected }).panel;
    expect(checkOf(withSettings(drifting, { method: "paper", curve: "simple" }), "accuracy")?.verdict).toBe("fail");
  });

  test("gives no figure from a handful of forecasts", () => {
    const check = checkOf(simulateTeam(1, { people: 2, periods: 3 }).panel, "accuracy");
    expect(check).toMatchObject({ verdict: "review", errorOverNaive: null, coverage: null });
  });
});

test("a unit's checks count its own people, and score its own forecasts", () => {
  const { panel } = simulateTeam(1, { people: 6, periods: 12 });
  const miss = (person) => ({
    person,
    period: 1,
    output: 10,
    previous: 12,
    expected: person < 2 ? 11 : 20,
    low: 0,
    high: 30,
  });
  const fit = { pastForecasts: () => Array.from({ length: 60 }, (_, at) => miss(at % 6)) };
  const [unit, everyone] = [checkHealth(panel, fit, [0, 1]), checkHealth(panel, fit)];
  expect([unit[0], unit.at(-1)]).toMatchObject([{ people: 2, observations: 24 }, { errorOverNaive: 0.5 }]);
  expect([everyone[0], everyone.at(-1)]).toMatchObject([{ people: 6 }, { verdict: "fail" }]);
});
