import { z } from "zod";
import { sum } from "../numbers.js";
import { nameSchema } from "./names.js";
import { amountSchema, personIdSchema, resourceIdSchema } from "./team.js";

export const HORIZON_LIMIT = 60;

export const shareSchema = z.object({ person: personIdSchema, amount: amountSchema });
export type Share = z.infer<typeof shareSchema>;

/** What a manager asked to have planned. Accepted plans and schedules store it, so it is part of the store's format. */
export const planRequestSchema = z.object({
  resource: resourceIdSchema,
  budget: z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("each"), amounts: z.array(amountSchema).min(1).max(HORIZON_LIMIT) }),
    z.object({ kind: z.literal("overall"), amount: amountSchema, periods: z.number().int().min(1).max(HORIZON_LIMIT) }),
  ]),
  goal: z.enum(["total", "worstPeriod", "worstPerson"]),
  cautious: z.boolean(),
  cap: amountSchema.optional(),
  minimum: amountSchema.optional(),
  personal: z.array(shareSchema.extend({ kind: z.enum(["pin", "cap", "minimum", "exclude"]) })),
  unit: nameSchema.optional(),
  maxChanges: z.number().int().min(0).optional(),
  stay: z.number().int().min(1).max(HORIZON_LIMIT).optional(),
});
export type PlanRequest = z.infer<typeof planRequestSchema>;
export type RequestedLimit = PlanRequest["personal"][number];

export function periodCount({ budget }: PlanRequest): number {
  return budget.kind === "each" ? budget.amounts.length : budget.periods;
}

export function totalBudget({ budget }: PlanRequest): number {
  return budget.kind === "each" ? sum(budget.amounts) : budget.amount;
}
