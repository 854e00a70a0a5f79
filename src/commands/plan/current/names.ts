import { personOf } from "../../../access/roles.js";
import type { Context } from "../../../bot/context.js";
import { MONTHS } from "../../../language/text/dates.js";
import { amountOf, listed, spanOf } from "../../../reply/figures.js";
import type { Author } from "../../../store/schema/common.js";
import type { Approval, StoredPlan } from "../../../store/schema/plans.js";
import { parsePeriod } from "../../../team/period.js";
import { sumOfAmounts } from "../../../team/plan-request.js";
import { present } from "../request/describe-request.js";
import { newAmountOf, rounded } from "../wording/amounts.js";
import { periodsOf } from "./status.js";

export function isSameUser(one: Author, other: Author): boolean {
  return (one.platform === other.platform && one.id === other.id) || (one.email ?? 0) === other.email;
}

/** Never an account's id. */
export function nameOfUser(user: Author & { name?: string }, context: Context, otherwise = "a manager"): string {
  const { name } = isSameUser(user, context.author) ? context.role.user : user;
  return personOf(user, context.team.people)?.name ?? name ?? user.email ?? otherwise;
}

export function planNumbers(plans: StoredPlan[]): string {
  return `${plans.length > 1 ? "plans" : "plan"} ${listed(plans.map(({ id }) => String(id)))}`;
}

/** One week or month as people say it: "the week of 18 January", "March 2027". */
export function whenOf(lines: { period: string }[], { overview: { calendar, span } }: Context): string {
  const periods = periodsOf(lines);
  const isDated = periods.length === 1 && parsePeriod(periods[0])?.grain === calendar?.grain;
  const day = isDated ? calendar?.firstDay(periods[0]) : undefined;
  if (!day || calendar?.grain === "year" || calendar?.grain === "quarter") return spanOf(periods);
  const month = MONTHS[day.getUTCMonth()];
  if (calendar?.grain === "month") return `${month} ${day.getUTCFullYear()}`;
  return `${span.endsWith("day") ? "" : `the ${span} of `}${day.getUTCDate()} ${month}`;
}

/** "4 new students and $900 of funding", from the lines shown alone. */
export function offerOf(group: StoredPlan[]): string {
  return listed(
    group.map(({ request, basis, lines }) =>
      request.more && lines.every((line) => line.new !== undefined)
        ? newAmountOf(sumOfAmounts(lines.map((line) => line.new ?? 0)), basis.resource)
        : amountOf(rounded(sumOfAmounts(lines.map(({ amount }) => amount))), basis.resource),
    ),
  );
}

export function titleOf(group: StoredPlan[], context: Context): string {
  const [{ request, lines }] = group;
  return `${offerOf(group)} for ${whenOf(lines, context)}${request.unit ? ` in ${request.unit}` : ""}`;
}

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
