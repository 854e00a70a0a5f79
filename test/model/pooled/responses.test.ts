import { expect, test } from "vitest";
import { latestAmount } from "../../../src/model/panel.js";
import { fitPooled } from "../../../src/model/pooled/fit-pooled.js";
import { variance } from "../../../src/model/statistics.js";
import { mean, sum } from "../../../src/numbers.js";
import { evaluate } from "../../../src/planning/evaluate.js";
import { shape } from "../../../src/planning/table.js";
import { planningProblem } from "../../simulation/plans.js";
import { simulateTeam } from "../../simulation/team.js";
import { simulateWorkplace, WORKPLACE_KINDS } from "../../simulation/workplace.js";
import { connected, expectedWith, parameterOf, withHire, withSettings } from "./cases.js";

const PERIODS = [0, 1, 2];
const startOf = (person: number) => (person === 5 ? 17 : 0);
const roomy = connected(withHire(simulateTeam(1, { people: 6, resources: 2, startOf }).panel, { start: 21 }));
// Output rises only above one unit for some and falls for others, so straight lines would cross zero.
const nearZero = simulateTeam(1, {
  people: 7,
  resources: 2,
  expected: ({ person, held }) => Math.max(0, person % 2 === 0 ? 2 * held() - 3 : 3 - 2 * held()),
  observe: (expected, { poisson }) => poisson(expected),
}).panel;
const workplace = simulateWorkplace(2, WORKPLACE_KINDS["settled crews"]).panel;

test.each([
  ["the defaults", roomy],
  ["aging, log and delay", withSettings(roomy, { curve: "aging", spillover: "log" }, { response: "log", delay: 2 })],
  ["memory and pride", withSettings(roomy, { spillover: "memory", pride: "on" }, { delay: 1 })],
  [
    "personal learning",
    withSettings(withHire(simulateTeam(2, { people: 6 }).panel), {}, { learning: "personal", delay: 1 }),
  ],
  [
    "an effect that lingers",
    simulateTeam(1, { people: 7, expected: ({ held }) => 3 + 2 * held() + held(1) + held(2) / 2 }).panel,
  ],
  ["the product family", withHire(workplace, { start: workplace.next + 1 })],
  ["the product of two resources, one delayed", withSettings(roomy, {}, { essential: true, delay: 1 })],
  ["a ceiling", { ...simulateTeam(1, { people: 7, observe: (expected) => Math.min(6, expected) }).panel, ceiling: 6 }],
  ["the zero floor", withSettings(nearZero, {}, { response: "linear" })],
])("the table agrees with the forecasts under %s", (_, panel) => {
  const fit = fitPooled(panel);
  const planned = [6, 3, 0, 5, 1];
  const problem = { ...planningProblem(fit.responses(0, planned, PERIODS.length).table, 0), whole: false };
  const latest = planned.map((person) => latestAmount(panel.people[person], 0));
  planned.forEach((person, seat) => {
    for (const amount of [0, 0.5, 3]) {
      const { outputs } = evaluate(
        problem,
        latest.with(seat, amount).map((held) => PERIODS.map(() => held)),
      );
      const forecasts = PERIODS.map((period) => expectedWith(fit, person, panel.next + period + fit.delays[0], amount));
      expect(outputs[seat]).toEqual(forecasts.map((output) => expect.closeTo(output, 8)));
    }
  });
});

test.each([false, true])(
  "the table holds another resource at each person's own amount (essential: %s)",
  (essential) => {
    const expected = ({ talent, held, person }) => talent * (5 + held() * held(0, person, 1));
    const fit = fitPooled(
      withSettings(simulateTeam(1, { people: 6, resources: 2, expected }).panel, {}, { essential }),
    );
    const holdings = [0, 1].map((person) => ({ person, resource: 1, amount: 3 * person }));
    const problem = { ...planningProblem(fit.responses(0, [0, 1], 1, holdings).table, 0), whole: false };
    const forecasts = [0, 1].map((person) => fit.forecast(person, 20, [...holdings, { resource: 0, amount: 2 }]));
    expect(evaluate(problem, [[2], [2]]).outputs.flat()).toEqual(
      forecasts.map((one) => expect.closeTo(one.expected, 8)),
    );
  },
);

const firstUnit = ({ effects }, scales, seat) =>
  sum(effects.map(({ holder, bend }, at) => (holder === seat ? scales[at] * shape(1, bend) : 0)));

test("draws are seeded, centred on the table and as wide as the standard error", () => {
  const fit = fitPooled(simulateTeam(1).panel);
  const { table, draw } = fit.responses(0, [4, 2], 1);
  expect(draw(3)).toEqual(fit.responses(0, [4, 2], 1).draw(3));
  const gains = draw(4000).map((scales) => firstUnit(table, scales, 0));
  const { value, standardError } = parameterOf(fit, 4, "response");
  expect(mean(gains)).toBeCloseTo(value, 2);
  expect(Math.sqrt(variance(gains)) / Number(standardError)).toBeCloseTo(1, 1);
});

test("the draws of two new hires share the doubt about the team", () => {
  const fit = fitPooled(withHire(withHire(simulateTeam(1, { people: 2, periods: 4, stickiness: 0 }).panel)));
  const { table, draw } = fit.responses(0, [2, 3], 1);
  const draws = draw(4000).map((scales) => [0, 1].map((holder) => firstUnit(table, scales, holder)));
  const together = variance(draws.map(([one, other]) => one + other));
  expect(together).toBeGreaterThan(1.5 * variance(draws.map(([one, other]) => one - other)));
});
