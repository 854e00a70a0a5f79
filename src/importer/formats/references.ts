import { yearIn } from "../cells/periods.js";
import { checkLimit, ROW_LIMIT } from "../limits.js";
import type { Sheet } from "../table.js";

/** One entry of a bibliography. */
export interface BibliographyEntry {
  /** The line on which it starts, or its place in a JSON list. */
  number: number;
  authors: string[];
  date: string;
  title: string;
  type: string;
  doi: string;
}

/** A bibliography as the table that a spreadsheet export of it would be. */
export function referenceSheet(references: BibliographyEntry[]): Sheet {
  checkLimit(references.length, ROW_LIMIT, "entries");
  const lines = references.map(({ number, authors, date, title, type, doi }) => ({
    number,
    cells: [authors.map((author) => `${author.replaceAll(";", "")};`).join(" "), yearIn(date), title, type, doi],
  }));
  return { lines: [{ number: 0, cells: ["Authors", "Year", "Title", "Type", "DOI"] }, ...lines] };
}
