import { isNamedBy } from "../../../access/policy.js";
import { managesUnit } from "../../../access/roles.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import type { State } from "../../../store/state.js";
import { authorsIn, contactsOf, contactsOfAuthor, isAmong } from "../../../store/traces.js";
import type { Team } from "../../../team/team.js";
import type { PersonEdit } from "./read-person-edit.js";

/**
 * The ids and emails of other units' people and of other managers, which a unit's manager may not link to anyone.
 * A grant or a link may name only one of the two, and the store may have seen the other beside it.
 */
function othersContacts(state: State, { role, services }: Context): Set<string> {
  if (role.organisation) return new Set();
  const grants = state.managers.filter(({ unit }) => !managesUnit(role, unit)).map(({ who }) => who);
  const linked = state.team.people.filter(({ unit }) => !managesUnit(role, unit)).flatMap(contactsOf);
  const managers = [...services.firstManagers, ...grants].filter((who) => !isNamedBy(who, role.user));
  const named = new Set([...managers, ...linked].map((who) => who.toLowerCase()));
  const seen = authorsIn(state).filter((author) => isAmong(named, author));
  return new Set([...named, ...seen.flatMap(contactsOfAuthor)]);
}

/** Refuses a new link to an account or email that stands for someone else already. */
export function checkLinks(before: State, after: Team, context: Context): void {
  const earlier = new Map(before.team.people.map((person) => [person.id, person]));
  const added = after.people.flatMap((person) => {
    const was = earlier.get(person.id);
    if (was === person) return [];
    const had = was ? contactsOf(was) : [];
    return [...new Set(contactsOf(person))].filter((contact) => !had.includes(contact));
  });
  if (added.length === 0) return;
  const claims = new Map<string, number>();
  const others = othersContacts(before, context);
  for (const contact of [...others, ...after.people.flatMap((person) => [...new Set(contactsOf(person))])]) {
    claims.set(contact, (claims.get(contact) ?? 0) + 1);
  }
  if (added.every((contact) => claims.get(contact) === 1)) return;
  const way = context.role.organisation
    ? "Free it first with: person NAME unlink"
    : "If they are in your unit, free it with: person NAME unlink. If not, ask a manager of the whole organisation.";
  throw new AllotError("bad_value", `That account or email is linked to someone else. ${way}`);
}

/** An account id alone does not show whether its owner is on the team by email, so the platform is asked. */
export async function withAccountEmail(edit: PersonEdit, { role, services }: Context): Promise<PersonEdit> {
  const { account } = edit;
  if (!account || (role.organisation && edit.accountEmail)) return edit;
  const courier = services.couriers[account.platform];
  const user = await courier?.lookUp(account.id).catch(() => null);
  if (!role.organisation && (!courier || user === null)) {
    throw new AllotError(
      "not_allowed",
      "I could not look that account up, so I can't tell whose it is. Link their email instead, or try again later.",
    );
  }
  return { ...edit, accountEmail: user?.email?.toLowerCase() ?? edit.accountEmail };
}
