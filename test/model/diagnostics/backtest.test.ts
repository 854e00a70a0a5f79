import { expect, test } from "vitest";
import { backtest, briefBacktest } from "../../../src/model/diagnostics/backtest.js";
import { fitTeam } from "../../../src/model/fit.js";
import { simulateLab } from "../../simulation/lab.js";
import { simulateTeam } from "../../simulation/team.js";
import { connected, withPeople, withSettings } from "../pooled/cases.js";

test("the errors match a calculation by hand", () => {
  const { panel } = simulateTeam(1, { people: 1, periods: 3, resources: 0, expected: () => 0 });
  const { origins, everyone, novices, established } = backtest(withPeople(panel, () => ({ outputs: [4, 7, 3] })));
  const [first, second] = [1, 2].map((next) => {
    const past = withPeople(panel, () => ({ periods: [0, 1].slice(0, next), outputs: [4, 7].slice(0, next) }));
    return fitTeam({ ...past, next }).forecast(0, next, []).expected;
  });
  expect(origins).toEqual([1, 2]);
  expect(everyone).toMatchObject({
    forecasts: 2,
    naiveError: expect.closeTo(Math.sqrt((3 ** 2 + 4 ** 2) / 2), 9),
    error: expect.closeTo(Math.sqrt(((first - 7) ** 2 + (second - 3) ** 2) / 2), 5),
    paperError: expect.closeTo(Math.sqrt((3 ** 2 + 2.5 ** 2) / 2), 5),
  });
  expect([novices, established]).toEqual([everyone, null]);
});

test.each(["auto", "paper"] as const)("no fit by method %s sees its future", (method) => {
  const panel = withSettings(connected(simulateLab(3, { years: 20 }).panel()), {
    method,
    curve: "simple",
    spillover: "linear",
    pride: "on",
  });
  const origin = 18;
  const corrupted = withPeople(panel, ({ periods, outputs, amounts }) => ({
    left: 19,
    outputs: outputs.map((output, row) => (periods[row] >= origin ? -1e6 * row : output)),
    amounts: [amounts[0].map((amount, row) => (periods[row] > origin ? 1e6 : amount))],
  }));
  const [clean, dirty] = [panel, corrupted].map((team) =>
    briefBacktest(team, 2, 8).map(({ period, expected, low, high }) => ({ period, expected, low, high })),
  );
  const later = clean.findIndex(({ period }) => period > origin);
  expect(later).toBeGreaterThan(4);
  expect(dirty.slice(0, later)).toEqual(clean.slice(0, later));
  expect(dirty[later]).not.toEqual(clean[later]);
});

// On any one lab a rival may win by luck, so the errors are pooled.
test("novices are scored apart, and over several labs the model beats both rivals", () => {
  const labs = [0, 1, 2, 3].map((seed) => backtest(simulateLab(seed).panel()));
  for (const { everyone, novices, established } of labs) {
    expect(Number(novices?.forecasts) + Number(established?.forecasts)).toBe(everyone?.forecasts);
  }
  const pooled = (figure: string) => Math.hypot(...labs.map(({ everyone }) => everyone?.[figure]));
  expect(pooled("error")).toBeLessThan(Math.min(pooled("naiveError"), pooled("paperError")));
});

test("a single period leaves nothing to forecast", () => {
  const nothing = { origins: [], everyone: null, novices: null, established: null };
  expect(backtest(simulateTeam(1, { periods: 1 }).panel)).toEqual(nothing);
});
