import { nameKey } from "../../team/names.js";
import type { Grain } from "../../team/period.js";
import type { ImportContext, SheetContext } from "../context.js";
import type { ExportNotes } from "../export-notes.js";
import type { Mapping } from "../mapping/mapping.js";
import type { MappedTable } from "../mapping/propose.js";
import type { Reading, ReadResource, ReadRow } from "../merge/reading.js";
import type { Column, Line } from "../table.js";
import { teamGrain } from "../team-terms.js";
import { FilePeople } from "./people.js";
import { type ColumnFigures, readFigures } from "./read-figures.js";
import { RowSet } from "./row-set.js";

export interface MappedSheet extends MappedTable {
  context: SheetContext;
}

/** What has been read so far, from one sheet or several. */
export class Collection {
  readonly people: FilePeople;
  readonly rows: RowSet;
  readonly resources = new Map<string, ReadResource>();
  readonly facts: Pick<Reading, "outputName" | "currency" | "ceiling" | "averaged" | "edges" | "events"> = {};
  grain?: Grain;
  /** Set while `rows` holds shorter periods than the history will. */
  rollsUp = false;

  constructor(context: ImportContext) {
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
    return {
      figures,
      name: into.addResource(name, { currency, ...notes?.resources?.find((one) => one.name === name) }),
    };
  });
  if (mapping.output) into.facts.outputName ??= notes?.output ?? mapping.outputName;
  into.facts.currency ??= notes?.currency ?? output?.currency;
  // Cells such as 50% are stored as fractions.
  const ceiling = output?.isPercent ? 1 : 100;
  const isShare = mapping.kind === "table" && (output?.isPercent || /%|percent/i.test(output?.column.title ?? ""));
  if (isShare && output?.figures.every((figure) => (figure ?? 0) <= ceiling)) into.facts.ceiling = ceiling;
  // One list for all lines, if it is empty, keeps a large reading small on its way between threads.
  const none: ReadRow["amounts"] = [];
  const amountsAt = (at: number): ReadRow["amounts"] =>
    resources.length === 0
      ? none
      : resources.flatMap(({ name, figures }): ReadRow["amounts"] =>
          figures[at] === null ? [] : [[name, figures[at]]],
        );
  const covers = { output: mapping.output !== undefined, resources: resources.map(({ name }) => name) };
  return { covers, outputs: output?.figures, targets: target?.figures, amountsAt };
}
