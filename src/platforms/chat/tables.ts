import { sum } from "../../numbers.js";
import type { Table } from "../../reply/reply.js";

/** A last column with a longer cell than this holds sentences, and has no room beside the figures on a phone. */
const PROSE_LENGTH = 28;
/** About how many characters fit across a phone. */
const PHONE_WIDTH = 46;
const COLUMN_GAP = 2;
/** Longer text wraps. */
const TEXT_WIDTH = 14;

export interface PhoneTable {
  columns: Table["columns"];
  /** The remark goes under its row. It may be empty. */
  rows: { cells: string[]; remark: string }[];
}

export function forPhone({ columns, rows }: Table): PhoneTable {
  const last = columns.length - 1;
  const hasProse = last > 0 && !columns[last].numeric && rows.some((row) => row[last].length > PROSE_LENGTH);
  if (!hasProse) return { columns, rows: rows.map((cells) => ({ cells, remark: "" })) };
  return {
    columns: columns.slice(0, last),
    rows: rows.map((row) => ({ cells: row.slice(0, last), remark: row[last] })),
  };
}

function longest(texts: string[]): number {
  return Math.max(1, ...texts.map(({ length }) => length));
}

/** In characters. Undefined if the columns do not fit side by side on a phone, with `spare` characters left over. */
export function phoneWidths({ columns, rows }: PhoneTable, spare = 0): number[] | undefined {
  const widths = columns.map(({ title, numeric }, index) => {
    const widest = longest(rows.map(({ cells }) => cells[index]));
    return Math.max(longest(title.split(" ")), numeric ? widest : Math.min(widest, TEXT_WIDTH)) + COLUMN_GAP;
  });
  return widths.length > 1 && sum(widths) + spare <= PHONE_WIDTH ? widths : undefined;
}

/** Each row as a name and what follows it, such as "Hana" and " · Now: 1 · Plan: 3", where no grid can be drawn. */
export function asLines({ columns, rows }: PhoneTable): { name: string; figures: string; remark: string }[] {
  // A figure stays on the same line as its title.
  function titled(cell: string, index: number): string {
    const { title, numeric } = columns[index];
    return numeric ? `${title}: ${cell}`.replaceAll(" ", "\u00a0") : `${title}:\u00a0${cell}`;
  }
  return rows.map(({ cells, remark }) => ({
    name: (columns[0].numeric ? titled(cells[0], 0) : cells[0]) || "–",
    figures: cells.map((cell, index) => (index > 0 && cell ? ` · ${titled(cell, index)}` : "")).join(""),
    remark,
  }));
}
