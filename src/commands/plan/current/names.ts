import { personOf } from "../../../access/roles.js";
import type { Context } from "../../../bot/context.js";
import { MONTHS } from "../../../language/text/dates.js";
import { amountOf, listed, spanOf } from "../../../reply/figures.js";
import type { Author } from "../../../store/schema/common.js";
import type { StoredPlan } from "../../../store/schema/plans.js";
import { parsePeriod } from "../../../team/period.js";
import { sumOfAmounts } from "../../../team/plan-request.js";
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
