import { createHash } from "node:crypto";
import { EXPIRY_MS, type Expiring } from "../store.js";
import type { RunSql } from "./database.js";

const UPSERT =
  "INSERT INTO allot_expiring VALUES ($1, $2, $3) ON CONFLICT (key) DO UPDATE SET value = $2, expires = $3";

export function expiringRows(query: RunSql, now: () => Date): Expiring {
  // A key may hold a user's id, which must not outlast `forget`.
  const hashed = (key: string): Buffer => createHash("sha256").update(key).digest();
  const expiry = (): Date => new Date(now().getTime() + EXPIRY_MS);
  const run = async (text: string, ...values: unknown[]): Promise<void> => void (await query(text, values));
  return {
    async get(key): Promise<Uint8Array | undefined> {
      const text = "SELECT value FROM allot_expiring WHERE key = $1 AND expires > $2";
      return (await query<{ value: Buffer }>(text, [hashed(key), now()])).at(0)?.value;
    },
    async mark(key): Promise<boolean> {
      const text = `${UPSERT} WHERE allot_expiring.expires <= $4 RETURNING 1`;
      return (await query(text, [hashed(key), Buffer.alloc(0), expiry(), now()])).length > 0;
    },
    set: (key, value) => run(UPSERT, hashed(key), value, expiry()),
    delete: (key) => run("DELETE FROM allot_expiring WHERE key = $1", hashed(key)),
    sweep: () => run("DELETE FROM allot_expiring WHERE expires <= $1", now()),
    clear: () => run("DELETE FROM allot_expiring WHERE length(value) > 0"),
  };
}
