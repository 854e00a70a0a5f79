import { z } from "zod";
import { managesUnit } from "../../../access/roles.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import type { StoredPlan } from "../../../store/schema/plans.js";
import { isInUnit } from "../../../team/names.js";
import { isBefore } from "../../../team/period.js";
import { groupOf, plansThatAre, type Status, standingLines } from "./status.js";

/** A button also carries the ticket, since `undo` frees a number for another plan. */
export const planRefSchema = z.object({ id: z.number().int(), ticket: z.string().max(100).optional() });
type PlanRef = z.infer<typeof planRefSchema>;

export function refTo({ id, ticket }: StoredPlan): PlanRef {
  return { id, ticket };
}

/** The plan with only the lines of people whom the asker manages, in `unit` if one is given. */
export function managedPart(plan: StoredPlan, { role, overview }: Context, unit?: string): StoredPlan {
  const isManaged = (person: { unit?: string } = {}): boolean =>
    managesUnit(role, person.unit) && isInUnit(person, unit);
  return { ...plan, lines: plan.lines.filter(({ person }) => isManaged(overview.person(person))) };
}

/** The same, less what was replaced or cancelled. */
export function standingPart(plan: StoredPlan, context: Context, unit?: string): StoredPlan {
  return managedPart({ ...plan, lines: standingLines(plan, context.state.plans) }, context, unit);
}

/** A manager's drafts and proposals are their own, until they are posted. */
export function isAnnounced({ proposed, postedIn }: StoredPlan): boolean {
  return !proposed || postedIn !== undefined;
}

/** A unit's manager sees their unit's part of a wider plan. */
export function isVisible(plan: StoredPlan, context: Context): boolean {
  if (managesUnit(context.role, plan.request.unit)) return true;
  return isAnnounced(plan) && plan.request.unit === undefined && managedPart(plan, context).lines.length > 0;
}

/** The plan and any made with it. One that is not allowed reads as missing. */
export function findGroup(
  { id, ticket }: Partial<PlanRef>,
  plans: readonly StoredPlan[],
  isAllowed: (plan: StoredPlan) => boolean,
): StoredPlan[] {
  const plan = plans.find((one) => one.id === id && (ticket ?? one.ticket) === one.ticket);
  if (!plan || !isAllowed(plan)) throw new AllotError("not_found", `I have no plan ${id} to show you.`);
  return groupOf(plan, plans);
}

export function visibleGroup(ref: Partial<PlanRef>, context: Context): StoredPlan[] {
  return findGroup(ref, context.state.plans, (plan) => isVisible(plan, context));
}

/** The latest that the asker can see with one of these statuses, taken in order. */
export function latestPlan(statuses: Status[], context: Context): StoredPlan | undefined {
  const plans = statuses.flatMap((status) => plansThatAre([status], context).reverse());
  return plans.find((plan) => isVisible(plan, context));
}

/** What stands of the plan, without the periods that are recorded already, unless all are. */
export function comingPart(plan: StoredPlan, context: Context, unit?: string): StoredPlan {
  const part = standingPart(plan, context, unit);
  const lines = part.lines.filter(({ period }) => !isBefore(period, context.overview.next ?? period));
  return lines.length > 0 ? { ...part, lines } : part;
}
