import { memoise } from "../../memoise.js";
import { nameKey } from "../../team/names.js";
import { answer } from "../answers.js";
import type { ImportContext } from "../context.js";
import type { Ledger } from "../ledger.js";
import type { Cell, Line, Table } from "../table.js";
import { badFile, cellAt, columnCalled, listOf, nameOf, quote, valuesOf } from "../table.js";
import type { Condition } from "./mapping.js";
import { refuseIfProtected } from "./scorer.js";

function readClause(clause: string, table: Table, { warnings }: ImportContext): Condition {
  const [, title, not, text] = /^(.+?)(!?)=(.*)$/.exec(clause) ?? [];
  if (!title) throw badFile(`Write ${quote(clause)} with a column and a value, like ${answer("where", "Stage=Won")}.`);
  const column = columnCalled(table.columns, title);
  refuseIfProtected(column);
  // Jira repeats a title for each label or sprint that an issue has.
  const columns = table.columns.filter((other) => other === column || (other.title === column.title && other.title));
  const present = columns.flatMap((one) => valuesOf(table.lines, one));
  const keys = new Set(present.map((cell) => nameKey(String(cell))));
  const values = keys.has(nameKey(text)) ? [text] : text.split(",").map((value) => value.trim());
  const absent = values.filter((value) => !keys.has(nameKey(value)));
  const notice = `No row has ${listOf(absent.map(quote), "or")} under ${nameOf(column)}.`;
  if (absent.length === values.length && !not) throw badFile(`${notice} It has ${listOf(present.map(quote))}.`);
  if (absent.length > 0) warnings.add(notice);
  return { columns, values, isNot: not !== "" };
}

/** The conditions that `where=` gives. Two clauses on one column are alternatives. */
export function answeredConditions(table: Table, context: ImportContext): Condition[] {
  const conditions: Condition[] = [];
  for (const clause of (context.answers.where ?? []).filter((one) => !/^(all|auto)$/i.test(one))) {
    const read = readClause(clause, table, context);
    const twin = conditions.find(({ columns, isNot }) => columns[0] === read.columns[0] && isNot === read.isNot);
    if (twin) twin.values.push(...read.values);
    else conditions.push(read);
  }
  return conditions;
}

export function describeConditions(conditions: Condition[]): string {
  const clauses = conditions.map(({ columns, values, isNot }) => {
    const names = values.map((value) => (value === "" ? "blank" : quote(value)));
    return `${nameOf(columns[0])} is ${isNot ? "not " : ""}${listOf(names, "or")}`;
  });
  return clauses.join(" and ");
}

function testOf({ columns, values, isNot = false }: Condition): (line: Line) => boolean {
  const wanted = new Set(values.map(nameKey));
  const isWanted = memoise((cell: Cell) => wanted.has(nameKey(String(cell))));
  return (line) => columns.some((column) => isWanted(cellAt(line, column))) !== isNot;
}

/** The lines that meet every condition. */
export function filterLines<Kept extends Line>(lines: Kept[], where: Condition[], ledger: Ledger): Kept[] {
  const tests = where.map(testOf);
  const kept = ledger.sift(lines, (line) => !tests.every((test) => test(line)) && "filtered");
  if (kept.length > 0 || where.length === 0) return kept;
  const cause = where.some(({ isAutomatic }) => isAutomatic)
    ? "No row is won, resolved or answered"
    : `There is no row where ${describeConditions(where)}`;
  throw badFile(`${cause}. For every row, add ${answer("where", "all")}.`);
}
