import { nameKey, namesOf } from "../../team/names.js";
import { isProtected } from "../../team/protected.js";
import { isNumber } from "../cells/numbers.js";
import { columnCalled, type DataTable, type ImportContext, lookUp, type TableColumn, titleOrNumber } from "../table.js";
import { countDistinct, distinctShare, holds, holdsNames, holdsRowNumbers, holdsYesOrNo } from "./contents.js";
import { existing, type KeyColumn, made, meaning, theOnly } from "./key-columns.js";
import { isTitled } from "./list-words.js";
import { meaningOf } from "./words.js";

const FULL_NAME = /^\p{Lu}[\p{L}.'’-]*,?(?: [\p{L}.'’-]+){0,2} \p{Lu}[\p{L}.'’-]*$/u;

/** Columns of text whose title says nothing against their being names. */
function possibleNames(table: DataTable): TableColumn[] {
  return table.columns.filter(
    (column) =>
      (column.title === "" || [undefined, "unit", "resource"].includes(meaningOf(column.title))) &&
      !isProtected(column.title) &&
      nameKey(column.title) !== "unit" &&
      !/^(trait|resource) ?:/i.test(column.title) &&
      holdsNames(table, column),
  );
}

function joinedName(table: DataTable, parts: TableColumn[]): KeyColumn {
  const answer = parts.map((part) => titleOrNumber(part, table.columns)).join("+");
  return { ...made(table, parts, "person", (cells) => cells.join(" ").trim()), answer };
}

/** Beside half a name, a column of single words under a title that says nothing, if it tells namesakes apart. */
function otherHalf(table: DataTable, half: TableColumn): TableColumn | undefined {
  return possibleNames(table).find(
    (column) =>
      Math.abs(column.index - half.index) === 1 &&
      /^$|name|first|last|given|initial/i.test(column.title) &&
      !isTitled(column.title, "subject") &&
      holds(table, column, (cell) => /^\p{L}[\p{L}.'’-]*$/u.test(String(cell))) &&
      countDistinct(table, half, column) > countDistinct(table, half),
  );
}

/** The person, where a title says which column that is. `pick` chooses among several. */
export function personByTitle(table: DataTable, pick?: (columns: TableColumn[]) => TableColumn): KeyColumn | undefined {
  const titled = meaning(table, "person").filter((column) => !holdsYesOrNo(table, column));
  const [[first], [last]] = [meaning(table, "firstName"), meaning(table, "lastName")];
  const name = titled.find(({ title }) => /^(name|nom|nombre|nome)$/i.test(title));
  const half = first ?? last;
  const isLogin = ({ title }: TableColumn): boolean => /^user[ _]?name$/i.test(title);
  if (half && titled.every((column) => (first && last ? pick && isLogin(column) : column === name))) {
    const other = (first && last) || name || otherHalf(table, half);
    if (other) return joinedName(table, first ? [first, other] : [other, last]);
  }
  const named = titled.length > 1 ? titled.filter((column) => !holds(table, column, isNumber)) : titled;
  const byTitle = [named, titled, meaning(table, "firstName", "lastName")].find((columns) => columns.length > 0);
  return byTitle && theOnly(table, pick ? [pick(byTitle)] : byTitle, "person");
}

/** Those columns that name the team's people. Failing that, all of them, the likeliest to name a team first. */
export function likelyPeople(table: DataTable, columns: TableColumn[], { team }: ImportContext): TableColumn[] {
  const known = new Set(team.people.flatMap(namesOf).map(nameKey));
  const own = columns.filter((column) => holds(table, column, (cell) => known.has(nameKey(String(cell)))));
  // A team's names come up more often than its customers'.
  const rank = (column: TableColumn): number =>
    holds(table, column, (cell) => FULL_NAME.test(String(cell))) ? distinctShare(table, column) : 2;
  return own.length > 0 ? own : columns.toSorted((one, other) => rank(one) - rank(other));
}

export function findPerson(table: DataTable, context: ImportContext): KeyColumn | undefined {
  const { answers, warnings } = context;
  if (answers.person) {
    const column = lookUp(table.columns, answers.person);
    if (column) return existing(table, column);
    const parts = answers.person.split("+").map((title) => lookUp(table.columns, title));
    if (parts.every((part) => part !== undefined)) return joinedName(table, parts);
    // A table about one person need not name them; one that does name people was meant by a mistyped title.
    const names = possibleNames(table).filter(({ title }) => !isTitled(title, "subject", "outcome", "eventId"));
    if (meaning(table, "person").length + names.length > 0) columnCalled(table.columns, answers.person);
    return { ...made(table, [], "person", () => answers.person ?? ""), source: answers.person };
  }
  const names = possibleNames(table);
  const titled =
    personByTitle(table) ??
    theOnly(
      table,
      names.filter(({ title }) => isTitled(title, "owner")),
      "person",
    );
  if (titled) return titled;
  const workers = names.filter(({ title }) => isTitled(title, "namesWorker"));
  const unruled = names.filter(({ title }) => !isTitled(title, "subject", "notOwner"));
  const ids = meaning(table, "id").filter(
    (column) => nameKey(column.title) !== "id" || !holdsRowNumbers(table, column),
  );
  const found = theOnly(
    table,
    [
      likelyPeople(table, workers.length > 0 ? workers : unruled, context),
      ids.filter(({ title }) => names.length > 0 && nameKey(title) !== "id"),
      likelyPeople(table, names, context),
      meaning(table, "email"),
      ids,
    ].find((columns) => columns.length > 0) ?? [],
    "person",
  );
  if (found?.column.title)
    warnings.add(`No column is called person or name, so ${found.source} stands for the people.`);
  return found;
}
