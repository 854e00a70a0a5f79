import { z } from "zod";
import { nameSchema } from "../../team/names.js";
import { periodSchema } from "../../team/period.js";
import { planRequestSchema, shareSchema } from "../../team/plan-request.js";
import { settingsSchema } from "../../team/settings.js";
import { resourceSchema } from "../../team/team.js";
import { personIdSchema } from "../../team/values.js";
import { authorSchema, timeSchema } from "./common.js";

export const NOTE_LIMIT = 500;

const lineSchema = shareSchema.extend({
  period: periodSchema,
  arrives: periodSchema,
  /** Differs from `amount` where the manager overrode the recommendation. */
  recommended: z.number(),
  gain: z.number(),
  expected: z.number(),
  /** The part of `amount` that starts in this period, where the rest continues. */
  new: z.number().optional(),
  /** What they held when the plan was made, or get in its period before. */
  before: z.number().optional(),
  // The reasons are on the plan's first period only.
  /** For the person themself, so it names nobody else. */
  reason: z.string().optional(),
  /** For a channel, so it says nothing of their results. */
  openReason: z.string().optional(),
});
export type PlanLine = z.infer<typeof lineSchema>;

const approvalSchema = z.object({
  by: authorSchema,
  /** How the platform showed them when they were asked. */
  name: z.string().optional(),
  verdict: z.enum(["approved", "objected"]).optional(),
  note: z.string().max(NOTE_LIMIT).optional(),
});
export type Approval = z.infer<typeof approvalSchema>;

const divisionSchema = z.object({
  unit: nameSchema,
  by: authorSchema,
  at: timeSchema,
  ticket: z.string().optional(),
  /** What the unit may hand out, which stays the same if its manager leaves some unspent. */
  shares: z.array(z.object({ period: periodSchema, amount: z.number() })),
});

const storedPlanSchema = z.object({
  id: z.number().int(),
  /** Its owner. For a proposal, these two say who made it and when. */
  acceptedBy: authorSchema,
  acceptedAt: timeSchema,
  /** Posted or sent for approval, and not accepted. */
  proposed: z.boolean().optional(),
  cancelled: z.boolean().optional(),
  /** Of the draft that it came from. Resources that were planned together share it. */
  ticket: z.string().optional(),
  request: planRequestSchema,
  basis: z.object({
    edition: z.string(),
    rows: z.number().int(),
    latest: periodSchema,
    settings: settingsSchema,
    resource: resourceSchema,
    /** A digest of each person's figures up to their last complete row, by which a correction is noticed. */
    figures: z.array(z.object({ person: personIdSchema, through: periodSchema, digest: z.string() })).optional(),
  }),
  lines: z.array(lineSchema),
  /** The 80% range of each period's total output. */
  ranges: z
    .array(z.object({ arrives: periodSchema, expected: z.number(), low: z.number(), high: z.number() }))
    .optional(),
  /** The main doubt about it, in words that name nobody. */
  caution: z.string().optional(),
  /** The channel's name. */
  postedIn: z.string().optional(),
  approvals: z.array(approvalSchema).optional(),
  /** The units whose share was divided afresh. */
  divisions: z.array(divisionSchema).optional(),
  /** What each person has been told that they get. */
  told: z.array(shareSchema).optional(),
});
export type StoredPlan = z.infer<typeof storedPlanSchema>;

/** In the order of their acceptance or proposal, which decides what replaces what. */
export const planParts = { plans: z.array(storedPlanSchema) };

/** For `forget`: approvers' names and notes are text, which no schema marks. */
export function withoutNotes(plans: StoredPlan[], isErased: (approval: Approval) => boolean): StoredPlan[] {
  const erased = (approval: Approval): Approval =>
    isErased(approval) ? { by: approval.by, verdict: approval.verdict } : approval;
  return plans.map((plan) =>
    plan.approvals?.some(isErased) ? { ...plan, approvals: plan.approvals.map(erased) } : plan,
  );
}
