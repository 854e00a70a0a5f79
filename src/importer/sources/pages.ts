import { z } from "zod";
import { parseJson } from "../../json.js";
import type { Fetched } from "../../net/fetch-file.js";

const optional = <Value>(schema: z.ZodType<Value>): z.ZodType<Value | undefined> => schema.optional().catch(undefined);
const link = optional(z.string().regex(/^(https?:\/)?\//));
const count = optional(z.number());
const flag = optional(z.boolean());

/** How Zendesk, OData, Salesforce, HubSpot, Jira, GitHub, OpenAlex and JSON:API say that there is more. */
const pagingSchema = z.object({
  next: link,
  next_page: link,
  "@odata.nextLink": link,
  nextRecordsUrl: link,
  links: optional(z.object({ next: link })),
  paging: optional(z.object({ next: optional(z.object({ link })) })),
  nextPageToken: optional(z.string()),
  has_more: flag,
  end_of_stream: flag,
  maxResults: count,
  total: count,
  total_count: count,
  total_entries: count,
  meta: optional(z.object({ count, has_more: flag })),
});
const objectSchema = z.record(z.string(), z.unknown());

export interface Page {
  bytes: Buffer;
  /** Only an object can say that there is more, so nothing else is parsed unless it has to be joined. */
  json: unknown;
  /** The address of the page after it. */
  next?: URL;
}

function linkedNext(header: string | string[] = []): string | undefined {
  for (const [, target, parameters] of String(header).matchAll(/<([^<>]*)>([^<]*)/g)) {
    if (/;\s*rel\s*=\s*(?:"(?:[^"]* )?next[ "]|next\b)/i.test(parameters)) return target;
  }
  return undefined;
}

function pagingIn(json: unknown): Partial<z.infer<typeof pagingSchema>> {
  return pagingSchema.safeParse(json).data ?? {};
}

function rowsIn(json: unknown): number {
  const lists = Object.values(objectSchema.safeParse(json).data ?? {});
  return Math.max(0, ...lists.map((list) => (Array.isArray(list) ? list.length : 0)));
}

export function pageOf({ bytes, url, headers }: Fetched): Page {
  const json = /^\s*\{/.test(bytes.toString("utf8", 0, 64)) ? parseJson(bytes) : undefined;
  const told = pagingIn(json);
  const isLast = told.meta?.has_more === false || told.end_of_stream || rowsIn(json) === 0;
  const inBody =
    told.next ??
    told.next_page ??
    told["@odata.nextLink"] ??
    told.nextRecordsUrl ??
    told.links?.next ??
    told.paging?.next?.link;
  const next = linkedNext(headers.link) ?? (isLast ? undefined : inBody);
  return { bytes, json, next: next === undefined ? undefined : new URL(next, url) };
}

/** Whether the last page says that there are more rows, without an address for them. */
export function hasMore(pages: Page[]): boolean {
  const { json } = pages[pages.length - 1];
  const { meta, ...told } = pagingIn(json);
  const total = told.total_count ?? told.total_entries ?? meta?.count ?? (told.maxResults && told.total) ?? 0;
  const isFlagged = Boolean(told.nextPageToken || told.has_more || meta?.has_more || told.paging?.next);
  return (isFlagged && rowsIn(json) > 0) || total > pages.reduce((sum, page) => sum + rowsIn(page.json), 0);
}

/** As one file: lists of JSON end to end, or tables under one header. Undefined if the pages differ in form. */
export function joined(pages: Page[]): Buffer | undefined {
  if (pages.length === 1) return pages[0].bytes;
  const documents = pages.map(({ json, bytes }) => json ?? parseJson(bytes));
  if (documents.every(Array.isArray)) return Buffer.from(JSON.stringify(documents.flat()));
  const objects = z.array(objectSchema).safeParse(documents).data;
  if (objects) {
    const lists = Object.keys(objects[0]).filter((key) => Array.isArray(objects[0][key]));
    const whole = lists.map((key) => [key, objects.flatMap((object) => object[key] ?? [])]);
    return lists.length > 0 ? Buffer.from(JSON.stringify(Object.fromEntries(whole))) : undefined;
  }
  const texts = pages.map(({ bytes }) => bytes.toString("latin1").replace(/(?<!\n)$/, "\n"));
  const header = texts[0].slice(0, texts[0].indexOf("\n") + 1);
  if (texts.some((text) => !text.startsWith(header) || text.includes("\0"))) return undefined;
  return Buffer.from(header + texts.map((text) => text.slice(header.length)).join(""), "latin1");
}
