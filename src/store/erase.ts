import { nameKey } from "../history/names.js";
import type { Person } from "../history/team.js";
import type { Contents } from "./format.js";
import { type Removal, withoutReferences } from "./references.js";
import { passingOver } from "./source-digests.js";
import { type Manager, type Source, type State, stateSchema } from "./state.js";
import { contactsOf, isAmong, type Traces } from "./traces.js";
import { stepBack, takeStep, type UndoStep } from "./undo.js";

/** Stands in for the account of someone who has been forgotten. No platform has such an id. */
const FORGOTTEN_ID = "forgotten";

export function isTheirGrant({ who }: Manager, { contacts }: Traces): boolean {
  return contacts.has(who.toLowerCase());
}

function wordsOf(text: string): string {
  return ` ${nameKey(text)
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim()} `;
}

function mentions(text: string, { names, contacts }: Traces): boolean {
  return [...names, ...contacts].some((trace) => wordsOf(text).includes(wordsOf(trace)));
}

/** A list that is left empty gets a value that matches nobody: without one, a filter would let everyone in. */
function withoutNames(line: string, traces: Traces): string {
  if (!mentions(line, traces)) return line;
  const start = line.indexOf("=") + 1;
  const others = line
    .slice(start)
    .split(",")
    .filter((value) => !mentions(value, traces));
  const rest = line.slice(0, start) + (others.join() || FORGOTTEN_ID);
  return mentions(rest, traces) ? FORGOTTEN_ID : rest;
}

/** A word's value has one line for each time that the word was given. A sheet may have a column for each person. */
function withoutPerson(source: Source, traces: Traces): Source {
  const words = Object.entries(source.words)
    .filter(([key]) => !mentions(key, traces))
    .map(([key, value]) => [key, value.replace(/.+/g, (line) => withoutNames(line, traces))]);
  const header = source.lastRead.header.filter((title) => !mentions(title, traces));
  const titles = source.lastRead.header.filter((title) => !header.includes(title));
  return passingOver({ ...source, words: Object.fromEntries(words), lastRead: { ...source.lastRead, header } }, [
    ...traces.names,
    ...traces.contacts,
    ...titles,
  ]);
}

/** A colleague may once have been given their email or account by mistake. */
function unlinked(person: Person, { contacts }: Traces): Person {
  const { email, accounts } = person;
  if (!contactsOf(person).some((contact) => contacts.has(contact))) return person;
  return {
    ...person,
    email: email && contacts.has(email) ? undefined : email,
    accounts: accounts.filter((account) => !isAmong(contacts, account)),
  };
}

/** The places where a person appears as text, which no schema marks. */
function withoutMentions(state: State, traces: Traces): State {
  return {
    ...state,
    team: { ...state.team, people: state.team.people.map((person) => unlinked(person, traces)) },
    managers: state.managers.filter((grant) => !isTheirGrant(grant, traces)),
    addresses: state.addresses.filter(({ account }) => !account || !isAmong(traces.addressees, account)),
    formerContacts: state.formerContacts.filter(({ contact }) => !traces.contacts.has(contact)),
    sources: state.sources.map((source) => withoutPerson(source, traces)),
    importChoices: state.importChoices.filter(
      ({ answers }) => !mentions(Object.entries(answers).flat().join(" "), traces),
    ),
  };
}

/** Walks back through every undo step and makes it anew between two erased states, so that none can keep a trace. */
export function erase(contents: Contents, traces: Traces): Contents {
  const removal: Removal = {
    ids: traces.ids,
    account: (author) => (isAmong(traces.contacts, author) ? { platform: author.platform, id: FORGOTTEN_ID } : author),
  };
  const erased = (state: State): State => withoutReferences(stateSchema, withoutMentions(state, traces), removal);
  const state = erased(contents.state);
  const undo: UndoStep[] = [];
  let whole = contents.state;
  let later = state;
  for (const step of contents.undo.toReversed()) {
    whole = takeStep(whole, step);
    const earlier = erased(whole);
    const remade = stepBack(earlier, later, withoutReferences(stateSchema.shape.audit.element, step.entry, removal));
    if (remade) undo.unshift(remade);
    later = earlier;
  }
  return { ...contents, state, undo };
}
