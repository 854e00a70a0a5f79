import type { Context } from "../../../bot/context.js";
import { isNamedBy } from "../../../bot/permissions.js";
import { AllotError } from "../../../errors.js";
import { managesUnit } from "../../../history/roles.js";
import type { Person, Team } from "../../../history/team.js";
import type { State } from "../../../store/state.js";
import type { PersonEdit } from "./read-person-edit.js";

/** The emails and account ids by which a person is matched to a chat user, in lower case. */
export function contactsOf({ email, accounts }: Person): string[] {
  const contacts = [email, ...accounts.flatMap((account) => [account.id, account.email])];
  return contacts.flatMap((contact) => contact?.toLowerCase() ?? []);
}

/** Managers of the organisation and of other units, whose accounts a unit's manager may not link to anyone. */
function otherManagers({ managers }: State, { role, services }: Context): string[] {
  if (role.organisation) return [];
  const others = managers.filter(({ unit }) => !managesUnit(role, unit)).map(({ who }) => who);
  return [...services.firstManagers, ...others].filter((who) => !isNamedBy(who, role.user));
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
  const managers = new Set(otherManagers(before, context).map((who) => who.toLowerCase()));
  for (const contact of [...managers, ...after.people.flatMap((person) => [...new Set(contactsOf(person))])]) {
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
