import { z } from "zod";
import { managesUnit } from "../../../access/roles.js";
import type { Context } from "../../../bot/context.js";
import { AllotError } from "../../../errors.js";
import { groupBy } from "../../../group-by.js";
import type { PlanLine, StoredPlan } from "../../../store/schema/plans.js";
import { heldIn, type Placement, type Run, runningPlaces, usualStay } from "../../../team/commitments.js";
import { isInUnit, unitKey } from "../../../team/names.js";
import { isBefore, parsePeriod } from "../../../team/period.js";
import { sumOfAmounts } from "../../../team/plan-request.js";
import type { Person, Resource } from "../../../team/team.js";
import { plansThatAre, type Status, standingLines } from "./status.js";

export interface UnitShare {
  plan: StoredPlan;
  period: string;
  amount: number;
  continuing: number;
}

/** What accepted plans give of a resource, less what was replaced or cancelled. */
export function placementsOf(resource: string, { state: { plans }, overview }: Context): Placement[] {
  return plans
    .filter(({ proposed, request }) => !proposed && request.resource === resource)
    .flatMap((plan) => standingLines(plan, plans).map((line) => ({ ...line, stay: plan.request.stay })))
    .filter(({ period }) => parsePeriod(period)?.grain === overview.grain);
}

/** How many periods a new place lasts, if places end at all. */
export function stayOf(resource: Resource, asked: number | undefined, context: Context): number | undefined {
  const accepted = placementsOf(resource.id, context).findLast(({ stay }) => stay)?.stay;
  const usual = usualStay(resource, context.overview);
  const stay = asked ?? resource.stay ?? accepted ?? usual;
  return stay === 1 && usual === undefined ? undefined : stay;
}

/** With `start`, as they stand before any plan for that period or a later one. */
export function placesOf(
  people: readonly Person[],
  { resource, stay, start }: { resource: Resource; stay: number; start?: string },
  context: Context,
): Run[][] {
  const placements = placementsOf(resource.id, context).filter(({ period }) => !start || isBefore(period, start));
  return runningPlaces(people, { resource, stay, placements }, context.overview);
}

/** By person's id: from the accepted plan, else from a posted proposal, else the places still running. */
export function plannedAmounts(context: Context, resourceId: string, period: string): Map<number, number> {
  const { state, overview, team } = context;
  const resource = context.resource(resourceId);
  const stay = overview.next && !isBefore(period, overview.next) && stayOf(resource, undefined, context);
  const running = stay ? placesOf(team.people, { resource, stay }, context) : [];
  const posted = state.plans
    .filter(({ proposed, postedIn, request }) => proposed && postedIn !== undefined && request.resource === resourceId)
    .flatMap((plan) => standingLines(plan, state.plans));
  const lines = [...posted, ...placementsOf(resourceId, context)].filter((line) => line.period === period);
  return new Map([
    ...running.map((runs, at) => [team.people[at].id, heldIn(runs, context.index(period))] as const),
    ...lines.map(({ person, amount }) => [person, amount] as const),
  ]);
}

/** The lines of the people whom the asker manages. */
export function managedLines(plan: StoredPlan, { role, overview }: Context): PlanLine[] {
  return plan.lines.filter(({ person }) => role.organisation || managesUnit(role, overview.person(person)?.unit));
}

/** A unit's manager knows of a wider plan once it is accepted or posted, and sees their unit's part. */
export function isVisible(plan: StoredPlan, context: Context): boolean {
  if (managesUnit(context.role, plan.request.unit)) return true;
  const isKnown = !plan.proposed || plan.postedIn !== undefined;
  return isKnown && plan.request.unit === undefined && managedLines(plan, context).length > 0;
}

/** A button also carries the ticket, since `undo` frees a number for another plan. */
export const planRefSchema = z.object({ id: z.number().int(), ticket: z.string().max(100).optional() });
export type PlanRef = z.infer<typeof planRefSchema>;

export function refTo({ id, ticket }: StoredPlan): PlanRef {
  return { id, ticket };
}

export function findPlan(
  { id, ticket }: PlanRef,
  plans: readonly StoredPlan[],
  isAllowed: (plan: StoredPlan) => boolean,
): StoredPlan {
  const plan = plans.find((one) => one.id === id && (ticket ?? one.ticket) === one.ticket);
  if (plan && isAllowed(plan)) return plan;
  throw new AllotError("not_found", `I have no plan ${id} to show you.`);
}

export function visiblePlan(ref: PlanRef, context: Context): StoredPlan {
  return findPlan(ref, context.state.plans, (plan) => isVisible(plan, context));
}

/** The latest that the asker can see with one of these statuses, taken in order. */
export function latestPlan(statuses: Status[], context: Context): StoredPlan | undefined {
  const latest = statuses.map((status) => plansThatAre([status], context).findLast((plan) => isVisible(plan, context)));
  return latest.find((plan) => plan !== undefined);
}

export function linesIn(unit: string | undefined, lines: PlanLine[], { overview }: Context): PlanLine[] {
  return lines.filter(({ person }) => isInUnit(overview.person(person) ?? {}, unit));
}

/** What the organisation's accepted plans give a unit, by period. */
export function unitShares(unit: string, resource: string, context: Context): UnitShare[] {
  const { plans } = context.state;
  const wider = plans.filter(({ proposed, request }) => !proposed && request.resource === resource && !request.unit);
  return wider.flatMap((plan) => {
    const granted = (plan.divisions ?? []).flatMap((one) => (unitKey(one.unit) === unitKey(unit) ? one.shares : []));
    const byPeriod = groupBy(linesIn(unit, standingLines(plan, plans), context), ({ period }) => period);
    return [...byPeriod].map(([period, lines]) => ({
      plan,
      period,
      amount:
        granted.findLast((one) => one.period === period)?.amount ?? sumOfAmounts(lines.map(({ amount }) => amount)),
      continuing: sumOfAmounts(lines.map((line) => line.amount - (line.new ?? 0))),
    }));
  });
}
