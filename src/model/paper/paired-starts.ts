import { dot } from "../../numbers.js";
import { basisOf, residualOf } from "./least-squares.js";
import { columnsOf, movedTo, type Sample, type Shaped } from "./regression.js";
import { CURVE_RATES } from "./terms.js";

/** Starts that are closer than this in every rate's position would slide into the same valley. */
const APART = 0.25;
/** Two columns this alike explain nothing together that is not rounding error. */
const ALIKE = 1e-9;

/**
 * Two curves can stand in for each other, so that searching them in turn sticks. This tries every pair of points from
 * their two grids, at the cost of one dot product each, and returns the best few that lie apart.
 */
export function pairedStarts(
  shapes: readonly Shaped[],
  one: number,
  other: number,
  sample: Sample,
  count: number,
): Shaped[][] {
  const basis = basisOf(
    columnsOf(
      shapes.filter((_, at) => at !== one && at !== other),
      sample,
    ),
  );
  const residual = residualOf(basis, sample.target);
  const [firsts, seconds] = [one, other].map((at) =>
    gridOf(shapes[at]).map((shape) => {
      const rest = residualOf(basis, columnsOf([shape], sample)[0]);
      const length = Math.sqrt(dot(rest, rest)) || 1;
      const axis = rest.map((value) => value / length);
      return { shape, axis, reach: dot(axis, residual) };
    }),
  );
  let pairs = firsts.flatMap((first) =>
    seconds.map((second) => {
      const overlap = dot(first.axis, second.axis);
      const fresh = 1 - overlap ** 2;
      const added = fresh > ALIKE ? (second.reach - overlap * first.reach) ** 2 / fresh : 0;
      return { first: first.shape, second: second.shape, explained: first.reach ** 2 + added };
    }),
  );
  const starts: Shaped[][] = [];
  while (starts.length < count && pairs.length > 0) {
    const best = pairs.reduce((most, pair) => (pair.explained > most.explained ? pair : most));
    starts.push(shapes.with(one, best.first).with(other, best.second));
    pairs = pairs.filter(({ first, second }) => isApart(first, best.first) || isApart(second, best.second));
  }
  return starts;
}

// The middles of the cells, because a curve is often flat in its rate at a bound, where a polish could not start.
function gridOf(shape: Shaped): Shaped[] {
  let grid = [shape.positions];
  shape.ranges.slice(0, CURVE_RATES[shape.term.curve]).forEach(({ points }, rate) => {
    grid = grid.flatMap((from) =>
      Array.from({ length: points }, (_, point) => from.with(rate, (point + 0.5) / points)),
    );
  });
  return grid.map((positions) => movedTo(shape, positions));
}

function isApart(one: Shaped, other: Shaped): boolean {
  return one.positions.some((position, rate) => Math.abs(position - other.positions[rate]) > APART);
}
