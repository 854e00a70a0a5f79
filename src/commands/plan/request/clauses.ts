import { z } from "zod";
import { periodSchema } from "../../../team/period.js";
import { HORIZON_LIMIT, planRequestSchema } from "../../../team/plan-request.js";
import { personIdSchema } from "../../../team/values.js";

/** The part of a request that was said. The rest comes from today's amounts, or from the plan under discussion. */
export const planClausesSchema = planRequestSchema.partial().extend({
  horizon: z.number().int().min(1).max(HORIZON_LIMIT).optional(),
  /** To be pinned at what they hold today, once the resource is known. */
  unchanged: z.array(personIdSchema).optional(),
});
export type PlanClauses = z.infer<typeof planClausesSchema>;

/** `others` are for any resources after the first. */
export const clauseListSchema = z.object({ request: planClausesSchema, others: z.array(planClausesSchema).optional() });

export function packed<Clauses>([request, ...others]: Clauses[]): { request: Clauses; others?: Clauses[] } {
  return others.length > 0 ? { request, others } : { request };
}

export function saysNothing({ personal = [], ...others }: PlanClauses): boolean {
  return personal.length === 0 && Object.values(others).every((value) => value === undefined);
}

/** The clauses that name no amount, and so hold for every resource in a plan. */
export function sharedClauses(clauses: PlanClauses): PlanClauses {
  const { start, horizon, goal, cautious, unit, maxChanges, unchanged, personal = [] } = clauses;
  const who = personal.filter(({ kind }) => kind === "exclude" || kind === "among");
  return { start, horizon, goal, cautious, unit, maxChanges, unchanged, personal: who };
}

/** What "10 for each team" gives each unit. It stands in for a budget. */
export function eachUnitGets({ unitLimits = [] }: PlanClauses): number | undefined {
  return unitLimits.find(({ unit, kind }) => unit === undefined && kind === "pin")?.amount;
}

export function statesBudget(clauses: PlanClauses): boolean {
  return clauses.budget !== undefined || eachUnitGets(clauses) !== undefined;
}

export const rangeSchema = z.object({ label: z.string().max(40), first: periodSchema, last: periodSchema });
