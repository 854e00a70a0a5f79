import { AllotError } from "../errors.js";
import { nameKey } from "./names.js";
import type { Account, Person } from "./team.js";

export interface ChatUser extends Account {
  /** Only one that the platform vouches for. */
  email?: string;
  /** An outsider belongs to another workspace or tenant, or has been deactivated. */
  standing: "staff" | "guest" | "outsider";
}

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
  const email = user.email?.toLowerCase();
  function link(person: Person): string | undefined {
    return person.accounts.find(({ platform }) => platform === user.platform)?.id;
  }
  const byEmail = people.filter(
    (person) => email !== undefined && person.email === email && link(person) === undefined,
  );
  return people.find((person) => link(person) === user.id) ?? (byEmail.length === 1 ? byEmail[0] : undefined);
}

export function isManager(role: Role): boolean {
  return role.organisation || role.units.length > 0;
}

export function managesUnit(role: Role, unit: string | undefined): boolean {
  return role.organisation || (unit !== undefined && role.units.some((own) => nameKey(own) === nameKey(unit)));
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
