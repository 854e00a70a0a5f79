import { AllotError } from "../errors.js";
import { nameKey, namesOf } from "../team/names.js";
import { plainWords } from "../team/protected.js";
import { emptyTeam, type Person } from "../team/team.js";
import type { Contents } from "./format.js";
import { withoutReferences } from "./references.js";
import type { Author } from "./schema/common.js";
import { type State, stateSchema } from "./state.js";

type Backups = AsyncIterable<Contents> | Iterable<Contents>;

/** Everything by which one person may appear in a store or its backups. */
export interface Traces {
  /** More than one if they were entered before, as by an import that was undone. */
  ids: Set<number>;
  /** Every name that they have had, as `nameKey` spells it. */
  names: Set<string>;
  /** Emails and account ids, past and present, in lower case. */
  contacts: Set<string>;
  /** The same, with accounts that may be theirs. A chat address that is dropped in error is learned again. */
  addressees: Set<string>;
}

/** Stands in for someone who has been forgotten. No platform has such an id. */
export const FORGOTTEN_ID = "forgotten";

function wordsOf(text: string): string {
  return ` ${nameKey(text)
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim()} `;
}

export function mentions(text: string, { names, contacts }: Pick<Traces, "names" | "contacts">): boolean {
  return [...names, ...contacts].some((trace) => wordsOf(text).includes(wordsOf(trace)));
}

/** Free text may call a person by one part of their name, with or without its accents. */
export function alludesTo(text: string, traces: Pick<Traces, "names" | "contacts">): boolean {
  const words = new Set(plainWords(text).split(" "));
  const parts = [...traces.names].flatMap((name) => plainWords(name).split(" "));
  return mentions(text, traces) || parts.some((part) => part.length > 1 && words.has(part));
}

export function nameKeysOf(person: Person): string[] {
  return [...namesOf(person), ...(person.nameInUnit ? [person.nameInUnit] : [])].map(nameKey);
}

/** The emails and account ids by which a person is matched to a chat user, in lower case. */
export function contactsOf({ email, accounts }: Person): string[] {
  return [...(email ? [email.toLowerCase()] : []), ...accounts.flatMap(contactsOfAuthor)];
}

export function contactsOfAuthor({ id, email }: Author): string[] {
  return (email ? [id, email] : [id]).map((text) => text.toLowerCase());
}

export function isAmong(contacts: Set<string>, author: Author): boolean {
  return contactsOfAuthor(author).some((contact) => contacts.has(contact));
}

/** A grant to an email outlasts the undo steps and backups that show whose the email was, so that is kept apart. */
export function formerContacts(before: State, after: State): State["formerContacts"] {
  if (before.team.people === after.team.people) return after.formerContacts;
  const current = new Map(after.team.people.map((person) => [person.id, contactsOf(person)]));
  const earlier = before.team.people.flatMap((one) => contactsOf(one).map((contact) => ({ person: one.id, contact })));
  return [...after.formerContacts, ...earlier].filter(
    ({ person, contact }) => current.get(person)?.includes(contact) === false,
  );
}

/** The chat users whom a state knows of, each with the email that their platform gave. */
export function authorsIn(state: State): Author[] {
  const authors: Author[] = [];
  function account(author: Author): Author {
    authors.push(author);
    return author;
  }
  // A person's own links are left out: a manager may have made one by mistake.
  withoutReferences(stateSchema, { ...state, team: emptyTeam() }, { ids: new Set(), account });
  return authors;
}

/** Newest first, with a person once for each place that holds them. */
export async function gather(
  { state, undo }: Contents,
  backups: Backups,
): Promise<{ people: Person[]; authors: Author[] }> {
  const undone = undo.toReversed().flatMap((step) => step.people?.put.map(({ item }) => item) ?? []);
  const [people, authors] = [[state.team.people, undone], [authorsIn(state)]];
  for await (const backup of backups) {
    people.push(backup.state.team.people);
    authors.push(authorsIn(backup.state));
  }
  return { people: people.flat(), authors: authors.flat() };
}

export async function findTraces(contents: Contents, backups: Backups, id: number, asker: Author): Promise<Traces> {
  const { people, authors } = await gather(contents, backups);
  const latest = people.find((person) => person.id === id);
  if (!latest) throw new AllotError("unknown_person", "That person is no longer in the store.");
  const others = contents.state.team.people.filter((person) => person.id !== id);
  const otherIds = new Set(others.map((person) => person.id));
  const colleagues = new Set(others.flatMap(contactsOf));
  const isOnTeam = others.length < contents.state.team.people.length;
  const own = new Set(contactsOf(latest).filter((contact) => isOnTeam || !colleagues.has(contact)));
  const isSame = (person: Person): boolean =>
    !otherIds.has(person.id) &&
    (namesOf(latest).map(nameKey).includes(nameKey(person.name)) ||
      contactsOf(person).some((contact) => own.has(contact)));
  const ids = new Set(people.filter(isSame).map((person) => person.id));
  const entries = people.filter((person) => ids.has(person.id));

  // A former email or account may have been a slip: it is not theirs if it is now a colleague's or the asker's.
  const taken = new Set([...colleagues, ...(isAmong(own, asker) ? [] : contactsOfAuthor(asker))]);
  const former = contents.state.formerContacts.flatMap(({ person, contact }) => (ids.has(person) ? contact : []));
  const known = new Set([...own, ...[...former, ...entries.flatMap(contactsOf)].filter((one) => !taken.has(one))]);
  // Someone matched by email alone has an account that shows only beside that email, and the other way round.
  const paired = [asker, ...authors].filter((author) => isAmong(known, author)).flatMap(contactsOfAuthor);
  const contacts = new Set([...known, ...paired.filter((contact) => !taken.has(contact))]);

  // Format 1 kept an address without its user's email, so one that is nobody else's may be theirs.
  const active = [...contents.state.schedules.map(({ owner }) => owner), ...authors.filter(({ email }) => email)];
  const placed = new Set([...taken, ...active.flatMap(contactsOfAuthor)]);
  const found = [...latest.accounts, ...authors.filter((author) => isAmong(contacts, author))];
  const unplaced = (entries.some(({ email }) => email) ? contents.state.addresses : [])
    .flatMap(({ account }) => account ?? [])
    .filter((account) => !isAmong(placed, account) && !found.some(({ platform }) => platform === account.platform));
  return {
    ids,
    names: new Set(entries.flatMap(nameKeysOf)),
    contacts,
    addressees: new Set([...contacts, ...unplaced.flatMap(contactsOfAuthor)]),
  };
}
