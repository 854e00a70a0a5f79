import { CsvError, parse } from "csv-parse/sync";
import { CELL_LIMIT, COLUMN_LIMIT, checkLimit, LINE_LIMIT } from "../limits.js";
import { badFile, type Line, type Sheet } from "../table.js";

const LINE_END = /\r\n?|\n/;
const SAMPLE_CHARACTERS = 200_000;
const SAMPLE_LINES = 60;

const GAP = /[ \u00a0]{2,}/;
const SPACE = /[ \u00a0]+/;
const PIPE = /(?<!\\)[|│]/;
const RULE = /^[-=:+|\s─-╿]+$/;

/** In order of preference: where both fit, a comma is more likely a decimal mark than a semicolon is. */
const SEPARATORS: (string | RegExp)[] = ["\t", ";", PIPE, ",", GAP];

/** The first lines, with what is in quotes out of the way. */
function sampleLines(text: string): string[] {
  const unquoted = text.slice(0, SAMPLE_CHARACTERS).replace(/(?<=^|[\t;,|\s])"[^"]*(?:""[^"]*)*"/g, "x");
  const lines = unquoted.split(LINE_END).filter((line) => line.trim() !== "" && !RULE.test(line));
  return lines.slice(0, SAMPLE_LINES);
}

/** The commonest number of cells, and how many lines have it. */
function shape(sample: string[], separator: string | RegExp): { width: number; lines: number } {
  const tally = new Map<number, number>();
  for (const line of sample) {
    const width = (typeof separator === "string" ? line : line.trim()).split(separator).length;
    if (width > 1) tally.set(width, (tally.get(width) ?? 0) + 1);
  }
  const [width = 1, lines = 0] = [...tally].sort((first, second) => second[1] - first[1])[0] ?? [];
  return { width, lines };
}

function findSeparator(sample: string[]): string | RegExp {
  const scores = SEPARATORS.map((separator) => shape(sample, separator).lines);
  const best = Math.max(...scores);
  return best * 2 < sample.length && shape(sample, SPACE).lines > best ? SPACE : SEPARATORS[scores.indexOf(best)];
}

function checkCount(text: string, pattern: RegExp, limit: number, what: string): void {
  const finder = new RegExp(pattern, "g");
  for (let count = 1; finder.test(text); count++) checkLimit(count, limit, what);
}

function toLine(cells: string[], index: number): Line {
  checkLimit(cells.length, COLUMN_LIMIT, "columns");
  return { number: index + 1, cells: cells.map((cell) => cell.trim()) };
}

function splitDrawn(row: string, separator: RegExp): string[] {
  if (RULE.test(row)) return [];
  if (separator !== PIPE) return row.trim().split(separator);
  const inner = /^\s*[|│]/.test(row) ? row.trim().replace(/^[|│]|(?<!\\)[|│]$/g, "") : row;
  return inner.split(PIPE).map((cell) =>
    cell
      .trim()
      .replaceAll("\\|", "|")
      .replace(/^(\*\*|`|")(.*)\1$/, "$2"),
  );
}

function splitPlain(text: string, separator: string | RegExp): string[][] {
  return text
    .split(LINE_END)
    .map((row) => (typeof separator === "string" ? row.split(separator) : splitDrawn(row, separator)));
}

function splitQuoted(text: string, delimiter: string, width: number): string[][] {
  try {
    // The parser makes an error object for each record unlike its first, which under a title would be every one.
    return parse(`${delimiter.repeat(width - 1)}\n${text}`, {
      delimiter,
      record_delimiter: ["\r\n", "\n", "\r"],
      trim: delimiter !== "\t",
      relax_quotes: true,
      relax_column_count: true,
    }).slice(1);
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw badFile(`Row ${error.records} has a quotation mark out of place. Remove it, or close it.`);
  }
}

/** Takes away the marks of a code fence. What stands around it is then a title or a footnote. */
export function unfence(text: string): string {
  const opening = /^((?:[^\n\r`]*\r?\n){0,5}? *)```(?:[\w-]* *(?=[\r\n]))?/;
  return opening.test(text) ? text.replace(opening, "$1").replaceAll("```", "") : text;
}

/** Reads CSV and its kin, and tables as they are pasted: Markdown, or columns lined up with spaces. */
export function readTextTable(whole: string): Sheet {
  const [hint = "", declared] = /^"?sep=([^\r\n"])"?(?=[\r\n])/i.exec(whole) ?? [];
  const text = whole.slice(hint.length).replace(/\cZ$/, "");
  checkCount(text, LINE_END, LINE_LIMIT, "lines");
  const sample = sampleLines(text);
  const separator = declared ?? findSeparator(sample);
  const isLiteral = typeof separator === "string";
  checkCount(text, isLiteral ? new RegExp(`[${separator.replace(/\W/, "\\$&")}]`) : separator, CELL_LIMIT, "cells");
  // Web of Science quotes nothing, so a quotation mark there belongs to a paper's title.
  const records =
    isLiteral && text.includes('"') && !text.startsWith("PT\t")
      ? splitQuoted(text, separator, shape(sample, separator).width)
      : splitPlain(text, separator);
  const lines = records.map(toLine).filter(({ cells }) => cells.some(Boolean));
  return { lines, separator: isLiteral ? separator : separator === PIPE ? "|" : " " };
}
