import { memoise } from "../../memoise.js";
import { NAME_LIMIT, nameKey, tidyName } from "../../team/names.js";
import { isBefore } from "../../team/period.js";
import { answer } from "../answers.js";
import { unguard } from "../cells/text-cells.js";
import type { ImportContext } from "../context.js";
import type { ReadPerson } from "../merge/reading.js";
import { answerFor, badFile, type Cell, type Column, cellAt, type Line, question, quote } from "../table.js";
import { personFinder } from "../team-terms.js";
import type { MappedSheet } from "./collection.js";

export function readName(cell: Cell, row: number): string {
  const name = tidyName(unguard(cell));
  if (/[\r\n].*[,;\t].*[,;\t]|[,;\t].*[,;\t].*[\r\n]/.test(String(cell).slice(0, 4 * NAME_LIMIT)))
    throw badFile(`Row ${row} has a quotation mark that runs on into the next row. Remove it, or close it.`);
  if (name !== "" && name.length <= NAME_LIMIT) return name;
  throw badFile(`Row ${row} has ${quote(cell)} where a name of 1 to ${NAME_LIMIT} characters should be.`);
}

/** People go by name, so two who share one would be taken for one. A column of staff numbers can show that. */
export function warnOfNamesakes(lines: Line[], { mapping, context: { warnings } }: MappedSheet): void {
  const [[person], column] = [mapping.people, mapping.others.staffId];
  const ids = new Map<Cell, Cell>();
  for (const line of column ? lines : []) {
    const [name, id] = [cellAt(line, person), cellAt(line, column)];
    if (id === "") continue;
    if (!ids.has(name)) ids.set(name, id);
    if (ids.get(name) === id) continue;
    const doubt = `${quote(name)} has a second id in row ${line.number}`;
    return void warnings.add(`${doubt}. If they are two people, name them differently.`);
  }
}

/** "Alice" is a better spelling to keep than "ALICE", "alice" or one in full-width letters. */
function isWellSpelled(name: string): boolean {
  return /^\p{Lu}.*\p{Ll}/u.test(name) && name === name.normalize("NFKC");
}

type Fact = "start" | "left" | "email";

/** Gathers what the lines of a file say about each person. */
export class FilePeople {
  readonly #people = new Map<string, ReadPerson>();
  readonly #byCell = new Map<Cell, ReadPerson>();
  readonly #factRows = memoise((_: ReadPerson) => new Map<Fact, number>());
  readonly #asOf = memoise((_: ReadPerson) => new Map<string, string>());
  readonly #emailOwners = new Map<string, ReadPerson>();
  readonly #find: ReturnType<typeof personFinder>;
  /** The name that `match=` gives to a spelling. */
  readonly #settled = new Map<string, string>();
  readonly #context: ImportContext;

  constructor(context: ImportContext) {
    this.#context = context;
    this.#find = personFinder(context.team);
    for (const [spelling, name = "none"] of context.answers.match?.map((pair) => pair.split("=")) ?? [])
      if (!["none", "", nameKey(spelling)].includes(nameKey(name)))
        this.#settled.set(nameKey(spelling), readName(name, 1));
  }

  get people(): ReadPerson[] {
    return [...this.#people.values()];
  }

  has(cell: Cell): boolean {
    return this.#byCell.has(cell);
  }

  personFor(cell: Cell, email: string | undefined, row: number): ReadPerson {
    const seen = this.#byCell.get(cell);
    if (seen) return seen;
    const written = readName(cell, row);
    const meant = this.#settled.get(nameKey(written));
    const known = this.#find(meant ?? written, email);
    const name = known?.name ?? meant ?? written;
    if (nameKey(name) !== nameKey(written) && known?.formerNames?.some((old) => nameKey(old) === nameKey(written)))
      this.#context.reading.add(`${quote(written)} is ${name}.`);
    const person = this.#people.get(nameKey(name)) ?? { name, traits: [] };
    if (!known && !isWellSpelled(person.name) && isWellSpelled(name)) person.name = name;
    if (meant) person.formerNames = [...(person.formerNames ?? []), written];
    this.#people.set(nameKey(name), person);
    this.#byCell.set(cell, person);
    return person;
  }

  /** For what a person has only one of. */
  setFact(person: ReadPerson, fact: Fact, value: string | undefined, row: number, column: Column | undefined): void {
    const held = person[fact];
    if (held === value || !value || !column) return;
    const ignore = answerFor("ignore", column);
    const { duplicates } = this.#context.answers;
    if (held !== undefined && duplicates === "first") return;
    if (held !== undefined && duplicates !== "last")
      throw question(
        `Rows ${this.#factRows(person).get(fact)} and ${row} disagree on the ${fact === "left" ? "last period" : fact} of ` +
          `${quote(person.name)}: ${quote(held)} and ${quote(value)}. If they are two people, give them different names. ` +
          `Otherwise add ${answer("duplicates", "first")}, ${answer("duplicates", "last")} or ${ignore}.`,
      );
    if (fact === "email") this.#claim(value, person, row, ignore);
    person[fact] = value;
    this.#factRows(person).set(fact, row);
  }

  /** For what may change over the years, such as the unit: whether no later period has spoken on it. */
  isLatest(person: ReadPerson, subject: string, period: string): boolean {
    const periods = this.#asOf(person);
    if (isBefore(period, periods.get(subject) ?? "")) return false;
    periods.set(subject, period);
    return true;
  }

  #claim(email: string, person: ReadPerson, row: number, ignore: string): void {
    const owner = this.#emailOwners.get(email) ?? person;
    this.#emailOwners.set(email, owner);
    if (owner === person) return;
    const advice = `If they are one person, spell the name one way. Otherwise correct the email, or add ${ignore}.`;
    throw question(`Row ${row} gives ${quote(person.name)} the same email as ${quote(owner.name)}. ${advice}`);
  }
}
