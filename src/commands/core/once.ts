import { AllotError } from "../../errors.js";
import type { State } from "../../store/state.js";

const TICKETS_KEPT = 2000;

/** Marks a button as having acted. Called inside a store edit, so that of two clicks only one gets through. */
export function spendTicket(state: State, ticket: string, done: string): State {
  if (state.pressed.includes(ticket)) throw new AllotError("out_of_date", `${done}, so I have not done it again.`);
  return { ...state, pressed: [...state.pressed, ticket].slice(-TICKETS_KEPT) };
}

export function returnTicket(state: State, ticket: string): State {
  return { ...state, pressed: state.pressed.filter((spent) => spent !== ticket) };
}
