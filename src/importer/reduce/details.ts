import { parsePeriod, shiftPeriod } from "../../team/period.js";
import { isNumber } from "../cells/numbers.js";
import { unguard } from "../cells/text-cells.js";
import type { ReadPerson } from "../merge/reading.js";
import { answerFor, badFile, type Cell, type Column, cellAt, type Line, nameOf, quote, rowList } from "../table.js";
import type { Collection, MappedSheet } from "./collection.js";
import { readName } from "./people.js";
import { badFigure, readFigures } from "./read-figures.js";
import { firstRows, inGrain, type Periods, readPeriods } from "./read-periods.js";
import { answeredGrain } from "./timeline.js";

const EMAIL = /^(?:mailto:)?([^\s@<>,;]{1,64}@[^\s@<>,;]{1,190})$/;
const TENURE_LIMIT = 100_000;

/** What lines say about the person rather than the period. */
interface Details {
  emailOf(line: Line): string | undefined;
  note(person: ReadPerson, line: Line, period: string | undefined): void;
}

type Values = Map<Cell, Cell | null>;
const isPlainNumber = (cell: Cell): boolean => isNumber(cell) && unguard(cell) === String(cell);

/** Each distinct cell as a figure, if `isFigure`, and otherwise as text. */
function readValues(lines: Line[], column: Column | undefined, sheet: MappedSheet, isFigure = isPlainNumber): Values {
  const cells = [...firstRows(lines, column)];
  const alone = { title: "", ...column, index: 0 };
  const numbers = cells.filter(([cell]) => isFigure(cell)).map(([cell, number]) => ({ number, cells: [cell] }));
  const [{ figures }] = readFigures(numbers, [alone], sheet);
  let next = 0;
  return new Map(cells.map(([cell, row]) => [cell, isFigure(cell) ? figures[next++] : readName(cell, row)]));
}

function readEmails(lines: Line[], { mapping, context }: MappedSheet): Map<Cell, string | undefined> {
  const cells = [...firstRows(lines, mapping.others.email)];
  const emails = new Map(cells.map(([cell]) => [cell, EMAIL.exec(unguard(cell).toLowerCase())?.[1]]));
  const others = cells.flatMap(([cell, row]) => (emails.get(cell) ? [] : row));
  if (others.length > 0) context.warnings.add(`Left out the email in ${rowList(others)}: it is not an address.`);
  return emails;
}

/** In a file of new hires alone, their starts are all that shows the length of a period. */
function readEnds(lines: Line[], fact: "start" | "left", { mapping, context }: MappedSheet, into: Collection): Periods {
  const column = mapping.others[fact];
  if (!column) return new Map();
  const ignore = answerFor("ignore", column);
  into.grain ??= answeredGrain(context);
  const periods = readPeriods(firstRows(lines, column), into.grain, context, ignore);
  for (const [cell, period] of periods) {
    const own = parsePeriod(period)?.grain ?? "day";
    into.grain ??= own;
    if ((into.grain === "sprint") !== (own === "sprint"))
      throw badFile(`Sprints have no dates, so ${quote(cell)} under ${nameOf(column)} does not fit. Add ${ignore}.`);
    periods.set(cell, inGrain(period, into.grain, fact === "left"));
  }
  return periods;
}

function startFromTenure(line: Line, column: Column, tenure: number, period: string): string {
  const grain = parsePeriod(period)?.grain;
  const unit = /year|quarter|month|week|day|sprint/i.exec(column.title)?.[0].toLowerCase() ?? grain;
  const isCount = Number.isInteger(tenure) && tenure >= 1 && tenure < TENURE_LIMIT && unit === grain;
  const start = isCount ? shiftPeriod(period, 1 - tenure) : "";
  if (parsePeriod(start)) return start;
  throw badFigure(line, column, `but tenure counts whole ${grain}s and is 1 in a person's first`);
}

export function readDetails(lines: Line[], sheet: MappedSheet, into: Collection): Details {
  const { people } = into;
  const { others } = sheet.mapping;
  const facts = {
    email: readEmails(lines, sheet),
    start: readEnds(lines, "start", sheet, into),
    left: readEnds(lines, "left", sheet, into),
  };
  const given = (["email", "start", "left"] as const).filter((fact) => others[fact]);
  const tenures = readValues(lines, others.tenure, sheet, () => true);
  const units = readValues(lines, others.unit, sheet, () => false);

  const traits = sheet.mapping.traits.map((trait) => ({ ...trait, values: readValues(lines, trait.column, sheet) }));

  function note(person: ReadPerson, line: Line, period = ""): void {
    for (const fact of given)
      people.setFact(person, fact, facts[fact].get(cellAt(line, others[fact])), line.number, others[fact]);
    const [tenure, unit] = [tenures.get(cellAt(line, others.tenure)), units.get(cellAt(line, others.unit))];
    if (others.tenure && period && typeof tenure === "number")
      people.setFact(person, "start", startFromTenure(line, others.tenure, tenure, period), line.number, others.tenure);
    if (unit && people.isLatest(person, "", period)) person.unit = String(unit);
    for (const { column, name, values } of traits) {
      const value = values.get(cellAt(line, column)) ?? null;
      if (value === null || !people.isLatest(person, name, period)) continue;
      person.traits = [...person.traits.filter((trait) => trait.name !== name), { name, value }];
    }
  }
  return { emailOf: (line) => facts.email.get(cellAt(line, others.email)), note };
}
