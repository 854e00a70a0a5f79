import { memoise } from "../../memoise.js";
import { NUMBER_LIMIT } from "../../team/values.js";
import { answer } from "../answers.js";
import { rounded } from "../cells/numbers.js";
import { menu } from "../choices.js";
import type { ImportContext } from "../context.js";
import { checkLimit, ROW_LIMIT } from "../limits.js";
import type { ReadPerson, ReadRow } from "../merge/reading.js";
import { badFile, question, quote, rowList } from "../table.js";

interface RowAddress {
  sheet?: string;
  number: number;
}

interface HeldRow extends RowAddress {
  person: ReadPerson;
  row: ReadRow;
}

function clash(first: HeldRow, second: RowAddress, subject: string, figures: number[]): Error {
  const acrossSheets = first.sheet !== second.sheet;
  const places = acrossSheets
    ? `Row ${first.number} of sheet ${quote(first.sheet ?? "")} and row ${second.number}`
    : first.number === second.number
      ? `Two cells of row ${first.number}`
      : `Rows ${first.number} and ${second.number}`;
  const oneSheet = acrossSheets ? ` To read one sheet only, add ${answer("sheet", first.sheet ?? "")}.` : "";
  return question(
    `${places} are both for ${quote(first.person.name)} in ${first.row.period}, but give ${subject} as ` +
      `${figures.join(" and ")}. Add ${answer("duplicates", "first")} or ${answer("duplicates", "last")} to keep one, ` +
      `or ${answer("duplicates", "sum")} to add them up.${oneSheet}`,
    menu("duplicates", [
      { value: "last", label: "Keep the last" },
      { value: "first", label: "Keep the first" },
      { value: "sum", label: "Add them up" },
    ]),
  );
}

/** Holds one row for each person and period. Lines that give different figures of the same row are joined. */
export class RowSet {
  readonly #entries: HeldRow[] = [];
  readonly #byPerson = memoise((_: ReadPerson) => new Map<string, HeldRow>());
  readonly #repeated: number[] = [];
  readonly #context: ImportContext;

  constructor(context: ImportContext) {
    this.#context = context;
  }

  add(person: ReadPerson, row: ReadRow, place: RowAddress = { number: 0 }): void {
    const held = this.#byPerson(person).get(row.period);
    if (held) {
      this.#join(held, row, place);
      return;
    }
    const entry = { sheet: place.sheet, number: place.number, person, row };
    this.#byPerson(person).set(row.period, entry);
    checkLimit(this.#entries.push(entry), ROW_LIMIT, "rows");
  }

  finish(): ReadRow[] {
    const { answers, warnings } = this.#context;
    if (this.#repeated.length > 0) {
      const outcome = { sum: "were added up", first: "gave way to the first", last: "replaced the earlier ones" };
      const what = answers.duplicates ? outcome[answers.duplicates] : "count once";
      warnings.add(`A person and period come up again in ${rowList(this.#repeated)}; those figures ${what}.`);
    }
    for (const { person, row } of this.#entries) row.name = person.name;
    return this.#entries.map(({ row }) => row);
  }

  #join(held: HeldRow, { output, amounts, covers, target }: ReadRow, place: RowAddress): void {
    const { row } = held;
    if (output !== null) row.output = this.#settle(held, place, "the output", row.output, output);
    if (target !== undefined) row.target = this.#settle(held, place, "the target", row.target ?? null, target);
    const joined = new Map(row.amounts);
    for (const [name, amount] of amounts)
      joined.set(name, this.#settle(held, place, name, joined.get(name) ?? null, amount));
    row.amounts = [...joined];
    if (row.covers === covers) return;
    const resources = [...new Set([...row.covers.resources, ...covers.resources])];
    row.covers = { output: row.covers.output || covers.output, resources };
  }

  #settle(held: HeldRow, place: RowAddress, subject: string, first: number | null, second: number): number {
    if (first === null) return second;
    const { duplicates } = this.#context.answers;
    if (!duplicates && first !== second) throw clash(held, place, subject, [first, second]);
    this.#repeated.push(place.number);
    if (duplicates !== "sum") return duplicates === "last" ? second : first;
    if (Math.abs(first + second) > NUMBER_LIMIT)
      throw badFile(`With row ${place.number}, ${subject} adds up to too much.`);
    return rounded(first + second);
  }
}
