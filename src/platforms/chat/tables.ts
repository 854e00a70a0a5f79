import type { Table } from "../../reply/reply.js";

/** A last column with a longer cell than this holds sentences, and has no room beside the figures on a phone. */
const PROSE_LENGTH = 28;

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

/** Each row as a name and what follows it, such as "Hana" and " · Now: 1 · Plan: 3", where no grid can be drawn. */
export function asLines({ columns, rows }: PhoneTable): { name: string; figures: string; remark: string }[] {
  // A figure stays on the same line as its title.
  const titled = (cell: string, index: number): string => `${columns[index].title}:\u00a0${cell}`;
  return rows.map(({ cells, remark }) => ({
    name: (columns[0].numeric ? titled(cells[0], 0) : cells[0]) || "–",
    figures: cells.map((cell, index) => (index > 0 && cell ? ` · ${titled(cell, index)}` : "")).join(""),
    remark,
  }));
}
