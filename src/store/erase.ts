import { nameKey } from "../team/names.js";
import type { Person } from "../team/team.js";
import { sourceWithout, spellingsIn } from "./erase-source.js";
import { withErased } from "./erased.js";
import type { Contents } from "./format.js";
import { type Removal, withoutReferences } from "./references.js";
import { withoutNotes } from "./schema/plans.js";
import type { Schedule } from "./schema/schedules.js";
import { type Manager, type State, stateSchema } from "./state.js";
import { alludesTo, contactsOf, FORGOTTEN_ID, isAmong, mentions, type Traces } from "./traces.js";
import { stepBack, takeStep, type UndoStep } from "./undo.js";

export function isTheirGrant({ who }: Manager, { contacts }: Traces): boolean {
  return contacts.has(who.toLowerCase());
}

/** A colleague may once have been given their email or account by mistake, or have their name as a trait: a mentor. */
function withoutTraces(person: Person, { names, contacts }: Traces): Person {
  const { email, accounts, traits } = person;
  const isTheirs = ({ value }: Person["traits"][number]): boolean =>
    typeof value === "string" && (names.has(nameKey(value)) || contacts.has(nameKey(value)));
  if (!contactsOf(person).some((contact) => contacts.has(contact)) && !traits.some(isTheirs)) return person;
  return {
    ...person,
    email: email && contacts.has(email) ? undefined : email,
    accounts: accounts.filter((account) => !isAmong(contacts, account)),
    traits: traits.filter((trait) => !isTheirs(trait)),
  };
}

/** Without its last "among", a plan would be posted for everyone. */
function isAmongThemAlone({ task }: Schedule, { ids }: Traces): boolean {
  const among = task.kind === "plan" ? task.request.personal.filter(({ kind }) => kind === "among") : [];
  return among.length > 0 && among.every(({ person }) => ids.has(person));
}

/** The places where a person appears as text, which no schema marks. */
function withoutMentions(state: State, traces: Traces): State {
  return {
    ...state,
    team: { ...state.team, people: state.team.people.map((person) => withoutTraces(person, traces)) },
    managers: state.managers.filter((grant) => !isTheirGrant(grant, traces)),
    plans: withoutNotes(
      state.plans,
      ({ by, name = "", note = "" }) => isAmong(traces.contacts, by) || alludesTo(`${name} ${note}`, traces),
    ),
    schedules: state.schedules.filter((schedule) => !isAmongThemAlone(schedule, traces)),
    addresses: state.addresses.filter(({ account }) => !account || !isAmong(traces.addressees, account)),
    formerContacts: state.formerContacts.filter(({ contact }) => !traces.contacts.has(contact)),
    sources: state.sources.map((source) => sourceWithout(source, traces)),
    importChoices: state.importChoices.filter(
      ({ answers }) => !mentions(Object.entries(answers).flat().join(" "), traces),
    ),
  };
}

/** A state that recognises a person in files from now on. */
export function passingOver(state: State, traces: Traces): State {
  const spellings = state.sources.flatMap((source) => spellingsIn(source, traces));
  return { ...state, erased: withErased(state.erased, [...traces.names, ...traces.contacts, ...spellings]) };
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
