import { dot } from "../../numbers.js";
import { basisOf, residualOf } from "../least-squares.js";
import { columnsOf, movedTo, type PaperRegressor, type Sample } from "./regression.js";
import { CURVE_RATES } from "./terms.js";

/** Starts that are closer than this in every rate's position would reach the same local minimum. */
const APART = 0.25;
/** Two columns this alike explain nothing together that is not rounding error. */
const ALIKE = 1e-9;

/**
 * Two curves can stand in for each other, so that searching them in turn sticks. This tries every pair of points from
 * their two grids, at the cost of one dot product each, and returns the best few that lie apart.
 */
export function pairedStarts(
  regressors: readonly PaperRegressor[],
  one: number,
  other: number,
  sample: Sample,
  count: number,
): PaperRegressor[][] {
  const others = regressors.filter((_, at) => at !== one && at !== other);
  const basis = basisOf(columnsOf(others, sample));
  const residual = residualOf(basis, sample.target);
  const [firsts, seconds] = [one, other].map((at) =>
    gridOf(regressors[at]).map((regressor) => {
      const rest = residualOf(basis, columnsOf([regressor], sample)[0]);
      const length = Math.sqrt(dot(rest, rest)) || 1;
      const axis = rest.map((value) => value / length);
      return { regressor, axis, projection: dot(axis, residual) };
    }),
  );
  let pairs = firsts.flatMap((first) =>
    seconds.map((second) => {
      const overlap = dot(first.axis, second.axis);
      const independent = 1 - overlap ** 2;
      const added = independent > ALIKE ? (second.projection - overlap * first.projection) ** 2 / independent : 0;
      return { first: first.regressor, second: second.regressor, explained: first.projection ** 2 + added };
    }),
  );
  const starts: PaperRegressor[][] = [];
  while (starts.length < count && pairs.length > 0) {
    const best = pairs.reduce((most, pair) => (pair.explained > most.explained ? pair : most));
    starts.push(regressors.with(one, best.first).with(other, best.second));
    pairs = pairs.filter(({ first, second }) => isApart(first, best.first) || isApart(second, best.second));
  }
  return starts;
}

// The middles of the cells, because a curve is often flat in its rate at a bound, where Levenberg–Marquardt could not start.
function gridOf(regressor: PaperRegressor): PaperRegressor[] {
  let grid = [regressor.positions];
  regressor.ranges.slice(0, CURVE_RATES[regressor.term.curve]).forEach(({ points }, rate) => {
    grid = grid.flatMap((from) =>
      Array.from({ length: points }, (_, point) => from.with(rate, (point + 0.5) / points)),
    );
  });
  return grid.map((positions) => movedTo(regressor, positions));
}

function isApart(one: PaperRegressor, other: PaperRegressor): boolean {
  return one.positions.some((position, rate) => Math.abs(position - other.positions[rate]) > APART);
}
