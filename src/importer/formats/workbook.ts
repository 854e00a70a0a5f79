import { posix } from "node:path";
import { AllotError } from "../../errors.js";
import { rounded } from "../cells/numbers.js";
import { excelDay } from "../columns/period-column.js";
import { CELL_LIMIT, COLUMN_LIMIT, checkLimit, LINE_LIMIT, SHEET_LIMIT } from "../limits.js";
import { badFile, type Cell, type Grid, type ImportContext, type Line, listOf, quote } from "../table.js";
import { type Attributes, unpack, visitXml } from "./archive.js";

const DAYS_FROM_1900_TO_1904 = 1462;
/** The date formats that Excel knows by number alone. */
const BUILT_IN_DATE = /^(1[4-7]|22|2[7-9]|3[0-6]|5[0-8])$/;
const BUILT_IN_TIME = /^(1[89]|2[01]|4[5-7])$/;
const UNUSED_PART = /(^|\/)(pivot|calcChain|drawings|charts\/|customXml|externalLinks)/;
const DAY_SECONDS = 86_400;

type Style = "date" | "time" | "number";

interface Book {
  strings: string[];
  /** By the style's number. */
  styles: Style[];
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

function styleOf(formatCode: string): Style {
  // Outside quotes, brackets and escapes, only a date has a d, a y or a month in letters.
  const letters = formatCode.slice(0, 255).replace(/"[^"]*"|\[(?!h+\])[^\]]*\]|[\\_*].|general|standard/gi, "");
  return /[dy]|mmm/i.test(letters) ? "date" : /h\]?:m|m:s/i.test(letters) ? "time" : "number";
}

async function readStyles(xml: Buffer | undefined): Promise<Style[]> {
  const custom = new Map<string, Style>();
  const styles: Style[] = [];
  const builtIn = (id: string): Style => (BUILT_IN_DATE.test(id) ? "date" : BUILT_IN_TIME.test(id) ? "time" : "number");
  const open = (tag: string, { numFmtId = "", formatCode = "" }: Attributes): void => {
    if (tag === "numFmt" && !custom.has(numFmtId)) custom.set(numFmtId, styleOf(formatCode));
    // The styles of cells come after the named ones, which do not count.
    if (tag === "cellXfs") styles.length = 0;
    if (tag === "xf") styles.push(custom.get(numFmtId) ?? builtIn(numFmtId));
    checkLimit(custom.size + styles.length, LINE_LIMIT, "styles");
  };
  if (xml) await visitXml(xml, { open });
  return styles;
}

/** Excel keeps a time as a fraction of a day. */
function clockTime(days: number): string {
  const seconds = Math.round(days * DAY_SECONDS);
  return `${Math.floor(seconds / 3600)}:${new Date((seconds % 3600) * 1000).toISOString().slice(14, 19)}`;
}

function toCell({ t: type = "n", s: style }: Attributes, value: string, book: Book): Cell {
  if (value === "") return "";
  if (type === "s") return book.strings[Number(value)] ?? "(missing text)";
  if (type === "b") return value === "1" ? "TRUE" : "FALSE";
  const number = Number(value);
  if (type !== "n" || !Number.isFinite(number)) return value;
  if (book.styles[Number(style)] === "date") return excelDay(number + book.dayOffset);
  if (book.styles[Number(style)] === "time" && number >= 0) return clockTime(number);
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
    // Taken even where the cell has a value too, or its text would run into the next cell.
    const inline = runs.take();
    const value = toCell(cell.attributes, (cell.attributes.t === "inlineStr" && inline) || cell.value || inline, book);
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

function hasType(type: string): (link: Attributes) => boolean {
  return ({ Type }) => Type?.endsWith(`/${type}`) === true;
}

async function readVisibleSheets(bytes: Uint8Array, { answers, warnings }: ImportContext): Promise<Grid[]> {
  const parts = await unpack(bytes, (name) => /\.(xml|rels)$/i.test(name) && !UNUSED_PART.test(name));
  // Parts may lie anywhere: the package's links name the workbook, and the workbook's links name the rest.
  const main = (await tagsOf(parts.get("_rels/.rels"), "Relationship")).find(hasType("officeDocument"));
  const { dir, base } = posix.parse(posix.resolve("/", main?.Target ?? "xl/workbook.xml"));
  const partAt = (path = ""): Buffer | undefined => parts.get(posix.resolve(dir, path).slice(1));
  const links = await tagsOf(partAt(`_rels/${base}.rels`), "Relationship");
  const ofType = (type: string): Buffer | undefined => partAt(links.find(hasType(type))?.Target);
  const workbook = partAt(base);
  const [[properties], sheets] = [await tagsOf(workbook, "workbookPr"), await tagsOf(workbook, "sheet")];
  if (sheets.length === 0) throw new SyntaxError("There is no list of sheets.");
  checkLimit(sheets.length, SHEET_LIMIT, "sheets");
  const book: Book = {
    strings: await readStrings(ofType("sharedStrings")),
    styles: await readStyles(ofType("styles")),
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
    const xml = partAt(links.find(({ Id }) => Id === id)?.Target);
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
