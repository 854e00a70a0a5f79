import { AllotError } from "../errors.js";
import type { State } from "./state.js";
import type { Trigger } from "./store.js";

/** Slack retries for six minutes, or hourly for a day where delayed events are turned on. */
const EVENT_LIFE_MS = 48 * 60 * 60_000;
const EVENTS_KEPT = 5000;
const TICKETS_KEPT = 2000;

export function hasActed({ events }: State, event: string | undefined): boolean {
  return event !== undefined && events.some(({ id }) => id === event);
}

export function actedAlready(what: string): AllotError {
  return new AllotError("out_of_date", `${what}, so I have not done it again.`);
}

export function refuseRepeat(state: State, { event, ticket }: Trigger): void {
  if (hasActed(state, event)) {
    const { code, message } = actedAlready("That message has made its change already");
    throw new AllotError(code, `${message} To change something else, send a new message.`);
  }
  if (ticket !== undefined && state.pressed.includes(ticket)) throw actedAlready("That button has acted already");
}

export function withSpentTicket(state: State, ticket: string | undefined): State {
  return ticket === undefined ? state : { ...state, pressed: [...state.pressed, ticket].slice(-TICKETS_KEPT) };
}

export function withEvent(state: State, event: string | undefined, now: Date): State {
  const oldest = new Date(now.getTime() - EVENT_LIFE_MS).toISOString();
  const events = state.events.filter(({ at }) => at > oldest);
  if (event !== undefined) events.push({ id: event, at: now.toISOString() });
  return { ...state, events: events.slice(-EVENTS_KEPT) };
}
