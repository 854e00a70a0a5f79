import { levenbergMarquardt } from "ml-levenberg-marquardt";
import { basisOf, residualOf } from "../least-squares.js";
import {
  columnsOf,
  LEAST_IMPROVEMENT,
  movedTo,
  type PaperRegressor,
  type Regression,
  regress,
  roundingError,
  type Sample,
} from "./regression.js";

/** The finite-difference step, in a rate's position. */
const DIFFERENCE_STEP = 1e-6;
/** A change in the error below this share ends the iteration. */
const CONVERGED = 1e-6;

/**
 * Levenberg–Marquardt on all rates at once. The library takes uphill steps too and never stops early, so it is asked
 * for one step at a time, which is kept only if the error fell.
 */
export function refine(start: Regression, sample: Sample, maxSteps: number): Regression {
  let best = start;
  let damping = 1;
  for (let steps = 0; steps < maxSteps && best.error > roundingError(sample); steps++) {
    const next = step(best, sample, damping);
    const gain = 1 - next.error / best.error;
    if (gain > LEAST_IMPROVEMENT) best = next;
    if (Math.abs(gain) < CONVERGED) break;
    damping *= gain > 0 ? 0.25 : 8;
  }
  return best;
}

function step(start: Regression, sample: Sample, damping: number): Regression {
  const all = start.summands.flatMap(({ positions }) => positions);
  const inward = (position: number): number => (position < 0.5 ? DIFFERENCE_STEP : -DIFFERENCE_STEP);
  function regressorsAt(positions: number[]): PaperRegressor[] {
    const rest = [...positions];
    return start.summands.map((summand) => movedTo(summand, rest.splice(0, summand.positions.length)));
  }
  // A rate that presses against its bound would spoil the step of the others.
  const free = [...all.keys()].filter(
    (at) =>
      (all[at] > 0 && all[at] < 1) ||
      regress(regressorsAt(all.with(at, all[at] + inward(all[at]))), sample).error < start.error,
  );
  if (free.length === 0) return start;
  const regressorsWith = (values: number[]): PaperRegressor[] =>
    regressorsAt(all.map((position, at) => values[free.indexOf(at)] ?? position));

  // The residual is fitted to zero, scaled so that the damping means the same for outputs of any size.
  const size = Math.sqrt(start.error);
  let tried = start.summands as PaperRegressor[];
  levenbergMarquardt(
    { x: [...sample.target.keys()], y: sample.target.map(() => 0) },
    (values) => {
      tried = regressorsWith(values);
      const residual = residualOf(basisOf(columnsOf(tried, sample)), sample.target);
      return (point) => residual[point] / size;
    },
    {
      initialValues: free.map((at) => all[at]),
      minValues: free.map(() => 0),
      maxValues: free.map(() => 1),
      gradientDifference: free.map((at) => inward(all[at])),
      damping,
      maxIterations: 1,
    },
  );
  // The last point tried is the step's end. The library's own result would hide whether it failed or found nothing.
  return regress(tried, sample);
}
