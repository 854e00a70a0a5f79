import type { AuditEntry, Author, State } from "./state.js";

/** Who made a change and what it was, for the audit log. */
export type Change = Omit<AuditEntry, "at">;

export interface Backup {
  /** 1 is the newest. */
  number: number;
  savedAt: string;
  rows: number;
}

/**
 * An edit sees the latest state, even one that another process wrote, and runs while no other does. If it throws,
 * nothing changes. Each promise resolves only once the result is on disk.
 */
export interface Store {
  read(): Promise<State>;
  /** A user's change: audited, and undoable if it touches the team, managers, plans or schedules. */
  change<Result>(edit: (state: State) => { state: State; change: Change; result: Result }): Promise<Result>;
  /** The bot's own bookkeeping, which `undo` passes over. Returning the same state writes nothing. */
  note(edit: (state: State) => State): Promise<void>;
  /** Reverses the latest undoable change and returns it. `check` throws to refuse. */
  undo(by: Author, check: (last: AuditEntry) => void): Promise<AuditEntry>;
  /** Erases a person from the state, from what can be undone and from every backup. */
  forget(person: number, by: Author): Promise<void>;
  backups(): Promise<Backup[]>;
  /** Works on a damaged store too, which is set aside and not overwritten. */
  restore(backup: number, by: Author): Promise<void>;
  /** Waits for the writes under way. */
  close(): Promise<void>;
}
