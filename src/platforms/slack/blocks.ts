import type { types } from "@slack/bolt";
import type { Block, Reply, Table } from "../../reply/reply.js";
import { escapeMarkup } from "../chat/converse.js";
import { clip, fit, notification } from "../chat/fit.js";
import type { Pictures } from "../chat/pictures.js";
import { asLines, forPhone, type PhoneTable } from "../chat/tables.js";
import { controlBlocks, plainText } from "./controls.js";

/** A message takes 50. One is kept for the Back button of App Home. */
const BLOCK_LIMIT = 49;
const SECTION_LIMIT = 3000;
const ALT_LIMIT = 2000;
/** Slack's limit for a table. Whole messages have been refused from about 13,000 characters. */
const TEXT_LIMIT = 10_000;
const BOLD = { bold: true };

/** "plain" keeps to the oldest kinds of block, for a surface that refuses the newer ones. */
export type BlockSet = "rich" | "plain";

export interface SlackMessage {
  /** For notifications and screen readers. */
  text: string;
  blocks: types.KnownBlock[];
}

// No block here is mrkdwn, which has no escape for * or _. Rich text and plain text are shown as they are.
function run(text: string, style?: types.RichTextText["style"]): types.RichTextText[] {
  return text ? [{ type: "text", text, ...(style && { style }) }] : [];
}

function paragraph(...runs: types.RichTextText[][]): types.RichTextSection {
  return { type: "rich_text_section", elements: runs.flat() };
}

function richText(...elements: types.RichTextBlock["elements"]): types.RichTextBlock {
  return { type: "rich_text", elements };
}

function bullets(elements: types.RichTextSection[]): types.RichTextBlock {
  return richText({ type: "rich_text_list", style: "bullet", elements });
}

function after(separator: string, text: string | undefined): string {
  return text ? `${separator}${text}` : "";
}

function grid({ columns, rows }: PhoneTable): types.TableBlock {
  // One empty cell would lose the whole message.
  const cell = (text: string): types.RawTextElement => ({ type: "raw_text", text: text || " " });
  return {
    type: "table",
    column_settings: columns.map(({ numeric }) => (numeric ? { align: "right" } : { is_wrapped: true })),
    rows: [
      columns.map(({ title }) => richText(paragraph(run(title || " ", BOLD)))),
      ...rows.map(({ cells }) => cells.map(cell)),
    ],
  };
}

/** A message takes one table block. No cell can span a row, so remarks follow the grid as a list. */
function tableBlocks(table: Table, isFirst: boolean): types.KnownBlock[] {
  const phone = forPhone(table);
  const lines = asLines(phone);
  const remarks = lines.filter(({ remark }) => remark);
  const [, ...columns] = phone.columns;
  if (!isFirst || columns.length === 0 || (remarks.length > 0 && !columns.some(({ numeric }) => numeric))) {
    return [
      bullets(lines.map(({ name, figures, remark }) => paragraph(run(name, BOLD), run(figures + after("\n", remark))))),
    ];
  }
  const list = remarks.map(({ name, remark }) => paragraph(run(name, BOLD), run(`: ${remark}`)));
  return list.length > 0 ? [grid(phone), bullets(list)] : [grid(phone)];
}

/** As few sections as will hold the lines. */
function sections(lines: string[]): types.SectionBlock[] {
  const texts: string[] = [];
  for (const line of lines.map((whole) => clip(whole, SECTION_LIMIT))) {
    const last = texts.length - 1;
    if (last >= 0 && texts[last].length + line.length < SECTION_LIMIT) texts[last] += `\n${line}`;
    else texts.push(line);
  }
  return texts.map((text) => ({ type: "section", text: plainText(text) }));
}

type TextBlock = Exclude<Block, { type: "chart" | "note" }>;

function plainLines(block: TextBlock): string[] {
  switch (block.type) {
    case "list":
      return block.items.map((item) => `• ${item}`);
    case "examples":
      return block.items.map(({ command, purpose }) => `• ${command}${after(" – ", purpose)}`);
    case "table":
      return asLines(forPhone(block)).map(({ name, figures, remark }) => `• ${name}${figures}${after(" – ", remark)}`);
    case "warning":
      return [`⚠ ${block.text}`];
    default:
      return [block.text];
  }
}

function richBlocks(block: TextBlock, firstTable: Block | undefined): types.KnownBlock[] {
  switch (block.type) {
    case "headline":
      return [richText(paragraph(run(block.text, BOLD)))];
    case "text":
      return [richText(paragraph(run(block.text)))];
    case "warning":
      return [richText({ type: "rich_text_quote", elements: run(`⚠ ${block.text}`) })];
    case "list":
      return [bullets(block.items.map((item) => paragraph(run(item))))];
    case "examples":
      return [
        bullets(
          block.items.map(({ command, purpose }) => paragraph(run(command, { code: true }), run(after("  ", purpose)))),
        ),
      ];
    case "table":
      return tableBlocks(block, block === firstTable);
  }
}

function render(reply: Reply, pictures: Pictures, blockSet: BlockSet): types.KnownBlock[] {
  const firstTable = reply.blocks.find(({ type }) => type === "table");
  const body = reply.blocks.flatMap((block): types.KnownBlock[] => {
    if (block.type === "note") return [{ type: "context", elements: [plainText(block.text)] }];
    if (block.type !== "chart")
      return blockSet === "rich" ? richBlocks(block, firstTable) : sections(plainLines(block));
    const id = pictures.get(block.chart);
    const alt = clip(block.chart.alt, ALT_LIMIT);
    const title = plainText(clip(block.chart.title, ALT_LIMIT));
    return id ? [{ type: "image", slack_file: { id }, title, alt_text: alt }] : sections([alt]);
  });
  return [...body, ...controlBlocks(reply)];
}

function textLength(part: unknown): number {
  if (typeof part !== "object" || part === null) return 0;
  return Object.entries(part).reduce(
    (sum, [key, value]) => sum + (key === "text" && typeof value === "string" ? value.length : textLength(value)),
    0,
  );
}

/** The pictures are ids of uploaded files. */
export function slackMessage(reply: Reply, pictures: Pictures, blockSet: BlockSet): SlackMessage {
  return {
    text: escapeMarkup(notification(reply)),
    blocks: fit(
      reply,
      (cut) => render(cut, pictures, blockSet),
      (blocks) => blocks.length <= BLOCK_LIMIT && textLength(blocks) <= TEXT_LIMIT,
    ),
  };
}
