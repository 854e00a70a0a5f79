import type { Context } from "../../../bot/context.js";
import { groupBy } from "../../../group-by.js";
import type { PlanLine, StoredPlan } from "../../../store/schema/plans.js";
import { heldIn, type Placement, type Run, runningPlaces, usualStay } from "../../../team/commitments.js";
import { isInUnit, unitKey } from "../../../team/names.js";
import { isBefore, parsePeriod } from "../../../team/period.js";
import { sumOfAmounts } from "../../../team/plan-request.js";
import type { Person, Resource } from "../../../team/team.js";
import { standingLines } from "./status.js";

export interface UnitShare {
  plan: StoredPlan;
  period: string;
  amount: number;
  continuing: number;
}

/** What accepted plans give of a resource, less what was replaced or cancelled. */
export function placementsOf(resource: string, { state: { plans }, overview }: Context): Placement[] {
  function placement(line: PlanLine, { request, basis }: StoredPlan): Placement {
    if (line.new !== undefined || !request.more) return { ...line, stay: request.stay };
    // A plan from store format 2 added to all that was held, graduates included.
    const person = overview.person(line.person);
    const held = person && overview.rowsOf(person).find(({ period }) => period === basis.latest)?.amounts[resource];
    return { ...line, stay: request.stay, new: Math.max(0, line.amount - (held ?? 0)) };
  }
  return plans
    .filter(({ proposed, request }) => !proposed && request.resource === resource)
    .flatMap((plan) => standingLines(plan, plans).map((line) => placement(line, plan)))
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

/** What the organisation's accepted plans give a unit, by period. */
export function unitShares(unit: string, resource: string, context: Context): UnitShare[] {
  const { plans } = context.state;
  const wider = plans.filter(({ proposed, request }) => !proposed && request.resource === resource && !request.unit);
  return wider.flatMap((plan) => {
    const granted = (plan.divisions ?? []).flatMap((one) => (unitKey(one.unit) === unitKey(unit) ? one.shares : []));
    const byPeriod = groupBy(
      standingLines(plan, plans).filter(({ person }) => isInUnit(context.overview.person(person) ?? {}, unit)),
      ({ period }) => period,
    );
    return [...byPeriod].map(([period, lines]) => ({
      plan,
      period,
      amount:
        granted.findLast((one) => one.period === period)?.amount ?? sumOfAmounts(lines.map(({ amount }) => amount)),
      continuing: sumOfAmounts(lines.map((line) => line.amount - (line.new ?? 0))),
    }));
  });
}
