import { AllotError } from "../../errors.js";
import { rounded } from "../cells/numbers.js";
import { excelDay } from "../columns/period-column.js";
import { CELL_LIMIT, COLUMN_LIMIT, checkLimit, LINE_LIMIT, SHEET_LIMIT } from "../limits.js";
import { badFile, type Cell, type Grid, type ImportContext, type Line, listOf, quote } from "../table.js";
import { type Attributes, unpack, visitXml } from "./archive.js";

const DAYS_FROM_1900_TO_1904 = 1462;
/** The date formats that Excel knows by number alone. */
const BUILT_IN_DATE = /^(1[4-7]|22|2[7-9]|3[0-6]|5[0-8])$/;

interface Book {
  strings: string[];
  /** By the style's number. */
  isDate: boolean[];
  dayOffset: number;
  cellsRead: number;
}

async function tagsOf(xml: Buffer | undefined, wanted: string): Promise<Attributes[]> {
  const found: Attributes[] = [];
  const open = (tag: string, attributes: Attributes): void => {
    if (tag === wanted) checkLimit(found.push(attributes), COLUMN_LIMIT, `${wanted} entries`);
  };
  if (xml) await visitXml(xml, { open });
  return found;
}

/** Joins the runs of a text, without its phonetic guide, and with control characters in place of their escapes. */
function textGatherer(): { close(tag: string, text: string): void; take(): string } {
  const runs: string[] = [];
  return {
    close: (tag, text) => {
      if (tag === "t") checkLimit(runs.push(text), COLUMN_LIMIT, "runs of text in a cell");
      if (tag === "rPh") runs.pop();
    },
    take: () =>
      runs
        .splice(0)
        .join("")
        .replace(/_x00[01][\dA-F]_/g, " ")
        .trim(),
  };
}

async function readStrings(xml: Buffer | undefined): Promise<string[]> {
  const strings: string[] = [];
  const runs = textGatherer();
  const close = (tag: string, text: string): void => {
    if (tag === "si") checkLimit(strings.push(runs.take()), CELL_LIMIT, "cells");
    else runs.close(tag, text);
  };
  if (xml) await visitXml(xml, { close });
  return strings;
}

async function readDateStyles(xml: Buffer | undefined): Promise<boolean[]> {
  const custom = new Map<string, boolean>();
  const isDate: boolean[] = [];
  const open = (tag: string, { numFmtId = "", formatCode = "" }: Attributes): void => {
    // Outside quotes, brackets and escapes, only a date has a d, a y or a month in letters.
    const letters = formatCode.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|general|standard/gi, "");
    if (tag === "numFmt" && !custom.has(numFmtId)) custom.set(numFmtId, /[dy]|mmm/i.test(letters));
    // The styles of cells come after the named ones, which do not count.
    if (tag === "cellXfs") isDate.length = 0;
    if (tag === "xf") isDate.push(custom.get(numFmtId) ?? BUILT_IN_DATE.test(numFmtId));
    checkLimit(custom.size + isDate.length, LINE_LIMIT, "styles");
  };
  if (xml) await visitXml(xml, { open });
  return isDate;
}

function toCell({ t: type = "n", s: style }: Attributes, value: string, book: Book): Cell {
  if (value === "") return "";
  if (type === "s") return book.strings[Number(value)] ?? "(missing text)";
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  const number = Number(value);
  if (type !== "n" || !Number.isFinite(number)) return value;
  if (book.isDate[Number(style)]) return excelDay(number + book.dayOffset);
  return rounded(number);
}

function columnIndex(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) column = column * 26 + address.charCodeAt(at) - 64;
  return column - 1;
}

async function readLines(xml: Buffer, book: Book): Promise<Line[]> {
  const lines: Line[] = [];
  const runs = textGatherer();
  let line: Line = { number: 0, cells: [] };
  let cell: { attributes: Attributes; value: string; awaitsResult: boolean } = {
    attributes: {},
    value: "",
    awaitsResult: false,
  };
  let column = -1;

  function endCell(): void {
    column = cell.attributes.r ? columnIndex(cell.attributes.r) : column + 1;
    const value = toCell(cell.attributes, cell.value || runs.take(), book);
    if (value === "" && !cell.awaitsResult) return;
    checkLimit(column + 1, COLUMN_LIMIT, "columns");
    book.cellsRead += Math.max(1, column + 1 - line.cells.length);
    checkLimit(book.cellsRead, CELL_LIMIT, "cells");
    while (line.cells.length < column) line.cells.push("");
    // A script can save a formula without its result. As a blank, that would pass for unknown.
    line.cells[column] = cell.awaitsResult ? "=formula never calculated" : value;
  }

  await visitXml(xml, {
    open: (tag, attributes) => {
      if (tag === "c") cell = { attributes, value: "", awaitsResult: false };
      if (tag !== "row") return;
      line = { number: Number(attributes.r) || line.number + 1, cells: [] };
      column = -1;
    },
    close: (tag, text) => {
      if (tag === "v")
        cell = {
          ...cell,
          value: text.trim(),
          awaitsResult: cell.awaitsResult && text === "" && cell.attributes.t !== "str",
        };
      else if (tag === "f") cell.awaitsResult = true;
      else if (tag === "c") endCell();
      else if (tag === "row" && line.cells.length > 0) checkLimit(lines.push(line), LINE_LIMIT, "lines");
      else runs.close(tag, text);
    },
  });
  return lines;
}

async function readVisibleSheets(bytes: Uint8Array, { answers, warnings }: ImportContext): Promise<Grid[]> {
  const parts = await unpack(bytes, (name) => /^xl\/(?!pivot|calcChain|drawings|charts\/).*\.xml(\.rels)?$/.test(name));
  const links = await tagsOf(parts.get("xl/_rels/workbook.xml.rels"), "Relationship");
  const partOf = (link: Attributes | undefined): Buffer | undefined =>
    parts.get(`xl/${link?.Target?.replace(/^\/xl\//, "")}`);
  const ofType = (type: string): Buffer | undefined => partOf(links.find(({ Type }) => Type?.endsWith(`/${type}`)));
  const workbook = parts.get("xl/workbook.xml");
  const [[properties], sheets] = [await tagsOf(workbook, "workbookPr"), await tagsOf(workbook, "sheet")];
  if (sheets.length === 0) throw new SyntaxError("There is no list of sheets.");
  checkLimit(sheets.length, SHEET_LIMIT, "sheets");
  const book: Book = {
    strings: await readStrings(ofType("sharedStrings")),
    isDate: await readDateStyles(ofType("styles")),
    dayOffset: /^(1|true)$/.test(properties?.date1904 ?? "") ? DAYS_FROM_1900_TO_1904 : 0,
    cellsRead: 0,
  };
  const hidden = sheets.filter(({ state }) => /hidden/i.test(state ?? "") && !answers.sheet);
  if (hidden.length > 0)
    warnings.add(`Left out what is hidden: ${listOf(hidden.map(({ name = "" }) => quote(name)))}.`);
  const grids: Grid[] = [];
  const seen = new Set<Buffer>();
  for (const sheet of sheets.filter((other) => !hidden.includes(other))) {
    const id = Object.entries(sheet).find(([key]) => key.endsWith(":id"))?.[1];
    const xml = partOf(links.find(({ Id }) => Id === id));
    if (!xml || seen.has(xml)) throw new SyntaxError("A sheet is missing.");
    seen.add(xml);
    grids.push({ sheet: sheet.name ?? "", lines: await readLines(xml, book) });
  }
  return grids;
}

export async function readWorkbook(bytes: Uint8Array, context: ImportContext): Promise<Grid[]> {
  try {
    return await readVisibleSheets(bytes, context);
  } catch (error) {
    if (error instanceof AllotError) throw error;
    throw badFile("That file is not an XLSX workbook, or it is damaged. Open it and save it as XLSX or CSV.");
  }
}
