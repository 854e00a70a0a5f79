import { expect, test } from "vitest";
import { standardise } from "../../../src/model/pooled/data/standardised-panel.js";
import { fitEnsemble } from "../../../src/model/pooled/ensemble/ensemble.js";
import { fitPooled } from "../../../src/model/pooled/fit-pooled.js";
import { fitPerson } from "../../../src/model/pooled/inference/model.js";
import { predictive } from "../../../src/model/pooled/predict/distribution.js";
import { forecastOf } from "../../../src/model/pooled/predict/forecast.js";
import { dot, indexes, mean, sum } from "../../../src/numbers.js";
import { simulateLab } from "../../simulation/lab.js";
import { simulateTeam } from "../../simulation/team.js";
import { seeds } from "./cases.js";

test("a forecast's variance is that within structures plus that between them", () => {
  const panel = simulateLab(3).panel();
  const { models, weights } = fitEnsemble(standardise(panel));
  // Far beyond the amounts seen, structures disagree most.
  function momentsOf(some, shares) {
    const fits = some.map((model) => fitPerson(model, 1));
    const holdings = [{ resource: 0, amount: 20 }];
    const { expected, variances } = forecastOf({ models: some, weights: shares }, fits, panel.next + 8, holdings);
    return { expected, variance: sum(Object.values(variances)) };
  }
  const [mixture, each] = [momentsOf(models, weights), models.map((model) => momentsOf([model], [1]))];
  const within = dot(
    weights,
    each.map(({ variance }) => variance),
  );
  const between = dot(
    weights,
    each.map(({ expected }) => (expected - mixture.expected) ** 2),
  );
  expect(between).toBeGreaterThan(0.05 * within);
  expect(mixture.variance).toBeCloseTo(within + between, 8);
});

test("an output that cannot be negative follows a gamma distribution", () => {
  const data = standardise(simulateTeam(1, { observe: (expected) => expected }).panel);
  // A gamma of shape 4 and scale 2 is chi-squared on 8 degrees, whose quantiles are in any table.
  const { quantile } = predictive(data, 8, 4);
  expect([0.1, 0.5, 0.9].map(quantile)).toEqual([3.49, 7.344, 13.362].map((value) => expect.closeTo(value, 0.8)));
});

test("the range of a count is in whole numbers", () => {
  const observe = (_, random, { person }) => random.poisson(0.3 + person);
  const fit = fitPooled(simulateTeam(1, { observe }).panel);
  const ranges = indexes(12).map((person) => fit.forecast(person, 20, []));
  expect(ranges.flatMap(({ low, high }) => [low, high]).every(Number.isInteger)).toBe(true);
  expect([ranges[0].low, ranges[11].low > 4]).toEqual([0, true]);
});

test.each([
  ["the next period", 20],
  ["a period whose outputs are not in yet", 21],
])("luck that the whole team shares widens the range of its total in %s", (_, next) => {
  const ratios = seeds(3).map((seed) => {
    const expected = ({ period }) => 30 + 4 * Math.sin(seed + period ** 2);
    const fit = fitPooled({ ...simulateTeam(seed, { resources: 0, expected }).panel, next });
    const width = ({ low, high }) => high - low;
    return width(fit.total(indexes(12), [20], [])) / width(fit.forecast(0, 20, []));
  });
  // Independent errors would give the root of 12.
  expect(mean(ratios)).toBeGreaterThan(10);
});

test("a quarter of a period has a quarter of the output and about half the noise", () => {
  const fit = fitPooled(simulateTeam(1, { resources: 0, expected: () => 30 }).panel);
  const [whole, part] = [1, 0.25].map((share) => fit.outlook([{ person: 0, period: 20, holdings: [], share }]));
  const width = ({ quantile }) => quantile(0.9) - quantile(0.1);
  expect(part.expected).toBeCloseTo(whole.expected / 4, 9);
  expect(width(part) / width(whole)).toBeCloseTo(0.5, 1);
});
