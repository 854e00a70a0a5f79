import { nameKey } from "../../history/names.js";
import { plainWords } from "../../history/protected.js";
import { memoise } from "../../memoise.js";
import { answer } from "../answers.js";
import { isUnknown } from "../cells/numbers.js";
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
import { holdsYesOrNo, isYes } from "./contents.js";
import { refuseIfProtected } from "./free-columns.js";
import { columnsTitled } from "./list-words.js";

/** The first that fits decides, so "Closed Lost" is not read as closed. */
const OUTCOMES = Object.entries({
  failed:
    /\b(lost|cancell?ed|canceled|reject|declin|duplicate|invalid|won ?t|cannot|can t|not (a bug|planned|done|answered|resolved)|no answer|unanswered|missed|abandon|refund|returned|void|fail|spam|obsolete|perdid|perdu|verloren|cancelad|annul|storniert)/,
  won: /\b(won|ganh[oa]|ganad[oa]|gagnee?|gewonnen)\b/,
  open: /\b(open|new|to ?do|backlog|pending|progress|process|review|hold|waiting|blocked|reopened|draft|unresolved|incomplete|not|offen|abiert[oa]|abert[oa]|en cours|a fazer|por hacer)\b/,
  done: /\b(done|closed|resolved|solved|completed?|finished|fixed|answered|connected|shipped|delivered|paid|released|merged|fertig|erledigt|geschlossen|terminee?|resolue?|ferme|concluid[oa]|finalizad[oa]|resuelt[oa]|resolvido|cerrad[oa]|fechad[oa]|hecho|listo|feito)\b|готово|закрыт|完成|完了/,
});
/** A column with more values than this is no category to choose from. */
const CATEGORY_LIMIT = 12;
const OPTION_LIMIT = 40;

interface Condition {
  columns: TableColumn[];
  keeps(cell: Cell): boolean;
  words: string;
}

function outcomeOf(cell: Cell): string | undefined {
  const words = plainWords(String(cell));
  return OUTCOMES.find(([, pattern]) => pattern.test(words))?.[0];
}

function valuesOf({ lines }: DataTable, column: TableColumn, limit = Number.POSITIVE_INFINITY): Cell[] {
  const values = new Set<Cell>();
  for (const line of lines) if (values.add(cellAt(line, column)).size > limit) break;
  return [...values];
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

function keeping(column: TableColumn, kept: Cell[]): Condition {
  const wanted = new Set(kept);
  const words = `${nameOf(column)} is ${listOf(
    kept.map((cell) => (cell === "" ? "blank" : quote(cell))),
    "or",
  )}`;
  return { columns: [column], keeps: (cell) => wanted.has(cell), words };
}

function outcomeColumns(table: DataTable): TableColumn[] {
  const isMark = (column: TableColumn): boolean => holdsYesOrNo(table, { ...column, title: "?" });
  const marks = columnsTitled(table, "succeeded").filter(isMark);
  // A deal is closed whether won or lost, and a call is answered whether resolved or not.
  const mark = marks.find(({ title }) => /won|answered/i.test(title)) ?? marks[0];
  return [...columnsTitled(table, "outcome"), ...(mark ? [mark] : [])];
}

export function hasOutcomes(table: DataTable): boolean {
  const isOutcome = (cell: Cell): boolean => ["won", "done"].includes(outcomeOf(cell) ?? "");
  return columnsTitled(table, "outcome").some((column) => valuesOf(table, column, CATEGORY_LIMIT).some(isOutcome));
}

/** `hasEnded` says that every row has a date of completion, so that a status of the team's own making is no open one. */
function successes(table: DataTable, hasEnded: boolean): Condition[] {
  const marks = new Set(columnsTitled(table, "succeeded"));
  const conditions = outcomeColumns(table).flatMap((column) => {
    const values = valuesOf(table, column);
    const having = (...outcomes: (string | undefined)[]): Cell[] =>
      values.filter((cell) => outcomes.includes(outcomeOf(cell)));
    const isDeal = having("won").length > 0 || values.some((cell) => /\blost\b/i.test(String(cell)));
    const isSilent = (cell: Cell): boolean => !outcomeOf(cell) && (hasEnded || having("done").length === 0);
    const finished =
      isDeal && having("won").length > 0
        ? having("won")
        : [...having("done"), ...(isDeal ? [] : values.filter(isSilent))];
    const kept = marks.has(column) ? values.filter(isYes) : finished;
    // Where nothing is finished by these words, the column may mean something else, unless it tells of losses.
    const isTelling = kept.some((cell) => !isUnknown(cell)) || isDeal || having("open").length === values.length;
    return isTelling && kept.length < values.length ? [keeping(column, kept)] : [];
  });
  // Jira's category knows which of a team's own statuses are finished.
  const hasCategory = columnsTitled(table, "outcome").some(({ title }) => /^status category$/i.test(title));
  return conditions.filter(({ columns }) => !hasCategory || !/^status$/i.test(columns[0].title));
}

function whereMenu(table: DataTable, chosen: MenuOption): Menu {
  const categories = [...outcomeColumns(table), ...columnsTitled(table, "succeeded", "programme", "paperType")];
  const options = categories.flatMap((column) => {
    const values = valuesOf(table, column, CATEGORY_LIMIT).filter((cell) => cell !== "");
    return (values.length > CATEGORY_LIMIT ? [] : values).map((cell) => ({
      value: `${titleOrNumber(column, table.columns)}=${cell}`,
      label: `${column.title} is ${cell}`,
    }));
  });
  return menu("where", [chosen, { value: "all", label: "Every row" }, ...options.slice(0, OPTION_LIMIT)]);
}

/**
 * The lines that `where=` keeps. With `events`, only those that were won, resolved or answered as well, unless
 * `where=` has something to say on that itself.
 */
export function filterLines(table: DataTable, context: ImportContext, events?: { hasEnded: boolean }): Line[] {
  const { where = [] } = context.answers;
  const clauses = where
    .filter((clause) => !/^(all|auto)$/i.test(clause))
    .map((clause) => readClause(clause, table, context));
  const outcomes = columnsTitled(table, "outcome", "succeeded");
  const isSettled =
    where.some((clause) => /^all$/i.test(clause)) || clauses.some(({ columns }) => outcomes.includes(columns[0]));
  const automatic = events && !isSettled ? successes(table, events.hasEnded) : [];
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
      `Kept the rows where ${words}, and passed over ${others}.${automatic.length > 0 ? ` ${wayOut}` : ""}`,
    );
  }
  const offer = whereMenu(table, {
    value: where.join("\n") || "auto",
    label: words.replaceAll('"', "") || "Every row",
  });
  if (offer.options.length > 2 || words !== "") context.menus.set("where", offer);
  return lines;
}
