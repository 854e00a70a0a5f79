import type { Context } from "../../../bot/context.js";
import type { Scope } from "../../../bot/permissions.js";
import { AllotError } from "../../../errors.js";
import { nameKey } from "../../../history/names.js";
import { type PlanRequest, periodCount } from "../../../history/plan-request.js";
import { managesUnit } from "../../../history/roles.js";
import type { Person, Resource } from "../../../history/team.js";
import { impliedResource } from "../../../language/resources.js";
import { asTyped } from "../../../language/tokens.js";
import { listed } from "../../../reply/figures.js";
import type { PlanClauses } from "./read-request.js";

export function isInUnit(person: Person, unit: string | undefined): boolean {
  return unit === undefined || (person.unit !== undefined && nameKey(person.unit) === nameKey(unit));
}

export function plannedPeople(unit: string | undefined, { team, overview }: Context): Person[] {
  return team.people.filter((person) => isInUnit(person, unit) && overview.isPlannedFor(person));
}

/** A unit's manager plans for that unit without having to say so. */
export function ownUnit(unit: string | undefined, { role }: Context): string | undefined {
  if (unit !== undefined || role.organisation || role.units.length <= 1)
    return unit ?? (role.organisation ? undefined : role.units[0]);
  throw new AllotError(
    "ambiguous",
    `Which unit: ${listed(role.units, "or")}? Add for example: in unit ${asTyped(role.units[0])}`,
  );
}

export function withOwnUnit(request: PlanRequest, context: Context): PlanRequest {
  return { ...request, unit: ownUnit(request.unit, context) };
}

export function planScope(request: PlanRequest, context: Context): Scope {
  return {
    units: [ownUnit(request.unit, context)],
    people: request.personal.map(({ person }) => context.person(person)),
  };
}

function todaysRequest(resource: Resource, unit: string | undefined, context: Context): PlanRequest {
  const held = plannedPeople(unit, context).reduce(
    (sum, person) => sum + context.overview.latestAmount(person, resource),
    0,
  );
  const budget = { kind: "each" as const, amounts: [Number(held.toPrecision(12))] };
  return { resource: resource.id, budget, goal: "total", cautious: false, personal: [], unit };
}

/** What is left unsaid comes from the asker's last plan, else the last one accepted, else today's total. */
export function completeRequest(
  ask: PlanClauses,
  context: Context,
  fresh: boolean = ask.budget !== undefined,
): PlanRequest {
  const { horizon: _, personal = [], ...said } = ask;
  const earlier = [
    ...context.state.plans.map(({ request }) => request),
    ...(context.session.draft ? [context.session.draft.request] : []),
  ].findLast(
    ({ resource, unit }) =>
      (ask.resource ?? resource) === resource && (ask.unit ?? unit) === unit && managesUnit(context.role, unit),
  );
  const resource = (): Resource =>
    ask.resource ? context.resource(ask.resource) : impliedResource(context.overview, false);
  const base = (fresh ? undefined : earlier) ?? todaysRequest(resource(), ownUnit(ask.unit, context), context);
  const kept = base.personal.filter((limit) => !personal.some(({ person }) => person === limit.person));
  const request: PlanRequest = {
    ...base,
    ...Object.fromEntries(Object.entries(said).filter(([, value]) => value !== undefined)),
    personal: [...kept, ...personal],
  };
  return { ...request, budget: reshaped(base, ask) };
}

/** A new amount keeps the plan's length, and a new length its amount. */
function reshaped(base: PlanRequest, { budget, horizon }: PlanClauses): PlanRequest["budget"] {
  const amount =
    budget?.kind === "each" && budget.amounts.length === 1 && horizon === undefined ? budget.amounts[0] : undefined;
  if (amount === undefined && (budget || horizon === undefined)) return budget ?? base.budget;
  const periods = horizon ?? periodCount(base);
  if (base.budget.kind === "overall") return { kind: "overall", amount: amount ?? base.budget.amount, periods };
  return { kind: "each", amounts: Array(periods).fill(amount ?? base.budget.amounts[0]) };
}
