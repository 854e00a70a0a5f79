import type { Contents } from "./format.js";
import type { Expiring } from "./store.js";

interface Reader {
  read(): Promise<Contents>;
  /** Those that load, newest first. */
  backups(): AsyncIterable<Contents> | Iterable<Contents>;
}

/** Where a store keeps its contents: a file, PostgreSQL or memory. The rules of changing them are in `createStore`. */
export interface Medium extends Reader {
  /** For messages and logs, so it never holds a password. */
  name: string;
  /** Runs `work` while no other process writes. */
  transact<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result>;
  expiring: Expiring;
  /** Rejects, naming the cause, if a change could not be saved now. */
  probe(): Promise<void>;
  close(): Promise<void>;
}

export interface Transaction extends Reader {
  save(contents: Contents): Promise<void>;
  /** Rejects only if `save` is rolled back with it. */
  backUp(contents: Contents): Promise<void>;
  /** Removes every copy that cannot be read, and so cannot be rewritten. */
  rewriteBackups(rewrite: (backup: Contents) => Contents): Promise<void>;
  /** Keeps a copy of a damaged store, and returns it as JSON if it is that. */
  setAside(): Promise<unknown>;
}

/** How long a writer waits for another before it is refused. */
export const LOCK_WAIT_MS = 20_000;

const RECENT_BACKUPS = 5;
const DAILY_BACKUPS = 7;

/** Of backups listed newest first, keeps the latest few and the last one of each of some earlier days. */
export function backupsToKeep<Copy>(backups: Copy[], dayOf: (backup: Copy) => string): Copy[] {
  const daily = backups.filter(
    (backup, index) => index >= RECENT_BACKUPS && dayOf(backup) !== dayOf(backups[index - 1]),
  );
  return [...backups.slice(0, RECENT_BACKUPS), ...daily.slice(0, DAILY_BACKUPS)];
}
