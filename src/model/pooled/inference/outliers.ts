import { quantile } from "../../../numbers.js";
import type { Observations } from "../data/standardised-panel.js";
import type { Model } from "./model.js";

/** In robust standard deviations. A row within it keeps its whole weight, so skewed counts keep their mean. */
const ORDINARY = 4;
/** The 90th percentile of a standard normal's absolute value. */
const NORMAL_90 = 1.645;
/** Data that the model fits almost exactly has no outliers to speak of. */
const LEAST_SCALE = 0.1;

/**
 * One step of iteratively reweighted least squares, for heavy tails: a row that lies z > c deviations from what all the
 * other rows predict gets z² / c² times the variance, so its pull fades the further out it lies.
 */
export function reweighted({ filters, team }: Model): Observations[] {
  const scored = [...filters.values()].map((filter) => {
    const scores = filter
      .smooth(team.coefficients)
      .errors.map((u, row) => Math.abs(u) * Math.sqrt(filter.variances[row]));
    return { filter, scores };
  });
  const scale =
    quantile(
      scored.flatMap(({ scores }) => [...scores]),
      0.9,
    ) / NORMAL_90;
  const limit = ORDINARY * Math.max(LEAST_SCALE, scale);
  return scored.map(({ filter: { series, variances }, scores }) => {
    const outlierVariances = series.outlierVariances.map((added, row) => {
      // An outlier makes its neighbours look odd too, so only the worst of them is weighed down.
      const isWorst = scores[row] >= Math.max(limit, scores[row - 1] ?? 0, scores[row + 1] ?? 0);
      if (!isWorst && added === 0) return 0;
      const ordinary = variances[row] - added;
      return Math.max(0, (variances[row] * scores[row] ** 2) / limit ** 2 - ordinary);
    });
    return outlierVariances.some(Boolean) || series.outlierVariances.some(Boolean)
      ? { ...series.rows, outlierVariances }
      : series.rows;
  });
}
