import { createStore } from "./create-store.js";
import type { Contents } from "./format.js";
import { backupsToKeep, type Transaction } from "./medium.js";
import type { State } from "./state.js";
import type { Store } from "./store.js";

/** A store that touches no file, for the demo and for tests. Its first backup is the state it starts with. */
export function memoryStore(state: State, now: () => Date = () => new Date()): Store {
  let current: Contents = { savedAt: now().toISOString(), state, undo: [] };
  let backups = [current];
  const transaction: Transaction = {
    save: async (contents) => {
      current = contents;
    },
    backUp: async (contents) => {
      backups = backupsToKeep([contents, ...backups], ({ savedAt }) => savedAt.slice(0, 10));
    },
    rewriteBackups: async (rewrite) => {
      backups = backups.map(rewrite);
    },
    setAside: async (fallback) => fallback,
  };
  return createStore({ read: async () => current, backups: () => backups, transact: (work) => work(transaction) }, now);
}
