import type { ImportContext } from "../context.js";
import { checkLimit, FILE_BYTE_LIMIT } from "../limits.js";
import { badFile, type Sheet } from "../table.js";
import { isBibtex, readBibtex } from "./bibtex.js";
import { decodeText } from "./decode.js";
import { parseJson, readJsonTable } from "./json-table.js";
import { isTagged, readCsl, readOpenAlex, readTagged, referenceSheet } from "./references.js";
import { readTextTable, unfence } from "./text-table.js";

export interface HistoryFile {
  name: string;
  bytes: Uint8Array;
}

const ZIP = "504b0304";
const OLD_OFFICE = "d0cf11e0";
const PDF_OR_PICTURE = /^(25504446|89504e47|47494638|ffd8ff)/;

/** Goes by the bytes, since a file's name often says something else. */
export async function readSheets(file: HistoryFile, context: ImportContext): Promise<Sheet[]> {
  checkLimit(file.bytes.length, FILE_BYTE_LIMIT, "bytes");
  const bytes = Buffer.from(file.bytes.buffer, file.bytes.byteOffset, file.bytes.length);
  const signature = bytes.toString("hex", 0, 4);
  if (signature === ZIP) return (await import("./workbook.js")).readWorkbook(bytes);
  if (signature === OLD_OFFICE)
    throw badFile("That is an old .xls workbook, or one with a password. Save it as XLSX without one, or as CSV.");
  if (PDF_OR_PICTURE.test(signature))
    throw badFile("That file is a PDF or a picture, not a table. Export it as XLSX or CSV, or paste the table.");
  const text = unfence(await decodeText(bytes, context));
  if (/^\s*<(!doctype|html|\?xml|table)/i.test(text))
    throw badFile("That file is a web page or XML, not a table. Save it as XLSX or CSV.");
  if (/^\s*[[{]/.test(text)) {
    const json = parseJson(text);
    const works = readOpenAlex(json) ?? readCsl(json);
    if (works) return [referenceSheet(works)];
    if (json !== undefined) return [readJsonTable(json)];
    if (/\.jsonl?$/i.test(file.name) || /^\s*\[?\s*\{/.test(text))
      throw badFile("The file is not valid JSON: it may be cut short, or have a stray comma. Export it again.");
  }
  if (isBibtex(text)) return [referenceSheet(readBibtex(text))];
  if (isTagged(text)) return [referenceSheet(readTagged(text))];
  return [readTextTable(text)];
}
