import type { Context } from "../../../bot/context.js";
import { listed } from "../../../reply/figures.js";
import type { Author } from "../../../store/schema/common.js";
import type { Approval, StoredPlan } from "../../../store/schema/plans.js";
import { isSameUser, nameOfUser } from "../current/names.js";
import { present } from "../request/describe-request.js";

export function approvalBy({ approvals }: StoredPlan, user: Author): Approval | undefined {
  return approvals?.find(({ by }) => isSameUser(by, user));
}

export function awaits(plan: StoredPlan, user: Author): boolean {
  const approval = approvalBy(plan, user);
  return approval !== undefined && approval.verdict === undefined;
}

export function approverName({ by, name }: Approval, context: Context): string {
  return nameOfUser({ ...by, name }, context, "a colleague");
}

/** Who has answered what, and who has yet to. */
export function approvalWords({ approvals = [], proposed }: StoredPlan, context: Context): string {
  const waiting = approvals.filter(({ verdict }) => !verdict).map((one) => approverName(one, context));
  return present([
    ...approvals.map(
      (one) => one.verdict && `${approverName(one, context)} ${one.verdict}${one.note ? `: “${one.note}”` : "."}`,
    ),
    waiting.length > 0 && `${proposed ? "Waiting for" : "No answer came from"} ${listed(waiting)}.`,
  ]).join(" ");
}
