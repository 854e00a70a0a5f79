import { AllotError } from "../errors.js";

export const FILE_BYTE_LIMIT = 25_000_000;
export const UNPACKED_BYTE_LIMIT = 150_000_000;
export const ROW_LIMIT = 500_000;
/** Room for titles, totals and blank lines beside the rows. */
export const LINE_LIMIT = 2 * ROW_LIMIT;
export const CELL_LIMIT = 6_000_000;
export const COLUMN_LIMIT = 5000;
/** In all cells together. A workbook can make one long text stand in many. */
export const CHARACTER_LIMIT = 150_000_000;
export const SHEET_LIMIT = 100;
export const RESOURCE_LIMIT = 30;
export const TEAM_ROW_LIMIT = 1_000_000;

/** `what` is the unit in the plural, such as "rows". */
export function checkLimit(count: number, limit: number, what: string): void {
  if (count <= limit) return;
  const fault = `The file has more than ${limit.toLocaleString("en")} ${what}, which is the limit.`;
  throw new AllotError("too_large", `${fault} Remove what Allot does not need, or import it in parts.`);
}
