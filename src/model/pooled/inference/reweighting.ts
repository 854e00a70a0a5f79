import { quantile } from "../../../numbers.js";
import { linearised } from "../data/log-link.js";
import type { Observations } from "../data/standardised-panel.js";
import type { KalmanFilter } from "./kalman-filter.js";
import type { Model } from "./model.js";

/** In robust standard deviations. A row within it keeps its whole weight, so skewed counts keep their mean. */
const ORDINARY = 4;
/** The 90th percentile of a standard normal's absolute value. */
const NORMAL_90 = 1.645;
/** Data that the model fits almost exactly has no outliers to speak of. */
const LEAST_SCALE = 0.1;
/** In logarithms: the furthest that a fitted mean moves above its working response's in one step. */
const LONGEST_STEP = 2;

/** Row by row: the smoothing error, and how many deviations the row lies from what all the others predict. */
function errorsOf({ team }: Model, filter: KalmanFilter): { errors: number[]; scores: number[] } {
  const errors = [...filter.smooth(team.coefficients).errors];
  return { errors, scores: errors.map((error, row) => Math.abs(error) * Math.sqrt(filter.variances[row])) };
}

/**
 * One step of iteratively reweighted least squares on a person's rows. The log link is linearised anew. And for heavy
 * tails, a row that lies z > c deviations out gets z² / c² times the variance, so its pull fades with its distance.
 */
export function reweighting(model: Model): (filter: KalmanFilter) => Observations {
  const { data } = model;
  const all = [...model.filters.values()].flatMap((filter) => errorsOf(model, filter).scores);
  const limit = ORDINARY * Math.max(LEAST_SCALE, quantile(all, 0.9) / NORMAL_90);
  return (filter) => {
    const { series, variances, noise } = filter;
    const { errors, scores } = errorsOf(model, filter);
    const outlierVariances = series.outlierVariances.map((added, row) => {
      // An outlier makes its neighbours look odd too, so only the worst of them is weighed down.
      const isWorst = scores[row] >= Math.max(limit, scores[row - 1] ?? 0, scores[row + 1] ?? 0);
      if (!isWorst && added === 0) return 0;
      const ordinary = variances[row] - added;
      return Math.max(0, (variances[row] * scores[row] ** 2) / limit ** 2 - ordinary);
    });
    const hasOutliers = outlierVariances.some(Boolean) || series.outlierVariances.some(Boolean);
    const rows = hasOutliers ? { ...series.rows, outlierVariances } : series.rows;
    if (data.family === "additive") return rows;
    const means = rows.outputs.map((output, row) =>
      Math.min(Math.exp(output - errors[row] * noise[row]), rows.sizes[row] * data.meanOutput * Math.exp(LONGEST_STEP)),
    );
    return linearised(data, rows, means);
  };
}
