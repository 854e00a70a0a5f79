import { Parser } from "htmlparser2";
import { z } from "zod";
import type { ChatUser } from "../../reply/conversation.js";
import { MENTION_LIMIT, tabSeparated, trimmed } from "../chat/converse.js";
import type { Activity } from "./activity.js";

const AT_TAG = /<at\b[^<>]*>([^<>]*)<\/at>/g;
const COLUMN_SPAN_LIMIT = 100;

const mentionSchema = z.object({
  type: z.literal("mention"),
  text: z.string().nullish(),
  mentioned: z.object({ id: z.string(), name: z.string().nullish() }),
});

function decode(text: string): string {
  let decoded = "";
  const ontext = (part: string): void => {
    decoded += part;
  };
  const lines = text.replace(/<br ?\/?>|<\/(?:p|div)>\r?\n?/gi, "\n").replace(/<(?:p|div)>/gi, "");
  new Parser({ ontext }).end(lines.replaceAll("<", "&lt;"));
  return decoded.replaceAll("\u00a0", " ");
}

/** A message's HTML in the form of its text: entities encoded, mentions as `<at>`, and tables tab-separated. */
function flatten(html: string): string {
  let text = "";
  let rows: string[][] | undefined;
  let span = 1;
  const closers: string[] = [];
  const write = (part: string): void => {
    const row = rows?.at(-1);
    if (!rows) text += part;
    else if (row?.length) row[row.length - 1] += part;
  };
  new Parser({
    onopentag(name, { itemtype, colspan }) {
      const isMention = name === "at" || itemtype?.endsWith("/Mention");
      closers.push(isMention ? "</at>" : ["p", "div", "br"].includes(name) ? "\n" : "");
      if (isMention) write("<at>");
      if (name === "table") rows ??= [];
      if (name === "tr") rows?.push([]);
      if (name !== "td" && name !== "th") return;
      rows?.at(-1)?.push("");
      span = Math.min(Number(colspan) || 1, COLUMN_SPAN_LIMIT);
    },
    ontext: (part) => write(part.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;")),
    onclosetag(name) {
      write(closers.pop() ?? "");
      if (name === "td" || name === "th") for (; span > 1; span--) rows?.at(-1)?.push("");
      if (name !== "table" || !rows) return;
      text = `${trimmed(text)}\n${tabSeparated(rows)}\n`;
      rows = undefined;
    },
  }).end(html);
  return text;
}

/** A pasted table keeps its cells apart only in the HTML copy of the message. */
function written({ text, attachments }: Activity): string {
  const html = attachments?.find(({ contentType }) => contentType === "text/html")?.content;
  return typeof html === "string" && /<table\b/i.test(html) ? flatten(html) : (text ?? "");
}

/** The name in an `<at>` tag serves only to pair the tag with its entity, whose id says who is meant. */
export async function readText(
  activity: Activity,
  find: (id: string) => Promise<ChatUser>,
): Promise<{ text: string; mentions: ChatUser[] }> {
  const entities = (activity.entities ?? []).flatMap((entity) => mentionSchema.safeParse(entity).data ?? []);
  const isUser = (id: string): boolean => id !== activity.recipient.id && !id.startsWith("19:");
  const ids = [...new Set(entities.map(({ mentioned }) => mentioned.id))].filter(isUser).slice(0, MENTION_LIMIT);
  const users = new Map(await Promise.all(ids.map(async (id) => [id, await find(id)] as const)));
  const unpaired = entities.map(({ text, mentioned }) => ({
    id: mentioned.id,
    name: decode(text?.replace(/<\/?at\b[^<>]*>/g, "") ?? mentioned.name ?? ""),
  }));
  const unwrap = (_: string, shown: string): string => {
    const index = unpaired.findIndex(({ name }) => name === decode(shown));
    if (index < 0) return "<@unknown>";
    const [{ id }] = unpaired.splice(index, 1);
    if (id === activity.recipient.id) return "";
    return isUser(id) ? `<@${users.get(id)?.id ?? id}>` : `<#${id}|${shown}>`;
  };
  // Teams may send each word of a name as a mention of its own.
  const text = decode(written(activity).replace(AT_TAG, unwrap)).replace(/(<@[^<>]+>)(?: \1)+/g, "$1");
  return { text: trimmed(text.replaceAll("\r\n", "\n")), mentions: [...users.values()] };
}
