import { roleOf } from "../../../access/policy.js";
import { managesUnit } from "../../../access/roles.js";
import { button } from "../../../bot/buttons.js";
import type { Context } from "../../../bot/context.js";
import type { Button, Reply } from "../../../reply/reply.js";
import type { StoredPlan } from "../../../store/schema/plans.js";
import { findUser, tell } from "../../check-ins/reach.js";
import { isSameUser, nameOfUser } from "./names.js";
import { refTo } from "./status.js";

export function canSend({ role, services }: Context): boolean {
  return role.user.platform in services.couriers;
}

export function showButton(plan: StoredPlan): Button[] {
  return button(`Plan ${plan.id}`, { command: "plans", args: refTo(plan) });
}

export function acceptButton(plan: StoredPlan): Button[] {
  return button("Accept", { command: "accept", args: { stored: refTo(plan), overrides: [] } }, { primary: true });
}

export function tellButton(plan: StoredPlan, label = "Tell each person"): Button[] {
  return button(label, { command: "tell", args: refTo(plan) }, { primary: true });
}

export function sendButtons(plan: StoredPlan, context: Context): Button[] {
  const post = button("Post", { command: "post", args: { stored: refTo(plan), showForecasts: false } });
  return canSend(context) ? [...tellButton(plan), ...post] : [];
}

/** Tells a plan's owner what someone else did to it, while they still manage it. Says how that went. */
export async function tellOwner(plan: StoredPlan, reply: Reply, context: Context): Promise<string | false> {
  const { acceptedBy: owner, request } = plan;
  const { services, state, author } = context;
  if (isSameUser(owner, author) || owner.platform === "terminal") return false;
  const user = await findUser(owner.id, context).catch(() => undefined);
  const isEntitled = user && managesUnit(roleOf(user, state, services.firstManagers), request.unit);
  const isTold = isEntitled && (await tell(user, { buttons: showButton(plan), ...reply }, context));
  const name = nameOfUser(user ?? owner, context, "the plan's owner");
  return isTold ? `I have told ${name}.` : `I could not reach ${name}, so please tell them.`;
}
