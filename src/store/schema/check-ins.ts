import { z } from "zod";
import { nameSchema } from "../../team/names.js";
import { periodSchema } from "../../team/period.js";
import { amountSchema, figureSchema, personIdSchema, resourceIdSchema } from "../../team/values.js";
import { timeSchema } from "./common.js";

/** What a member asks of their manager. It has no free text, so no reason for an absence can be stored. */
export const memberRequestSchema = z.object({
  id: z.number().int(),
  person: personIdSchema,
  at: timeSchema,
  kind: z.enum(["figures", "absence", "wish"]),
  period: periodSchema,
  output: figureSchema.optional(),
  /** What they had, or for a wish what they would like. */
  amounts: z.array(z.object({ resource: resourceIdSchema, amount: amountSchema })),
  status: z.enum(["waiting", "accepted", "declined"]),
});
export type MemberRequest = z.infer<typeof memberRequestSchema>;

export const checkInParts = {
  requests: z.array(memberRequestSchema).default([]),
  /** Whether members record their own results. The entry without a unit holds for units that have none. */
  selfReporting: z.array(z.object({ unit: nameSchema.optional(), on: z.boolean() })).default([]),
};
