import { describe, expect, test } from "vitest";
import { stratified } from "../../../src/model/pooled/ensemble/ensemble.js";
import { fitPooled } from "../../../src/model/pooled/fit-pooled.js";
import { indexes, mean, sum } from "../../../src/numbers.js";
import { seededRandom } from "../../../src/random.js";
import { LAB_KINDS } from "../../simulation/lab.js";
import { linearOutput, simulateTeam } from "../../simulation/team.js";
import { expectedWith, parameterOf, seeds, termOf, withPeople } from "./cases.js";

/** What each further unit adds, on average over the team. */
function stepsOf(output: (person: number, amount: number) => number, people: number) {
  return [1, 2, 3].map((amount) => mean(indexes(people).map((at) => output(at, amount) - output(at, amount - 1))));
}

test("stratified sampling gives each position its share", () => {
  expect(stratified([0.5, 0, 0.3, 0.2], 10)).toEqual([0, 0, 0, 0, 0, 2, 2, 2, 3, 3]);
});

describe("the averaged response", () => {
  test.each(["linear", "square root", "levels off", "peaks", "slow start"])("follows a clear truth: %s", (kind) => {
    const { panel, truth } = simulateTeam(1, {
      expected: ({ talent, held }) => 3 * talent + 2 * LAB_KINDS[kind].shape(held()),
    });
    const fit = fitPooled(panel);
    const [found, real] = [
      stepsOf((person, amount) => expectedWith(fit, person, 20, amount), 12),
      stepsOf((person, amount) => truth(person, 20, amount), 12),
    ];
    for (const step of indexes(3)) expect(Math.abs(found[step] - real[step])).toBeLessThan(0.25 * Math.max(...real));
  });

  test("diminishes where the history is too noisy to tell, though nothing is reported as found", () => {
    const ratios = seeds(6).map((seed) => {
      const observe = (expected, { normal }) => expected + 2.5 * normal();
      const fit = fitPooled(simulateTeam(seed, { people: 6, periods: 10, observe }).panel);
      expect(termOf(fit, "log")?.included).toBe(false);
      const [first, , third] = stepsOf((person, amount) => expectedWith(fit, person, 10, amount), 6);
      return third / first;
    });
    expect(mean(ratios)).toBeLessThan(0.8);
  });

  test("is exactly nil in many draws where the resource does nothing", () => {
    const nil = seeds(4).map((seed) => {
      const fit = fitPooled(simulateTeam(seed, { expected: ({ talent }) => 5 * talent }).panel);
      return mean(
        fit
          .responses(0, [0, 1], 1)
          .draw(100)
          .map((scales) => Number(scales.every((scale) => scale === 0))),
      );
    });
    expect(mean(nil)).toBeGreaterThan(0.5);
  });

  test("lingers where the truth does", () => {
    const expected = ({ held }) => 4 + 2 * sum(indexes(12).map((ago) => 0.6 ** ago * held(ago)));
    const { panel, truth } = simulateTeam(1, { expected });
    const fit = fitPooled(panel);
    for (const period of [20, 22, 30]) {
      expect(Math.abs(expectedWith(fit, 0, period, 0) - truth(0, period, 0))).toBeLessThan(1);
    }
    expect(fit.delays).toEqual([0]);
  });
});

test.each([10, 100])("one output %d times too large changes nobody's response by much", (times) => {
  const { panel } = simulateTeam(2);
  const row = panel.people[3].amounts[0].lastIndexOf(3);
  const slipped = withPeople(panel, ({ outputs }, at) => ({
    outputs: at === 3 ? outputs.with(row, times * Number(outputs[row])) : outputs,
  }));
  const [clean, dirty] = [panel, slipped].map(fitPooled);
  for (const person of indexes(12)) {
    const [before, after] = [clean, dirty].map(
      (fit) => expectedWith(fit, person, 20, 3) - expectedWith(fit, person, 20, 0),
    );
    expect(Math.abs(after - before)).toBeLessThan(0.3 * before + 0.5);
  }
});

test("good periods that also bring more of the resource are not credited to it", () => {
  const responses = seeds(3).map((seed) => {
    const random = seededRandom(seed);
    const moods = indexes(20).map(() => random.normal());
    const { panel } = simulateTeam(seed, { expected: ({ period, talent }) => 10 * talent + 2 * moods[period] });
    const fit = fitPooled(
      withPeople(panel, ({ amounts }) => ({
        amounts: [amounts[0].map((held, row) => Math.max(0, Math.round(Number(held) + 2 * moods[row])))],
      })),
    );
    return Math.abs(parameterOf(fit, 0, "teamResponse").value);
  });
  expect(mean(responses)).toBeLessThan(0.15);
});

test.each([
  ["everyone rises", () => 2],
  ["everyone falls", () => -1],
  ["one person rises", (person) => (person === 0 ? 1 : 0)],
])("where %s steadily, the range reaches the trend's continuation", (_, slopeOf) => {
  const expected = (at) => 50 + linearOutput(at) + slopeOf(at.person) * at.period;
  const { panel, truth } = simulateTeam(1, { people: 6, expected });
  const { low, high } = fitPooled(panel).forecast(0, 31, [{ resource: 0, amount: 1 }]);
  expect([low < truth(0, 31, 1), truth(0, 31, 1) < high]).toEqual([true, true]);
});

test("the range of a team's total over two periods holds about 80% of totals", () => {
  const inside = seeds(40).map((seed) => {
    const { panel } = simulateTeam(seed, {
      people: 6,
      periods: 12,
      resources: 0,
      expected: ({ talent }) => 9 * talent,
    });
    const past = withPeople(panel, ({ periods, outputs }) => ({
      periods: periods.slice(0, 10),
      outputs: outputs.slice(0, 10),
    }));
    const { low, high } = fitPooled({ ...past, next: 10 }).total(indexes(6), [10, 11], []);
    const total = sum(panel.people.flatMap(({ outputs }) => outputs.slice(10).map(Number)));
    return Number(low <= total && total <= high);
  });
  expect(mean(inside)).toBeGreaterThan(0.62);
  expect(mean(inside)).toBeLessThan(1);
});
