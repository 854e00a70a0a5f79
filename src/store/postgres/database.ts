import type pg from "pg";
import type { Parameters } from "../address.js";
import { LOCK_WAIT_MS } from "../medium.js";
import { codeOf, DISK_FULL, explain, NO_SUCH_TABLE, READ_ONLY } from "./faults.js";
import { openPool } from "./pool.js";

export type RunSql = <Row>(text: string, values?: unknown[]) => Promise<Row[]>;

/** After this long without a word from the lock's holder, PostgreSQL rolls it back and lets the next writer in. */
const STALL_MS = 15_000;
/** A full disk still takes a small write into a page with room, so a probe cannot find it: a failure is remembered. */
const DISK_FULL_MS = 60_000;

/** Each statement after the lock must see what its last holder committed, whatever the server's default level is. */
export const WRITE = `BEGIN ISOLATION LEVEL READ COMMITTED;
  SET LOCAL lock_timeout = ${LOCK_WAIT_MS};
  SET LOCAL idle_in_transaction_session_timeout = ${STALL_MS};
  SELECT pg_advisory_xact_lock(hashtext('allot'), hashtext(coalesce(current_schema(), '')))`;
/** An outline and its chunks must be read as of one moment. */
export const READ = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY";

const TABLES = `
  CREATE TABLE IF NOT EXISTS allot_chunks (id text COLLATE "C" PRIMARY KEY, items text NOT NULL);
  CREATE TABLE IF NOT EXISTS allot_snapshots (
    serial integer PRIMARY KEY, revision text NOT NULL, saved_at text NOT NULL,
    outline text NOT NULL, chunks text[] NOT NULL);
  CREATE TABLE IF NOT EXISTS allot_expiring (key bytea PRIMARY KEY, value bytea NOT NULL, expires timestamptz NOT NULL)`;
const HAS_TABLES = `SELECT bool_and(to_regclass(name) IS NOT NULL) AS ready
  FROM unnest('{allot_chunks,allot_snapshots,allot_expiring}'::text[]) AS name`;

/** A pool that makes its tables on first use, opens new connections for lost ones, and fails with `AllotError`s. */
export class Database {
  readonly #parameters: Parameters;
  readonly #name: string;
  #pool: Promise<pg.Pool> | undefined;
  #ready: Promise<void> | undefined;
  #diskFull: { error: Error; until: number } | undefined;

  constructor(parameters: Parameters, name: string) {
    this.#parameters = parameters;
    this.#name = name;
  }

  readonly query: RunSql = async (text, values) => {
    await this.#prepared();
    return this.#withClient((query) => query(text, values));
  };

  async transaction<Result>(begin: string, work: (query: RunSql) => Promise<Result>): Promise<Result> {
    await this.#prepared();
    return this.#transaction(begin, work);
  }

  /** A change that is saved shows that there is room again. */
  noteRoom(): void {
    this.#diskFull = undefined;
  }

  checkRoom(): void {
    if (this.#diskFull && performance.now() < this.#diskFull.until) throw this.#diskFull.error;
  }

  async close(): Promise<void> {
    const pool = await this.#pool?.catch(() => undefined);
    if (pool && !pool.ending) await pool.end();
  }

  #prepared(): Promise<void> {
    this.#ready ??= this.#withClient((query) => query<{ ready: boolean }>(HAS_TABLES))
      .then(async ([{ ready }]) => {
        if (!ready) await this.#transaction(WRITE, (query) => query(TABLES));
      })
      .catch((error: unknown) => {
        this.#ready = undefined;
        throw error;
      });
    return this.#ready;
  }

  /** After a failure the next request looks for a host afresh. The old pool's connections end once they are idle. */
  async #connect(): Promise<pg.PoolClient> {
    this.#pool ??= openPool(this.#parameters);
    const pool = this.#pool;
    try {
      return await (await pool).connect();
    } catch (fault) {
      if (this.#pool === pool) this.#pool = undefined;
      throw explain(fault, this.#name, false);
    }
  }

  async #withClient<Result>(
    work: (query: RunSql, isBroken: () => boolean) => Promise<Result>,
    writes = false,
  ): Promise<Result> {
    const client = await this.#connect();
    let broken = false;
    const query: RunSql = async (text, values) => {
      try {
        return (await client.query(text, values)).rows;
      } catch (fault) {
        broken = true;
        const error = explain(fault, this.#name, writes && text === "COMMIT");
        if (codeOf(fault) === NO_SUCH_TABLE) this.#ready = undefined;
        if (codeOf(fault) === READ_ONLY) this.#pool = undefined;
        if (codeOf(fault) === DISK_FULL) this.#diskFull = { error, until: performance.now() + DISK_FULL_MS };
        throw error;
      }
    };
    try {
      return await work(query, () => broken);
    } finally {
      client.release(broken);
    }
  }

  #transaction<Result>(begin: string, work: (query: RunSql) => Promise<Result>): Promise<Result> {
    return this.#withClient(async (query, isBroken) => {
      try {
        await query(begin);
        const result = await work(query);
        await query("COMMIT");
        return result;
      } catch (error) {
        // Closing a connection rolls back too, and does not wait for a server that may be gone.
        if (!isBroken()) await query("ROLLBACK").catch(() => {});
        throw error;
      }
    }, begin === WRITE);
  }
}
