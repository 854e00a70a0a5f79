import readXlsxFile from "read-excel-file/node";
import { AllotError } from "../../errors.js";
import { DAY_MS } from "../../team/period.js";
import { rounded } from "../cells/numbers.js";
import { CHARACTER_LIMIT, checkLimit } from "../limits.js";
import { badFile, type Cell, type Line, type Sheet } from "../table.js";
import { repack } from "./workbook-parts.js";

/** Excel keeps a length of time as a date shortly after its first, in either of its calendars. */
const EPOCHS = [Date.UTC(1899, 11, 30), Date.UTC(1904, 0, 1)];
const LONGEST_TIME_MS = 1000 * DAY_MS;

function fromDate(date: Date): string {
  // A serial date can fall a hair short of a whole second.
  const time = Math.round(date.getTime() / 1000) * 1000;
  const epoch = EPOCHS.find((start) => time >= start && time < start + LONGEST_TIME_MS);
  const written = new Date(time).toISOString();
  if (epoch !== undefined) return `${Math.floor((time - epoch) / 3_600_000)}${written.slice(13, 19)}`;
  return time % DAY_MS === 0 ? written.slice(0, 10) : written.slice(0, 19).replace("T", " ");
}

function toCell(value: unknown): Cell {
  if (value instanceof Date) return fromDate(value);
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  return typeof value === "number" ? rounded(value) : String(value ?? "");
}

export async function readWorkbook(bytes: Uint8Array): Promise<Sheet[]> {
  let characters = 0;
  function toLine(row: unknown[], index: number): Line | [] {
    const cells = row.slice(0, row.findLastIndex((value) => value !== null) + 1).map(toCell);
    for (const cell of cells) characters += typeof cell === "string" ? cell.length : 0;
    checkLimit(characters, CHARACTER_LIMIT, "characters in its cells");
    return cells.length > 0 ? { number: index + 1, cells } : [];
  }
  try {
    const { archive, hidden } = repack(bytes);
    const sheets = await readXlsxFile(Buffer.from(archive.buffer));
    return sheets.map(({ sheet, data }) => ({ name: sheet, isHidden: hidden.has(sheet), lines: data.flatMap(toLine) }));
  } catch (error) {
    if (error instanceof AllotError) throw error;
    throw badFile("That file is not an XLSX workbook, or it is damaged. Open it and save it as XLSX or CSV.");
  }
}
