import { type Grain, parsePeriod, shiftPeriod } from "../../team/period.js";
import { isNumber } from "../cells/numbers.js";
import { unguard } from "../cells/text-cells.js";
import type { ImportContext } from "../context.js";
import type { Mapping } from "../mapping/mapping.js";
import type { ReadPerson } from "../merge/reading.js";
import { answerFor, badFile, type Cell, type Column, cellAt, type Line, nameOf, quote, rowList } from "../table.js";
import { answeredGrain } from "./grain.js";
import { type FilePeople, readName } from "./people.js";
import { badFigure, readFigures } from "./read-figures.js";
import { firstRows, inGrain, lastInGrain, readPeriods } from "./read-periods.js";

const EMAIL = /^(?:mailto:)?([^\s@<>,;]{1,64}@[^\s@<>,;]{1,190})$/;
const TENURE_LIMIT = 100_000;

interface DetailLines {
  lines: Line[];
  mapping: Mapping;
  separator?: string;
  grain?: Grain;
}

/** What lines say about the person rather than the period. */
interface Details {
  /** In a file of new hires alone, their starts are all that shows it. */
  grain?: Grain;
  emailOf(line: Line): string | undefined;
  note(person: ReadPerson, line: Line, period: string | undefined): void;
}

function readTexts({ lines }: DetailLines, column: Column | undefined): Map<Cell, string> {
  return new Map([...firstRows(lines, column)].map(([cell, row]) => [cell, readName(cell, row)]));
}

/** The figure of each distinct cell that passes `test`. */
function readNumbers(
  source: DetailLines,
  column: Column,
  test: (cell: Cell) => boolean,
  context: ImportContext,
): Map<Cell, number | null> {
  const cells = [...firstRows(source.lines, column)].filter(([cell]) => test(cell));
  const alone = { ...column, index: 0 };
  const lines = cells.map(([cell, number]) => ({ number, cells: [cell] }));
  const figures = readFigures(lines, [alone], source.separator, context).get(alone)?.figures ?? [];
  return new Map(cells.map(([cell], at) => [cell, figures[at]]));
}

function readEmails({ lines, mapping }: DetailLines, { warnings }: ImportContext): Map<Cell, string> {
  const emails = new Map<Cell, string>();
  const others: number[] = [];
  for (const [cell, row] of firstRows(lines, mapping.others.email)) {
    const email = EMAIL.exec(unguard(cell).toLowerCase())?.[1];
    if (email) emails.set(cell, email);
    else others.push(row);
  }
  if (others.length > 0) warnings.add(`Left out the email in ${rowList(others)}: it is not an address.`);
  return emails;
}

function startFromTenure(line: Line, column: Column, tenure: number, period: string): string {
  const grain = parsePeriod(period)?.grain;
  const unit = /year|quarter|month|week|day|sprint/i.exec(column.title)?.[0].toLowerCase() ?? grain;
  const isCount = Number.isInteger(tenure) && tenure >= 1 && tenure < TENURE_LIMIT && unit === grain;
  const start = isCount ? shiftPeriod(period, 1 - tenure) : "";
  if (parsePeriod(start)) return start;
  throw badFigure(line, column, `but tenure counts whole ${grain}s and is 1 in a person's first`);
}

export function readDetails(source: DetailLines, filePeople: FilePeople, context: ImportContext): Details {
  const { lines, mapping } = source;
  const roles = mapping.others;
  let grain = source.grain ?? answeredGrain(context);
  const emails = readEmails(source, context);
  const facts: { fact: "start" | "left" | "email"; column: Column; values: Map<Cell, string> }[] = [];
  if (roles.email) facts.push({ fact: "email", column: roles.email, values: emails });
  for (const fact of ["start", "left"] as const) {
    const column = roles[fact];
    if (!column) continue;
    const values = readPeriods(firstRows(lines, column), grain, context, () => answerFor("ignore", column));
    for (const [cell, period] of values) {
      grain ??= parsePeriod(period)?.grain;
      if ((grain === "sprint") !== (parsePeriod(period)?.grain === "sprint"))
        throw badFile(
          `Sprints have no dates, so ${quote(cell)} under ${nameOf(column)} does not fit the periods. Add ${answerFor("ignore", column)}.`,
        );
      if (grain) values.set(cell, fact === "left" ? lastInGrain(period, grain) : inGrain(period, grain));
    }
    facts.push({ fact, column, values });
  }
  const tenures = roles.tenure && readNumbers(source, roles.tenure, () => true, context);
  const units = readTexts(source, roles.unit);
  const traits: { column: Column; name: string; values: Map<Cell, string | number | null> }[] = [];
  for (const { column, name } of mapping.traits) {
    const numbers = readNumbers(source, column, (cell) => isNumber(cell) && unguard(cell) === String(cell), context);
    traits.push({
      column,
      name,
      values: new Map<Cell, string | number | null>([...readTexts(source, column), ...numbers]),
    });
  }

  function note(person: ReadPerson, line: Line, period: string | undefined): void {
    for (const { fact, column, values } of facts) {
      const value = values.get(cellAt(line, column));
      if (value) filePeople.setFact(person, fact, value, line.number, column);
    }
    const tenure = tenures?.get(cellAt(line, roles.tenure)) ?? null;
    if (roles.tenure && period && tenure !== null) {
      filePeople.setFact(
        person,
        "start",
        startFromTenure(line, roles.tenure, tenure, period),
        line.number,
        roles.tenure,
      );
    }
    const unit = units.get(cellAt(line, roles.unit));
    if (unit && filePeople.isLatest(person, "", period ?? "")) person.unit = unit;
    for (const { column, name, values } of traits) {
      const value = values.get(cellAt(line, column)) ?? null;
      if (value === null || !filePeople.isLatest(person, name, period ?? "")) continue;
      person.traits = [...person.traits.filter((trait) => trait.name !== name), { name, value }];
    }
  }

  return { grain, emailOf: (line) => emails.get(cellAt(line, roles.email)), note };
}
