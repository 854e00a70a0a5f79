import { memoise } from "../../memoise.js";
import { answer } from "../answers.js";
import { isNameless, isUnassigned, mentionsTotal } from "../cells/text-cells.js";
import { fillGroups } from "../layout/groups.js";
import { answerFor, badFile, type Cell, cellAt, type Line, listOf, nameOf, quote, rowList, wordFor } from "../table.js";
import type { MappedSheet } from "./collection.js";
import { datesOf, type Entries, type Keys } from "./entries.js";
import { filterLines } from "./filter.js";
import { warnOfNamesakes } from "./people.js";
import { firstRows } from "./read-periods.js";

const NOT_A_PERSON = /^(former user|deleted user|automation for jira|app\/.+|.+\[bot\])$/i;

/** The people in a cell. Azure DevOps and git put an address after each name. */
function peopleIn(cell: Cell, isShared: boolean): string[] {
  if (isNameless(cell) || isUnassigned(cell) || mentionsTotal(cell)) return [];
  const text = String(cell).replace(/(?<=\S) ?<[^<>]*>/g, "");
  const names = isShared ? text.replace(/^\[|\]$/g, "").split(/\s*[,;]\s*/) : [text];
  return names.map((name) => name.replace(/^'(.*)'$/, "$1")).filter((name) => name !== "" && !NOT_A_PERSON.test(name));
}

/** Amounts in several currencies have no sum. Someone who names the column may know that it is converted. */
function checkCurrencies(lines: Line[], { table, mapping, context }: MappedSheet): void {
  const { output, others, options } = mapping;
  if (typeof output !== "object" || !others.currency || /\b(usd|eur|gbp|converted|currency)\b/i.test(output.title))
    return;
  const currencies = [...firstRows(lines, others.currency).keys()];
  if (currencies.length < 2) return;
  const one = answer("where", `${wordFor(others.currency, table.columns)}=${currencies[0]}`);
  const fault = `${nameOf(output)} mixes ${listOf(currencies.map(quote))}. Convert it to one currency, or add ${one}`;
  if (!options.output)
    throw badFile(`${fault}. If it is converted already, add ${answerFor("output", output, table.columns)}.`);
  context.warnings.add(`${fault}.`);
}

function warnOfRepeatedIds(lines: Line[], { mapping: { output, others }, context }: MappedSheet): void {
  if (output !== "count" || !others.id) return;
  const first = firstRows(lines, others.id);
  const again = lines.filter((line) => (first.get(cellAt(line, others.id)) ?? line.number) !== line.number);
  if (again.length > 0)
    context.warnings.add(
      `${nameOf(others.id)} comes up again in ${rowList(again.map(({ number }) => number))}. Each row counts.`,
    );
}

/** Reads tickets, deals, orders, calls or time entries. */
export function eventEntries(sheet: MappedSheet, keys: Keys): Entries {
  const { table, mapping, context } = sheet;
  const {
    people: [person],
    dates: columns,
    others: { id },
  } = mapping;
  const { ledger } = context;
  const namesIn = memoise((cell: Cell) => peopleIn(cell, /(assignees|owners|members)$/i.test(person.title)));
  const namesOn = (line: Line): string[] => namesIn(cellAt(line, person));
  const idOf = (line: Line): string => String(cellAt(line, id));
  const all = ledger.sift(
    fillGroups(table.lines, person, context),
    (line) => keys.isRepeat(idOf(line), line) && "repeat",
  );
  const kept = filterLines(all, mapping.where, ledger);
  const isKept = new Set(kept);
  const hasDigit = (cell: Cell): boolean => /\d/.test(String(cell));
  const dateOf = (line: Line): Cell => {
    const first = cellAt(line, columns[0]);
    return hasDigit(first) || !isKept.has(line)
      ? first
      : (columns.map((column) => cellAt(line, column)).find(hasDigit) ?? "");
  };
  const dates = datesOf(all, kept, dateOf, (line) => namesOn(line).length === 0, context);
  if (dates.size === 0)
    throw badFile(`No row has a date under ${nameOf(columns[0])}. Name another column with \`period=\`.`);
  const lines = ledger.sift(kept, (line) => (dates.has(line) ? namesOn(line).length === 0 && "unassigned" : "undated"));
  if (lines.length === 0)
    throw badFile(
      `No finished row has a date and names anybody under ${nameOf(person)}. Name another column with \`person=\`.`,
    );
  const otherwise = columns.length > 1 ? lines.filter((line) => !hasDigit(cellAt(line, columns[0]))).length : 0;
  if (otherwise > 0)
    context.reading.add(
      `Finished rows with nothing under ${nameOf(columns[0])} go by ${nameOf(columns[1])}: ${otherwise}.`,
    );
  warnOfNamesakes(lines, mapping, context);
  warnOfRepeatedIds(lines, sheet);
  checkCurrencies(lines, sheet);
  return { ...sheet, lines, dates, keys: keys.of(all, idOf), namesOn };
}
