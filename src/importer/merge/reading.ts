import type { Days } from "../../team/ledger.js";
import type { Grain } from "../../team/period.js";
import type { Person, Resource } from "../../team/team.js";

// What a merge needs of a file. It is plain data, so it can come from another thread. Days are counted from 1970.

interface Figures {
  /** Null is unknown. */
  output: number | null;
  amounts: [resourceName: string, amount: number][];
}

/** One event, or one row of a table whose periods are shorter than the team's. */
export interface Part extends Figures, Days {
  /** From `eventKey`. A table's row has none: it is the total of its days. */
  key?: string;
}

export interface ReadRow extends Figures {
  name: string;
  period: string;
  /** What the file has a column for. */
  covers: { output: boolean; resources: string[] };
  /** The file covers only part of the period. */
  partial?: boolean;
  /** What the figures add up, which is nothing for a list's zero. Without it, they are the period's totals. */
  parts?: Part[];
  away?: boolean;
  /** From a quota column. A row that covers nothing else makes no row in the history. */
  target?: number;
}

/** A period of which the file covers only these days. */
export interface Edge extends Days {
  workingDays: number[];
  /** The period is partial while at least this many of its working days are in no file. */
  tolerance: number;
}

/** A list of events or papers, with the days of its earliest and latest lines. */
export interface EventList extends Days {
  /** The key of every line, whether it counts or not. */
  keys: Set<string>;
  /** A line may also count for people whom this reading leaves out, such as co-authors. */
  isShared?: boolean;
}

export interface ReadPerson
  extends Pick<Person, "name" | "formerNames" | "start" | "left" | "unit" | "email" | "traits"> {
  /** A roster's running places. They replace those stored for its resource. */
  places?: { resource: string; running: { amount: number; from: string; until: string }[] };
}

export type ReadResource = Partial<Pick<Resource, "label" | "aliases" | "currency" | "whole" | "spent" | "unit">>;

export interface Reading {
  warnings: string[];
  grain?: Grain;
  /** What the file calls its output, in lower case. */
  outputName?: string;
  currency?: string;
  /** The most that the output can be, such as 100 for a percentage. */
  ceiling?: number;
  resources: string[];
  /** By name. They fill in what the team has not set. */
  resourceFacts: Map<string, ReadResource>;
  /** The resources whose figure is the mean of its parts, and not their sum. */
  averaged?: string[];
  people: ReadPerson[];
  rows: ReadRow[];
  /** By period. */
  edges?: Map<string, Edge>;
  events?: EventList;
}
