import { plainWords } from "../../team/protected.js";
import { answer } from "../answers.js";
import { yearIn } from "../cells/periods.js";
import { isFilled } from "../columns/contents.js";
import { assignEventRoles } from "../columns/event-roles.js";
import { filterLines } from "../columns/filter.js";
import { missingKey } from "../columns/key-columns.js";
import { columnsTitled } from "../columns/list-words.js";
import { authorColumns, authorsOf } from "../names/authors.js";
import { choosePeople, countNames, rememberSpellings } from "../names/choose-people.js";
import {
  badFile,
  type Cell,
  cellAt,
  columnCalled,
  type DataTable,
  type Grid,
  type ImportContext,
  type Line,
  listOf,
  nameOf,
  type TableColumn,
} from "../table.js";
import type { Collection } from "./collection.js";
import { logEvents, readDates, withoutRepeats } from "./event-lines.js";

/** Where one author is on this share of at least so many papers, the list is that author's own. */
const OWN_LIST = { share: 0.9, papers: 5 };
/** Two papers seldom share a title of this many letters. */
const DISTINCT_TITLE = 20;

function dateReader(
  table: DataTable,
  into: Collection,
  { answers }: ImportContext,
): [TableColumn, (line: Line) => Cell] {
  const isYearly = (answers.every ?? into.grain ?? "year") === "year";
  const titled = isYearly
    ? columnsTitled(table, "published", "publishedOn")
    : columnsTitled(table, "publishedOn", "published");
  const columns = answers.period
    ? [columnCalled(table.columns, answers.period)]
    : titled.filter((column) => isFilled(table, column));
  if (columns.length === 0) throw missingKey(table, "period");
  // A paper in early access has no year of issue yet.
  const yearOf = (line: Line): Cell => yearIn(columns.map((column) => cellAt(line, column)).join(" "));
  return [columns[0], isYearly ? yearOf : (line) => cellAt(line, columns[0])];
}

function paperKey(table: DataTable): (line: Line) => string {
  const doi = table.columns.find(({ title }) => /^(doi|di)$/i.test(title));
  const [title] = columnsTitled(table, "paperTitle");
  return (line) => {
    const id = /10\.\d+\/.+/.exec(String(cellAt(line, doi)).toLowerCase())?.[0];
    if (id) return `${id} ${plainWords(String(cellAt(line, title)))}`;
    return cellAt(line, title) === "" ? "" : line.cells.join("\t");
  };
}

/** The title, since not every export has the DOI. A short one such as "Editorial" needs its date as well. */
function paperId(table: DataTable, dateOf: (line: Line) => Cell): (line: Line) => string {
  const [title] = columnsTitled(table, "paperTitle");
  return (line) => {
    const letters = plainWords(String(cellAt(line, title))).replaceAll(" ", "");
    return letters === "" || letters.length >= DISTINCT_TITLE ? letters : `${letters} ${dateOf(line)}`;
  };
}

/** One person's list shows their colleagues only as co-authors, so it must not lower what is known of those. */
function noteOwnList(lists: string[][], into: Collection, { warnings }: ImportContext): void {
  const counts = [...countNames(lists)].sort((one, other) => other[1] - one[1]);
  const [[owner, papers], ...others] = counts;
  if (others.length === 0 || papers < Math.max(OWN_LIST.papers, OWN_LIST.share * lists.length)) return;
  for (const [name] of others) into.events.incomplete.add(into.people.personFor(name, undefined, 0));
  warnings.add(
    `${owner} is on ${papers} of the ${lists.length} papers. If this is their own list, it has only part of the others' work: ` +
      `import their lists too, or add ${answer("people", owner)}. No figure stored for the others is lowered.`,
  );
}

/** Reads a publication list. A paper counts one for each of its authors who is kept. */
export async function collectPapers(
  table: DataTable,
  grid: Grid,
  into: Collection,
  context: ImportContext,
): Promise<void> {
  const { answers, reading } = context;
  const columns = answers.person ? [columnCalled(table.columns, answers.person)] : authorColumns(table);
  if (columns.length === 0) throw missingKey(table, "person");
  const [period, dateOf] = dateReader(table, into, context);
  reading.add(
    `Each row is one paper, by the authors in ${listOf([...new Set(columns.map(nameOf))])}, dated by ${nameOf(period)}.`,
  );
  const roles = assignEventRoles({ ...table, person: columns[0], period }, context, "papers");
  const dates = readDates(withoutRepeats(filterLines(table, context), paperKey(table), context), dateOf, context);
  const authors = authorsOf({ ...table, lines: [...dates.keys()] }, columns, context);
  const counts = countNames([...authors.values()]);
  if (counts.size === 0) throw badFile("No entry has both an author and a year. Export the list with those fields.");
  const kept = choosePeople(counts, "team", context);
  const own = new Map(
    [...authors].map(([line, names]) => [line, [...new Set(names.flatMap((name) => kept.get(name) ?? []))]]),
  );
  const namesOn = (line: Line): string[] => own.get(line) ?? [];
  const lines = [...own.keys()].filter((line) => namesOn(line).length > 0);
  const digests = into.events.identify(table.lines, paperId(table, dateOf));
  await logEvents({ lines, dates, digests, roles, separator: grid.separator, namesOn }, into, context);
  rememberSpellings(kept, into.people, context);
  noteOwnList([...own.values()], into, context);
}
