import type { State } from "../../src/store/state.js";
import type { Store } from "../../src/store/store.js";

export const by = { platform: "terminal", id: "tester" } as const;

export function edit(store: Store, action: string, update: (state: State) => State) {
  return store.change((state) => ({ state: update(state), change: { by, action, people: [] }, result: undefined }));
}

/** Adds or replaces a row, and adds its person if they are new. */
export function withRow(state: State, name: string, period: number, output: number): State {
  const { team } = state;
  const known = team.people.find((person) => person.name === name);
  const person = known?.id ?? team.lastPersonId + 1;
  const people = known ? team.people : [...team.people, { id: person, name, accounts: [], traits: [] }];
  const others = team.rows.filter((row) => row.person !== person || row.period !== String(period));
  const rows = [...others, { person, period: String(period), output, amounts: {} }];
  return { ...state, team: { ...team, people, rows, lastPersonId: Math.max(person, team.lastPersonId) } };
}

export function record(store: Store, name: string, period: number, output = 1) {
  return edit(store, `recorded a row for ${period}`, (state) => withRow(state, name, period, output));
}

export function recordMany(store: Store, name: string, count: number) {
  const periods = Array.from({ length: count }, (_, at) => 1000 + at);
  return edit(store, "imported", (state) => periods.reduce((next, period) => withRow(next, name, period, 1), state));
}
