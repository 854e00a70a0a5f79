import { determinant, inverse, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { standardise } from "../../../src/model/pooled/data/standardised-panel.js";
import { MarginalLikelihood } from "../../../src/model/pooled/inference/marginal-likelihood.js";
import { baseStructure } from "../../../src/model/pooled/spec/choices.js";
import { priorVariance } from "../../../src/model/pooled/spec/design.js";
import { persistenceOf, priorModes } from "../../../src/model/pooled/spec/hyperparameters.js";
import { withForm } from "../../../src/model/pooled/spec/structure.js";
import { simulateTeam } from "../../simulation/team.js";
import { withPeople } from "./cases.js";

test("filter, smoother and regression match the same Gaussian model written as one dense matrix", () => {
  const { panel } = simulateTeam(3, { people: 3, periods: 7 });
  const data = standardise(withPeople(panel, ({ outputs }, at) => ({ outputs: outputs.with(2 + at, null) })));
  const theta = { ...priorModes("additive"), driftBySize: 0 };
  const structure = withForm(baseStructure(data), 0, { spread: 0.8, correlation: 0.6 });
  const likelihood = new MarginalLikelihood({ data, structure, modelled: [0] }, data.ranked);
  const { evidence, coefficients, factorOf } = likelihood.posterior(theta);

  const rows = likelihood.filters.flatMap((filter) =>
    filter.series.rows.periods.map((period, row) => ({
      filter,
      period,
      since: period - filter.series.rows.periods[0],
      noise: filter.noise[row],
      values: [...filter.series.values.subarray(row * filter.width, (row + 1) * filter.width)],
      loadings: [...filter.series.loadings.subarray(row * filter.states, (row + 1) * filter.states)],
    })),
  );
  const kept = persistenceOf(theta);
  const { own } = likelihood.design;
  const shared = own.map((column) => (column.correlation ?? 0) * Math.sqrt(priorVariance(theta, column)));
  /** Of each state in one row with the other row's output. */
  const stateCovariances = (one, other) =>
    own.map((column, state) => {
      if (one.filter !== other.filter) return 0;
      const variance = priorVariance(theta, column);
      const walked = state === 0 ? data.driftScale * Math.exp(theta.walk) * Math.min(one.since, other.since) : 0;
      const itself = column.drifts
        ? (variance / (1 - kept ** 2)) * kept ** Math.abs(one.period - other.period)
        : variance + walked;
      return other.loadings.reduce(
        (total, loading, at) => total + loading * (at === state ? itself : shared[state] * shared[at]),
        0,
      );
    });
  const covariance = new Matrix(
    rows.map((one) =>
      rows.map((other) =>
        stateCovariances(one, other).reduce(
          (total, value, state) => total + value * one.loadings[state],
          one === other ? one.noise : 0,
        ),
      ),
    ),
  );
  const design = new Matrix(rows.map(({ values }) => values.slice(0, -1)));
  const priorMean = Matrix.columnVector(likelihood.design.team.map(({ expected = 0 }) => expected));
  const outputs = Matrix.columnVector(rows.map(({ values }) => values[values.length - 1])).sub(design.mmul(priorMean));
  const prior = Matrix.diag(likelihood.design.team.map((column) => priorVariance(theta, column)));
  const weighted = design.transpose().mmul(inverse(covariance));
  const posterior = inverse(weighted.mmul(design).add(inverse(prior)));
  const team = posterior.mmul(weighted).mmul(outputs);
  const pulls = inverse(covariance).mmul(outputs.clone().sub(design.mmul(team)));
  const logDeterminant = Math.log((determinant(covariance) * determinant(prior)) / determinant(posterior));

  const near = (values: number[]) => values.map((value) => expect.closeTo(value, 7));
  expect([...coefficients]).toEqual(near(Matrix.add(team, priorMean).to1DArray()));
  expect(evidence).toBeCloseTo(-(logDeterminant + outputs.dot(pulls)) / 2, 6);
  expect(Math.hypot(...factorOf(likelihood.design.team.map(() => 1))) ** 2).toBeCloseTo(posterior.sum(), 7);
  const states = rows.flatMap((one) =>
    likelihood.design.own.map((_, state) =>
      rows.reduce((total, other, at) => total + stateCovariances(one, other)[state] * pulls.get(at, 0), 0),
    ),
  );
  expect(likelihood.filters.flatMap((filter) => [...filter.smooth(coefficients).path])).toEqual(near(states));
});
