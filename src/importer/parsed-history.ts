import type { Grain } from "../team/period.js";
import type { Person, Resource } from "../team/team.js";
import type { Answers, Words } from "./answers.js";
import type { Menu } from "./choices.js";

export interface RowFigures {
  output: number | null;
  amounts: [resourceName: string, amount: number][];
}

/** Both ends are days such as 2019-03-25, and both are included. */
export interface DayRange {
  from: string;
  to: string;
}

/** The part of a period that a list of events covers, where that is not all of it. */
interface Coverage extends DayRange {
  days: (RowFigures & { day: string })[];
  /** Whether a share of the period that matters lies outside all of these ranges. */
  isCutOff(covered: DayRange[]): boolean;
}

/** An event that has an id. Days are counted from 1970. */
export interface KnownEvent {
  digest: string;
  day: number;
  output: number;
}

/** What a list of events or papers shows of itself, for joining it with those before it. */
export interface EventList {
  /** Of every row with an id, whether it counts or not. */
  digests: Set<string>;
  /** The days of its earliest and latest rows. */
  first: number;
  last: number;
  overlap?: Answers["overlap"];
}

export interface ParsedRow extends RowFigures {
  name: string;
  period: string;
  /** What the file has a column for. A stored row keeps its other figures. */
  covers: { output: boolean; resources: string[] };
  partial?: boolean;
  coverage?: Coverage;
  /** What the output adds up, if each event has an id. */
  events?: KnownEvent[];
  /** The file may hold only some of this person's work, so it lowers no stored figure. */
  isLowerBound?: boolean;
}

export interface ParsedPerson
  extends Pick<Person, "name" | "formerNames" | "start" | "left" | "unit" | "email" | "traits"> {
  /** A roster's running places. They replace those stored for its resource. */
  places?: { resource: string; running: { amount: number; from: string; until: string }[] };
}

export type ParsedResource = Partial<Pick<Resource, "label" | "aliases" | "currency" | "whole" | "spent">>;

/** A history file as it was read, before it touches a team. */
export interface ParsedHistory {
  /** Short sentences on how the file was read, for the preview. */
  reading: string[];
  warnings: string[];
  menus: Menu[];
  /** The words that read another file of this form in the same way. */
  answers: Words;
  /** The titles of its columns, less those that are periods. */
  header: string[];
  /** How many rows the file has below its header. */
  lines: number;
  grain?: Grain;
  /** What the file calls its output, in lower case. */
  outputName?: string;
  currency?: string;
  resources: string[];
  /** By name. They fill in what the team has not set. */
  resourceFacts: Map<string, ParsedResource>;
  people: ParsedPerson[];
  rows: ParsedRow[];
  list?: EventList;
}
