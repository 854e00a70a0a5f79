import { type Block, BUTTON_LIMIT, FIELD_LIMIT, type Field, type Reply, type Table } from "../../reply/reply.js";

/** The most of each thing that a reply may keep. */
interface Allowance {
  rows: number;
  columns: number;
  characters: number;
  blocks: number;
  fields: number;
  choices: number;
}

/** Within Slack's limits on a table, a section and a menu, which are tighter than those of Teams. */
const FULL: Allowance = { rows: 99, columns: 20, characters: 2800, blocks: 40, fields: FIELD_LIMIT, choices: 100 };
const CELL_LIMIT = 400;
const LABEL_LIMIT = 75;
const NOTIFICATION_LIMIT = 200;
/** Each attempt keeps this share of the one before, down to the smallest scale. */
const SHRINK = 0.85;
const SMALLEST_SCALE = 0.01;

/** Shows as nothing, and keeps the characters on either side from being read as one sign. */
export const JOINER = "\u2060";

export function clip(text: string, limit: number): string {
  if (text.length <= limit) return text;
  return `${text.slice(0, limit - 1).replace(/[\ud800-\udbff]$/, "")}…`;
}

/** Breaks up whatever a client would turn into a link. */
export function withoutLinks(text: string): string {
  return text.replace(/:(?=\/\/)|\](?=\()|\bwww(?=\.)/gi, `$&${JOINER}`);
}

/** The reply's headline, or else its first words. */
export function notification({ blocks }: Reply): string {
  const texts = blocks.filter((block) => "text" in block);
  const first = (texts.find(({ type }) => type === "headline") ?? texts[0])?.text.trim() || "A message from Allot";
  return withoutLinks(clip(first, NOTIFICATION_LIMIT));
}

function leftOut(count: number, thing: string): Block[] {
  if (count <= 0) return [];
  const text = `${count.toLocaleString("en-US")} more ${thing}${count === 1 ? "" : "s"} did not fit in this message.`;
  return [{ type: "note", text }];
}

function cutTable({ columns, rows }: Table, allowance: Allowance): Block[] {
  const limit = Math.min(CELL_LIMIT, allowance.characters);
  const kept = columns.slice(0, allowance.columns).map((column) => ({ ...column, title: clip(column.title, limit) }));
  const cells = rows.slice(0, allowance.rows).map((row) => kept.map((_, index) => clip(row[index] ?? "", limit)));
  if (kept.length === 0 || cells.length === 0) return [];
  return [
    { type: "table", columns: kept, rows: cells },
    ...leftOut(rows.length - cells.length, "row"),
    ...leftOut(columns.length - kept.length, "column"),
  ];
}

function cutBlock(block: Block, allowance: Allowance): Block[] {
  const { rows, characters } = allowance;
  switch (block.type) {
    case "table":
      return cutTable(block, allowance);
    case "chart":
      return [block];
    case "list": {
      const items = block.items.slice(0, rows).flatMap((item) => (item.trim() ? [clip(item, characters)] : []));
      return items.length > 0 ? [{ ...block, items }, ...leftOut(block.items.length - rows, "line")] : [];
    }
    case "examples": {
      const items = block.items
        .slice(0, rows)
        .filter(({ command }) => command.trim())
        .map(({ command, purpose }) => ({
          command: clip(command, characters),
          purpose: purpose && clip(purpose, characters),
        }));
      return items.length > 0 ? [{ ...block, items }, ...leftOut(block.items.length - rows, "example")] : [];
    }
    default: {
      const text = clip(block.text, characters);
      const lost = text === block.text ? 0 : block.text.length - text.length + 1;
      return text.trim() ? [{ ...block, text }, ...leftOut(lost, "character")] : [];
    }
  }
}

function cutField(field: Field, { choices }: Allowance): Field {
  return {
    ...field,
    label: clip(field.label, CELL_LIMIT),
    row: field.row && clip(field.row, LABEL_LIMIT),
    hint: field.hint && clip(field.hint, CELL_LIMIT),
    choices: field.choices?.slice(0, choices).map(({ label, value }) => ({ label: clip(label, LABEL_LIMIT), value })),
  };
}

function cut({ blocks, fields = [], buttons = [] }: Reply, allowance: Allowance): Reply {
  const shown = [true, false].flatMap((kind) =>
    fields.filter(({ toggle = false }) => toggle === kind).slice(0, allowance.fields),
  );
  const lostChoices = shown.reduce((sum, { choices = [] }) => sum + Math.max(0, choices.length - allowance.choices), 0);
  return {
    blocks: [
      ...blocks.slice(0, allowance.blocks).flatMap((block) => cutBlock(block, allowance)),
      ...leftOut(blocks.length - allowance.blocks, "part"),
      ...leftOut(fields.length - shown.length, "field"),
      ...leftOut(lostChoices, "choice"),
      ...leftOut(buttons.length - BUTTON_LIMIT, "button"),
    ],
    fields: fields.filter((field) => shown.includes(field)).map((field) => cutField(field, allowance)),
    buttons: buttons.slice(0, BUTTON_LIMIT).map((button) => ({ ...button, label: clip(button.label, LABEL_LIMIT) })),
  };
}

/** Rows go first. The rest is touched only once a table is down to a quarter. */
function allowanceAt(scale: number): Allowance {
  const rest = Math.min(1, scale * 4);
  return {
    rows: Math.ceil(FULL.rows * scale),
    columns: Math.ceil(FULL.columns * Math.min(1, rest * 4)),
    characters: Math.ceil(FULL.characters * rest),
    blocks: Math.ceil(FULL.blocks * rest),
    fields: Math.ceil(FULL.fields * Math.min(1, rest * 4)),
    choices: Math.ceil(FULL.choices * rest),
  };
}

/** Renders as much of a reply as fits. What is cut is counted in a note, and nothing empty is left in. */
export function fit<Rendered>(
  reply: Reply,
  render: (reply: Reply) => Rendered,
  fits: (rendered: Rendered) => boolean,
): Rendered {
  for (let scale = 1; ; scale *= SHRINK) {
    const rendered = render(cut(reply, allowanceAt(scale)));
    if (fits(rendered) || scale < SMALLEST_SCALE) return rendered;
  }
}
