import { clamp, dot, sum } from "../../../numbers.js";
import type { Period } from "../../panel.js";
import { cholesky } from "../inference/cholesky.js";
import { type Model, type PersonFit, rowBefore } from "../inference/model.js";
import { variancesOf } from "../inference/series.js";
import { LEVEL, type Regressor } from "../spec/design.js";
import { factorFor } from "../spec/factors.js";
import { persistenceOf } from "../spec/hyperparameters.js";
import { inputValues } from "../spec/inputs.js";

/** A figure's row of a covariance factor: its loadings on standard normals, shared and personal. */
export interface CovarianceFactor {
  team: number[];
  own: number[];
}

/** For each period: the coefficient of each of the person's inputs. Their output is the sum of the products. */
export function coefficientsAt(model: Model, member: PersonFit, periods: readonly Period[]): number[][] {
  const { person, design, path, origin } = member;
  const persistence = persistenceOf(model.theta);
  const coefficients = periods.map(() => design.inputs.map(() => 0));
  const places = periods.map((period) => rowBefore(member, period));
  function add({ input, factor }: Regressor, valueAt: (at: number) => number): void {
    const factorAt = factorFor(model, factor, person);
    for (let at = 0; at < periods.length; at++) coefficients[at][input] += factorAt(periods[at]) * valueAt(at);
  }
  design.team.forEach((column, index) => {
    add(column, () => model.team.coefficients[index]);
  });
  design.own.forEach((column, state) => {
    add(column, (at) => {
      const { row, gap } = places[at];
      const travelled = path[row * design.own.length + state] ?? 0;
      return (origin[state] ?? 0) + (column.drifts && gap > 0 ? travelled * persistence ** gap : travelled);
    });
  });
  return coefficients;
}

/**
 * The same, but output stays between zero, unless it can be negative, and its ceiling for any own amount up to the largest
 * seen. The response is flattened around the amounts recorded, since cutting it off would leave a kink that no plan could see.
 */
export function boundedCoefficientsAt(model: Model, member: PersonFit, periods: readonly Period[]): number[][] {
  const { data, structure } = model;
  const { person, design } = member;
  const all = coefficientsAt(model, member, periods);
  const [floor, ceiling] = [data.negative ? -Infinity : 0, (data.panel.ceiling ?? Infinity) / data.outputUnit];
  if (data.family === "product" || (floor === -Infinity && ceiling === Infinity)) return all;
  const recorded = inputValues(model, design.inputs, data.recorded, person, periods);
  const responses = design.inputs.flatMap((input, at) => {
    const resources = input.kind === "joint" ? input.resources : input.kind === "response" ? [input.resource] : [];
    if (resources.length === 0) return [];
    const corners = resources
      .map((resource) => structure.resources[resource].shape)
      .reduce((ends, { lowest, highest }) => ends.flatMap((end) => [end * lowest, end * highest]), [1]);
    return [{ at, lowest: Math.min(...corners), highest: Math.max(...corners) }];
  });
  all.forEach((coefficients, row) => {
    const values = recorded.map((input) => input[row]);
    const anchor = clamp(dot(coefficients, values), floor, ceiling);
    const moves = responses.map(({ at, lowest, highest }) =>
      [lowest, highest].map((end) => coefficients[at] * (end - values[at])),
    );
    const [fall, rise] = [-sum(moves.map((ends) => Math.min(...ends))), sum(moves.map((ends) => Math.max(...ends)))];
    const kept = Math.min(1, fall > 0 ? (anchor - floor) / fall : 1, rise > 0 ? (ceiling - anchor) / rise : 1);
    for (const { at } of responses) coefficients[at] *= kept;
    coefficients[LEVEL] += anchor - dot(coefficients, values);
  });
  return all;
}

/** The covariance factor of the sum of the coefficients at a period, each times the given value of its input. */
export function covarianceFactorAt(
  model: Model,
  member: PersonFit,
  period: Period,
  values: readonly number[],
): CovarianceFactor {
  const { design, filter } = member;
  const { states, width, means } = filter;
  const regressor = ({ input, factor }: Regressor): number =>
    values[input] && values[input] * factorFor(model, factor, member.person)(period);
  const { processScale } = variancesOf(model, filter.series.sizes.at(-1) ?? 1);
  const { kept, moved } = filter.transition(rowBefore(member, period).gap, processScale);
  const loadings = design.own.map(regressor);
  const team = design.team.map(regressor);
  const own = Array<number>(2 * states).fill(0);
  const lower = cholesky(filter.covariance, states);
  loadings.forEach((loading, state) => {
    // What the person's own coefficients make up for is no longer in doubt.
    for (let at = 0; at < team.length; at++) team[at] -= loading * kept[state] * means[state * width + at];
    for (let at = 0; at <= state; at++) own[at] += loading * kept[state] * lower[state * states + at];
    own[states + state] = loading * Math.sqrt(moved[state]);
  });
  return { team: model.team.factorOf(team), own };
}

/** The team's coefficient of a factor in the level, plus the person's own. */
export function levelCoefficientOf(
  { team }: Model,
  { design, path, origin }: PersonFit,
  kind: "trend" | "curve",
): number {
  const [shared, own] = [design.team, design.own].map((terms) =>
    terms.findIndex(({ input, factor }) => input === LEVEL && factor.kind === kind),
  );
  return (team.coefficients[shared] ?? 0) + (origin[own] ?? 0) + (path[own] ?? 0);
}

export function varianceFrom({ team, own }: CovarianceFactor): number {
  return dot(team, team) + dot(own, own);
}
