import { posix } from "node:path";
import { Unzip, UnzipInflate, zipSync } from "fflate";
import { Parser } from "htmlparser2";
import { CELL_LIMIT, COLUMN_LIMIT, checkLimit, SHEET_LIMIT, UNPACKED_BYTE_LIMIT } from "../limits.js";

// read-excel-file unpacks without a limit, looks for the parts only under xl/, needs an address on every cell, does not
// say which sheets are hidden, and reads a formula that was never calculated as a blank. This makes up for those.

/** Packed data grows at most a thousandfold, so a small chunk cannot carry memory far past the limit. */
const CHUNK_BYTES = 16_384;
const PART_LIMIT = 2000;
const UNUSED_PART = /(^|\/)(pivot|calcChain|drawings|charts\/|customXml|externalLinks)/;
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
export function repack(bytes: Uint8Array): { archive: Uint8Array; hidden: Set<string | undefined> } {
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
    const marked = sheet.xml.replace(
      UNCALCULATED,
      (_, attributes: string) =>
        `<c ${attributes.replace(/\bt="\w+"/, "")} t="str"><v>=formula never calculated</v></c>`,
    );
    const inside = posix.relative(dir, `/${name}`).replace(base, "workbook.xml");
    // A link may give a part's place from the root, so it stays there too.
    return [...new Set([name, `xl/${inside}`])].map((path) => [path, Buffer.from(marked)]);
  });
  const hidden = new Set(sheets.filter(({ state }) => /hidden/i.test(state ?? "")).map(({ name }) => name));
  return { archive: zipSync(Object.fromEntries(moved), { level: 0 }), hidden };
}
