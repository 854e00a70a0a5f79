import { memoise } from "../../memoise.js";
import { nameKey } from "../../team/names.js";
import { answer } from "../answers.js";
import { type Menu, type MenuOption, menu } from "../choices.js";
import {
  badFile,
  type Cell,
  cellAt,
  columnCalled,
  type DataTable,
  type ImportContext,
  type Line,
  listOf,
  nameOf,
  quote,
  type TableColumn,
  titleOrNumber,
} from "../table.js";
import { CATEGORY_LIMIT, valuesOf } from "./contents.js";
import { refuseIfProtected } from "./free-columns.js";
import { columnsTitled } from "./list-words.js";
import { type Evidence, statusColumns, successes } from "./outcomes.js";

const OPTION_LIMIT = 40;
const EVERY_ROW = { value: "all", label: "Every row" };

interface Condition {
  columns: TableColumn[];
  keeps(cell: Cell): boolean;
  words: string;
}

function readClause(clause: string, table: DataTable, { warnings }: ImportContext): Condition & { isNot: boolean } {
  const [, title, not, text] = /^(.+?)(!?)=(.*)$/.exec(clause) ?? [];
  if (!title) throw badFile(`Write ${quote(clause)} with a column and a value, like ${answer("where", "Stage=Won")}.`);
  const column = columnCalled(table.columns, title);
  refuseIfProtected(column);
  // Jira repeats a title for each label or sprint that an issue has.
  const columns = table.columns.filter(
    (other) => other === column || (other.title === column.title && other.title !== ""),
  );
  const present = columns.flatMap((one) => valuesOf(table, one));
  const keys = new Set(present.map((cell) => nameKey(String(cell))));
  const values = keys.has(nameKey(text)) ? [text] : text.split(",").map((value) => value.trim());
  const absent = values.filter((value) => !keys.has(nameKey(value)));
  const notice = `No row has ${listOf(absent.map(quote), "or")} under ${nameOf(column)}.`;
  if (absent.length === values.length && !not) throw badFile(`${notice} It has ${listOf(present.map(quote))}.`);
  if (absent.length > 0) warnings.add(notice);
  const wanted = new Set(values.map(nameKey));
  return {
    columns,
    isNot: not !== "",
    keeps: memoise((cell: Cell) => wanted.has(nameKey(String(cell)))),
    words: `${nameOf(column)} is ${not ? "not " : ""}${listOf(values.map(quote), "or")}`,
  };
}

function keeping({ column, kept }: { column: TableColumn; kept: Cell[] }): Condition {
  const wanted = new Set(kept);
  const words = `${nameOf(column)} is ${listOf(
    kept.map((cell) => (cell === "" ? "blank" : quote(cell))),
    "or",
  )}`;
  return { columns: [column], keeps: (cell) => wanted.has(cell), words };
}

function whereMenu(table: DataTable, chosen: MenuOption): Menu {
  const categories = [...statusColumns(table), ...columnsTitled(table, "succeeded", "programme", "paperType")];
  const options = categories.flatMap((column) => {
    const values = valuesOf(table, column, CATEGORY_LIMIT).filter((cell) => cell !== "");
    return (values.length > CATEGORY_LIMIT ? [] : values).map((cell) => ({
      value: `${titleOrNumber(column, table.columns)}=${cell}`,
      label: `${column.title} is ${cell}`,
    }));
  });
  const all = chosen.label === EVERY_ROW.label ? [] : [EVERY_ROW];
  return menu("where", [chosen, ...all, ...options.slice(0, OPTION_LIMIT)]);
}

/**
 * The lines that `where=` keeps. With `events`, only those that were won, resolved or answered as well, unless
 * `where=` has something to say on that itself.
 */
export function filterLines(table: DataTable, context: ImportContext, events?: Evidence): Line[] {
  const { where = [] } = context.answers;
  const clauses = where
    .filter((clause) => !/^(all|auto)$/i.test(clause))
    .map((clause) => readClause(clause, table, context));
  const outcomes = [...statusColumns(table), ...columnsTitled(table, "succeeded", "fellThrough")];
  const isSettled =
    where.some((clause) => /^all$/i.test(clause)) || clauses.some(({ columns }) => outcomes.includes(columns[0]));
  const automatic = events && !isSettled ? successes(table, events, context).map(keeping) : [];
  const meets = (line: Line, { columns, keeps }: Condition): boolean =>
    columns.some((column) => keeps(cellAt(line, column)));
  // Two clauses on one column are alternatives.
  const alternatives = clauses.map((one) =>
    clauses.filter((other) => !other.isNot && other.columns[0] === one.columns[0]),
  );
  const lines = table.lines.filter(
    (line) =>
      automatic.every((condition) => meets(line, condition)) &&
      clauses.every((clause, at) =>
        clause.isNot ? !meets(line, clause) : alternatives[at].some((other) => meets(line, other)),
      ),
  );
  const words = [...clauses, ...automatic].map((condition) => condition.words).join(" and ");
  const wayOut = `For every row, add ${answer("where", "all")}.`;
  if (lines.length === 0) {
    const cause = automatic.length > 0 ? "No row is won, resolved or answered" : `There is no row where ${words}`;
    throw badFile(`${cause}. ${wayOut}`);
  }
  if (words !== "") {
    const others = table.lines.length - lines.length;
    context.reading.add(
      `Kept the rows where ${words}, and passed over ${others.toLocaleString("en")}.${automatic.length > 0 ? ` ${wayOut}` : ""}`,
    );
  }
  const offer = whereMenu(table, {
    value: where.join("\n") || "auto",
    label: words.replaceAll('"', "") || EVERY_ROW.label,
  });
  if (offer.options.length > 2 || words !== "") context.menus.set("where", offer);
  return lines;
}
