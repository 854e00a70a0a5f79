import { AllotError } from "../errors.js";
import { unitKey } from "../team/names.js";
import type { Person } from "../team/team.js";
import type { Account } from "../team/values.js";

export interface ChatUser extends Account {
  /** Only one that the platform vouches for. */
  email?: string;
  /** To be shown. Anyone can change theirs, so it is never matched. */
  name?: string;
  /** In Teams, where it differs from their mailbox. An admin sets both. */
  signInName?: string;
  /** An outsider belongs to another workspace or tenant, or has been deactivated. */
  standing: "staff" | "guest" | "outsider";
}

/** Whoever can run the program can read its store, so they manage the organisation. */
export const TERMINAL_USER: ChatUser = { platform: "terminal", id: "terminal", standing: "staff" };

export interface Role {
  user: ChatUser;
  /** Manages everyone. */
  organisation: boolean;
  /** The units that they manage. */
  units: string[];
  /** Who they are on the team, if anyone. */
  person: Person | undefined;
}

/** Matches by a manager's link, else by the platform's email. Never by a name, which anyone can change. */
export function personOf(user: Omit<ChatUser, "standing">, people: readonly Person[]): Person | undefined {
  const emails = [user.email, user.signInName].flatMap((address) => address?.toLowerCase() ?? []);
  function link(person: Person): Person["accounts"][number] | undefined {
    return person.accounts.find(({ platform }) => platform === user.platform);
  }
  const byEmail = people.filter(
    (person) => person.email !== undefined && emails.includes(person.email) && link(person) === undefined,
  );
  const mailed = byEmail.length === 1 ? byEmail[0] : undefined;
  const linked = people.find((person) => link(person)?.id === user.id);
  // A unit's manager may have linked an id whose owner could not be looked up. That takes nobody from another unit.
  const isDoubtful = linked?.setInUnit !== undefined && mailed?.setInUnit === undefined;
  return mailed && isDoubtful && unitKey(mailed.unit) !== unitKey(linked.unit) ? mailed : (linked ?? mailed);
}

export function isManager(role: Role): boolean {
  return role.organisation || role.units.length > 0;
}

export function managesUnit(role: Role, unit: string | undefined): boolean {
  return role.organisation || (unit !== undefined && role.units.some((own) => unitKey(own) === unitKey(unit)));
}

export function maySee(role: Role, person: Person): boolean {
  return managesUnit(role, person.unit) || person.id === role.person?.id;
}

export function visiblePeople(role: Role, people: readonly Person[]): readonly Person[] {
  return role.organisation ? people : people.filter((person) => maySee(role, person));
}

/** The same words whether or not the person asked about exists. */
export function notYourFigures(): AllotError {
  return new AllotError("not_allowed", "You can ask about yourself only. For example: forecast me");
}

/** Who can read a channel. */
export interface Audience {
  /** Any of the staff can open it without joining. */
  isPublic: boolean;
  members: ChatUser[];
}
