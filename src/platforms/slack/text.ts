import { z } from "zod";
import { tabSeparated, trimmed } from "../chat/converse.js";

const ENTITIES: Record<string, string> = { "&amp;": "&", "&lt;": "<", "&gt;": ">" };

const tableSchema = z.object({ type: z.enum(["table", "data_table"]), rows: z.array(z.array(z.unknown())) });
const cellSchema = z.object({
  type: z.string(),
  text: z.string().optional(),
  value: z.number().optional(),
  url: z.string().optional(),
  user_id: z.string().optional(),
  elements: z.array(z.unknown()).optional(),
});

const address = z.string().optional();
const blocksSchema = z.array(z.unknown()).optional();
export const writtenSchema = z.object({
  text: z.string().optional(),
  blocks: blocksSchema,
  attachments: z
    .array(z.object({ blocks: blocksSchema, from_url: address, original_url: address, app_unfurl_url: address }))
    .optional(),
});
export type Written = z.infer<typeof writtenSchema>;

function cellText(cell: unknown): string {
  const part = cellSchema.safeParse(cell).data;
  if (part?.elements) return part.elements.map(cellText).join(part.type === "rich_text_section" ? "" : " ");
  if (part?.user_id) return `<@${part.user_id}>`;
  return part?.text ?? part?.value?.toString() ?? part?.url ?? "";
}

/** Slack turns pasted cells into a table block, most often inside an attachment, and leaves them out of the text. */
function pastedTables({ blocks = [], attachments = [] }: Written): string[] {
  // An attachment with an address previews a link or quotes another message.
  const pasted = attachments.filter(
    ({ from_url, original_url, app_unfurl_url }) => !(from_url ?? original_url ?? app_unfurl_url),
  );
  return [...blocks, ...pasted.flatMap((attachment) => attachment.blocks ?? [])].flatMap((block) => {
    const table = tableSchema.safeParse(block).data;
    return table ? [tabSeparated(table.rows.map((row) => row.map(cellText)))] : [];
  });
}

/** What the user wrote, without Slack's markup for links, and whom they mentioned. */
export function readText(written: Written, botUserId: string): { text: string; mentioned: string[] } {
  const mentioned = new Set<string>();
  const unwrap = (_: string, target: string, label: string | undefined): string => {
    const id = target.slice(1);
    if (target.startsWith("#")) return `<#${id}|${label || id}>`;
    if (target.startsWith("!")) return label || `@${id}`;
    if (!target.startsWith("@")) return label || target.replace(/^mailto:/, "");
    if (id === botUserId) return "";
    mentioned.add(id);
    return `<@${id}>`;
  };
  const typed = (written.text ?? "")
    .replace(/<([^<>|]+)(?:\|([^<>]*))?>/g, unwrap)
    .replace(/&(?:amp|lt|gt);/g, (entity) => ENTITIES[entity])
    .replaceAll("\u00a0", " ");
  return { text: trimmed([trimmed(typed), ...pastedTables(written)].join("\n")), mentioned: [...mentioned] };
}
