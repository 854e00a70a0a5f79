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
}

export interface Reply {
  /** Notifications show the headline. */
  blocks: Block[];
  /** Their values come back with whichever button is pressed. */
  fields?: Field[];
  buttons?: Button[];
  file?: { name: string; content: string };
}
