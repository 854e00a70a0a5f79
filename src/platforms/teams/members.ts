import { z } from "zod";
import type { ChatUser } from "../../access/roles.js";
import { atLeastOnce, CallError, networkError } from "../chat/faults.js";
import type { Connector, Reference } from "./connector.js";
import { GoneError } from "./http.js";

export const lowerCase = z.string().toLowerCase().nullish();
export const memberSchema = z.object({
  id: z.string(),
  name: z.string().nullish(),
  // Teams uses either name, depending on the call.
  aadObjectId: lowerCase,
  objectId: lowerCase,
  email: lowerCase,
  userPrincipalName: lowerCase,
  tenantId: lowerCase,
  userRole: lowerCase,
});
type RosterMember = z.infer<typeof memberSchema>;

export interface Membership {
  user: ChatUser;
  /** Their id for the connector, which is not their Entra id. */
  memberId: string;
  place: Reference;
}

export function nobody(id: string): ChatUser {
  return { platform: "teams", id, standing: "outsider" };
}

export function chatUser(member: RosterMember, tenantId: string): ChatUser {
  const id = member.aadObjectId ?? member.objectId;
  if (!id || member.tenantId !== tenantId || member.userRole === "anonymous") return nobody(id ?? member.id);
  const { userRole, userPrincipalName: signInName } = member;
  // With neither field, nothing shows that they are not a guest.
  const isGuest = userRole === "guest" || (signInName ? signInName.includes("#ext#") : !userRole);
  const user = { platform: "teams", id, name: member.name ?? undefined } as const;
  if (isGuest) return { ...user, email: member.email || undefined, standing: "guest" };
  // An account without a mailbox has only its sign-in name, which an admin sets too.
  const email = member.email || signInName || undefined;
  return { ...user, email, ...(signInName && signInName !== email && { signInName }), standing: "staff" };
}

export function readChecked<Shape>(schema: z.ZodType<Shape>, call: () => Promise<unknown>): Promise<Shape> {
  return atLeastOnce(async () => {
    const parsed = schema.safeParse(await call());
    if (!parsed.success) throw networkError("Teams", undefined);
    return parsed.data;
  });
}

export function unknownMember(code: string): CallError {
  return new CallError("temporary", code, "Teams would not tell me about that account. Try again in a minute.");
}

/**
 * Looks in `home`, where the user is expected, and then in the teams. Undefined only if Teams says that there is no
 * such member: a place that refuses the question proves nothing, so that is an error if it is `home` or the only one.
 */
export async function findMember(
  connector: Connector,
  id: string,
  home: Reference | undefined,
  teams: () => Promise<Reference[]>,
): Promise<Membership | undefined> {
  const refusals = new Map<Reference, GoneError>();
  async function search(places: Reference[]): Promise<Membership | undefined> {
    for (const place of places) {
      try {
        const member = await readChecked(memberSchema, () => connector.member(place, id));
        return { user: chatUser(member, place.tenantId), memberId: member.id, place };
      } catch (error) {
        if (!(error instanceof GoneError)) throw error;
        if (error.status !== 404 || error.code === "ConversationNotFound") refusals.set(place, error);
      }
    }
    return undefined;
  }
  const atHome = home && (await search([home]));
  if (atHome) return atHome;
  const others = (await teams()).filter(({ conversationId }) => conversationId !== home?.conversationId);
  const found = await search(others);
  const refusal = home ? refusals.get(home) : refusals.size === others.length && refusals.get(others[0]);
  if (!found && refusal) throw unknownMember(refusal.code);
  return found;
}
