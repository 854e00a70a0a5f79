import type { Calendar } from "../calendar.js";
import type { Row } from "../row.js";
import type { Resource } from "../team.js";
import { runningTotalReader } from "./running-totals.js";
import { figureIn, type PersonRows, type Suspect, withFigure } from "./suspect.js";
import { untrackedPeriods } from "./untracked.js";

/** A whole column that does not mean what it says, and how to read it. */
export interface ColumnReading extends Pick<Suspect, "kind" | "resource" | "periods"> {
  read(rows: readonly Row[]): Row[];
}

/** Trusting anyone's row for the first period takes every column as it stands. */
export function columnReadings(
  sample: PersonRows[],
  resources: readonly Resource[],
  calendar: Calendar,
  recorded: string[],
): ColumnReading[] {
  const [first] = recorded;
  if (sample.some(({ rows: [row] }) => row.period === first && row.trusted)) return [];
  return [undefined, ...resources].flatMap((resource): ColumnReading[] => {
    const read = runningTotalReader(sample, resource, calendar, first);
    if (read) return [{ kind: "running total", resource, read }];
    const periods = untrackedPeriods(sample, resource, recorded);
    if (periods.length === 0) return [];
    const blank = (row: Row): Row =>
      periods.includes(row.period) && figureIn(row, resource) === 0 ? withFigure(row, resource, undefined) : row;
    return [{ kind: "untracked", resource, periods, read: (rows) => rows.map(blank) }];
  });
}
