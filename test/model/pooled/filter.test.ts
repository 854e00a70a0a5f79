import { determinant, inverse, Matrix } from "ml-matrix";
import { expect, test } from "vitest";
import { bareStructure } from "../../../src/model/pooled/choices.js";
import { persistenceOf, priorDials } from "../../../src/model/pooled/dials.js";
import { priorVariance } from "../../../src/model/pooled/filter.js";
import { surveyOf } from "../../../src/model/pooled/survey.js";
import { Trial } from "../../../src/model/pooled/trial.js";
import { simulateTeam } from "../../simulation/team.js";
import { withPeople } from "./cases.js";

test("filter, smoother and regression match the same Gaussian model written as one dense matrix", () => {
  const { panel } = simulateTeam(3, { people: 3, periods: 7 });
  const survey = surveyOf(withPeople(panel, ({ outputs }, at) => ({ outputs: outputs.with(2 + at, null) })));
  const dials = { ...priorDials(1), driftBySize: [0] };
  const trial = new Trial({ survey, structure: bareStructure(panel) }, survey.ranked);
  const { evidence, coefficients, doubtsOf } = trial.posterior(dials);

  const rows = trial.filters.flatMap((filter) =>
    filter.series.rows.periods.map((period, row) => ({
      filter,
      period,
      since: period - filter.series.rows.periods[0],
      noise: filter.noise[row],
      values: [...filter.series.values.subarray(row * filter.width, (row + 1) * filter.width)],
      loadings: [...filter.series.loadings.subarray(row * filter.states, (row + 1) * filter.states)],
    })),
  );
  const kept = persistenceOf(dials);
  const stateCovariances = (one, other) =>
    trial.layout.own.map((column, state) => {
      if (one.filter !== other.filter) return 0;
      const variance = priorVariance(dials, column);
      if (column.drifts) return (variance / (1 - kept ** 2)) * kept ** Math.abs(one.period - other.period);
      return variance + (state === 0 ? Math.exp(dials.walk[0]) * Math.min(one.since, other.since) : 0);
    });
  const covariance = new Matrix(
    rows.map((one) =>
      rows.map((other) =>
        stateCovariances(one, other).reduce(
          (total, shared, state) => total + shared * one.loadings[state] * other.loadings[state],
          one === other ? one.noise : 0,
        ),
      ),
    ),
  );
  const design = new Matrix(rows.map(({ values }) => values.slice(0, -1)));
  const outputs = Matrix.columnVector(rows.map(({ values }) => values[values.length - 1]));
  const prior = Matrix.diag(trial.layout.team.map((column) => priorVariance(dials, column)));
  const weighted = design.transpose().mmul(inverse(covariance));
  const posterior = inverse(weighted.mmul(design).add(inverse(prior)));
  const team = posterior.mmul(weighted).mmul(outputs);
  const pulls = inverse(covariance).mmul(outputs.clone().sub(design.mmul(team)));
  const logDeterminant = Math.log((determinant(covariance) * determinant(prior)) / determinant(posterior));

  const near = (values: number[]) => values.map((value) => expect.closeTo(value, 7));
  expect([...coefficients]).toEqual(near(team.to1DArray()));
  expect(evidence).toBeCloseTo(-(logDeterminant + outputs.dot(pulls)) / 2, 6);
  expect(Math.hypot(...doubtsOf(trial.layout.team.map(() => 1))) ** 2).toBeCloseTo(posterior.sum(), 7);
  const states = rows.flatMap((one) =>
    trial.layout.own.map((_, state) =>
      rows.reduce(
        (total, other, at) => total + stateCovariances(one, other)[state] * other.loadings[state] * pulls.get(at, 0),
        0,
      ),
    ),
  );
  expect(trial.filters.flatMap((filter) => [...filter.smooth(coefficients)])).toEqual(near(states));
});
