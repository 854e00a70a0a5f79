import { createStore } from "./create-store.js";
import type { Contents } from "./format.js";
import { backupsToKeep, type Transaction } from "./medium.js";
import type { State } from "./state.js";
import { EXPIRY_MS, type Expiring, type Store } from "./store.js";

function expiringMap(now: () => Date): Expiring {
  const entries = new Map<string, { value: Uint8Array; until: number }>();
  const set = (key: string, value: Uint8Array): unknown => entries.set(key, { value, until: +now() + EXPIRY_MS });
  function get(key: string): Uint8Array | undefined {
    const entry = entries.get(key);
    return entry && entry.until > +now() ? entry.value : undefined;
  }
  async function deleteWhere(test: (key: string) => unknown): Promise<void> {
    for (const key of entries.keys()) if (test(key)) entries.delete(key);
  }
  return {
    get: async (key) => get(key),
    set: async (key, value) => void set(key, value),
    delete: async (key) => void entries.delete(key),
    mark: async (key) => !get(key) && Boolean(set(key, new Uint8Array())),
    sweep: () => deleteWhere((key) => !get(key)),
    clear: () => deleteWhere((key) => get(key)?.length !== 0),
  };
}

/** A store that touches no file, for the demo and for tests. Its first backup is the state it starts with. */
export function memoryStore(state: State, now: () => Date = () => new Date()): Store {
  let current: Contents = { savedAt: now().toISOString(), state, undo: [] };
  let backups = [current];
  const transaction: Transaction = {
    read: async () => current,
    backups: () => backups,
    save: async (contents) => {
      current = contents;
    },
    backUp: async (contents) => {
      backups = backupsToKeep([contents, ...backups], ({ savedAt }) => savedAt.slice(0, 10));
    },
    rewriteBackups: async (rewrite) => {
      backups = backups.map(rewrite);
    },
    setAside: async () => undefined,
  };
  return createStore(
    {
      ...transaction,
      name: "in memory",
      transact: (work) => work(transaction),
      expiring: expiringMap(now),
      probe: async () => {},
      close: async () => {},
    },
    now,
  );
}
