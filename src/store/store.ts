import type { Person } from "../team/team.js";
import type { Author } from "./schema/common.js";
import type { AuditEntry, Manager, State } from "./state.js";

/** Who made a change and what it was, for the audit log. */
export type Change = Omit<AuditEntry, "at">;

/** What an undo would do. */
export interface Reversal {
  change: AuditEntry;
  from: State;
  to: State;
}

export interface Backup {
  /** 1 is the newest. */
  number: number;
  savedAt: string;
  rows: number;
  managers: Manager[];
}

export const EXPIRY_MS = 60 * 60_000;

/** Values that every replica sees for `EXPIRY_MS` after they are set. They are in no backup. */
export interface Expiring {
  /** A mark reads as no bytes. */
  get(key: string): Promise<Uint8Array | undefined>;
  set(key: string, value: Uint8Array): Promise<void>;
  delete(key: string): Promise<void>;
  /** True for the first caller alone. */
  mark(key: string): Promise<boolean>;
  /** Deletes what has expired. */
  sweep(): Promise<void>;
  /** Deletes every value. Marks stay, since they hold nothing but a hash of their key. */
  clear(): Promise<void>;
}

/** What set a request off. Each part is stored with the request's change, and refuses a second one. */
export interface Trigger {
  /** A hash of the platform's id for a message or a press, which its retries share. */
  event?: string;
  /** Of a button that may act once, however often it is pressed. */
  ticket?: string;
}

/**
 * An edit sees the latest state, even one that another process wrote, and runs while no other does. If it throws,
 * nothing changes. Each promise resolves only once the result is durable.
 */
export interface Store {
  /** Its path, or its address without the password. */
  name: string;
  read(): Promise<State>;
  /** A user's change: audited, and undoable unless it touches only bookkeeping. */
  change<Result>(edit: (state: State) => { state: State; change: Change; result: Result }): Promise<Result>;
  /** The bot's own bookkeeping, which `undo` passes over. Returning the same state writes nothing. */
  note(edit: (state: State) => State): Promise<void>;
  /** The latest undoable change that `isMeant`, which throws to refuse and may pass over only other units' changes. */
  nextUndo(isMeant: (change: AuditEntry) => boolean): Promise<Reversal>;
  /** Reverses that change and returns it, unless `check` throws. */
  undo(
    by: Author,
    isMeant?: (change: AuditEntry) => boolean,
    check?: (reversal: Reversal) => void,
  ): Promise<AuditEntry>;
  /** Everyone who is in the state, an undo step or a backup, once for each place, newest first. */
  everyone(): Promise<Person[]>;
  /** The managers' rights that `forget` would end. */
  rightsOf(person: number, asker: Author): Promise<Manager[]>;
  /** Erases a person from the state, undo steps, backups and `expiring`. */
  forget(person: number, by: Author): Promise<void>;
  backups(): Promise<Backup[]>;
  /** Works on a damaged store too, which is set aside and not overwritten. */
  restore(backup: number, by: Author): Promise<void>;
  /** The same store for one request. Its first write stores `trigger`, as it is by then. */
  once(trigger: Trigger): Store;
  expiring: Expiring;
  /** Rejects, naming the cause, unless the store can be both read and written. */
  check(): Promise<void>;
  /** Waits for the writes under way. */
  close(): Promise<void>;
}
