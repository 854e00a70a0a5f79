import type { Calendar } from "../calendar.js";
import { isBefore } from "../period.js";
import type { Row } from "../row.js";
import type { Resource } from "../team.js";
import { runningTotalReader } from "./running-totals.js";
import { figureIn, type PersonRows, type Suspect, withFigure } from "./suspect.js";
import { trackedSince } from "./untracked.js";

/** A whole column that does not mean what it says, and how to read it. */
export interface ColumnReading extends Pick<Suspect, "kind" | "resource" | "since"> {
  read(rows: readonly Row[]): Row[];
}

/** Trusting anyone's row for the first period takes every column as it stands. */
export function columnReadings(
  sample: PersonRows[],
  resources: readonly Resource[],
  calendar: Calendar,
  first: string,
): ColumnReading[] {
  if (sample.some(({ rows: [row] }) => row.period === first && row.trusted)) return [];
  return [undefined, ...resources].flatMap((resource): ColumnReading[] => {
    const read = runningTotalReader(sample, resource, calendar, first);
    if (read) return [{ kind: "running total", resource, read }];
    const since = trackedSince(sample, resource);
    if (since === undefined) return [];
    const blank = (row: Row): Row =>
      isBefore(row.period, since) && figureIn(row, resource) === 0 ? withFigure(row, resource, undefined) : row;
    return [{ kind: "untracked", resource, since, read: (rows) => rows.map(blank) }];
  });
}
