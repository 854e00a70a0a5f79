import { posix } from "node:path";
import { Unzip, UnzipInflate, zipSync } from "fflate";
import { Parser } from "htmlparser2";
import readXlsxFile from "read-excel-file/node";
import { AllotError } from "../../errors.js";
import { DAY_MS } from "../../team/period.js";
import { rounded } from "../cells/numbers.js";
import { CELL_LIMIT, CHARACTER_LIMIT, COLUMN_LIMIT, checkLimit, SHEET_LIMIT, UNPACKED_BYTE_LIMIT } from "../limits.js";
import { badFile, type Cell, type Line, type Sheet } from "../table.js";

// read-excel-file unpacks without a limit, looks for the parts only under xl/, needs an address on every cell, does not
// say which sheets are hidden, and reads a formula that was never calculated as a blank. This makes up for those.

/** Packed data grows at most a thousandfold, so a small chunk cannot carry memory far past the limit. */
const CHUNK_BYTES = 16_384;
/** Excel's own limit. */
const CELL_CHARACTER_LIMIT = 32_767;
const PART_LIMIT = 2000;
const UNUSED_PART = /(^|\/)(pivot|calcChain|drawings|charts\/|customXml|externalLinks)/;
const MARKED = 't="str"><v>=formula never calculated</v></c>';
/** An empty result is a result only if it is text. */
const UNCALCULATED = /<c (?![^<>]*t="str")([^<>]*)><f\b[^<>]*(?:\/>|>[^<]*<\/f>)(?:<v ?\/>|<v><\/v>)?<\/c>/g;

/** Counts the bytes as they come out, since the sizes that an archive declares may be false. */
function unpack(bytes: Uint8Array): Map<string, string> {
  const parts = new Map<string, string>();
  let [unpacked, count] = [0, 0];
  const archive = new Unzip((file) => {
    checkLimit(++count, PART_LIMIT, "parts");
    if (!/\.(xml|rels)$/i.test(file.name) || UNUSED_PART.test(file.name)) return;
    checkLimit(unpacked + (file.originalSize ?? 0), UNPACKED_BYTE_LIMIT, "bytes once unpacked");
    const pieces: Uint8Array[] = [];
    file.ondata = (error, piece, isLast) => {
      if (error) throw error;
      unpacked += piece.length;
      checkLimit(unpacked, UNPACKED_BYTE_LIMIT, "bytes once unpacked");
      pieces.push(piece);
      if (isLast) parts.set(file.name, Buffer.concat(pieces.splice(0)).toString());
    };
    file.start();
  });
  archive.register(UnzipInflate);
  for (let from = 0; from < bytes.length; from += CHUNK_BYTES)
    archive.push(bytes.subarray(from, from + CHUNK_BYTES), from + CHUNK_BYTES >= bytes.length);
  return parts;
}

function tagsOf(xml: string | undefined, wanted: string): Partial<Record<string, string>>[] {
  const found: Record<string, string>[] = [];
  const onopentag = (tag: string, attributes: Record<string, string>): void => {
    if (tag.replace(/^.*:/, "") === wanted) found.push(attributes);
  };
  new Parser({ onopentag }, { xmlMode: true }).end(xml);
  return found;
}

function lettersOf(column: number): string {
  return column === 0 ? "" : lettersOf(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));
}

/** Gives every cell its address, and counts the cells of the rectangle that the library will fill. */
function withAddresses(xml: string): { xml: string; cells: number } {
  let [row, column, width, height] = [0, 0, 0, 0];
  const addressed = xml.replace(/<(?:\w+:)?(row|c)(?=[\s/>])([^<>]*)>/g, (whole, tag: string, rest: string) => {
    const [address, letters = "", number] = /\sr=["']([A-Z]*)(\d+)/.exec(rest) ?? [];
    const own = [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0);
    [row, column] = tag === "row" ? [Number(number ?? row + 1), 0] : [row, own || column + 1];
    if (tag === "c" && !rest.endsWith("/")) [width, height] = [Math.max(width, column), row];
    return address ? whole : whole.replace(/^<[\w:]+/, `$& r="${lettersOf(column)}${row}"`);
  });
  checkLimit(Math.max(row, height), 2 ** 20, "lines");
  checkLimit(width, COLUMN_LIMIT, "columns");
  return { xml: addressed, cells: width * height };
}

/** The workbook as the library expects it, and the names of its hidden sheets. */
function repack(bytes: Uint8Array): { archive: Uint8Array; hidden: Set<string | undefined> } {
  const parts = unpack(bytes);
  const main = tagsOf(parts.get("_rels/.rels"), "Relationship").find(({ Type }) => Type?.endsWith("/officeDocument"));
  const { dir, base } = posix.parse(posix.resolve("/", main?.Target ?? "xl/workbook.xml"));
  const sheets = tagsOf(parts.get(posix.join(dir, base).slice(1)), "sheet");
  checkLimit(sheets.length, SHEET_LIMIT, "sheets");
  let cells = 0;
  const moved = [...parts].flatMap(([name, part]) => {
    const sheet = part.includes("sheetData") ? withAddresses(part) : { xml: part, cells: 0 };
    cells += sheet.cells;
    checkLimit(cells, CELL_LIMIT, "cells");
    const marked = sheet.xml.replace(UNCALCULATED, (_, rest) => `<c ${rest.replace(/\bt="\w+"/, "")} ${MARKED}`);
    const inside = posix.relative(dir, `/${name}`).replace(base, "workbook.xml");
    // A link may give a part's place from the root, so it stays there too.
    return [...new Set([name, `xl/${inside}`])].map((path) => [path, Buffer.from(marked)]);
  });
  const hidden = new Set(sheets.filter(({ state }) => /hidden/i.test(state ?? "")).map(({ name }) => name));
  return { archive: zipSync(Object.fromEntries(moved), { level: 0 }), hidden };
}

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
    for (const cell of cells) {
      if (typeof cell !== "string") continue;
      checkLimit(cell.length, CELL_CHARACTER_LIMIT, "characters in one cell");
      characters += cell.length;
    }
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
