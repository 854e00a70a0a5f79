import { nameKey } from "../../team/names.js";
import type { Grain } from "../../team/period.js";
import type { ImportContext, SheetContext } from "../context.js";
import type { MappedTable } from "../mapping/propose.js";
import type { Reading, ReadResource } from "../merge/reading.js";
import { teamGrain } from "../team-terms.js";
import { FilePeople } from "./people.js";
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
