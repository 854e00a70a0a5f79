import type { State } from "../store/state.js";
import type { Store } from "../store/store.js";
import { actedAlready, withSpentTicket } from "../store/triggers.js";

/** Marks a button as having acted. Called inside a store edit, so that of two clicks only one gets through. */
export function spendTicket(state: State, ticket: string, done: string): State {
  if (state.pressed.includes(ticket)) throw actedAlready(done);
  return withSpentTicket(state, ticket);
}

/** For what cannot be done inside one edit. The ticket is given back if `failed` says that nothing happened. */
export async function withTicket<Value>(
  store: Store,
  { ticket, done }: { ticket: string; done: string },
  work: () => Promise<Value>,
  failed: (error: unknown) => boolean = () => true,
): Promise<Value> {
  await store.note((state) => spendTicket(state, ticket, done));
  try {
    return await work();
  } catch (error) {
    if (failed(error))
      await store.note((state) => ({ ...state, pressed: state.pressed.filter((spent) => spent !== ticket) }));
    throw error;
  }
}
