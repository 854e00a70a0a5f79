import { randomUUID } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import { AllotError } from "../errors.js";
import { checkChange } from "./check.js";
import { erase, tracesOf } from "./erase.js";
import { type Bookkeeping, bookkeepingOf, type Contents } from "./format.js";
import type { Medium, Transaction } from "./medium.js";
import { createQueue } from "./queue.js";
import type { AuditEntry, Author, State } from "./state.js";
import type { Backup, Change, Store } from "./store.js";
import { stepBack, takeStep, withStep } from "./undo.js";

const AUDIT_LIMIT = 5000;
const LARGE_HISTORY_ROWS = 10_000;

/** `after` as it will be stored: checked, and with a new edition if its team is new. */
function sealed(before: State, after: State, entry?: AuditEntry): State {
  const state = {
    ...after,
    edition: after.team === before.team ? before.edition : randomUUID(),
    audit: entry ? [...after.audit, entry].slice(-AUDIT_LIMIT) : after.audit,
  };
  checkChange(before, state);
  return state;
}

/** Each stage of a change to a large history takes a while, so the event loop runs between them. */
async function pauseIfLarge({ team }: State): Promise<void> {
  if (team.rows.length > LARGE_HISTORY_ROWS) await setImmediate();
}

async function changed(before: Contents, after: State, entry: AuditEntry): Promise<Contents> {
  await pauseIfLarge(after);
  const state = sealed(before.state, after, entry);
  await pauseIfLarge(after);
  const undo = withStep(before.undo, stepBack(before.state, state, entry));
  await pauseIfLarge(after);
  return { savedAt: entry.at, state, undo };
}

function withBookkeeping(state: State, { lastPersonId, ...parts }: Bookkeeping): State {
  const team = { ...state.team, lastPersonId: Math.max(lastPersonId, state.team.lastPersonId) };
  return { ...state, ...parts, team };
}

/** A store that was deleted or moved away has no past of its own, so that of its newest backup goes first. */
function bookkeepingToKeep(state: State, newest: State): Bookkeeping {
  if (state.audit.length > 0) return bookkeepingOf(state);
  const known = new Set(state.addresses.map(({ key }) => key));
  return {
    ...bookkeepingOf(newest),
    pressed: [...new Set([...newest.pressed, ...state.pressed])],
    addresses: [...newest.addresses.filter(({ key }) => !known.has(key)), ...state.addresses],
  };
}

async function keep(transaction: Transaction, contents: Contents): Promise<void> {
  await transaction.save(contents);
  await transaction.backUp({ ...contents, undo: [] });
}

async function findBackup(medium: Medium, number: number): Promise<{ newest: Contents; chosen: Contents }> {
  let newest: Contents | undefined;
  let count = 0;
  for await (const chosen of medium.backups()) {
    newest ??= chosen;
    if (++count === number) return { newest, chosen };
  }
  const message =
    count === 0
      ? "There is no backup to restore. One is made with every change."
      : `There is no backup ${number}: they run from 1, the newest, to ${count}. Send \`backups\` to list them.`;
  throw new AllotError("not_found", message);
}

async function readUnlessDamaged(medium: Medium): Promise<Contents | undefined> {
  try {
    return await medium.read();
  } catch (error) {
    if (error instanceof AllotError && error.code === "store_damaged") return undefined;
    throw error;
  }
}

export function createStore(medium: Medium, now: () => Date): Store {
  const queue = createQueue();
  const entryFor = ({ by, action, people }: Change): AuditEntry => ({
    at: now().toISOString(),
    // A caller's author may be a whole chat user, of whom only this much is kept.
    by: { platform: by.platform, id: by.id, ...(by.email ? { email: by.email } : {}) },
    action,
    people,
  });

  function write<Result>(work: (before: Contents, transaction: Transaction) => Promise<Result>): Promise<Result> {
    return queue(() => medium.transact(async (transaction) => work(await medium.read(), transaction)));
  }

  async function restore(number: number, by: Author, transaction: Transaction): Promise<void> {
    const before = await readUnlessDamaged(medium);
    const { newest, chosen } = await findBackup(medium, number);
    const entry = entryFor({ by, action: `restored the backup of ${chosen.savedAt}`, people: [] });
    const bookkeeping = before
      ? bookkeepingToKeep(before.state, newest.state)
      : await transaction.setAside(bookkeepingOf(newest.state));
    const state = withBookkeeping(chosen.state, bookkeeping);
    const restored = before
      ? await changed(before, state, entry)
      : { savedAt: entry.at, state: sealed(chosen.state, state, entry), undo: [] };
    await keep(transaction, restored);
  }

  return {
    read: async () => (await medium.read()).state,

    change: (edit) =>
      write(async (before, transaction) => {
        const { state, change, result } = edit(before.state);
        await keep(transaction, await changed(before, state, entryFor(change)));
        return result;
      }),

    note: (edit) =>
      write(async (before, transaction) => {
        const state = edit(before.state);
        if (state === before.state) return;
        await transaction.save({ ...before, savedAt: now().toISOString(), state: sealed(before.state, state) });
      }),

    undo: (by, check) =>
      write(async (before, transaction) => {
        const step = before.undo.at(-1);
        if (!step) throw new AllotError("not_found", "There is nothing to undo.");
        check(step.entry);
        const entry = entryFor({ by, action: `undid: ${step.entry.action}`, people: step.entry.people });
        const state = sealed(before.state, takeStep(before.state, step), entry);
        await keep(transaction, { savedAt: entry.at, state, undo: before.undo.slice(0, -1) });
        return step.entry;
      }),

    forget: (id, by) =>
      write(async (before, transaction) => {
        const person = before.state.team.people.find((other) => other.id === id);
        if (!person) throw new AllotError("unknown_person", "That person is no longer in the store.");
        const traces = tracesOf(before.state, person, by);
        const entry = entryFor({ by, action: "erased a person", people: [] });
        const logged = { ...before, savedAt: entry.at, state: sealed(before.state, before.state, entry) };
        // Backups go first: if this is cut short, the person is still there to be forgotten again.
        await transaction.rewriteBackups((backup) => erase(backup, traces));
        const erased = erase(logged, traces);
        await keep(transaction, { ...erased, state: sealed(before.state, erased.state) });
      }),

    backups: () =>
      queue(async () => {
        const list: Backup[] = [];
        for await (const { savedAt, state } of medium.backups()) {
          list.push({ number: list.length + 1, savedAt, rows: state.team.rows.length });
        }
        return list;
      }),

    restore: (number, by) => queue(() => medium.transact((transaction) => restore(number, by, transaction))),

    close: () => queue(async () => {}),
  };
}
