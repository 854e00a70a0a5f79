import type { Bookkeeping, Contents } from "./format.js";

/** Where a store keeps its contents: on disk or in memory. The rules of changing them are in `createStore`. */
export interface Medium {
  read(): Promise<Contents>;
  /** Those that load, newest first. */
  backups(): AsyncIterable<Contents> | Iterable<Contents>;
  /** Runs `work` while no other process writes. */
  transact<Result>(work: (transaction: Transaction) => Promise<Result>): Promise<Result>;
}

export interface Transaction {
  save(contents: Contents): Promise<void>;
  /** Never rejects: the change itself is safe by now. */
  backUp(contents: Contents): Promise<void>;
  /** Removes every copy that cannot be read, and so cannot be rewritten. */
  rewriteBackups(rewrite: (backup: Contents) => Contents): Promise<void>;
  /** Keeps a copy of a damaged store, and returns what can be saved of it. */
  setAside(fallback: Bookkeeping): Promise<Bookkeeping>;
}

const RECENT_BACKUPS = 5;
const DAILY_BACKUPS = 7;

/** Of backups listed newest first, keeps the latest few and the last one of each of some earlier days. */
export function backupsToKeep<Copy>(backups: Copy[], dayOf: (backup: Copy) => string): Copy[] {
  const daily = backups.filter(
    (backup, index) => index >= RECENT_BACKUPS && dayOf(backup) !== dayOf(backups[index - 1]),
  );
  return [...backups.slice(0, RECENT_BACKUPS), ...daily.slice(0, DAILY_BACKUPS)];
}
