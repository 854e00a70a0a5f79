import { createHash } from "node:crypto";

/** A change to one row rewrites a chunk of about this size. At 200,000 rows the outline lists some 200 of them. */
const CHUNK_BYTES = 64 * 1024;
/** A chunk below this takes in what is added after it, so that rows recorded one by one do not get one each. */
const SMALL_CHUNK_BYTES = CHUNK_BYTES / 8;
/** 120 bits. */
const ID_LENGTH = 20;

/** A run of a list's items, stored once under the hash of its JSON and never changed. */
export interface Chunk {
  id: string;
  items: unknown[];
  bytes: number;
}

interface ChunkedList {
  items: unknown[];
  chunks: Chunk[];
}

/** By path, such as ".state.team.rows". */
export type Lists = Map<string, ChunkedList>;

export function idOf(json: string): string {
  return createHash("sha256").update(json).digest("base64url").slice(0, ID_LENGTH);
}

/** Copies a document with each of its outermost lists replaced, whatever fields it has. */
export function mapLists(value: unknown, replace: (list: unknown[], path: string) => unknown[], path = ""): unknown {
  if (Array.isArray(value)) return replace(value, path);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, part]) => [key, mapLists(part, replace, `${path}.${key}`)]),
  );
}

/** Cuts only what has grown to twice a chunk's size, so that an edit inside a full chunk leaves no splinter. */
function cut(items: unknown[], fresh: Map<string, string>): Chunk[] {
  const texts = items.map((item) => JSON.stringify(item));
  const limit = texts.reduce((sum, { length }) => sum + length, 0) < 2 * CHUNK_BYTES ? 2 * CHUNK_BYTES : CHUNK_BYTES;
  const chunks: Chunk[] = [];
  for (let from = 0, to = 0; from < items.length; from = to) {
    let bytes = texts[to++].length;
    while (to < items.length && bytes + texts[to].length <= limit) bytes += texts[to++].length;
    const json = `[${texts.slice(from, to).join()}]`;
    const id = idOf(json);
    fresh.set(id, json);
    chunks.push({ id, items: items.slice(from, to), bytes });
  }
  return chunks;
}

function standsAt({ items }: Chunk, list: unknown[], from: number): boolean {
  for (let index = 0; index < items.length; index++) if (items[index] !== list[from + index]) return false;
  return true;
}

/** A state shares with the one before it every item that did not change, so chunks are recognised by identity. */
function rechunk(list: unknown[], earlier: Chunk[], fresh: Map<string, string>): Chunk[] {
  const byFirstItem = new Map(earlier.map((chunk) => [chunk.items[0], chunk]));
  const chunks: Chunk[] = [];
  let done = 0;
  function cutUpTo(end: number): void {
    if (end === done) return;
    const small = (chunks.at(-1)?.bytes ?? CHUNK_BYTES) < SMALL_CHUNK_BYTES ? chunks.pop() : undefined;
    chunks.push(...cut(list.slice(done - (small?.items.length ?? 0), end), fresh));
  }
  for (let at = 0; at < list.length; ) {
    const known = byFirstItem.get(list[at]);
    if (known && standsAt(known, list, at)) {
      cutUpTo(at);
      chunks.push(known);
      at += known.items.length;
      done = at;
    } else at++;
  }
  cutUpTo(list.length);
  return chunks;
}

/** The outline is the document with chunk ids in place of its lists. `fresh` is the JSON of each new chunk, by id. */
export function split(
  document: object,
  earlier: Lists,
): { outline: unknown; lists: Lists; fresh: Map<string, string> } {
  const lists: Lists = new Map();
  const fresh = new Map<string, string>();
  const outline = mapLists(document, (items, path) => {
    const before = earlier.get(path);
    const chunks = before?.items === items ? before.chunks : rechunk(items, before?.chunks ?? [], fresh);
    lists.set(path, { items, chunks });
    return chunks.map(({ id }) => id);
  });
  return { outline, lists, fresh };
}
