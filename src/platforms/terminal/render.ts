import stringWidth from "string-width";
import wrapAnsi from "wrap-ansi";
import type { Block, Reply, Table } from "../../reply/reply.js";

const GAP = "  ";
const NARROWEST_COLUMN = 24;

export interface Screen {
  /** Infinity for a file or a pipe, where nothing is wrapped. */
  width: number;
  styled: boolean;
}

export const PLAIN: Screen = { width: Number.POSITIVE_INFINITY, styled: false };

/** A name must not be able to move the cursor or recolour the screen. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, " ");
}

function wrap(text: string, width: number): string[] {
  return (
    Number.isFinite(width) ? wrapAnsi(printable(text), Math.max(NARROWEST_COLUMN, width)) : printable(text)
  ).split("\n");
}

function pad(text: string, width: number, right: boolean): string {
  const spaces = " ".repeat(Math.max(0, width - stringWidth(text)));
  return right ? spaces + text : text + spaces;
}

/**
 * Only the last column wraps: it is the one that holds sentences. Every JSON answer is rendered too, and cli-table3
 * took 155 ms for 500 rows, half of what a warm answer may take.
 */
function tableLines(
  { columns, rows }: Pick<Table, "columns" | "rows">,
  screenWidth: number,
  header: boolean,
): string[] {
  const body = [...(header ? [columns.map(({ title }) => title)] : []), ...rows].map((row) => row.map(printable));
  const widths = columns.map((_, column) => body.reduce((most, row) => Math.max(most, stringWidth(row[column])), 0));
  const indent = widths.slice(0, -1).reduce((sum, width) => sum + width + GAP.length, 0);
  const last = columns.length - 1;
  const room = Math.max(NARROWEST_COLUMN, screenWidth - indent);
  const lines = body.flatMap((row) => {
    const [first, ...more] = wrap(row[last], room);
    const cells = row
      .with(last, first)
      .map((cell, column) => pad(cell, widths[column], columns[column].numeric === true));
    return [cells.join(GAP), ...more.map((line) => " ".repeat(indent) + line)].map((line) => line.trimEnd());
  });
  return header
    ? lines.toSpliced(
        1,
        0,
        widths.map((width, column) => "─".repeat(column === last ? Math.min(width, room) : width)).join(GAP),
      )
    : lines;
}

function blockLines(block: Block, { width, styled }: Screen): string[] {
  const style = (code: number, lines: string[]): string[] =>
    styled ? lines.map((line) => `\u001b[${code}m${line}\u001b[0m`) : lines;
  switch (block.type) {
    case "headline":
      return style(1, wrap(block.text, width));
    case "text":
      return wrap(block.text, width);
    case "warning":
      return wrap(`⚠ ${block.text}`, width);
    case "note":
      return style(2, wrap(block.text, width));
    case "list":
      return block.items.flatMap((item) =>
        wrap(item, width - 2).map((line, index) => `${index === 0 ? "-" : " "} ${line}`),
      );
    case "examples": {
      const rows = block.items.map(({ command, purpose }) => [`  ${command}`, purpose ?? ""]);
      return tableLines({ columns: [{ title: "" }, { title: "" }], rows }, width, false);
    }
    case "table":
      return tableLines(block, width, true);
    case "chart":
      return [];
  }
}

export function renderText({ blocks }: Reply, screen: Screen = PLAIN): string {
  return blocks
    .map((block) => blockLines(block, screen).join("\n"))
    .filter((text) => text !== "")
    .join("\n\n");
}
