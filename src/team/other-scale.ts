import { quantile } from "../numbers.js";
import type { Row } from "./row.js";
import type { PersonRows } from "./suspects/suspect.js";
import type { Resource } from "./team.js";

/** Colleagues who do the same work differ by less than this ratio. Beyond it they count in other units, or mistyped. */
const SCALE_RATIO = 30;
/** Fewer figures than this do not show a unit's scale. */
const LEAST_FIGURES = 8;

type Column = (row: Row) => number;

function magnitudes(rows: readonly Row[], column: Column): number[] {
  return rows.map((row) => Math.abs(column(row))).filter((value) => value > 0);
}

function largest(values: number[]): number {
  return values.reduce((most, value) => Math.max(most, value), 0);
}

/**
 * The ids of those among `others` whose figures cannot be pooled with a unit's own: an output or an amount on another
 * scale, or an output below zero where the unit has none.
 */
export function onOtherScale(own: PersonRows[], others: PersonRows[], resources: readonly Resource[]): number[] {
  const ownRows = others.length > 0 ? own.flatMap(({ rows }) => rows) : [];
  const output: Column = (row) => row.output ?? 0;
  const columns = [
    output,
    ...resources.map(
      ({ id }): Column =>
        (row) =>
          row.amounts[id] ?? 0,
    ),
  ];
  const tests = columns.flatMap((column) => {
    const figures = magnitudes(ownRows, column);
    if (figures.length < LEAST_FIGURES) return [];
    const [floor, ceiling] = [quantile(figures, 0.5) / SCALE_RATIO, largest(figures) * SCALE_RATIO];
    return (rows: readonly Row[]): boolean => {
      const peak = largest(magnitudes(rows, column));
      return peak > ceiling || (peak > 0 && peak < floor);
    };
  });
  const hasLoss = (rows: readonly Row[]): boolean => rows.some((row) => output(row) < 0);
  if (ownRows.length >= LEAST_FIGURES && !hasLoss(ownRows)) tests.push(hasLoss);
  return others.filter(({ rows }) => tests.some((test) => test(rows))).map(({ person }) => person.id);
}
