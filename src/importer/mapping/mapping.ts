import type { Answers, MenuOption } from "../answers.js";
import type { Column } from "../table.js";

export type Kind = NonNullable<Answers["kind"]>;

export const KINDS: (MenuOption & { value: Kind })[] = [
  { value: "table", label: "A person and period" },
  { value: "events", label: "A ticket, deal or call" },
  { value: "papers", label: "A paper" },
  { value: "roster", label: "A student or employee" },
];

export const NONE = { value: "none", label: "None" };
export const COUNT = { value: "count", label: "The number of rows" };
export const EVERY_ROW = { value: "all", label: "Every row" };

export interface NamedColumn {
  column: Column;
  name: string;
}

/** Keeps the rows that have one of these values in one of these columns, or with `isNot` the others. */
export interface Condition {
  columns: Column[];
  values: string[];
  isNot?: boolean;
  /** Worked out from the file's statuses, and so anew for each file. */
  isAutomatic?: boolean;
}

export const DETAILS = ["start", "left", "tenure", "unit", "email", "target"] as const;
type Detail = (typeof DETAILS)[number];
type OfList = "staffId" | "id" | "currency" | "title" | "doi" | "authorIds" | "length" | "share" | "status";

/** What a row of a table is, which column has which role, and which rows count. It is plain data. */
export interface Mapping {
  kind: Kind;
  /** A list of papers may have a column for each author. */
  people: Column[];
  /** A row's period or start is in the first of these that it has filled. */
  dates: Column[];
  /** The same for the end of a roster's place. */
  ends?: Column[];
  output?: Column | "count";
  outputName?: string;
  resources: NamedColumn[];
  traits: NamedColumn[];
  others: Partial<Record<Detail | OfList, Column>>;
  /** The resource that a roster's rows are. */
  as?: string;
  where: Condition[];
  /** A status says that each row that is kept is finished. */
  keepsFinished?: boolean;
  /** The words that say how cells are read, whom to keep and which periods to store. */
  options: Answers;
}

/** The part of a mapping that depends on its kind. */
export type Proposal = Pick<Mapping, "people" | "dates" | "others"> & Partial<Mapping>;
