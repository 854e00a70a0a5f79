import { AllotError } from "../errors.js";
import type { Author } from "../store/schema/common.js";
import type { State } from "../store/state.js";
import type { Scope } from "../team/overview.js";
import type { Person } from "../team/team.js";
import type { ChatUser } from "./roles.js";
import { isManager, managesUnit, maySee, notYourFigures, personOf, type Role, TERMINAL_USER } from "./roles.js";

/** The least that a command calls for: a staff account, a place on the team, a unit to manage, or the organisation. */
export type Access = "staff" | "member" | "manager" | "organisation";

export function isNamedBy(who: string, { id, email, signInName }: Author & Pick<ChatUser, "signInName">): boolean {
  return [id, email, signInName].some((name) => name?.toLowerCase() === who.toLowerCase());
}

export function roleOf(user: ChatUser, state: State, firstManagers: readonly string[]): Role {
  if (user.standing !== "staff") return { user, organisation: false, units: [], person: undefined };
  const grants = state.managers.filter(({ who }) => isNamedBy(who, user));
  const role: Role = {
    user,
    organisation:
      (user.platform === TERMINAL_USER.platform && user.id === TERMINAL_USER.id) ||
      firstManagers.some((who) => isNamedBy(who, user)) ||
      grants.some(({ unit }) => unit === undefined),
    units: grants.flatMap(({ unit }) => unit ?? []),
    person: undefined,
  };
  const person = personOf(user, state.team.people);
  // A manager is not matched by a link that another unit's manager made.
  if (!person || (isManager(role) && person.setInUnit !== undefined && !managesUnit(role, person.unit))) return role;
  return { ...role, person: isManager(role) ? person : { ...person, name: person.nameInUnit ?? person.name } };
}

/** Someone who was named by another address needs to know which one Allot sees. */
function knownAs({ user: { id, email, signInName } }: Role): string {
  return `I know you as ${[email ?? id, signInName].filter(Boolean).join(" and ")}.`;
}

function refusal(role: Role, access: Access, { people = [], units = [] }: Scope): AllotError | undefined {
  function refuse(message: string): AllotError {
    return new AllotError("not_allowed", message);
  }
  if (role.user.standing !== "staff") return refuse("Allot answers only full members of this organisation.");
  if (role.organisation) return undefined;
  if (access === "organisation")
    return refuse(`Only a manager of the whole organisation can do that. ${knownAs(role)}`);
  if (access === "manager" && !isManager(role))
    return refuse(`Only a manager can do that. ${knownAs(role)} To see what you can ask, type: help`);
  if (access === "member" && !isManager(role) && !role.person) {
    return refuse(
      `Your account is not linked to anyone on the team. ${knownAs(role)} A manager can link it with: person NAME link @you`,
    );
  }
  // Seeing one's own data is every member's right; changing it is not.
  const covered =
    access === "manager"
      ? (person: Person): boolean => managesUnit(role, person.unit)
      : (person: Person): boolean => maySee(role, person);
  if (people.every(covered) && units.every((unit) => managesUnit(role, unit))) return undefined;
  return isManager(role)
    ? refuse(`That reaches beyond what you manage, which is: ${role.units.join(", ")}.`)
    : notYourFigures();
}

export function isAllowed(role: Role, access: Access, scope: Scope = {}): boolean {
  return refusal(role, access, scope) === undefined;
}

/** The one check that every command, button and schedule passes. */
export function authorise(role: Role, access: Access, scope: Scope = {}): void {
  const error = refusal(role, access, scope);
  if (error) throw error;
}
