import { roleOf } from "../../../access/policy.js";
import { managesUnit } from "../../../access/roles.js";
import type { Context } from "../../../bot/context.js";
import type { Reply } from "../../../reply/reply.js";
import type { StoredPlan } from "../../../store/schema/plans.js";
import { findUser, tell } from "../../check-ins/reach.js";
import { nameOfUser } from "./names.js";
import { isSameUser } from "./status.js";

/** Tells a plan's owner what someone else did to it, while they still manage it. Gives a sentence on how that went. */
export async function tellOwner(plan: StoredPlan, reply: Reply, context: Context): Promise<string | false> {
  const { acceptedBy: owner, request } = plan;
  const { services, state, author } = context;
  if (isSameUser(owner, author) || owner.platform === "terminal") return false;
  const user = await findUser(owner.id, context).catch(() => undefined);
  const isEntitled = user && managesUnit(roleOf(user, state, services.firstManagers), request.unit);
  const name = nameOfUser(user ?? owner, context, "the plan's owner");
  return isEntitled && (await tell(user, reply, context))
    ? `I have told ${name}.`
    : `I could not reach ${name}, so please tell them.`;
}
