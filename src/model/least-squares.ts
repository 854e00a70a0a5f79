import { dot } from "../numbers.js";

/** A column that keeps less than this share of its length beside the earlier ones tells nothing new. */
const DEPENDENT = 1e-8;

/** A QR decomposition by Gram–Schmidt that skips dependent columns, which are common here. */
export interface Basis {
  /** The columns of Q. */
  axes: number[][];
  /** The columns of R⁻¹: for each axis, the combination of the original columns that makes it. */
  inverseR: number[][];
  columns: number;
}

export function addScaled(target: number[], factor: number, added: readonly number[]): void {
  for (let at = 0; at < target.length; at++) target[at] += factor * added[at];
}

export function zeros(length: number): number[] {
  return new Array<number>(length).fill(0);
}

export function basisOf(columns: readonly (readonly number[])[]): Basis {
  const axes: number[][] = [];
  const inverseR: number[][] = [];
  columns.forEach((column, index) => {
    const rest = column.slice();
    const combination = zeros(columns.length).with(index, 1);
    axes.forEach((axis, at) => {
      const overlap = dot(axis, rest);
      addScaled(rest, -overlap, axis);
      addScaled(combination, -overlap, inverseR[at]);
    });
    const length = Math.sqrt(dot(rest, rest));
    if (!(length > DEPENDENT * Math.sqrt(dot(column, column)))) return;
    axes.push(rest.map((value) => value / length));
    inverseR.push(combination.map((value) => value / length));
  });
  return { axes, inverseR, columns: columns.length };
}

export function residualOf({ axes }: Basis, target: readonly number[]): number[] {
  const rest = target.slice();
  for (const axis of axes) addScaled(rest, -dot(axis, rest), axis);
  return rest;
}

/** The least-squares coefficients; 0 for a column that was skipped. */
export function coefficientsOf({ axes, inverseR, columns }: Basis, target: readonly number[]): number[] {
  const rest = target.slice();
  const coefficients = zeros(columns);
  axes.forEach((axis, at) => {
    const overlap = dot(axis, rest);
    addScaled(rest, -overlap, axis);
    addScaled(coefficients, overlap, inverseR[at]);
  });
  return coefficients;
}

/** The squared error once one more column joins the basis, as a function of that column, which it overwrites. */
export function errorWithColumn(basis: Basis, target: readonly number[]): (column: number[]) => number {
  const residual = residualOf(basis, target);
  const before = dot(residual, residual);
  return (column) => {
    const whole = dot(column, column);
    for (const axis of basis.axes) addScaled(column, -dot(axis, column), axis);
    const fresh = dot(column, column);
    return fresh > DEPENDENT ** 2 * whole ? Math.max(0, before - dot(column, residual) ** 2 / fresh) : before;
  };
}
