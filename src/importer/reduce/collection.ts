import { memoise } from "../../memoise.js";
import { nameKey } from "../../team/names.js";
import type { Grain } from "../../team/period.js";
import { NUMBER_LIMIT } from "../../team/values.js";
import { answer, menu } from "../answers.js";
import { rounded } from "../cells/numbers.js";
import type { ImportContext, SheetContext } from "../context.js";
import type { ExportNotes } from "../export.js";
import { checkLimit, ROW_LIMIT } from "../limits.js";
import type { Mapping } from "../mapping/mapping.js";
import type { MappedTable } from "../mapping/propose.js";
import type { Reading, ReadPerson, ReadResource, ReadRow } from "../merge/reading.js";
import { badFile, type Column, type Line, question, quote, rowList } from "../table.js";
import { teamGrain } from "../team-terms.js";
import { FilePeople } from "./people.js";
import { type ColumnFigures, readFigures } from "./read-figures.js";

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
  const options = [
    { value: "last", label: "Keep the last" },
    { value: "first", label: "Keep the first" },
  ];
  const doubt = `${places} are both for ${quote(first.person.name)} in ${first.row.period}, but give ${subject} as ${figures.join(" and ")}`;
  const advice = "Add `duplicates=first` or `duplicates=last` to keep one, or `duplicates=sum` to add them up.";
  const offer = menu("duplicates", [...options, { value: "sum", label: "Add them up" }]);
  return question(`${doubt}. ${advice}${oneSheet}`, offer);
}

export function joinCovers(...all: ReadRow["covers"][]): ReadRow["covers"] {
  return { output: all.some(({ output }) => output), resources: [...new Set(all.flatMap((one) => one.resources))] };
}

/** Holds one row for each person and period. Lines that give different figures of the same row are joined. */
class RowSet {
  readonly #entries: HeldRow[] = [];
  readonly #byPerson = memoise((_: ReadPerson) => new Map<string, HeldRow>());
  readonly #repeated: number[] = [];
  readonly #context: ImportContext;

  constructor(context: ImportContext) {
    this.#context = context;
  }

  add(person: ReadPerson, row: ReadRow, place: RowAddress = { number: 0 }): void {
    const held = this.#byPerson(person).get(row.period);
    if (held) return void this.#join(held, row, place);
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
    if (row.covers !== covers) row.covers = joinCovers(row.covers, covers);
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

export type MappedSheet = MappedTable & { context: SheetContext };

/** What has been read so far, from one sheet or several. */
export class Collection {
  readonly context: ImportContext;
  readonly people: FilePeople;
  readonly rows: RowSet;
  readonly resources = new Map<string, ReadResource>();
  readonly facts: Pick<Reading, "outputName" | "currency" | "ceiling" | "averaged" | "edges" | "events"> = {};
  grain?: Grain;
  /** Set while `rows` holds shorter periods than the history will. */
  rollsUp = false;

  constructor(context: ImportContext) {
    this.context = context;
    this.people = new FilePeople(context);
    this.rows = new RowSet(context);
    this.grain = teamGrain(context.team);
  }

  /** Gives the name in use, since two sheets may spell one resource in two ways. */
  addResource(name: string, facts: ReadResource): string {
    const spelling = [...this.resources.keys()].find((other) => nameKey(other) === nameKey(name)) ?? name;
    this.resources.set(spelling, { ...facts, ...this.resources.get(spelling) });
    return spelling;
  }
}

interface Measures {
  covers: ReadRow["covers"];
  /** By line, if a column gives them. */
  outputs?: ColumnFigures["figures"];
  targets?: ColumnFigures["figures"];
  amountsAt(at: number): ReadRow["amounts"];
}

/** The columns of figures that a mapping reads. */
export function figureColumns({ output, others, resources }: Mapping): Column[] {
  return [typeof output === "object" ? output : [], others.target ?? [], resources.map(({ column }) => column)].flat();
}

/** Reads the figures of the lines that count, and notes what they are called and measured in. */
export function readMeasures(lines: Line[], sheet: MappedSheet, into: Collection, notes?: ExportNotes): Measures {
  const { mapping, context } = sheet;
  context.ledger.count(lines);
  const read = readFigures(lines, figureColumns(mapping), sheet);
  const [output, target] = [mapping.output, mapping.others.target].map((wanted) =>
    read.find(({ column }) => column === wanted),
  );
  const resources = mapping.resources.map(({ name }, at) => {
    const { currency, figures } = read[read.length - mapping.resources.length + at];
    const noted = notes?.resources?.find((one) => one.name === name);
    return { figures, name: into.addResource(name, { currency, ...noted }) };
  });
  if (mapping.output) into.facts.outputName ??= notes?.output ?? mapping.outputName;
  into.facts.currency ??= notes?.currency ?? output?.currency;
  // Cells such as 50% are stored as fractions.
  const ceiling = output?.isPercent ? 1 : 100;
  const isShare = mapping.kind === "table" && (output?.isPercent || /%|percent/i.test(output?.column.title ?? ""));
  if (isShare && output?.figures.every((figure) => (figure ?? 0) <= ceiling)) into.facts.ceiling = ceiling;
  // One list for all lines, if it is empty, keeps a large reading small on its way between threads.
  const none: ReadRow["amounts"] = [];
  const filledAt = (at: number): typeof none =>
    resources.flatMap(({ name, figures }): typeof none => (figures[at] === null ? [] : [[name, figures[at]]]));
  const amountsAt = resources.length === 0 ? () => none : filledAt;
  const covers = { output: mapping.output !== undefined, resources: resources.map(({ name }) => name) };
  return { covers, outputs: output?.figures, targets: target?.figures, amountsAt };
}
