import { existsSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { onTestFinished } from "vitest";
import { openStore } from "../../src/store/open.js";
import { split } from "../../src/store/postgres/chunks.js";
import { everythingOnDisk, storePath } from "./folder.js";
import { emptySchema, SERVER, sql } from "./postgres-server.js";

/** Each `open` is as another replica, or as the same one after a restart. */
function opener(data: string) {
  return async (now?: () => Date) => {
    const store = await openStore(data, now);
    onTestFinished(() => store.close());
    return store;
  };
}

export async function filePlace() {
  const data = storePath();
  return {
    data,
    open: opener(data),
    /** All that is stored, backups and expiring values included, as text. */
    dump: async () => everythingOnDisk(data),
    /** Deletes the store, and leaves its backups. */
    lose: async () => rmSync(data),
    /** Stores documents as they are, unchecked: the store, then its backups from the oldest. */
    async plant(document, ...backups) {
      writeFileSync(data, JSON.stringify(document));
      if (!existsSync(`${data}.backups`)) mkdirSync(`${data}.backups`);
      for (const [at, backup] of backups.entries()) {
        writeFileSync(`${data}.backups/${at + 1}-${backup.savedAt.slice(0, 10)}.json`, JSON.stringify(backup));
      }
    },
  };
}

export async function postgresPlace() {
  const { address: data, schema, drop } = await emptySchema();
  onTestFinished(drop);
  const open = opener(data);
  return {
    data,
    schema,
    open,
    async dump() {
      const rows = await sql(
        data,
        `SELECT items AS text FROM allot_chunks UNION ALL SELECT outline FROM allot_snapshots
         UNION ALL SELECT encode(key || value, 'escape') FROM allot_expiring ORDER BY 1`,
      );
      return rows.map(({ text }) => text).join("\n");
    },
    lose: () => sql(data, "DELETE FROM allot_snapshots WHERE serial = 0"),
    async plant(...documents) {
      await (await open()).expiring.sweep();
      for (const [serial, document] of documents.entries()) {
        const { outline, fresh } = split(document, new Map());
        const row = [serial, String(Math.random()), document.savedAt ?? "", JSON.stringify(outline), [...fresh.keys()]];
        await sql(
          data,
          `WITH chunks AS (INSERT INTO allot_chunks SELECT * FROM unnest($5::text[], $6::text[]) ON CONFLICT DO NOTHING)
           INSERT INTO allot_snapshots VALUES ($1, $2, $3, $4, $5)
           ON CONFLICT (serial) DO UPDATE SET revision = $2, outline = $4, chunks = $5`,
          [...row, [...fresh.values()]],
        );
      }
    },
  };
}

/** For `describe.for`, with `skipIf(skip)` inside. */
export const PLACES = [
  { name: "a file", create: filePlace, skip: false },
  { name: "PostgreSQL", create: postgresPlace, skip: !SERVER },
];
