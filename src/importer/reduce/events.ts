import { memoise } from "../../memoise.js";
import { answer } from "../answers.js";
import { isNameless, isUnassigned, mentionsTotal } from "../cells/text-cells.js";
import { holdsNames } from "../columns/contents.js";
import { dayColumns, eventIdOf, findEventDate, findOwner, isEndDate, isTimesheet } from "../columns/event-columns.js";
import { assignEventRoles } from "../columns/event-roles.js";
import { filterLines } from "../columns/filter.js";
import { missingKey, offerKey } from "../columns/key-columns.js";
import { columnsTitled, isTitled } from "../columns/list-words.js";
import { warnOfNamesakes } from "../columns/people.js";
import { firstRows } from "../columns/period-column.js";
import { meaningOf } from "../columns/words.js";
import { fillGroups } from "../layout/groups.js";
import { choosePeople, countNames } from "../names/choose-people.js";
import {
  answerFor,
  badFile,
  type Cell,
  cellAt,
  type DataTable,
  type Grid,
  type ImportContext,
  type Line,
  type LongTable,
  listOf,
  nameOf,
  quote,
  rowList,
  type TableColumn,
  titleOrNumber,
} from "../table.js";
import type { Collection } from "./collection.js";
import { logEvents, passOver, readDates, withoutRepeats } from "./event-lines.js";

const NOT_A_PERSON = /^(former user|deleted user|automation for jira|app\/.+|.+\[bot\])$/i;

/** The people in a cell. Azure DevOps and git put an address after each name. */
function peopleIn(cell: Cell, isShared: boolean): Cell[] {
  if (isNameless(cell) || isUnassigned(cell) || mentionsTotal(cell)) return [];
  const text = String(cell).replace(/(?<=\S) ?<[^<>]*>/g, "");
  const names = isShared ? text.replace(/^\[|\]$/g, "").split(/\s*[,;]\s*/) : [text];
  return names.map((name) => name.replace(/^'(.*)'$/, "$1")).filter((name) => name !== "" && !NOT_A_PERSON.test(name));
}

/** Amounts in several currencies have no sum. Someone who names the column may know that it is converted. */
function checkCurrencies(table: DataTable, output: TableColumn, { answers, warnings }: ImportContext): void {
  const [column] = columnsTitled(table, "currency");
  const currencies = [...firstRows(table.lines, column).keys()];
  if (currencies.length < 2 || /\b(usd|eur|gbp|converted|currency)\b/i.test(output.title)) return;
  const one = answer("where", `${titleOrNumber(column, table.columns)}=${currencies[0]}`);
  const fault = `${nameOf(output)} mixes ${listOf(currencies.map(quote))}. Convert it to one currency, or add ${one}`;
  if (!answers.output)
    throw badFile(`${fault}. If it is converted already, add ${answerFor("output", output, table.columns)}.`);
  warnings.add(`${fault}.`);
}

/** The ids that stand in several rows: two exports pasted together, or the lines of one order. */
function repeatedIds({ lines }: DataTable, id: TableColumn | undefined): Set<Cell> {
  const [seen, repeated] = [new Set<Cell>(), new Set<Cell>()];
  for (const line of lines) (seen.has(cellAt(line, id)) ? repeated : seen).add(cellAt(line, id));
  repeated.delete("");
  return repeated;
}

function warnOfRepeatedIds(lines: Line[], id: TableColumn, { warnings }: ImportContext): void {
  const first = firstRows(lines, id);
  const again = lines.filter((line) => (first.get(cellAt(line, id)) ?? line.number) !== line.number);
  if (again.length > 0)
    warnings.add(`${nameOf(id)} comes up again in ${rowList(again.map(({ number }) => number))}. Each row counts.`);
}

/** Beside the day on which each row began, a date that some rows lack may be the day on which the others ended. */
function warnOfEnd(table: DataTable, date: TableColumn, { answers, warnings }: ImportContext): void {
  if (answers.period || !isTitled(date.title, "begun") || isTimesheet(table)) return;
  const end = dayColumns(table).find(
    (column) => column !== date && table.lines.some((line) => cellAt(line, column) === ""),
  );
  if (end)
    warnings.add(
      `Rows count when they began. If ${nameOf(end)} is when they ended, add ${answerFor("period", end, table.columns)}.`,
    );
}

function keyColumns(table: DataTable, grid: Grid, context: ImportContext): LongTable {
  const date = findEventDate(table, context, grid.sheet);
  if (!date) throw missingKey(table, "period");
  const owner = findOwner(date.table, context);
  if (!owner || owner.column === date.column) throw missingKey(table, "person");
  context.reading.add(`Each row is one event, for the person in ${owner.source} at the time in ${date.source}.`);
  warnOfEnd(table, date.column, context);
  const sprints = table.columns.filter(({ title }) => meaningOf(title) === "sprint").slice(0, 1);
  offerKey(
    "person",
    owner,
    table.columns.filter(
      (column) => holdsNames(table, column) && !isTitled(column.title, "eventId", "rowId", "outcome", "subject"),
    ),
    context,
  );
  offerKey(
    "period",
    date,
    [...dayColumns(table), ...sprints.map((column) => ({ ...column, position: undefined }))],
    context,
  );
  return { ...owner.table, person: owner.column, period: date.column };
}

/** Reads tickets, deals, orders, calls or time entries. */
export async function collectEvents(
  whole: DataTable,
  grid: Grid,
  into: Collection,
  context: ImportContext,
): Promise<void> {
  const table = keyColumns(whole, grid, context);
  fillGroups(table.lines, table.person, context);
  const roles = assignEventRoles(table, context);
  const isShared = /(assignees|owners|members)$/i.test(table.person.title);
  const namesIn = memoise((cell: Cell) => peopleIn(cell, isShared));
  const id = eventIdOf(table);
  const repeated = repeatedIds(table, id);
  const keyOf = (line: Line): string => (repeated.has(cellAt(line, id)) ? line.cells.join("\t") : "");
  const distinct = withoutRepeats(table.lines, keyOf, context);
  const digests = into.events.identify(distinct, (line) => String(cellAt(line, id)));
  const dates = readDates(distinct, (line) => cellAt(line, table.period), context);
  if (dates.size === 0)
    throw badFile(`No row has a date under ${nameOf(table.period)}. Name another column with \`period=\`.`);
  const hasEnded = dates.size < table.lines.length && isEndDate(table, table.period);
  const finished = filterLines({ ...table, lines: [...dates.keys()] }, context, {
    hasEnded,
    isTimesheet: isTimesheet(table),
  });
  const assigned = finished.filter((line) => namesIn(cellAt(line, table.person)).length > 0);
  passOver(finished.length - assigned.length, "assigned to nobody", context);
  if (assigned.length === 0)
    throw badFile(`No finished row names anybody under ${nameOf(table.person)}. Name another column with \`person=\`.`);
  warnOfNamesakes(table, assigned, context);

  let namesOn = (line: Line): Cell[] => namesIn(cellAt(line, table.person));
  if (context.answers.people) {
    const written = namesOn;
    const kept = choosePeople(countNames(assigned.map((line) => written(line).map(String))), "all", context);
    namesOn = (line) => written(line).flatMap((name) => kept.get(String(name)) ?? []);
  }
  const lines = assigned.filter((line) => namesOn(line).length > 0);
  if (roles.output) checkCurrencies({ ...table, lines }, roles.output, context);
  if (roles.counts && id && repeated.size > 0) warnOfRepeatedIds(lines, id, context);
  await logEvents({ lines, dates, digests, roles, separator: grid.separator, namesOn }, into, context);

  // A lost deal shows that its owner was on the team.
  const counted = new Set(lines.flatMap(namesOn));
  const idle = new Set<Cell>();
  for (const [line, period] of dates) {
    for (const name of namesOn(line)) {
      if (counted.has(name)) into.events.at(into.people.personFor(name, undefined, line.number), period);
      else idle.add(name);
    }
  }
  if (idle.size > 0 && !context.answers.where)
    context.reading.add(`No row counts for ${listOf([...idle].map(quote))}.`);
}
