import { z } from "zod";
import { sum } from "../numbers.js";
import { nameSchema } from "./names.js";
import { periodSchema } from "./period.js";
import { amountSchema, personIdSchema, resourceIdSchema } from "./values.js";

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
  /** The budget comes on top of what continues: the places still running, or else today's amounts. */
  more: z.boolean().optional(),
  /** The first period, where that is later than the next one. */
  start: periodSchema.optional(),
  goal: z.enum(["total", "worstPeriod", "worstPerson"]),
  cautious: z.boolean(),
  cap: amountSchema.optional(),
  minimum: amountSchema.optional(),
  /** The same two, on what is new alone. */
  newCap: amountSchema.optional(),
  newMinimum: amountSchema.optional(),
  /** With any "among", whoever has no entry here gets none. */
  personal: z.array(
    shareSchema.extend({ kind: z.enum(["pin", "cap", "minimum", "exclude", "among"]), new: z.boolean().optional() }),
  ),
  /** On a unit's total, or with `more` on what is added to it. One that names no unit holds for each. */
  unitLimits: z
    .array(z.object({ unit: nameSchema.optional(), kind: z.enum(["pin", "cap", "minimum"]), amount: amountSchema }))
    .optional(),
  unit: nameSchema.optional(),
  maxChanges: z.number().int().min(0).optional(),
  stay: z.number().int().min(1).max(HORIZON_LIMIT).optional(),
});
export type PlanRequest = z.infer<typeof planRequestSchema>;
export type RequestedLimit = PlanRequest["personal"][number];
export type UnitLimit = NonNullable<PlanRequest["unitLimits"]>[number];

/** A recommendation that was shown, exactly enough to find it again. */
export const draftSchema = z.object({
  request: planRequestSchema,
  /** For a plan of several resources: those after the first. */
  others: z.array(planRequestSchema).optional(),
  /** Of the amounts shown. */
  digest: z.string(),
  /** Lets each of its buttons act once. */
  ticket: z.string().max(100),
  edition: z.string(),
});
export type Draft = z.infer<typeof draftSchema>;

/** One for each resource. */
export function requestsOf<Request>({ request, others = [] }: { request: Request; others?: Request[] }): Request[] {
  return [request, ...others];
}

export function periodCount({ budget }: Pick<PlanRequest, "budget">): number {
  return budget.kind === "each" ? budget.amounts.length : budget.periods;
}

export function totalBudget({ budget }: Pick<PlanRequest, "budget">): number {
  return budget.kind === "each" ? sumOfAmounts(budget.amounts) : budget.amount;
}

/** The budget with `extra` added to each of its periods. */
export function raisedBy(budget: PlanRequest["budget"], extra: number): PlanRequest["budget"] {
  return budget.kind === "each"
    ? { ...budget, amounts: budget.amounts.map((amount) => sumOfAmounts([amount, extra])) }
    : { ...budget, amount: sumOfAmounts([budget.amount, extra * budget.periods]) };
}

/** Rounded, so that 0.1 and 0.2 make the 0.3 that a manager would type. */
export function sumOfAmounts(amounts: number[]): number {
  return Number(sum(amounts).toPrecision(12));
}
