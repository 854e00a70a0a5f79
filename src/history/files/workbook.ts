import { setImmediate } from "node:timers/promises";
import { Unzip, UnzipInflate, zipSync } from "fflate";
import readExcelFile from "read-excel-file/universal";
import { AllotError } from "../../errors.js";
import { CELL_LIMIT, COLUMN_LIMIT, checkLimit, forEachPolitely, SHEET_LIMIT, UNPACKED_BYTE_LIMIT } from "./limits.js";
import { badFile, type Cell, type Grid, type Line } from "./table.js";

/** Packed data grows at most a thousandfold, so a small chunk cannot carry memory far past the limit. */
const CHUNK_BYTES = 16_384;
const PART_LIMIT = 2000;
const EXCEL_LAST_ROW = 1_048_576;
/** What Excel itself shows and saves as CSV; further digits are left over from binary arithmetic. */
const EXCEL_DIGITS = 15;

function checkUnpacked(bytes: number): void {
  checkLimit(bytes, UNPACKED_BYTE_LIMIT, "bytes once unpacked");
}

/** Counts the bytes as they come out, since the sizes that an archive declares may be false. */
async function unpack(bytes: Uint8Array): Promise<Map<string, Buffer>> {
  const parts = new Map<string, Buffer>();
  let unpacked = 0;
  let count = 0;
  const archive = new Unzip((file) => {
    checkLimit(++count, PART_LIMIT, "parts");
    if (!/^xl\/.*\.xml(\.rels)?$/.test(file.name) || /^xl\/(pivot|calcChain|drawings|charts)/.test(file.name)) return;
    checkUnpacked(unpacked + (file.originalSize ?? 0));
    const pieces: Uint8Array[] = [];
    file.ondata = (error, piece, isLast) => {
      if (error) throw error;
      unpacked += piece.length;
      checkUnpacked(unpacked);
      pieces.push(piece);
      if (isLast) parts.set(file.name, Buffer.concat(pieces.splice(0)));
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let from = 0; from < bytes.length; from += CHUNK_BYTES) {
    archive.push(bytes.subarray(from, from + CHUNK_BYTES), from + CHUNK_BYTES >= bytes.length);
    await setImmediate();
  }
  return parts;
}

/** The reader fills in the whole rectangle up to the last cell, so one stray cell far away would cost gigabytes. */
function cellsSpanned(xml: string): number {
  let [rows, columns] = [0, 0];
  for (const [tag, letters, digits] of xml.matchAll(/<(?:\w+:)?(?:c|row)\s[^<>]*?\br=["']([^"'\d]*)(\d+)[^<>]*>/g)) {
    checkLimit(Number(digits), EXCEL_LAST_ROW, "rows");
    if (letters === "" || tag.endsWith("/>")) continue;
    let column = 0;
    for (let at = 0; at < letters.length; at++) column = column * 26 + letters.charCodeAt(at) - 64;
    rows = Math.max(rows, Number(digits));
    columns = Math.max(columns, column);
  }
  checkLimit(columns, COLUMN_LIMIT, "columns");
  return rows * columns;
}

async function checkSize(parts: Map<string, Buffer>): Promise<void> {
  let cells = 0;
  for (const part of parts.values()) {
    const xml = part.toString("latin1");
    checkLimit(xml.match(/<(?:\w+:)?sheet\s/g)?.length ?? 0, SHEET_LIMIT, "sheets");
    cells += cellsSpanned(xml);
    checkLimit(cells, CELL_LIMIT, "cells");
    await setImmediate();
  }
}

function toCell(value: unknown): Cell {
  if (typeof value === "number") return Number.isInteger(value) ? value : Number(value.toPrecision(EXCEL_DIGITS));
  // A serial date can fall a hair short of midnight.
  if (value instanceof Date) return new Date(value.getTime() + 500).toISOString().slice(0, 10);
  return String(value ?? "").trim();
}

async function readSheets(bytes: Uint8Array): Promise<Grid[]> {
  const parts = await unpack(bytes);
  await checkSize(parts);
  // Packed anew, so that the reader sees exactly the parts that were measured.
  const checked = zipSync(Object.fromEntries(parts), { level: 0 });
  parts.clear();
  const grids: Grid[] = [];
  for (const { sheet, data } of await readExcelFile(checked.buffer)) {
    const lines: Line[] = [];
    await forEachPolitely(data, (row, index) => {
      const cells = row.map(toCell);
      if (cells.some((cell) => cell !== "")) lines.push({ number: index + 1, cells });
    });
    grids.push({ sheet, lines });
  }
  return grids;
}

export async function readWorkbook(bytes: Uint8Array): Promise<Grid[]> {
  try {
    return await readSheets(bytes);
  } catch (error) {
    if (error instanceof AllotError) throw error;
    throw badFile("That file is not an XLSX workbook, or it is damaged. Open it and save it as XLSX or CSV.");
  }
}
