import { memoise } from "../../memoise.js";
import { NAME_LIMIT, nameKey, tidyName } from "../../team/names.js";
import { isBefore } from "../../team/period.js";
import type { Person, Team } from "../../team/team.js";
import { answer } from "../answers.js";
import { unguard } from "../cells/text-cells.js";
import type { ParsedPerson } from "../parsed-history.js";
import {
  answerFor,
  badFile,
  type Cell,
  cellAt,
  type ImportContext,
  type Line,
  type LongTable,
  question,
  quote,
  type TableColumn,
} from "../table.js";
import { meaningOf } from "./words.js";

/** Finds a team's person by email, by name or by a former name. A name may itself be an email. */
export function personFinder({ people }: Team): (name: string, email?: string) => Person | undefined {
  const former = people.flatMap((person) => (person.formerNames ?? []).map((name) => [nameKey(name), person] as const));
  const byName = new Map([...former, ...people.map((person) => [nameKey(person.name), person] as const)]);
  const byEmail = new Map(people.flatMap((person) => (person.email ? [[person.email, person] as const] : [])));
  return (name, email) => {
    const named = byName.get(nameKey(name)) ?? byEmail.get(nameKey(name));
    const mailed = email === undefined ? undefined : byEmail.get(email);
    if (!named || !mailed || named === mailed) return named ?? mailed;
    throw question(
      `The file gives ${quote(name)} the email ${quote(email ?? "")}, which belongs to somebody else in the team. ` +
        `Correct it, or add ${answer("ignore", "email")}.`,
    );
  };
}

export function readName(cell: Cell, row: number): string {
  const name = tidyName(unguard(cell));
  if (/[\r\n].*[,;\t].*[,;\t]|[,;\t].*[,;\t].*[\r\n]/.test(String(cell).slice(0, 4 * NAME_LIMIT))) {
    throw badFile(`Row ${row} has a quotation mark that runs on into the next row. Remove it, or close it.`);
  }
  if (name !== "" && name.length <= NAME_LIMIT) return name;
  throw badFile(`Row ${row} has ${quote(cell)} where a name of 1 to ${NAME_LIMIT} characters should be.`);
}

/** People go by name, so two who share one would be taken for one. A column of staff numbers can show that. */
export function warnOfNamesakes({ columns, person }: LongTable, lines: Line[], { warnings }: ImportContext): void {
  const column = columns.find(({ title }) => meaningOf(title) === "id" && nameKey(title) !== "id");
  const ids = new Map<Cell, Cell>();
  for (const line of column ? lines : []) {
    const [name, id] = [cellAt(line, person), cellAt(line, column)];
    if (id === "") continue;
    if (!ids.has(name)) ids.set(name, id);
    if (ids.get(name) === id) continue;
    warnings.add(
      `${quote(name)} has a second id in row ${line.number}. If they are two people, name them differently.`,
    );
    return;
  }
}

/** "Alice" is a better spelling to keep than "ALICE", "alice" or one in full-width letters. */
function isWellSpelled(name: string): boolean {
  return /^\p{Lu}.*\p{Ll}/u.test(name) && name === name.normalize("NFKC");
}

type Fact = "start" | "left" | "email";

/** Gathers what the lines of a file say about each person. */
export class FilePeople {
  readonly #people = new Map<string, ParsedPerson>();
  readonly #byCell = new Map<Cell, ParsedPerson>();
  readonly #factRows = memoise((_: ParsedPerson) => new Map<Fact, number>());
  readonly #asOf = memoise((_: ParsedPerson) => new Map<string, string>());
  readonly #emailOwners = new Map<string, ParsedPerson>();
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

  get people(): ParsedPerson[] {
    return [...this.#people.values()];
  }

  personFor(cell: Cell, email: string | undefined, row: number): ParsedPerson {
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
  setFact(person: ParsedPerson, fact: Fact, value: string, row: number, column: TableColumn): void {
    const held = person[fact];
    if (held === value) return;
    const ignore = answerFor("ignore", column);
    const { duplicates } = this.#context.answers;
    if (held !== undefined && duplicates === "first") return;
    if (held !== undefined && duplicates !== "last") {
      throw question(
        `Rows ${this.#factRows(person).get(fact)} and ${row} disagree on the ${fact === "left" ? "last period" : fact} of ` +
          `${quote(person.name)}: ${quote(held)} and ${quote(value)}. If they are two people, give them different names. ` +
          `Otherwise add ${answer("duplicates", "first")}, ${answer("duplicates", "last")} or ${ignore}.`,
      );
    }
    if (fact === "email") this.#claim(value, person, row, ignore);
    person[fact] = value;
    this.#factRows(person).set(fact, row);
  }

  /** For what may change over the years, such as the unit: whether no later period has spoken on it. */
  isLatest(person: ParsedPerson, subject: string, period: string): boolean {
    const periods = this.#asOf(person);
    if (isBefore(period, periods.get(subject) ?? "")) return false;
    periods.set(subject, period);
    return true;
  }

  #claim(email: string, person: ParsedPerson, row: number, ignore: string): void {
    const owner = this.#emailOwners.get(email) ?? person;
    this.#emailOwners.set(email, owner);
    if (owner === person) return;
    throw question(
      `Row ${row} gives ${quote(person.name)} the same email as ${quote(owner.name)}. ` +
        `If they are one person, spell the name one way. Otherwise correct the email, or add ${ignore}.`,
    );
  }
}
