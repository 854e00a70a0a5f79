import { roleOf } from "../../access/policy.js";
import { type ChatUser, managesUnit, personOf } from "../../access/roles.js";
import { Context } from "../../bot/context.js";
import { DeliveryError } from "../../reply/conversation.js";
import type { Reply } from "../../reply/reply.js";
import { unitKey } from "../../team/names.js";
import type { Person } from "../../team/team.js";
import { platformSchema } from "../../team/values.js";

/** The staff member with this id or email, on the asker's platform if they are there. Rejects during an outage. */
export async function findUser(who: string, { services, author }: Context): Promise<ChatUser | undefined> {
  for (const platform of new Set([author.platform, ...platformSchema.options])) {
    const user = await services.couriers[platform]?.lookUp(who).catch((error: unknown) => {
      if (!(error instanceof DeliveryError && error.fault === "permanent")) throw error;
    });
    if (user?.standing === "staff") return user;
  }
  return undefined;
}

/** The chat user who would be answered as this person. */
export async function userOf(person: Person, context: Context): Promise<ChatUser | undefined> {
  const { state, services } = context;
  for (const who of [...person.accounts.map(({ id }) => id), ...(person.email ? [person.email] : [])]) {
    const user = await findUser(who, context);
    if (user && roleOf(user, state, services.firstManagers).person?.id === person.id) return user;
  }
  return undefined;
}

async function managersAmong(
  names: readonly string[],
  unit: string | undefined,
  context: Context,
): Promise<ChatUser[]> {
  const { state, services } = context;
  const users = new Map<string, ChatUser>();
  for (const who of names) {
    const user = await findUser(who, context);
    if (user && managesUnit(roleOf(user, state, services.firstManagers), unit)) users.set(user.id, user);
  }
  return [...users.values()];
}

/** Those who manage this unit in particular. */
export function leadsOf(unit: string | undefined, context: Context): Promise<ChatUser[]> {
  const grants = context.state.managers.filter((grant) => grant.unit && unitKey(grant.unit) === unitKey(unit));
  return managersAmong(
    grants.map(({ who }) => who),
    unit,
    context,
  );
}

/** A unit's leads, or else the organisation's managers. `besides` is the id of someone who must not count. */
export async function managersOf(unit: string | undefined, context: Context, besides?: string): Promise<ChatUser[]> {
  const leads = (await leadsOf(unit, context)).filter(({ id }) => id !== besides);
  if (leads.length > 0) return leads;
  const grants = context.state.managers.flatMap((grant) => (grant.unit === undefined ? grant.who : []));
  const above = await managersAmong([...context.services.firstManagers, ...grants], unit, context);
  return above.filter(({ id }) => id !== besides);
}

/** A message is made as its reader would be answered, so it shows nothing that they may not see. */
export function seenBy(user: ChatUser, { services, state }: Context): Context {
  return new Context(services, { state, role: roleOf(user, state, services.firstManagers), session: {} });
}

/** Never an account's id. */
export function userName(user: Omit<ChatUser, "standing">, { team }: Context): string {
  return user.name ?? personOf(user, team.people)?.name ?? user.email ?? "a manager";
}

/** Whether the private message was delivered. */
export async function tell(user: ChatUser, reply: Reply, { services }: Context): Promise<boolean> {
  const sending = services.couriers[user.platform]?.tell(user.id, reply);
  return (
    (await sending?.then(
      () => true,
      () => false,
    )) ?? false
  );
}
