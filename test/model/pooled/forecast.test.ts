import { expect, test } from "vitest";
import { checkHealth } from "../../../src/model/diagnostics/health.js";
import { fitTeam } from "../../../src/model/fit.js";
import { canBeNegative, type Panel } from "../../../src/model/panel.js";
import { fitPooled } from "../../../src/model/pooled/fit-pooled.js";
import { mean } from "../../../src/numbers.js";
import { simulateLab } from "../../simulation/lab.js";
import { simulateTeam } from "../../simulation/team.js";
import { awkwardTeam } from "../paper/awkward-teams.js";
import { expectedWith, seeds, withHire, withPeople, withSettings } from "./cases.js";

function allFinite(value: unknown): boolean {
  if (typeof value === "number") return Number.isFinite(value);
  return typeof value !== "object" || value === null || Object.values(value).every(allFinite);
}

test("awkward teams get finite, ordered and bounded answers", () => {
  for (const seed of seeds(250)) {
    const panel = withSettings(awkwardTeam(seed), { method: "auto" });
    const fit = fitPooled(panel);
    const people = [...panel.people.keys()];
    const largest = Math.max(
      0,
      ...panel.people.flatMap(({ outputs }) => outputs.map((output) => Math.abs(output ?? 0))),
    );
    for (const person of people) {
      for (const period of [1, 33, 100_000]) {
        const { low, expected, high, parts } = fit.forecast(person, period, []);
        expect(
          [low, expected, high].every(Number.isFinite) && low <= expected && expected <= high,
          `seed ${seed}`,
        ).toBe(true);
        expect(Math.abs(expected), `seed ${seed}`).toBeLessThanOrEqual(5 * largest);
        expect(Math.abs(parts.personal + parts.resources + parts.colleagues - expected)).toBeLessThanOrEqual(
          1e-9 * largest,
        );
        if (!canBeNegative(panel)) expect(low).toBeGreaterThanOrEqual(0);
      }
    }
    const tables = panel.resources.map((_, resource) => fit.responses(resource, people, 2));
    const answers = [people.map(fit.describe), people.map(fit.similar), tables, tables.map(({ draw }) => draw(3))];
    expect(allFinite([answers, checkHealth(panel, fit)]), `seed ${seed}`).toBe(true);
  }
});

test("one row forecasts itself, with a wide range", () => {
  const { panel } = simulateTeam(1, { people: 1, periods: 1, observe: () => 40 });
  const { low, expected, high } = fitPooled(panel).forecast(0, 1, []);
  expect(expected / 40).toBeCloseTo(1, 1);
  expect(high - low).toBeGreaterThan(20);
});

test("a history without noise is reproduced", () => {
  const { panel, truth } = simulateTeam(1, { observe: (expected) => expected });
  const fit = fitPooled(panel);
  for (const person of seeds(11)) expect(expectedWith(fit, person, 20, 3)).toBeCloseTo(truth(person, 20, 3), 1);
  expect(fit.describe(0).r2).toBeGreaterThan(0.999);
});

test("a lasting change in one person is followed", () => {
  const expected = ({ person, period }) => 10 + (person % 4 === 0 && period >= 10 + person / 2 ? 6 : 0);
  const fit = fitPooled(simulateTeam(1, { expected }).panel);
  expect(fit.forecast(8, 20, []).expected).toBeGreaterThan(15);
  expect(fit.forecast(8, 5, []).expected).toBeLessThan(11);
});

test("steady trends of people's own are carried forward", () => {
  const { panel, truth } = simulateTeam(1, { expected: ({ person, period }) => 80 + (person - 6) * 0.4 * period });
  const fit = fitPooled(panel);
  for (const person of [0, 11])
    expect(Math.abs(fit.forecast(person, 20, []).expected - truth(person, 20, 0))).toBeLessThan(1);
});

test("the 80% range holds about 80% of new outcomes, and widens with the horizon", () => {
  const inside = seeds(25).flatMap((seed) => {
    const { panel } = simulateTeam(seed, { periods: 13 });
    const past = withPeople(panel, ({ outputs }) => ({ outputs: outputs.with(12, null) }));
    const fit = fitPooled(past);
    const [near, far] = [13, 40].map((period) => fit.forecast(0, period, []));
    expect(far.high - far.expected).toBeGreaterThan(near.high - near.expected);
    return panel.people.map(({ outputs }, person) => {
      const { low, high } = fit.forecast(person, 12, []);
      return Number(low <= Number(outputs[12]) && Number(outputs[12]) <= high);
    });
  });
  expect(Math.abs(mean(inside) - 0.8)).toBeLessThan(0.07);
});

function outlooks(panel: Panel, amount: number) {
  const fit = fitPooled(panel);
  return panel.people.map((_, person) => {
    const { low, expected, high } = fit.forecast(person, panel.next + 2, [{ resource: 0, amount }]);
    return [low, expected, high];
  });
}

test.each([
  ["a lab", withHire(simulateLab(7).panel())],
  ["a team so large that it is sampled", simulateTeam(1, { people: 150, startOf: (person) => person % 18 }).panel],
])("in %s, neither the order of people nor the units of measure matter", (_, whole) => {
  // The range of a count is in whole numbers, so these outputs are not.
  const halved = withPeople(whole, ({ outputs }) => ({ outputs: outputs.map((output) => Number(output) / 2) }));
  const panel = withSettings(halved, {}, { whole: false });
  const usual = outlooks(panel, 2).flat();
  const near = usual.map((value) => expect.closeTo(value, 4));
  expect(
    outlooks({ ...panel, people: panel.people.toReversed() }, 2)
      .toReversed()
      .flat(),
  ).toEqual(near);
  const rescaled = withPeople(panel, ({ outputs, amounts }) => ({
    outputs: outputs.map((output) => Number(output) * 1e-3),
    amounts: [amounts[0].map((amount) => Number(amount) * 1e9)],
  }));
  expect(outlooks(rescaled, 2e9).flatMap((values) => values.map((value) => value * 1e3))).toEqual(near);
});

test("the method setting picks the estimator", () => {
  const panel = simulateLab(1).panel();
  const firstName = (method) =>
    fitTeam(withSettings(panel, { method, curve: "simple" })).describe(1).parameters[0].name;
  expect([firstName("auto"), firstName("paper")]).toEqual(["level", "alpha"]);
});
