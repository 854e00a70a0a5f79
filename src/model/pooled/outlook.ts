import { shape } from "../../allocation/table.js";
import { dot } from "../../numbers.js";
import type { Period } from "../panel.js";
import { type Column, LEVEL } from "./columns.js";
import { persistenceOf } from "./dials.js";
import { factorValues } from "./factors.js";
import { inputValues, weightOf } from "./inputs.js";
import { type Member, type Model, rowBefore } from "./model.js";
import { variabilityOf } from "./series.js";
import { cholesky } from "./triangle.js";

/** How a figure moves with independent standard normal doubts: those that the team shares, and the person's own. */
export interface Doubts {
  team: number[];
  own: number[];
}

/** For each period: the coefficient of each of the person's inputs. Their output is the sum of the products. */
export function coefficientsAt(model: Model, member: Member, periods: readonly Period[]): number[][] {
  const { person, layout, path, origin } = member;
  const persistence = persistenceOf(model.dials);
  const coefficients = periods.map(() => layout.inputs.map(() => 0));
  const places = periods.map((period) => rowBefore(member, period));
  function add({ input, factor }: Column, valueAt: (at: number) => number): void {
    const factors = factorValues(model, factor, person, periods);
    for (let at = 0; at < periods.length; at++) coefficients[at][input] += factors[at] * valueAt(at);
  }
  layout.team.forEach((column, index) => {
    add(column, () => model.team.coefficients[index]);
  });
  layout.own.forEach((column, state) => {
    add(column, (at) => {
      const { row, gap } = places[at];
      const travelled = path[row * layout.own.length + state] ?? 0;
      return (origin[state] ?? 0) + (column.drifts && gap > 0 ? travelled * persistence ** gap : travelled);
    });
  });
  return coefficients;
}

/**
 * The same, but where output cannot be negative, it stays at or above zero for any own amount up to the largest seen.
 * The response is flattened around the amounts recorded, since cutting it off would leave a kink that no plan could see.
 */
export function flooredCoefficientsAt(model: Model, member: Member, periods: readonly Period[]): number[][] {
  const { survey, structure } = model;
  const { person, layout } = member;
  const all = coefficientsAt(model, member, periods);
  if (survey.negative) return all;
  const recorded = inputValues(model, layout.inputs, survey.recorded, person, periods);
  const responses = layout.inputs.flatMap((input, at) => {
    if (input.kind !== "response") return [];
    const most = shape(survey.resources[input.resource].largest, structure.resources[input.resource].bend);
    return [{ at, most: most * weightOf(model, input, person) }];
  });
  all.forEach((coefficients, row) => {
    const values = recorded.map((input) => input[row]);
    const anchor = dot(coefficients, values);
    const falls = responses.map(({ at, most }) => coefficients[at] * (values[at] - (coefficients[at] < 0 ? most : 0)));
    const fall = falls.reduce((total, each) => total + each, 0);
    if (anchor >= fall) return;
    const kept = fall > 0 ? Math.max(0, anchor) / fall : 1;
    for (const { at } of responses) coefficients[at] *= kept;
    coefficients[LEVEL] += Math.max(0, anchor) - dot(coefficients, values);
  });
  return all;
}

/** The doubt in the sum of the coefficients at a period, each times the given value of its input. */
export function doubtsAt(model: Model, member: Member, period: Period, values: readonly number[]): Doubts {
  const { layout, filter } = member;
  const { states, width, means } = filter;
  const regressor = ({ input, factor }: Column): number =>
    values[input] && values[input] * factorValues(model, factor, member.person, [period])[0];
  const { kept, moved } = filter.transition(rowBefore(member, period).gap, latestPace(model, member));
  const loadings = layout.own.map(regressor);
  const team = layout.team.map(regressor);
  const own = Array<number>(2 * states).fill(0);
  const root = cholesky(filter.covariance, states);
  loadings.forEach((loading, state) => {
    // What the person's own coefficients make up for is no longer in doubt.
    for (let at = 0; at < team.length; at++) team[at] -= loading * kept[state] * means[state * width + at];
    for (let at = 0; at <= state; at++) own[at] += loading * kept[state] * root[state * states + at];
    own[states + state] = loading * Math.sqrt(moved[state]);
  });
  return { team: model.team.doubtsOf(team), own };
}

export function varianceOfDoubts({ team, own }: Doubts): number {
  return dot(team, team) + dot(own, own);
}

function latestPace({ dials }: Model, { filter }: Member): number {
  return variabilityOf(dials, filter.series.sizes.at(-1) ?? 1, []).pace;
}
