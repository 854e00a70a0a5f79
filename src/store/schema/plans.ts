import { z } from "zod";
import { periodSchema } from "../../team/period.js";
import { planRequestSchema, shareSchema } from "../../team/plan-request.js";
import { settingsSchema } from "../../team/settings.js";
import { resourceSchema } from "../../team/team.js";
import { authorSchema, timeSchema } from "./common.js";

const acceptedPlanSchema = z.object({
  id: z.number().int(),
  acceptedBy: authorSchema,
  acceptedAt: timeSchema,
  /** Of the draft that it came from. It is undone with the plan, so accepting again then works. */
  ticket: z.string().optional(),
  request: planRequestSchema,
  basis: z.object({
    edition: z.string(),
    rows: z.number().int(),
    latest: periodSchema,
    settings: settingsSchema,
    resource: resourceSchema,
  }),
  lines: z.array(
    shareSchema.extend({
      period: periodSchema,
      arrives: periodSchema,
      /** Differs from `amount` where the manager overrode the recommendation. */
      recommended: z.number(),
      gain: z.number(),
      expected: z.number(),
      /** For the person themself, so it names nobody else. On the plan's first period only. */
      reason: z.string().optional(),
    }),
  ),
});
export type AcceptedPlan = z.infer<typeof acceptedPlanSchema>;

export const planParts = { plans: z.array(acceptedPlanSchema) };
