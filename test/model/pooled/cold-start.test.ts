import { expect, test } from "vitest";
import { standardise } from "../../../src/model/pooled/data/standardised-panel.js";
import { fitEnsemble } from "../../../src/model/pooled/ensemble/ensemble.js";
import { fitPooled } from "../../../src/model/pooled/fit-pooled.js";
import { fitModel, fitPerson } from "../../../src/model/pooled/inference/model.js";
import { coefficientsAt } from "../../../src/model/pooled/predict/coefficients.js";
import { coldStartOf } from "../../../src/model/pooled/predict/cold-start.js";
import { sum } from "../../../src/numbers.js";
import { simulateTeam } from "../../simulation/team.js";
import { expectedWith, seeds, withHire, withPeople, withSettings } from "./cases.js";

const twoKinds = ({ person, held }) => (person % 2 === 0 ? 2 + 2 * held() : 2);

test("a novice is likened to those with the same response, by inverse distance", () => {
  const { panel } = simulateTeam(2, {
    expected: twoKinds,
    stickiness: 0,
    startOf: (person) => (person === 0 ? 16 : 0),
  });
  const { prototypes, basis, periods, prototypeShare, ownShare } = fitPooled(panel).similar(0);
  expect([basis, periods]).toEqual(["history", [16, 17, 18, 19]]);
  expect(prototypes.slice(0, 5).map(({ person }) => person % 2)).toEqual([0, 0, 0, 0, 0]);
  const closeness = prototypes.map(
    ({ outputs }) => 1 / Math.hypot(...outputs.map((output, row) => output - Number(panel.people[0].outputs[row]))),
  );
  expect(prototypes.map(({ weight }) => weight)).toEqual(
    closeness.map((one) => expect.closeTo(one / sum(closeness), 9)),
  );
  expect(prototypeShare).toBeGreaterThan(0);
  expect(prototypeShare + ownShare).toBeLessThan(1);
});

test("the shares are the true weights of the person's rows and of the prototypes", () => {
  const { panel } = simulateTeam(1, {
    resources: 0,
    expected: ({ talent }) => 3 * talent,
    startOf: (person) => (person === 0 ? 18 : 0),
  });
  const [model] = fitEnsemble(standardise(withSettings(panel, { negative: "yes" }))).models;
  const { similar, fitsOf } = coldStartOf([model]);
  const memberOf = (person) => fitsOf(person)[0];
  const { ownShare, prototypeShare, prototypes } = similar(0);
  const level = (member) => coefficientsAt(model, member, [20])[0][0];
  const unaided = level(fitPerson(model, 0));

  const [rows] = model.data.rows;
  const raised = fitModel(model, model.theta, [{ ...rows, outputs: rows.outputs.map((output) => output + 1) }]);
  expect(level(fitPerson({ ...raised, team: model.team }, 0)) - unaided).toBeCloseTo(ownShare, 9);
  const lent = sum(prototypes.map(({ person, weight }) => weight * memberOf(person).path[0]));
  expect(level(memberOf(0)) - unaided).toBeCloseTo(prototypeShare * lent, 9);
  expect(similar(1).prototypeShare).toBe(0);
});

test("without traits, a new hire weighs everyone alike and has no share of their own", () => {
  const { prototypes, basis, ownShare } = fitPooled(withHire(simulateTeam(1).panel)).similar(12);
  expect([basis, ownShare]).toEqual(["nothing", 0]);
  expect(prototypes.map(({ weight }) => weight)).toEqual(Array(12).fill(1 / 12));
});

function dayOneGap(seed: number, expected, traitOf: (person: number) => number | string) {
  const team = withPeople(simulateTeam(seed, { expected }).panel, (_, person) => ({ traits: [traitOf(person)] }));
  const fit = fitPooled(withHire(withHire(team, { traits: [traitOf(0)] }), { traits: [traitOf(11)] }));
  const admitted = fit.describe(12).parameters.some(({ name }) => name === "traits");
  return { gap: expectedWith(fit, 12, 20, 2) - expectedWith(fit, 13, 20, 2), admitted };
}

test("traits that matter set day-one forecasts apart by about the true amount", () => {
  const byCategory = dayOneGap(1, twoKinds, (person) => (person % 2 === 0 ? "lab" : "theory"));
  const byNumber = dayOneGap(
    1,
    ({ person, held }) => 8 - person / 2 + held(),
    (person) => person,
  );
  expect(Math.abs(byCategory.gap - 4)).toBeLessThan(1);
  expect(Math.abs(byNumber.gap - 5.5)).toBeLessThan(1);
  expect([byCategory.admitted, byNumber.admitted]).toEqual([true, true]);
});

test("a trait that does not matter is left out of the team's pattern", () => {
  const admitted = seeds(20).filter((seed) => dayOneGap(seed, undefined, (person) => person).admitted);
  expect(admitted.length).toBeLessThanOrEqual(2);
});

test("where nobody is established, the longest histories stand in", () => {
  const { provisional, prototypes } = fitPooled(simulateTeam(1, { periods: 4 }).panel).similar(0);
  expect([provisional, prototypes.length]).toEqual([true, 11]);
});
