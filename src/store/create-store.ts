import { randomUUID } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import { checkChange } from "./check.js";
import { erase, isTheirGrant, passingOver } from "./erase.js";
import type { Contents } from "./format.js";
import type { Medium, Transaction } from "./medium.js";
import { createQueue } from "./queue.js";
import { prepareRestore } from "./restore.js";
import type { AuditEntry, State } from "./state.js";
import type { Backup, Change, Store, Trigger } from "./store.js";
import { findTraces, formerContacts, gather } from "./traces.js";
import { refuseRepeat, withEvent, withSpentTicket } from "./triggers.js";
import { stepBack } from "./undo.js";
import { reversalOf, withStep } from "./undo-stack.js";

const AUDIT_LIMIT = 5000;
const LARGE_HISTORY_ROWS = 10_000;

/** `after` as it will be stored: checked, and with a new edition if its team is new. */
function sealed(before: State, after: State, entry?: AuditEntry): State {
  const state = {
    ...after,
    edition: after.team === before.team ? before.edition : randomUUID(),
    audit: entry ? [...after.audit, entry].slice(-AUDIT_LIMIT) : after.audit,
    formerContacts: formerContacts(before, after),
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

export function createStore(medium: Medium, now: () => Date): Store {
  const queue = createQueue();
  const entryFor = ({ by, units, action, people }: Change): AuditEntry => ({
    at: now().toISOString(),
    // A caller's author may be a whole chat user, of whom only this much is kept.
    by: { platform: by.platform, id: by.id, ...(by.email ? { email: by.email } : {}) },
    ...(units && { units }),
    action,
    people,
  });

  function storeFor(trigger: Trigger): Store {
    const stored: Trigger = {};
    const unstored = (): Trigger => ({
      event: stored.event ? undefined : trigger.event,
      ticket: stored.ticket ? undefined : trigger.ticket,
    });

    function write<Result>(work: (before: Contents, transaction: Transaction) => Promise<Result>): Promise<Result> {
      return queue(() =>
        medium.transact(async (transaction) => {
          const before = await transaction.read();
          refuseRepeat(before.state, unstored());
          return work(before, transaction);
        }),
      );
    }

    async function saveWithBackup(transaction: Transaction, { savedAt, state, undo }: Contents): Promise<void> {
      const { event, ticket } = unstored();
      const contents = { savedAt, state: withSpentTicket(withEvent(state, event, now()), ticket), undo };
      await transaction.save(contents);
      await transaction.backUp({ ...contents, undo: [] });
      Object.assign(stored, { event: trigger.event, ticket: trigger.ticket });
    }

    return {
      name: medium.name,
      expiring: medium.expiring,
      once: storeFor,
      read: async () => (await medium.read()).state,

      change: (edit) =>
        write(async (before, transaction) => {
          const { state, change, result } = edit(before.state);
          await saveWithBackup(transaction, await changed(before, state, entryFor(change)));
          return result;
        }),

      note: (edit) =>
        write(async (before, transaction) => {
          const edited = edit(before.state);
          if (edited === before.state) return;
          // No ticket: a button that has changed nothing yet may be pressed again.
          const state = withEvent(sealed(before.state, edited), unstored().event, now());
          await transaction.save({ ...before, savedAt: now().toISOString(), state });
          stored.event = trigger.event;
        }),

      nextUndo: async (isMeant) => reversalOf(await medium.read(), isMeant),

      undo: (by, isMeant = () => true, check = () => {}) =>
        write(async (before, transaction) => {
          const reversal = reversalOf(before, isMeant);
          check(reversal);
          const { change, to } = reversal;
          const entry = entryFor({ by, action: `undid: ${change.action}`, people: change.people });
          const undo = before.undo.filter((step) => step.entry !== change);
          await saveWithBackup(transaction, { savedAt: entry.at, state: sealed(before.state, to, entry), undo });
          return change;
        }),

      everyone: () => queue(async () => (await gather(await medium.read(), medium.backups())).people),

      rightsOf: (person, asker) =>
        queue(async () => {
          const contents = await medium.read();
          const traces = await findTraces(contents, medium.backups(), person, asker);
          return contents.state.managers.filter((grant) => isTheirGrant(grant, traces));
        }),

      async forget(person, by): Promise<void> {
        await write(async (before, transaction) => {
          const traces = await findTraces(before, transaction.backups(), person, by);
          const entry = entryFor({ by, action: "erased a person", people: [] });
          const marked = { ...passingOver(before.state, traces), erasures: before.state.erasures + 1 };
          const logged = sealed(before.state, marked, entry);
          // Backups go first: if this is cut short, the person is still there to be forgotten again.
          await transaction.rewriteBackups((backup) =>
            erase({ ...backup, state: { ...backup.state, erased: marked.erased } }, traces),
          );
          const { state, undo } = erase({ ...before, state: logged }, traces);
          checkChange(before.state, state);
          await saveWithBackup(transaction, { savedAt: entry.at, state: { ...state, edition: randomUUID() }, undo });
        });
        await medium.expiring.clear();
      },

      backups: () =>
        queue(async () => {
          const list: Backup[] = [];
          for await (const { savedAt, state } of medium.backups()) {
            list.push({ number: list.length + 1, savedAt, rows: state.team.rows.length, managers: state.managers });
          }
          return list;
        }),

      restore: (number, by) =>
        queue(() =>
          medium.transact(async (transaction) => {
            const { before, backup } = await prepareRestore(transaction, number, now());
            refuseRepeat(backup.state, unstored());
            const entry = entryFor({ by, action: `restored the backup of ${backup.savedAt}`, people: [] });
            const { state, undo } = await changed(before ?? backup, backup.state, entry);
            await saveWithBackup(transaction, { savedAt: entry.at, state: { ...state, edition: randomUUID() }, undo });
          }),
        ),

      async check(): Promise<void> {
        await medium.read();
        await medium.probe();
      },

      close: () => queue(() => medium.close()),
    };
  }

  return storeFor({});
}
