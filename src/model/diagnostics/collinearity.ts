import { greatest, sum } from "../../numbers.js";
import { centred, cosine, sumOfSquares } from "../../vectors.js";
import type { PanelPerson } from "../panel.js";
import { cholesky, solveLower } from "../pooled/inference/cholesky.js";
import { type CheckOf, FEWEST_SPARE, MOSTLY, verdictOf } from "./checks.js";

/** A variance inflation of 25. */
const ALL_BUT = 0.96;
/** Keeps the correlation matrix invertible where one resource is exactly made of others. */
const RIDGE = 1e-6;
/** With fewer rows in which both amounts are known, a close correlation may be chance. */
const FEWEST_SHARED = 12;

/** Each person's amounts about their own mean, scaled to count by their rows. Unknown ones are NaN. */
function standardised(people: readonly PanelPerson[], resource: number): number[] {
  return people.flatMap(({ amounts }) => {
    const deviations = centred(amounts[resource].filter((amount) => amount !== null));
    const size = Math.sqrt(sumOfSquares(deviations) / (deviations.length - 1)) || 1;
    let next = 0;
    return amounts[resource].map((amount) => (amount === null ? Number.NaN : deviations[next++] / size));
  });
}

/** The squared correlation over the rows in which both are known, since blanks would hide it. */
function sharedVariance(one: number[], other: number[]): number {
  let [rows, products, ones, others] = [0, 0, 0, 0];
  for (let row = 0; row < one.length; row++) {
    if (Number.isNaN(one[row] + other[row])) continue;
    rows++;
    products += one[row] * other[row];
    ones += one[row] ** 2;
    others += other[row] ** 2;
  }
  return rows < FEWEST_SHARED ? 0 : products ** 2 / (ones * others) || 0;
}

/** The adjusted R² of each column on all the others, from its variance inflation factor. Blanks are at the mean. */
function explainedByOthers(columns: number[][], freedom: number): number[] {
  const count = columns.length;
  const spare = freedom - count + 1;
  if (count < 3 || spare < FEWEST_SPARE) return columns.map(() => 0);
  const filled = columns.map((column) => column.map((value) => value || 0));
  const correlations = filled.flatMap((one, row) =>
    filled.map((other, at) => (at < row ? cosine(one, other) : 1 + RIDGE)),
  );
  const factor = cholesky(Float64Array.from(correlations), count);
  return columns.map((_, column) => {
    const unit = columns.map((_, at) => Number(at === column));
    return 1 - freedom / spare / sumOfSquares(solveLower(factor, count, unit));
  });
}

/** For each resource: whether it moved with others, within people. None with one resource or too few rows. */
export function checkCollinearity(people: readonly PanelPerson[], resources: number[]): CheckOf<"collinearity">[] {
  const freedom = sum(people.map(({ periods }) => Math.max(0, periods.length - 1)));
  if (resources.length < 2 || freedom < FEWEST_SHARED) return [];
  const columns = resources.map((resource) => standardised(people, resource));
  const jointly = explainedByOthers(columns, freedom);
  return resources.map((resource, at) => {
    const shared = columns.map((column, other) => (other === at ? -1 : sharedVariance(columns[at], column)));
    const closest = greatest(shared);
    const most = Math.max(closest, jointly[at]);
    const other = closest > MOSTLY ? resources[shared.indexOf(closest)] : null;
    return { check: "collinearity", verdict: verdictOf(most > ALL_BUT, most > MOSTLY), resource, other };
  });
}
