import type { Grain } from "../history/period.js";
import type { Person } from "../history/team.js";

export interface ParsedRow {
  name: string;
  period: string;
  output: number | null;
  amounts: [resourceName: string, amount: number][];
  /** What the file has a column for. A stored row keeps its other figures. */
  covers: { output: boolean; resources: string[] };
}

export type ParsedPerson = Omit<Person, "id" | "accounts">;

/** A history file as it was read, before it touches a team. */
export interface ParsedHistory {
  /** Short sentences on how the file was read, for the preview. */
  reading: string[];
  warnings: string[];
  grain?: Grain;
  /** The title of the output column, in lower case. */
  outputName?: string;
  resources: string[];
  people: ParsedPerson[];
  rows: ParsedRow[];
}
