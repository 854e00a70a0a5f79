import { nameKey } from "../../team/names.js";
import type { Grain } from "../../team/period.js";
import { teamGrain } from "../columns/grain.js";
import { FilePeople } from "../columns/people.js";
import type { EventList, ParsedResource } from "../parsed-history.js";
import type { ImportContext } from "../table.js";
import { EventLog } from "./event-log.js";
import { RowSet } from "./row-set.js";

/** What has been read so far, from one sheet or several. */
export class Collection {
  readonly people: FilePeople;
  readonly rows: RowSet;
  readonly events = new EventLog();
  readonly resources = new Map<string, ParsedResource>();
  grain?: Grain;
  /** Set while `rows` holds shorter periods than the history will. */
  rollsUp = false;
  list?: EventList;
  outputName?: string;
  currency?: string;

  constructor(context: ImportContext) {
    this.people = new FilePeople(context);
    this.rows = new RowSet(context);
    this.grain = teamGrain(context.team);
  }

  /** Gives the name in use, since two sheets may spell one resource in two ways. */
  addResource(name: string, facts: ParsedResource): string {
    const spelling = [...this.resources.keys()].find((other) => nameKey(other) === nameKey(name)) ?? name;
    this.resources.set(spelling, { ...facts, ...this.resources.get(spelling) });
    return spelling;
  }
}
