import { memoise } from "../../memoise.js";
import { isFilled } from "../columns/contents.js";
import { columnsTitled } from "../columns/list-words.js";
import { cellAt, type DataTable, type ImportContext, type Line, rowList, type TableColumn } from "../table.js";
import { isShortened, splitNames } from "./name-lists.js";
import { readPersonName } from "./person-name.js";

interface ListedAuthor {
  name: string;
  id?: string;
}

export function holdsNameLists({ lines }: DataTable, column: TableColumn): boolean {
  return lines.some((line) => splitNames(String(cellAt(line, column)).replaceAll(";", "|"), false).length > 1);
}

/** Full names come before initials. Under a vaguer title, it takes a paper's title and a journal or several names. */
export function authorColumns(table: DataTable): TableColumn[] {
  const has = (meaning: "paperTitle" | "journal"): boolean => columnsTitled(table, meaning).length > 0;
  const full = columnsTitled(table, "fullAuthors").filter((column) => isFilled(table, column));
  const titled = full.length > 0 ? full.slice(0, 1) : columnsTitled(table, "authors");
  if (titled.length > 0 || !has("paperTitle")) return titled;
  return columnsTitled(table, "mayBeAuthors").filter((column) => has("journal") || holdsNameLists(table, column));
}

function listed(table: DataTable, columns: TableColumn[]): ListedAuthor[][] {
  const [idColumn] = columnsTitled(table, "authorIds");
  const hasSemicolons = columns.map((column) => table.lines.some((line) => String(cellAt(line, column)).includes(";")));
  return table.lines.map((line) => {
    const names = columns.flatMap((column, at) => splitNames(String(cellAt(line, column)), hasSemicolons[at]));
    const ids = String(cellAt(line, idColumn)).match(/\d+(?:[.,]\d+E\+\d+)?/gi) ?? [];
    return names.map((text, at) => {
      const [, name = text, own] = /^(.+?) ?\((\d+)\)$/.exec(text) ?? [];
      // A spreadsheet rounds a lone id to 5.72E+10.
      return { name, id: own ?? (ids.length === names.length && /^\d+$/.test(ids[at]) ? ids[at] : undefined) };
    });
  });
}

/**
 * The authors on each line. All spellings with one author id become the fullest of them. Two ids with the same
 * initials may well be two people, so the rarer gets its id in brackets; with a full name, a split profile is likelier.
 */
export function authorsOf(table: DataTable, columns: TableColumn[], { warnings }: ImportContext): Map<Line, string[]> {
  const lists = listed(table, columns);
  const nameOf = memoise(readPersonName);
  const byId = new Map<string, { name: string; papers: number }>();
  for (const { name, id } of lists.flat()) {
    if (id === undefined) continue;
    const known = byId.get(id) ?? { name, papers: 0 };
    const isFuller = name !== known.name && nameOf(name).length > nameOf(known.name).length;
    byId.set(id, { name: isFuller ? name : known.name, papers: known.papers + 1 });
  }
  const taken = new Set<string>();
  for (const [id, author] of [...byId].sort((one, other) => other[1].papers - one[1].papers)) {
    const isNamesake = taken.has(author.name) && nameOf(author.name).parts.every(({ given }) => given[0]?.length === 1);
    taken.add(author.name);
    if (isNamesake) author.name += ` (${id})`;
  }
  const shortened = table.lines.filter((line) => columns.some((column) => isShortened(String(cellAt(line, column)))));
  if (shortened.length > 0)
    warnings.add(
      `The authors are cut short in ${rowList(shortened.map(({ number }) => number))}, so some may be missed.`,
    );
  return new Map(
    table.lines.map((line, at) => [
      line,
      [...new Set(lists[at].map(({ name, id }) => byId.get(id ?? "")?.name ?? name))],
    ]),
  );
}
