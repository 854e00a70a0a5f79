import pg from "pg";
import { LOCK_WAIT_MS } from "../medium.js";
import { codeOf, DISK_FULL, explain, NO_SUCH_TABLE } from "./faults.js";

export type RunSql = <Row>(text: string, values?: unknown[]) => Promise<Row[]>;

const CONNECT_MS = 5000;
/** A server that has vanished sends no error. This must outlast the wait for the lock. */
const QUERY_MS = LOCK_WAIT_MS + 10_000;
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
  readonly #pool: pg.Pool;
  readonly #name: string;
  #ready: Promise<void> | undefined;
  #diskFull: { error: Error; until: number } | undefined;

  constructor(address: string, name: string) {
    this.#name = name;
    this.#pool = new pg.Pool({
      connectionString: address,
      fallback_application_name: "allot",
      connectionTimeoutMillis: CONNECT_MS,
      query_timeout: QUERY_MS,
      keepAlive: true,
      allowExitOnIdle: true,
    });
    // Without listeners a lost connection would end the process. Whoever next uses it gets the error.
    this.#pool.on("error", () => {});
    this.#pool.on("connect", (client) => client.on("error", () => {}));
  }

  readonly query: RunSql = async (text, values) => {
    await this.#prepared();
    return this.#run(this.#pool, text, values);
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
    if (!this.#pool.ending) await this.#pool.end();
  }

  #prepared(): Promise<void> {
    this.#ready ??= this.#run<{ ready: boolean }>(this.#pool, HAS_TABLES)
      .then(async ([{ ready }]) => {
        if (!ready) await this.#transaction(WRITE, (query) => query(TABLES));
      })
      .catch((error: unknown) => {
        this.#ready = undefined;
        throw error;
      });
    return this.#ready;
  }

  async #run<Row>(on: pg.Pool | pg.PoolClient, text: string, values?: unknown[], changes = false): Promise<Row[]> {
    try {
      return (await on.query(text, values)).rows;
    } catch (fault) {
      const error = explain(fault, this.#name, changes);
      if (codeOf(fault) === NO_SUCH_TABLE) this.#ready = undefined;
      if (codeOf(fault) === DISK_FULL) this.#diskFull = { error, until: performance.now() + DISK_FULL_MS };
      throw error;
    }
  }

  async #connect(): Promise<pg.PoolClient> {
    try {
      return await this.#pool.connect();
    } catch (fault) {
      throw explain(fault, this.#name, false);
    }
  }

  async #transaction<Result>(begin: string, work: (query: RunSql) => Promise<Result>): Promise<Result> {
    const client = await this.#connect();
    let broken = false;
    const query: RunSql = <Row>(text: string, values?: unknown[]) =>
      this.#run<Row>(client, text, values, text === "COMMIT" && begin === WRITE).catch((error: unknown) => {
        broken = true;
        throw error;
      });
    try {
      await query(begin);
      const result = await work(query);
      await query("COMMIT");
      return result;
    } catch (error) {
      // Closing a connection rolls back too, and does not wait for a server that may be gone.
      if (!broken) await query("ROLLBACK").catch(() => {});
      throw error;
    } finally {
      client.release(broken);
    }
  }
}
