import { currencySchema, NUMBER_LIMIT } from "../../team/values.js";
import { answer, menu } from "../answers.js";
import type { DecimalMark, NumberReading } from "../cells/numbers.js";
import { isUnknown, readDuration, readNumber, rounded } from "../cells/numbers.js";
import type { ImportContext } from "../context.js";
import { answerFor, badFile, type Column, cellAt, LINES_JUDGED, type Line, nameOf, question, quote } from "../table.js";
import type { MappedSheet } from "./collection.js";

const LIKE_IN_SIZE = 100;

export interface ColumnFigures {
  column: Column;
  /** One for each line; null where it is unknown. */
  figures: (number | null)[];
  currency?: string;
  isPercent?: boolean;
}

interface Scan extends ColumnFigures {
  /** The marks that some cell proves, such as the point in 1.5. */
  marks: Set<DecimalMark>;
  /** Cells such as 1,234, which wait for the rest of the file to show what the comma means. */
  open: { index: number; reading: Required<Omit<NumberReading, "sign">> }[];
  /** Of the cells that have no mark at all. */
  largestWhole: number;
  /** Currency and percent signs, each with the first row that has it. */
  signs: Map<string, number>;
}

function place(line: Line, column: Column): string {
  return `Row ${line.number} has ${quote(cellAt(line, column))} under ${nameOf(column)}`;
}

export function badFigure(line: Line, column: Column, cause: string): Error {
  // A column that was made in reshaping is not in the file, so no answer can name it.
  const orColumn = column.position ? ` or ${answerFor("ignore", column)} to leave out the column` : "";
  const advice = `Correct or empty that cell, or add ${answer("skip", line.number)} to leave out the row${orColumn}.`;
  return badFile(`${place(line, column)}, ${cause}. ${advice}`);
}

function scan(lines: Line[], column: Column): Scan {
  const found: Scan = { column, figures: [], marks: new Set(), open: [], largestWhole: 0, signs: new Map() };
  // Beside "1h 30m", a bare "30m" is minutes.
  const isOfTime = lines.slice(0, LINES_JUDGED).some((line) => /^\d+ ?h/.test(String(cellAt(line, column))));
  for (const [index, line] of lines.entries()) {
    const cell = cellAt(line, column);
    const hours = readDuration(cell) ?? (isOfTime ? readDuration(`0h ${cell}`) : undefined);
    const reading = readNumber(hours === undefined ? cell : rounded(hours));
    if (!reading && !isUnknown(cell)) throw badFigure(line, column, "which is not a number");
    const { point, comma, sign } = reading ?? {};
    const figure = point ?? comma ?? null;
    if (Math.max(Math.abs(point ?? 0), Math.abs(comma ?? 0)) > NUMBER_LIMIT)
      throw badFigure(line, column, "which is too large");
    found.figures.push(figure);
    if (sign && !found.signs.has(sign.toUpperCase())) found.signs.set(sign.toUpperCase(), line.number);
    if (figure !== null && point === comma) found.largestWhole = Math.max(found.largestWhole, Math.abs(figure));
    if (point === comma) continue;
    if (point === undefined) found.marks.add("comma");
    else if (comma === undefined) found.marks.add("point");
    else found.open.push({ index, reading: { point, comma } });
  }
  return found;
}

const SAME_CURRENCY: Record<string, string> = { EUR: "€", USD: "$", US$: "$", GBP: "£" };

/** The one currency of a column, if its cells show one. */
function currencyOf({ column, signs }: Scan, context: ImportContext): string | undefined {
  const distinct = new Map([...signs].map(([sign, row]) => [SAME_CURRENCY[sign] ?? sign, row]));
  if (distinct.has("%")) context.reading.add(`Percentages under ${nameOf(column)} are fractions: 50% is 0.5.`);
  if (distinct.size < 2) return distinct.has("%") ? undefined : currencySchema.safeParse([...distinct.keys()][0]).data;
  const [[first, firstRow], [second, secondRow]] = distinct;
  const mixed = `${nameOf(column)} is in ${first} in row ${firstRow} but in ${second} in row ${secondRow}`;
  throw badFile(`${mixed}. Convert it to one of them.`);
}

function onlyOne(marks: Iterable<DecimalMark>): DecimalMark | undefined {
  const distinct = [...new Set(marks)];
  return distinct.length === 1 ? distinct[0] : undefined;
}

/** Beside 980, 1.234 may well be thousands, and so may 1.200 beside any whole number: no program writes those zeros. */
function isAmongCounts({ open, column, largestWhole }: Scan, lines: Line[]): boolean {
  return open.some(({ index, reading: { point, comma } }) => {
    const isPadded = /0\D*$/.test(String(cellAt(lines[index], column)));
    return largestWhole > 0 && (isPadded || Math.max(Math.abs(point), Math.abs(comma)) <= LIKE_IN_SIZE * largestWhole);
  });
}

function chooseMark(
  own: Scan,
  all: Scan[],
  lines: Line[],
  { table: { separator }, context }: MappedSheet,
): DecimalMark {
  const { point, comma } = own.open[0].reading;
  const line = lines[own.open[0].index];
  const [text, where] = [String(cellAt(line, own.column)), place(line, own.column)];
  const proven = context.answers.decimal ?? onlyOne(own.marks);
  if (proven) return proven;
  if (own.marks.size === 0) {
    // Money is not written to three decimal places.
    const isMoney = own.signs.size > 0 && !own.signs.has("%") && !/\d ?[kKM]/.test(text);
    const asThousands = Math.abs(point) > Math.abs(comma) ? "point" : "comma";
    const likely = onlyOne(all.flatMap(({ marks }) => [...marks]));
    const asDecimals = asThousands === "point" ? "comma" : "point";
    const mark = likely ?? (separator === "," && text.includes(".") ? "point" : undefined);
    if (mark && (mark !== asDecimals || !isAmongCounts(own, lines) || context.pinned)) return mark;
    if (isMoney) return asThousands;
    if (separator === "," && !mark) {
      context.warnings.add(`${where}, read as ${point}. For ${comma}, add \`decimal=comma\`.`);
      return "point";
    }
  }
  const options = Object.entries({ point, comma }).map(([value, figure]) => ({ value, label: `${text} is ${figure}` }));
  const advice = `Add ${answer("decimal", "point")} for ${point} or ${answer("decimal", "comma")} for ${comma}.`;
  throw question(`${where}, which could be ${point} or ${comma}. ${advice}`, menu("decimal", options));
}

/** Reads columns together, since one may show the decimal mark that another leaves open. */
export function readFigures(lines: Line[], columns: Column[], sheet: MappedSheet): ColumnFigures[] {
  const { table, mapping, context } = sheet;
  const scans = columns.map((column) => scan(lines, column));
  return scans.map((own) => {
    const { column, figures, open, marks, signs } = own;
    const currency = currencyOf(own, context);
    if (marks.has("comma")) context.reading.add("A comma marks the decimals.");
    const mark = open.length > 0 ? chooseMark(own, scans, lines, sheet) : "point";
    for (const { index, reading } of open) figures[index] = reading[mark];
    // In a list, an entry below zero corrects another.
    const isAmount =
      column === mapping.others.share ||
      (mapping.kind === "table" && column !== mapping.output && table.columns.includes(column));
    const negative = isAmount && lines.find((_, at) => (figures[at] ?? 0) < 0);
    if (negative) throw badFigure(negative, column, "but an amount cannot be below zero");
    return { column, figures, currency, isPercent: signs.has("%") };
  });
}
