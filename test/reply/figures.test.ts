import fc from "fast-check";
import { expect, test } from "vitest";
import {
  addingUp,
  inCurrency,
  inSequence,
  marginalStep,
  moreOf,
  outputOf,
  range,
  spanOf,
} from "../../src/reply/figures.js";
import { overviewOf } from "../../src/team/overview.js";
import { teamOf } from "../support/teams.js";

test.each([
  ["-300", "$", "-$300"],
  ["+1,200", "R$", "+R$1,200"],
  ["12", "CHF", "CHF\u00a012"],
  ["12", "$&", "$&12"],
  ["12", undefined, "12"],
])("%s in %s is %s", (number, currency, written) => {
  expect(inCurrency(number, currency)).toBe(written);
});

test.each([
  ["papers", undefined, "86,200 papers"],
  ["deals won", undefined, "86,200 deals won"],
  ["revenue", undefined, "86,200 in revenue"],
  ["sales", "€", "€86,200 in sales"],
])("an output called %s, in %s, reads %s", (output, currency, written) => {
  const team = teamOf([], [], [0, 0], () => undefined);
  expect(outputOf(86_234, { ...team, settings: { ...team.settings, output, currency } })).toBe(written);
});

test.each([
  ["students", 3, "one more student"],
  ["leads", 70, "10 more leads"],
  ["funding", 8000, "1,000 more funding"],
  ["fte", 0.8, "0.1 more fte"],
])("%s held up to %d are spoken of as %s", (name, most, written) => {
  const team = teamOf(["Ann"], [name], [2025, 2026], () => [1, most]);
  const [resource] = team.resources;
  expect(moreOf(marginalStep(resource, overviewOf(team)), resource)).toBe(written);
});

test("parts add up as written, and each stays near its value", () => {
  const lists = fc.array(fc.integer({ min: -99_999, max: 99_999 }), { minLength: 1, maxLength: 6 });
  const property = fc.property(lists, fc.integer({ min: -7, max: 6 }), (digits, power) => {
    const values = digits.map((digit) => digit * 10 ** power);
    const { terms, total } = addingUp(values);
    const read = (text: string) => Number(text.replaceAll(",", ""));
    const size = values.reduce((all, value) => all + Math.abs(value), 1e-6);
    expect(terms.reduce((all, term) => all + read(term), -read(total)) / size).toBeCloseTo(0, 9);
    for (const [at, term] of terms.entries()) expect(Math.abs(read(term) - values[at])).toBeLessThanOrEqual(size / 10);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test.each([
  [[26.16, 30.14], ["26.2", "30.1"], ["+3.9"]],
  [[757_400, 757_100], ["757,400", "757,100"], ["-300"]],
  [[5, 5], ["5.0", "5.0"], ["0.0"]],
])("%j are written %j, and differ by %j", (values, levels, changes) => {
  expect(inSequence(values)).toEqual({ levels, changes });
});

test.each([
  [0.052, 5, "0.1 to 5.0"],
  [-0.34, -0.0056, "-0.34 to -0.01"],
  [87.5, 2884, "88 to 2,880"],
  [0, 3.21, "0 to 3.2"],
])("the range from %d to %d is %s", (low, high, written) => {
  expect(range(low, high)).toBe(written);
});

test.each([
  [["2027-04", "2027-05", "2027-06"], "2027-Q2"],
  [["2027-02", "2027-03", "2027-04"], "2027-02 to 2027-04"],
  [["2027-Q1", "2027-Q2", "2027-Q3", "2027-Q4"], "2027"],
  [["Sprint 1", "Sprint 2", "Sprint 3"], "Sprint 1 to Sprint 3"],
])("%j are called %s", (periods, name) => {
  expect(spanOf(periods)).toBe(name);
});
