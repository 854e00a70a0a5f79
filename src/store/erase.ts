import { nameKey } from "../history/names.js";
import type { Person } from "../history/team.js";
import type { Contents } from "./format.js";
import { type Removal, withoutReferences } from "./references.js";
import { type Manager, type State, stateSchema } from "./state.js";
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

/** A word that is left with no value gets one that matches nobody: without the word, a filter would let everyone in. */
function withoutNames(words: Record<string, string>, traces: Traces): Record<string, string> {
  const entries = Object.entries(words).filter(([key]) => !mentions(key, traces));
  return Object.fromEntries(
    entries.map(([key, value]) => {
      if (!mentions(value, traces)) return [key, value];
      const rest = value
        .split(",")
        .filter((part) => !mentions(part, traces))
        .join();
      return [key, rest === "" || mentions(rest, traces) ? FORGOTTEN_ID : rest];
    }),
  );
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
    sources: state.sources.map((source) => ({ ...source, words: withoutNames(source.words, traces) })),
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
