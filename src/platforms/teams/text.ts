import { Parser } from "htmlparser2";
import { z } from "zod";
import type { ChatUser } from "../../access/roles.js";
import { escapeMarkup, MENTION_LIMIT, tabSeparated, trimmed } from "../chat/converse.js";
import { type Activity, rosterOf } from "./activity.js";
import type { TeamsDirectory } from "./directory.js";

const AT_TAG = /<at\b[^<>]*>([^<>]*)<\/at>/g;
/** Stands for the message that a reply quotes. */
const QUOTE_TAG = /<quoted\b[^<>]*>/g;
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
    ontext: (part) => write(escapeMarkup(part)),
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
  directory: TeamsDirectory,
): Promise<{ text: string; mentions: ChatUser[] }> {
  const botId = activity.recipient.id;
  const unpaired = (activity.entities ?? [])
    .flatMap((entity) => mentionSchema.safeParse(entity).data ?? [])
    .map(({ text, mentioned }) => ({
      id: mentioned.id,
      name: decode(text?.replace(/<\/?at\b[^<>]*>/g, "") ?? mentioned.name ?? ""),
    }));
  // Teams may send each word of a name as a mention of its own.
  const fullName = (wanted: string): string =>
    [...new Set(unpaired.flatMap(({ id, name }) => (id === wanted ? [name] : [])))].join(" ");
  const find = async (id: string): ReturnType<TeamsDirectory["mentioned"]> =>
    id.startsWith("19:") ? { channelId: id } : directory.mentioned(id, fullName(id), rosterOf(activity));
  const ids = [...new Set(unpaired.map(({ id }) => id))].filter((id) => id !== botId).slice(0, MENTION_LIMIT);
  await directory.expect(ids, rosterOf(activity));
  // One at a time, so that those whom no roster lists do not exceed the rate of look-ups together.
  const found: Awaited<ReturnType<typeof find>>[] = [];
  for (const id of ids) found.push(await find(id));
  const marks = new Map([[botId, ""]]);
  for (const [index, target] of found.entries()) {
    const id = ids[index];
    marks.set(id, "channelId" in target ? `<#${target.channelId}|${escapeMarkup(fullName(id))}>` : `<@${target.id}>`);
  }
  const unwrap = (_: string, shown: string): string => {
    const index = unpaired.findIndex(({ name }) => name === decode(shown));
    return (index < 0 ? undefined : marks.get(unpaired.splice(index, 1)[0].id)) ?? "<@unknown>";
  };
  const marked = written(activity).replace(QUOTE_TAG, "").replace(AT_TAG, unwrap);
  const text = decode(marked).replace(/(<[@#][^<>]+>)(?: \1)+/g, "$1");
  return {
    text: trimmed(text.replaceAll("\r\n", "\n")),
    mentions: found.flatMap((target) => ("channelId" in target ? [] : [target])),
  };
}
