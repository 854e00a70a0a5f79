import { randomUUID } from "node:crypto";
import { AllotError } from "../../errors.js";
import { parseJson } from "../../json.js";
import { type Contents, checkConsistent, type Damaged, FORMAT_VERSION, formatOf, parseContents } from "../format.js";
import { type Chunk, idOf, type Lists, mapLists, split } from "./chunks.js";
import type { RunSql } from "./database.js";

/** Keeps each statement of a large import to a few megabytes. */
const CHUNKS_A_STATEMENT = 64;

/** The store or one backup, as this process holds it. */
export interface Snapshot {
  revision: string;
  contents: Contents;
  lists: Lists;
}

export interface SnapshotRow {
  revision: string;
  outline: string;
}

export function damagedIn(store: string): Damaged {
  return (cause) =>
    new AllotError(
      "store_damaged",
      `The store ${store} is damaged: ${cause}. It has been left as it is. To go back to the newest backup that ` +
        "loads, run `allot restore 1` with the same address. If none does, restore the database from your own backup.",
    );
}

async function fetchChunks(query: RunSql, ids: string[], damaged: Damaged): Promise<Map<string, Chunk>> {
  const rows = await query<{ id: string; items: string }>("SELECT id, items FROM allot_chunks WHERE id = ANY($1)", [
    ids,
  ]);
  const whole = rows.filter(({ id, items }) => idOf(items) === id);
  if (whole.length < new Set(ids).size) throw damaged("a part of it is missing or was edited");
  return new Map(whole.map(({ id, items }) => [id, { id, items: JSON.parse(items), bytes: items.length }]));
}

/**
 * `items` with those that a replaced chunk held too as the same objects. What is worked out from a list is brought up
 * to date by identity, so otherwise one row from another replica would cost as much as a thousand.
 */
function sharedWith(replaced: Chunk[], items: unknown[]): unknown[] {
  const earlier = new Map(replaced.flatMap((chunk) => chunk.items.map((item) => [JSON.stringify(item), item])));
  return earlier.size > 0 ? items.map((item) => earlier.get(JSON.stringify(item)) ?? item) : items;
}

/** Fetches and checks only the chunks that `held` lacks, and shares all else with it. */
export async function loadSnapshot(query: RunSql, store: string, row: SnapshotRow, held?: Snapshot): Promise<Snapshot> {
  const damaged = damagedIn(store);
  const outline = parseJson(row.outline);
  const format = formatOf(outline, store, damaged);
  // A migration sees the whole document, and may move items from one list to another.
  const isCurrent = format === FORMAT_VERSION;
  const wanted = new Map<string, { id: string; known: Chunk | undefined }[]>();
  mapLists(outline, (ids, path) => {
    const known = new Map(isCurrent ? held?.lists.get(path)?.chunks.map((chunk) => [chunk.id, chunk]) : []);
    wanted.set(
      path,
      ids.map((id) => ({ id: String(id), known: known.get(String(id)) })),
    );
    return ids;
  });
  const missing = (path: string): string[] => wanted.get(path)?.flatMap(({ id, known }) => (known ? [] : id)) ?? [];
  const fetched = await fetchChunks(query, [...wanted.keys()].flatMap(missing), damaged);
  const chunkOf = (id: string): Chunk => fetched.get(id) as Chunk;
  const news = parseContents(
    mapLists(outline, (_, path) => missing(path).flatMap((id) => chunkOf(id).items)),
    format,
    damaged,
  );

  const lists: Lists = new Map();
  const contents = mapLists(news, (parsed, path) => {
    const entries = isCurrent && wanted.get(path);
    if (!entries) return parsed;
    const before = held?.lists.get(path);
    const kept = new Set(entries.map(({ known }) => known));
    const fresh = sharedWith(before?.chunks.filter((chunk) => !kept.has(chunk)) ?? [], parsed);
    let taken = 0;
    const chunks = entries.map(({ id, known }) => {
      if (known) return known;
      const from = taken;
      taken += chunkOf(id).items.length;
      return { ...chunkOf(id), items: fresh.slice(from, taken) };
    });
    const isSame = before?.chunks.length === chunks.length && before.chunks.every((one, at) => one === chunks[at]);
    const list = isSame ? before : { chunks, items: ([] as unknown[]).concat(...chunks.map(({ items }) => items)) };
    lists.set(path, list);
    return list.items;
  }) as Contents;
  // What another replica wrote since was checked by that replica.
  if (!held) checkConsistent(contents, damaged);
  return { revision: row.revision, contents, lists };
}

/** `base` must be stored as of this transaction. `written` are the chunks that the transaction has sent so far. */
export async function saveSnapshot(
  query: RunSql,
  serial: number,
  contents: Contents,
  base: Snapshot | undefined,
  written: Set<string>,
): Promise<Snapshot> {
  const { outline, lists, fresh } = split({ version: FORMAT_VERSION, ...contents }, base?.lists ?? new Map());
  const unsent = [...fresh.keys()].filter((id) => !written.has(id));
  for (let from = 0; from < unsent.length; from += CHUNKS_A_STATEMENT) {
    const ids = unsent.slice(from, from + CHUNKS_A_STATEMENT);
    await query(
      `INSERT INTO allot_chunks SELECT * FROM unnest($1::text[], $2::text[])
       ON CONFLICT (id) DO UPDATE SET items = excluded.items WHERE allot_chunks.items <> excluded.items`,
      [ids, ids.map((id) => fresh.get(id))],
    );
    for (const id of ids) written.add(id);
  }
  const revision = randomUUID();
  const used = [...lists.values()].flatMap(({ chunks }) => chunks.map(({ id }) => id));
  await query(
    `INSERT INTO allot_snapshots VALUES ($1, $2, $3, $4, $5)
     ON CONFLICT (serial) DO UPDATE SET revision = $2, saved_at = $3, outline = $4, chunks = $5`,
    [serial, revision, contents.savedAt, JSON.stringify(outline), used],
  );
  return { revision, contents, lists };
}

/** What is left of a snapshot that does not load: a list that has lost a chunk has a hole, which no schema accepts. */
export async function readRemains(query: RunSql, { outline }: SnapshotRow): Promise<unknown> {
  const rows = await query<{ id: string; items: string }>("SELECT id, items FROM allot_chunks");
  const chunks = new Map(rows.map(({ id, items }) => [id, parseJson(items)]));
  return mapLists(parseJson(outline), (ids) => ids.flatMap((id) => chunks.get(String(id))));
}
