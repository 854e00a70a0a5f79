import { nameKey } from "../history/names.js";
import type { PlanRequest } from "../history/plan-request.js";
import type { Person } from "../history/team.js";
import type { Contents } from "./format.js";
import type { AuditEntry, Author, State } from "./state.js";
import { stepBack, takeStep, type UndoStep } from "./undo.js";

/** Stands in for the account of someone who has been forgotten. No platform has such an id. */
const FORGOTTEN_ID = "forgotten";

/** Everything by which one person may appear in a store or its backups. */
export interface Traces {
  /** Grows as earlier entries for the same person turn up, such as one from an import that was undone. */
  ids: Set<number>;
  name: string;
  /** Emails and account ids, in lower case. */
  contacts: Set<string>;
  /** The rest of today's team, whatever they were once called. */
  others: Set<number>;
}

function contactsOf({ email, accounts }: Person): string[] {
  return [...(email ? [email] : []), ...accounts.map(({ id }) => id)].map((text) => text.toLowerCase());
}

function isTheirs(contacts: Set<string>, { id, email }: Author): boolean {
  return contacts.has(id.toLowerCase()) || (email !== undefined && contacts.has(email.toLowerCase()));
}

export function tracesOf(state: State, person: Person, asker: Author): Traces {
  const contacts = new Set(contactsOf(person));
  // Someone matched by email alone has an account that shows only beside that email, and the other way round.
  const authors = [
    asker,
    ...state.audit.map(({ by }) => by),
    ...state.plans.map(({ acceptedBy }) => acceptedBy),
    ...state.schedules.map(({ owner }) => owner),
  ];
  for (const { id, email } of authors.filter((author) => isTheirs(contacts, author))) {
    contacts.add(id.toLowerCase());
    if (email) contacts.add(email.toLowerCase());
  }
  const others = new Set(state.team.people.filter((other) => other !== person).map(({ id }) => id));
  return { ids: new Set([person.id]), name: nameKey(person.name), contacts, others };
}

function noteEarlierIds({ state, undo }: Contents, traces: Traces): void {
  const earlier = undo.flatMap((step) => step.people?.put.map(({ item }) => item) ?? []);
  for (const person of [...state.team.people, ...earlier]) {
    if (traces.others.has(person.id)) continue;
    const same = nameKey(person.name) === traces.name || contactsOf(person).some((text) => traces.contacts.has(text));
    if (same) traces.ids.add(person.id);
  }
}

function eraseAuthor(author: Author, { contacts }: Traces): Author {
  return isTheirs(contacts, author) ? { platform: author.platform, id: FORGOTTEN_ID } : author;
}

function eraseEntry(entry: AuditEntry, traces: Traces): AuditEntry {
  return { ...entry, by: eraseAuthor(entry.by, traces), people: entry.people.filter((id) => !traces.ids.has(id)) };
}

function eraseState(state: State, traces: Traces): State {
  const { ids, contacts } = traces;
  const { team } = state;
  const others = <Item extends { person: number }>(items: Item[]): Item[] =>
    items.filter(({ person }) => !ids.has(person));
  const eraseRequest = (request: PlanRequest): PlanRequest => ({ ...request, personal: others(request.personal) });
  return {
    ...state,
    team: {
      ...team,
      people: team.people.filter(({ id }) => !ids.has(id)),
      rows: others(team.rows),
      spillovers: team.spillovers.filter((link) => "unit" in link || !(ids.has(link.from) || ids.has(link.to))),
    },
    managers: state.managers.filter(({ who }) => !contacts.has(who.toLowerCase())),
    plans: state.plans.map((plan) => ({
      ...plan,
      acceptedBy: eraseAuthor(plan.acceptedBy, traces),
      request: eraseRequest(plan.request),
      lines: others(plan.lines),
    })),
    schedules: state.schedules.map(({ owner, task, ...schedule }) => ({
      ...schedule,
      owner: eraseAuthor(owner, traces),
      task: task.kind === "plan" ? { ...task, request: eraseRequest(task.request) } : task,
    })),
    runs: state.runs.map((run) =>
      run.lastPost ? { ...run, lastPost: { ...run.lastPost, allocation: others(run.lastPost.allocation) } } : run,
    ),
    audit: state.audit.map((entry) => eraseEntry(entry, traces)),
    addresses: state.addresses.filter(({ account }) => !account || !isTheirs(contacts, account)),
  };
}

/** Walks back through every undo step and makes it anew between two erased states, so that none can keep a trace. */
export function erase(contents: Contents, traces: Traces): Contents {
  noteEarlierIds(contents, traces);
  const state = eraseState(contents.state, traces);
  const undo: UndoStep[] = [];
  let whole = contents.state;
  let later = state;
  for (const step of contents.undo.toReversed()) {
    whole = takeStep(whole, step);
    const earlier = eraseState(whole, traces);
    const remade = stepBack(earlier, later, eraseEntry(step.entry, traces));
    if (remade) undo.unshift(remade);
    later = earlier;
  }
  return { ...contents, state, undo };
}
