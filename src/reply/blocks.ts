import type { Block, Table } from "./reply.js";

export function headline(text: string): Block {
  return { type: "headline", text };
}

type OptionalText = string | undefined | false;

function present(lines: OptionalText[]): string[] {
  return lines.filter((line): line is string => Boolean(line));
}

/** The sentences that apply, as one paragraph; none if none does. */
export function paragraph(...sentences: OptionalText[]): Block[] {
  const text = present(sentences).join(" ");
  return text ? [{ type: "text", text }] : [];
}

export function note(...sentences: OptionalText[]): Block[] {
  const text = present(sentences).join(" ");
  return text ? [{ type: "note", text }] : [];
}

/** One block for each sentence that applies. They go before the headline. */
export function warning(...sentences: OptionalText[]): Block[] {
  return present(sentences).map((text) => ({ type: "warning", text }));
}

export function list(lines: OptionalText[]): Block[] {
  const items = present(lines);
  return items.length > 0 ? [{ type: "list", items }] : [];
}

export function examples(items: [command: string, purpose?: string][]): Block {
  return { type: "examples", items: items.map(([command, purpose]) => ({ command, purpose })) };
}

/** A column title, marked as holding numbers. */
export function numeric(title: string): Table["columns"][number] {
  return { title, numeric: true };
}

export function table(columns: (string | Table["columns"][number])[], rows: string[][]): Table {
  return {
    type: "table",
    columns: columns.map((column) => (typeof column === "string" ? { title: column } : column)),
    rows,
  };
}
