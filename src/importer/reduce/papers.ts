import { plainWords } from "../../team/protected.js";
import { yearIn } from "../cells/periods.js";
import { authorsOf } from "../names/authors.js";
import { badFile, type Cell, cellAt, type Line } from "../table.js";
import { teamGrain } from "../team-terms.js";
import type { MappedSheet } from "./collection.js";
import { datesOf, type Entries, type Keys } from "./entries.js";
import { filterLines } from "./filter.js";

/** Two papers seldom share a title of this many letters. */
const DISTINCT_TITLE = 20;

/** Reads a publication list. A paper counts one for each of its authors who is kept. */
export function paperEntries(sheet: MappedSheet, keys: Keys): Entries {
  const { table, mapping, context } = sheet;
  const { dates: columns, others, options } = mapping;
  const isYearly = (options.every ?? teamGrain(context.team) ?? "year") === "year";
  const dateOf = (line: Line): Cell =>
    isYearly ? yearIn(columns.map((column) => cellAt(line, column)).join(" ")) : cellAt(line, columns[0]);
  // The title, since not every export has the DOI. A short one such as "Editorial" needs its date as well.
  const idOf = (line: Line): string => {
    const letters = plainWords(String(cellAt(line, others.title))).replaceAll(" ", "");
    return letters === "" || letters.length >= DISTINCT_TITLE ? letters : `${letters} ${dateOf(line)}`;
  };
  const textOf = (line: Line): string =>
    /10\.\d+\/.+/.exec(String(cellAt(line, others.doi)).toLowerCase())?.[0] ?? line.cells.join("\t");
  const all = context.ledger.sift(table.lines, (line) => keys.isRepeat(idOf(line), line, textOf) && "repeat");
  const kept = filterLines(all, mapping.where, context.ledger);
  const dates = datesOf(kept, kept, dateOf, () => false, context);
  const lines = context.ledger.sift(kept, (line) => !dates.has(line) && "undated");
  const authors = authorsOf(lines, mapping, context);
  if ([...authors.values()].every(({ length }) => length === 0))
    throw badFile("No entry has both an author and a year. Export the list with those fields.");
  return { ...sheet, lines, dates, keys: keys.of(all, idOf), namesOn: (line) => authors.get(line) ?? [] };
}
