/** A pivot below this share of its diagonal entry is rounding error. */
const LEAST_PIVOT = 1e-13;

/** The lower Cholesky factor of a square matrix, row by row. Only the lower triangle is read. */
export function cholesky(matrix: Float64Array, size: number): Float64Array {
  const factor = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      const entry = matrix[row * size + column];
      let rest = entry;
      for (let at = 0; at < column; at++) rest -= factor[row * size + at] * factor[column * size + at];
      factor[row * size + column] =
        column < row
          ? rest / factor[column * size + column]
          : Math.sqrt(Math.max(rest, LEAST_PIVOT * Math.abs(entry)) || Number.MIN_VALUE);
    }
  }
  return factor;
}

/** Solves `factor × result = values`, using as many leading rows of the factor as there are values. */
export function solveLower(factor: Float64Array, size: number, values: readonly number[]): number[] {
  const result = [...values];
  for (let row = 0; row < result.length; row++) {
    for (let at = 0; at < row; at++) result[row] -= factor[row * size + at] * result[at];
    result[row] /= factor[row * size + row];
  }
  return result;
}
