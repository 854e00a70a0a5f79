import type { Chart } from "./chart.js";

export interface Table {
  type: "table";
  columns: { title: string; numeric?: boolean }[];
  /** A cell may be empty. A renderer that has to drop rows says how many. */
  rows: string[][];
}

/** Every string is plain text. A renderer escapes all of it, so that no name can turn into markup or a mention. */
export type Block =
  | { type: "headline"; text: string }
  | { type: "text"; text: string }
  /** It may stand before the headline. */
  | { type: "warning"; text: string }
  /** Small print. */
  | { type: "note"; text: string }
  | { type: "list"; items: string[] }
  /** Things to type, each with an optional word on what it does. */
  | { type: "examples"; items: { command: string; purpose?: string }[] }
  | Table
  | { type: "chart"; chart: Chart };

export const ACTION_LIMIT = 1900;
export const BUTTON_LIMIT = 6;
/** The most fields in a form, besides one toggle for each of its rows. Slack takes 50 blocks in a message. */
export const FIELD_LIMIT = 36;
/** The value of a toggle that is on. One that is off has none. */
export const ON = "on";

export interface Button {
  label: string;
  /** Opaque to platforms, and at most `ACTION_LIMIT` characters. It comes back through `Bot.press`. */
  action: string;
  primary?: boolean;
  /** It ends a question, as Yes or Cancel does, so the message may be replaced once it has acted. */
  settles?: boolean;
  /** What to type instead where there are no buttons. */
  typed?: string;
}

export interface Field {
  /** Letters and digits only. */
  id: string;
  label: string;
  initial?: string;
  hint?: string;
  /** With choices, at most 100, it is a menu. Without, it takes text. */
  choices?: { label: string; value: string }[];
  /** Whom or what it is about. Fields with the same row stand together, and their labels leave it out. */
  row?: string;
  /** A checkbox. */
  toggle?: boolean;
}

export interface Reply {
  /** Notifications show the headline. */
  blocks: Block[];
  /** Their values come back with whichever button is pressed. */
  fields?: Field[];
  buttons?: Button[];
  file?: { name: string; content: string };
}

/** A field's label where it stands apart from its row. */
export function fullLabel({ row, label }: Field): string {
  return row === undefined ? label : `${row}: ${label}`;
}
