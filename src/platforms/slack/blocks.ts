import type { types } from "@slack/bolt";
import type { Chart } from "../../reply/chart.js";
import type { Block, Reply, Table } from "../../reply/reply.js";
import { escapeMarkup } from "../chat/converse.js";
import { clip, fit, notification } from "../chat/fit.js";
import { after, asPlainText, plainLines } from "../chat/plain-text.js";
import { asLines, forPhone, phoneWidths } from "../chat/tables.js";
import { controlBlocks, plainText } from "./controls.js";

/** A message takes 50. One is kept for the Back button of App Home. */
const BLOCK_LIMIT = 49;
const SECTION_LIMIT = 3000;
export const ALT_LIMIT = 2000;
/** Slack's limit for a table. Whole messages have been refused from about 13,000 characters. */
const TEXT_LIMIT = 10_000;
/** In characters: the least room in which a column of sentences stays readable. */
const REMARK_WIDTH = 22;
const BOLD = { bold: true };

/** "plain" keeps to the oldest kinds of block, for a surface that refuses the newer ones. */
export type BlockSet = "rich" | "plain";

export interface SlackMessage {
  /** Beside blocks, it is for notifications and screen readers. */
  text: string;
  blocks?: types.KnownBlock[];
}

/** A chart that is missing here is shown as its alt text. */
export type ChartBlocks = ReadonlyMap<Chart, types.KnownBlock>;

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

function grid({ columns, rows }: Table): types.TableBlock {
  // One empty cell would lose the whole message.
  const cell = (text: string): types.RawTextElement => ({ type: "raw_text", text: text || " " });
  return {
    type: "table",
    column_settings: columns.map(({ numeric }) => (numeric ? { align: "right" } : { is_wrapped: true })),
    rows: [
      columns.map(({ title }) => richText(paragraph(run(title || " ", BOLD)))),
      ...rows.map((cells) => cells.map(cell)),
    ],
  };
}

/** A message takes one table block. Other tables, and one too wide for a phone, become a line for each row. */
function tableBlock(table: Table, isFirst: boolean): types.KnownBlock {
  const phone = forPhone(table);
  const hasRemarks = phone.columns.length < table.columns.length;
  if (isFirst && phoneWidths(phone, hasRemarks ? REMARK_WIDTH : 0)) return grid(table);
  return bullets(
    asLines(phone).map(({ name, figures, remark }) => paragraph(run(name, BOLD), run(figures + after("\n", remark)))),
  );
}

/** As few sections as will hold the lines. */
export function sections(lines: string[]): types.SectionBlock[] {
  const texts: string[] = [];
  for (const line of lines.map((whole) => clip(whole, SECTION_LIMIT))) {
    const last = texts.length - 1;
    if (last >= 0 && texts[last].length + line.length < SECTION_LIMIT) texts[last] += `\n${line}`;
    else texts.push(line);
  }
  return texts.map((text) => ({ type: "section", text: plainText(text) }));
}

type TextBlock = Exclude<Block, { type: "chart" }>;

function richBlocks(block: TextBlock, firstTable: Block | undefined): types.KnownBlock[] {
  switch (block.type) {
    case "headline":
      return [richText(paragraph(run(block.text, BOLD)))];
    case "note":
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
      return [tableBlock(block, block === firstTable)];
  }
}

function render(reply: Reply, charts: ChartBlocks, blockSet: BlockSet): types.KnownBlock[] {
  const firstTable = reply.blocks.find(({ type }) => type === "table");
  const body = reply.blocks.flatMap((block): types.KnownBlock[] => {
    if (block.type === "note") return [{ type: "context", elements: [plainText(block.text)] }];
    if (block.type !== "chart")
      return blockSet === "rich" ? richBlocks(block, firstTable) : sections(plainLines(block));
    const drawn = charts.get(block.chart);
    return drawn ? [drawn] : sections([clip(block.chart.alt, ALT_LIMIT)]);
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

export function slackMessage(reply: Reply, charts: ChartBlocks, blockSet: BlockSet): SlackMessage {
  return {
    text: escapeMarkup(notification(reply)),
    blocks: fit(
      reply,
      (cut) => render(cut, charts, blockSet),
      (blocks) => blocks.length <= BLOCK_LIMIT && textLength(blocks) <= TEXT_LIMIT,
    ),
  };
}

/** For when Slack takes no blocks at all. */
export function textMessage(reply: Reply): SlackMessage {
  return { text: asPlainText(reply, escapeMarkup) };
}
